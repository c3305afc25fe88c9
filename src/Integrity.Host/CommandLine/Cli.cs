using System.CommandLine;
using System.Text;
using Integrity.Application;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Npgsql;

namespace Integrity.Host.CommandLine;

/// <summary>Runs a command and turns its end into the exit status: 0 done, 1 a failure, 2 bad input.</summary>
internal static class Cli
{
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        var parsed = Root().Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors) Console.Error.WriteLine($"error: {error.Message}");
            Console.Error.WriteLine("Add --help to see what the command takes.");
            return BadInput;
        }

        try
        {
            var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) };
            return await parsed.InvokeAsync(invocation);
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private static RootCommand Root()
    {
        var root = new RootCommand("Which defects matter, what to repair and when to inspect again.");
        var commands = typeof(Cli).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICliCommand)))
            .Select(type => ((ICliCommand)Activator.CreateInstance(type)!).Define());
        foreach (var command in commands.OrderBy(command => command.Name, StringComparer.Ordinal)) root.Add(command);
        return root;
    }

    private static int Report(Exception error)
    {
        var (status, message) = error switch
        {
            BadInputException or RefusedException => (BadInput, error.Message),
            InvalidDataException or UnknownWorkflowException or StepDelayedException => (Failed, error.Message),
            _ when Database.IsUnavailable(error) => (Failed,
                $"The database is out of reach ({error.GetBaseException().Message}). Nothing is half-stored: give the command again when it is back."),
            PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName or ['2', '8', ..] } refusal =>
                (BadInput, $"The database refuses us: {refusal.MessageText}. Check INTEGRITY_DB."),
            _ when MachineFault.IsLackOfMemory(error) =>
                (Failed, "There was not enough memory. Nothing is half-stored: give the command again with more."),
            OperationCanceledException => (Failed, "Stopped before the work was done."),
            _ => (Failed, $"Integrity failed. Please report this.\n{error}"),
        };
        Console.Error.WriteLine($"error: {message}");
        return status;
    }
}
