using System.Diagnostics;
using System.Text.RegularExpressions;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Manual;

public partial class TutorialTests
{
    private static readonly string Page = Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "tutorial.md", SearchOption.AllDirectories)[0];

    [Fact]
    public async Task Its_commands_run_and_print_what_it_shows()
    {
        using var database = new TestDatabase(withTables: true);
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Path.ChangeExtension(Page, null))) File.Copy(file, Path.Combine(folder.Path, Path.GetFileName(file)));

        var (printed, result) = ("", "");
        foreach (Match block in Block().Matches(await File.ReadAllTextAsync(Page, TestContext.Current.CancellationToken)))
        {
            var text = block.Groups["text"].Value;
            switch (block.Groups["kind"].Value)
            {
                case "json":
                    Assert.Equal(File.ReadAllText(Path.Combine(folder.Path, "structure.json")), text);
                    break;
                case "sh":
                    printed = await RunAsync(text.Replace("RESULT", result), folder.Path, database);
                    if (Result().Match(printed) is { Success: true } shown) result = shown.Groups[1].Value;
                    break;
                case "text":
                    Assert.All(text.Split('\n'), line => Assert.Contains(Squeezed(line), Squeezed(printed)));
                    break;
            }
        }

        Assert.EndsWith("VERIFIED", printed.TrimEnd());
    }

    private static async Task<string> RunAsync(string commands, string folder, TestDatabase database)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "integrity.dll");
        var start = new ProcessStartInfo("bash", ["-ec", $"integrity() {{ dotnet \"$0\" \"$@\"; }}\n{commands}", program])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in database.Environment) start.Environment[name] = value;

        using var shell = Process.Start(start);
        var (output, error) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        await shell.WaitForExitAsync();
        return new Ended(shell.ExitCode, await output, await error).Succeeded().Output;
    }

    private static string Squeezed(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"^```(?<kind>\w+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"Result +([0-9a-f]{12})")]
    private static partial Regex Result();
}
