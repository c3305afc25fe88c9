using System.CommandLine;
using Integrity.Application.Backups;
using Integrity.Host.CommandLine;
using Integrity.Host.Evidence;
using Integrity.Host.Store;

namespace Integrity.Host.Backups;

internal sealed class BackupCommand : ICliCommand
{
    public Command Define()
    {
        var file = new Argument<string>("BACKUP.zip") { Description = "The file to write. It must not exist." };
        var withoutKeys = new Option<bool>("--without-keys")
        {
            Description = "Leave the private signing keys out.",
        };
        var command = new StoreCommand("backup", "Write the whole store and its keys to one file. It is safe while others work.")
        {
            file, withoutKeys,
        };
        return command.Reads(async (parsed, session) =>
        {
            var path = parsed.GetRequiredValue(file);
            var contents = await session.Get<BackupWriter>().WriteAsync(path, !parsed.GetValue(withoutKeys), session.Cancel);
            command.Print(parsed, new { file = path, contents.TakenAt, contents.Events, contents.Keys }, _ =>
            {
                Console.WriteLine($"Wrote {path}: {contents.Events:N0} events, {new FileInfo(path).Length / 1e6:N1} MB.");
                if (contents.Keys.Count > 0)
                    Console.WriteLine("It holds the private signing key and is not encrypted. Keep it as you would the key.");
            });
        });
    }
}

internal sealed class RestoreCommand : ICliCommand
{
    private readonly Argument<string> file = new("BACKUP.zip") { Description = "A file that backup wrote." };
    private readonly Option<string> data = StoreCommand.DataOption();
    private readonly Option<bool> json = CommonOptions.Json();

    public Command Define()
    {
        var command = new Command("restore", "Fill a new, empty store from a backup, and audit it.") { file, data, json };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using var backup = BackupFile.Open(parsed.GetRequiredValue(file));
        using var connection = StoreConnection.Open(parsed.GetValue(data), create: true);
        var audit = await Restorer.RestoreAsync(backup, connection.Settings, cancel);

        var contents = backup.Contents;
        if (parsed.GetValue(json))
        {
            CommonOptions.PrintJson(new { contents.TakenAt, contents.Events, contents.Keys, audit });
        }
        else
        {
            Console.WriteLine($"Restored the store as it stood at {contents.TakenAt.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC.");
            CheckPrinter.Print(audit);
            Console.WriteLine("Unfinished runs go on when serve, worker or run next starts.");
            if (contents.Keys.Count == 0) Console.WriteLine("The backup holds no private key. See: integrity key show");
        }

        return audit.Passed ? 0 : Cli.Failed;
    }
}
