using System.CommandLine;
using Integrity.Application.Auditing;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import;

namespace Integrity.Host.Evidence;

internal sealed class AuditCommand : ICliCommand
{
    public Command Define()
    {
        var checkpoints = new Option<string[]>("--checkpoint")
        {
            Description = "Checkpoints that you kept.",
            HelpName = "FILE",
            AllowMultipleArgumentsPerToken = true,
        };
        var key = EvidenceOptions.Key(required: false);
        var command = new StoreCommand("audit", "Check every event and stored file against the log, and the log against your checkpoints.")
        {
            checkpoints, key,
        };
        command.MakesKey = false;
        return command.Does(async (parsed, session) =>
        {
            var kept = (parsed.GetValue(checkpoints) ?? []).Select(path => Checkpoint.Read(SourceFile.Open(path))).ToList();
            var pinned = parsed.GetValue(key) is { } file ? VerifyingKey.ReadAll(SourceFile.Open(file)) : null;
            var report = await session.Get<Auditor>().AuditAsync(kept, pinned, session.Cancel);

            command.Print(parsed, report, _ =>
            {
                CheckPrinter.Print(report);
                if (report.Passed && kept.Count == 0)
                    Columns.Line(
                        "Only a checkpoint that you kept (--checkpoint) can show that the log was not rewritten or cut short as a whole.");
            });
            return report.Passed ? 0 : Cli.Failed;
        });
    }
}
