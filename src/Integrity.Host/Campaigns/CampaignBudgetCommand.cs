using System.CommandLine;
using Integrity.Application.Campaigns;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Campaigns;

internal static class CampaignBudgetCommand
{
    public static Command Define(Argument<string> campaign)
    {
        var amount = new Argument<double>("AMOUNT") { Description = "In the plans' currency." };
        var command =
            new StoreCommand("budget", "Share a budget over the last round so that it removes the most risk. It changes no record.") { campaign, amount };
        return command.Reads(async (parsed, session) =>
            command.Print(parsed, await session.SendAsync(new ShareBudget(parsed.GetRequiredValue(campaign), parsed.GetValue(amount))), Print));
    }

    private static void Print(SharedBudget shared)
    {
        var shares = shared.Shares;
        string[] headings = ["Structure", ">Mandatory", ">Chosen", ">Cost", ">Risk before", ">Risk after", "Needed but unfunded"];
        Columns.Print(headings, shares.Structures.Select(share => new[]
        {
            share.StructureId, $"{share.Repairs.Count(repair => repair.Mandatory):N0}", $"{share.Repairs.Count(repair => !repair.Mandatory):N0}",
            $"{share.Cost:N0}", $"{share.RiskBefore:N0}", $"{share.RiskAfter:N0}", share.Unfunded.Count == 0 ? "" : $"{share.Unfunded.Count:N0}",
        }));

        Console.WriteLine();
        Columns.Line($"{shares.Cost:N0} of {shares.Budget:N0} {shares.Currency} lowers the risk from {shares.RiskBefore:N0} to {shares.RiskAfter:N0} a year.");
        if (shares.Shortfall > 0) Columns.Line($"THE BUDGET IS {shares.Shortfall:N0} TOO SMALL for the mandatory measures. They are kept all the same.");
        if (!shares.ProvenOptimal) Columns.Line("The search was cut short, so a slightly better choice may exist.");
        if (shared.LeftOut.Count > 0) Columns.Line($"Left out, for want of a result that stands: {string.Join(", ", shared.LeftOut)}.");
    }
}
