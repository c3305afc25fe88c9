using System.Text.Json;
using Integrity.Host.CommandLine;

/// <summary>
/// The runtime calls this, by its name, in the process that a <c>CommandSeries</c> starts. It runs the command on each line of
/// standard input, and ends each one's output with a line that holds its exit status.
/// </summary>
internal static class StartupHook
{
    public const string EndOfCommand = "exit status ";

    public static void Initialize()
    {
        while (Console.ReadLine() is { } line)
        {
            var status = Cli.RunAsync(JsonSerializer.Deserialize<string[]>(line)).GetAwaiter().GetResult();
            Console.WriteLine($"\n{EndOfCommand}{status}");
        }

        Environment.Exit(0);
    }
}
