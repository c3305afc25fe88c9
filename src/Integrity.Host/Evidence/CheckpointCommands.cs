using System.CommandLine;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import;

namespace Integrity.Host.Evidence;

internal sealed class CheckpointCommand : ICliCommand
{
    public Command Define()
    {
        var since = new Option<string>("--since")
        {
            Description = "Add the proof that the log only grew since this checkpoint.",
            HelpName = "FILE",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder to write to.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var command = new StoreCommand("checkpoint", "Sign the log as it stands, for an auditor to keep.") { since, output };
        return command.Reads(async (parsed, session) =>
        {
            var earlier = parsed.GetValue(since) is { } path ? Checkpoint.Read(SourceFile.Open(path)) : null;
            var checkpoint = await session.Get<Checkpoints>().SignAsync(earlier, session.Cancel);

            // The root is in the name, so that a checkpoint of a rewritten log cannot replace the one that would expose it.
            var name = $"checkpoint-{checkpoint.Size}-{checkpoint.Root[..8]}.json";
            var file = new OutputFolder(parsed.GetRequiredValue(output)).Write(name, EvidenceJson.Write(checkpoint));
            command.Print(parsed, checkpoint, _ =>
            {
                Console.WriteLine($"Signed {checkpoint.Size:N0} events, root {checkpoint.Root}\nWrote {file}\n");
                Console.WriteLine("Keep it where this store's administrators cannot change it. Later:");
                Console.WriteLine($"  {Shell.Program} audit --checkpoint {Shell.Quote(file)}{command.DataArgument(parsed)}");
            });
        });
    }
}

internal sealed class VerifyCheckpointCommand : ICliCommand
{
    public Command Define()
    {
        var file = new Argument<string>("CHECKPOINT") { Description = "A checkpoint that the issuer sent." };
        var since = new Option<string>("--since") { Description = "The earlier checkpoint that you kept.", HelpName = "FILE" };
        var (key, json) = (EvidenceOptions.Key(required: true), CommonOptions.Json());
        var command = new Command("verify-checkpoint", "Check a checkpoint, and that it extends an earlier one, with no database.")
        {
            file, since, key, json,
        };
        command.SetAction(parsed =>
        {
            var pinned = VerifyingKey.ReadAll(SourceFile.Open(parsed.GetRequiredValue(key)));
            var checkpoint = Checkpoint.Read(SourceFile.Open(parsed.GetRequiredValue(file)));
            List<Check> checks = [Signed("signature", checkpoint, pinned)];
            if (parsed.GetValue(since) is { } path)
            {
                var earlier = Checkpoint.Read(SourceFile.Open(path));
                checks.AddRange(Signed("earlier", earlier, pinned), Consistent(earlier, checkpoint));
            }

            var verified = checks.TrueForAll(check => check.Passed);
            if (parsed.GetValue(json))
            {
                CommonOptions.PrintJson(new { verified, checks });
            }
            else
            {
                CheckPrinter.Print(checks);
                Console.WriteLine(verified ? "\nVERIFIED" : "\nNOT VERIFIED");
            }

            return verified ? 0 : Cli.Failed;
        });
        return command;
    }

    private static Check Signed(string name, Checkpoint checkpoint, IReadOnlyList<VerifyingKey> pinned) => new(
        name, $"The issuer signed {checkpoint.Size:N0} events at {checkpoint.SignedAt.UtcDateTime:s}Z.",
        checkpoint.WhyNotTrusted(pinned) is { } doubt ? [doubt] : []);

    private static Check Consistent(Checkpoint earlier, Checkpoint later)
    {
        var hasProof = later.Since?.Size == earlier.Size;
        var problem = hasProof || later.Size <= earlier.Size
            ? "The log does not extend the earlier one: its history was changed or cut short."
            : "It carries no proof for the earlier one. Ask the issuer for: integrity checkpoint --since EARLIER";
        var holds = later.Extends(earlier, hasProof ? [.. later.Since!.Proof.Select(Hex.Bytes)] : []);
        return new Check("consistency", "The log only grew between the two.", holds ? [] : [problem]);
    }
}
