using Integrity.Application.Campaigns;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;
using Integrity.Host.CommandLine;

namespace Integrity.Host.Campaigns;

internal static class CampaignPrinter
{
    public static void PrintList(IReadOnlyList<CampaignView> campaigns)
    {
        if (campaigns.Count == 0)
        {
            Console.WriteLine($"There is no campaign. Make one with: {Shell.Program} campaign define NAME");
            return;
        }

        Columns.Print(["Campaign", "Schedule", "Next round (UTC)", ">Rounds", "Selection"], campaigns.Select(campaign => new[]
        {
            campaign.Id, campaign.Schedule is { } schedule ? $"{schedule.Cron} {schedule.TimeZone}" : "on demand",
            $"{campaign.NextRound?.UtcDateTime:yyyy-MM-dd HH:mm}", $"{campaign.Rounds}", campaign.Selection.Describe(),
        }));
        Section("Next rounds (UTC)", campaigns.Where(campaign => campaign.NextRounds.Count > 0).Select(campaign =>
            $"{campaign.Id}: {string.Join(", ", campaign.NextRounds.Select(time => $"{time.UtcDateTime:ddd yyyy-MM-dd HH:mm}"))}. "
            + campaign.Caution));
        if (campaigns.Any(campaign => campaign.Schedule is not null)) Console.WriteLine("\nSchedules are kept while `serve` or `worker` is running.");
    }

    public static void PrintRound(RoundSummary summary)
    {
        var counts = summary.Structures.CountBy(line => line.Progress).Select(count => $"{count.Value:N0} {count.Key.Word()}");
        Columns.Line($"Campaign {summary.Campaign}, round {summary.Round}: {string.Join(", ", counts)}.");
        if (summary.Structures.Count(line => line.Stage == Domain.Runs.Stage.Unchanged) is > 0 and var unchanged)
            Columns.Line($"Nothing material changed for {unchanged:N0}. Their approvals stand.");
        Console.WriteLine();
        Columns.Print([">Rank", "Structure", "Verdict", "Matrix", ">Risk a year", ">Measures", ">Cost", "Inspect by"], summary.Structures.Select(line => new[]
        {
            $"{line.Rank}", line.Id, line.Verdict?.Word() ?? line.Progress.Word(), line.Cell, $"{line.Risk:N0} {line.Currency}", $"{line.Measures:N0}",
            $"{line.Cost:N0}", $"{line.NextInspection:O}",
        }));

        Section("Already on order", summary.Structures.Where(line => line.Cost - line.NewCost > 0.5)
            .Select(line => $"{line.Id}: {line.Cost - line.NewCost:N0} {line.Currency}, so {line.NewCost:N0} is new"));
        Section("Without a result", summary.Structures.Where(line => line.Problem is not null).Select(line => $"{line.Id}: {line.Problem}"));
        Section("Changed since the round before", [
            .. summary.Structures.Where(line => line.Changes.Count > 0).Select(line => $"{line.Id}: {string.Join("; ", line.Changes)}"),
            .. summary.Dropped.Select(id => $"{id}: no longer selected"),
        ]);
    }

    private static void Section(string heading, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            if (index == 0) Console.WriteLine($"\n{heading}:");
            Columns.Line(line);
        }
    }
}
