using System.CommandLine;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Withdrawals;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Withdrawals;

internal sealed class CorrectionsCommand : ICliCommand
{
    public Command Define()
    {
        var structure = StoreCommand.Structure();
        var command = new StoreCommand("corrections", "List a structure's corrected inputs, and what relied on each.") { structure };
        return command.Reads(async (parsed, session) =>
        {
            var corrections = await session.Get<Reliances>().OnCorrectionsAsync(parsed.GetRequiredValue(structure), session.Cancel);
            command.Print(parsed, new { corrections }, _ =>
            {
                if (corrections.Count == 0) Console.WriteLine("No input has been corrected or withdrawn.");
                foreach (var correction in corrections)
                {
                    Columns.Line(
                        $"Entry {correction.Entry}, {correction.At.UtcDateTime:yyyy-MM-dd}, by {correction.By}. {correction.Text}");
                    if (correction.ReliedOnBy.Count == 0) Console.WriteLine("No approval relied on it.\n");
                    ReliancePrinter.Print(correction.ReliedOnBy);
                }
            });
        });
    }
}

internal static class ReliancePrinter
{
    /// <summary>Every line is printed, however many: each names a document that somebody may still hold.</summary>
    public static void Print(IReadOnlyList<Reliance> reliances)
    {
        if (reliances.Count == 0) return;
        Console.WriteLine("These approvals relied on it:");
        Columns.Print(
            ["Structure", ">Run", "Approved", "By", "Document", "Now"],
            reliances.Select(reliance => new[]
            {
                reliance.StructureId, $"{reliance.Run}", $"{reliance.ApprovedAt.UtcDateTime:yyyy-MM-dd}", reliance.ApprovedBy,
                reliance.Document ?? "none", reliance.SupersededBecause is null ? "stands" : "superseded",
            }));
        Console.WriteLine();
    }
}
