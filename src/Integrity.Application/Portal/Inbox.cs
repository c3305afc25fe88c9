using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Portal;

internal enum InboxKind
{
    Approval,
    Deferral,

    /// <summary>The reader's own request to defer an order has lapsed.</summary>
    Lapse,
    Repair,
    Verification,
}

/// <summary>Something that waits for a person: what is proposed, why, its cost, and the expected loss a year before and after.</summary>
internal sealed record InboxItem(InboxKind Kind, string StructureId, string? StructureName, string Proposal, IReadOnlyList<string> Why)
{
    public int? Run { get; init; }

    /// <summary>The digest that an approval or a rejection must name.</summary>
    public string? Result { get; init; }

    public Verdict? Verdict { get; init; }

    public int? Order { get; init; }

    public DateOnly? Due { get; init; }

    /// <summary>The date that the approval of a deferral must name.</summary>
    public DateOnly? Until { get; init; }

    public double? Cost { get; init; }

    public string? Currency { get; init; }

    public double? RiskBefore { get; init; }

    public double? RiskAfter { get; init; }

    /// <summary>What was withdrawn, overruled or changed since the last approval.</summary>
    public IReadOnlyList<Disclosure>? Disclosures { get; init; }

    /// <summary>Given where the reader had a hand in it, so that another person must decide.</summary>
    public string? WhyNotYou { get; init; }
}

internal static class Inbox
{
    /// <summary>Decisions first, the highest risk leading; then the work, earliest due first.</summary>
    public static IReadOnlyList<InboxItem> Of(IEnumerable<StructureRecord> structures, string reader) =>
    [
        .. structures.SelectMany(state => ItemsOf(state, reader))
            .OrderBy(item => item.Kind).ThenBy(item => item.Due).ThenByDescending(item => item.RiskBefore),
    ];

    private static IEnumerable<InboxItem> ItemsOf(StructureRecord state, string reader)
    {
        if (state.CurrentRun() is { Stage: Stage.AwaitingApproval, Result: { } result, Risk: { } risk } run)
        {
            var outcome = risk.Verdict == Verdict.Fit ? "Certify as fit" : "Report as not certified";
            var measures = result.Measures == 1 ? "1 measure" : $"{result.Measures:N0} measures";
            var proposal = $"{outcome}, {(result.Measures == 0 ? "" : $"order {measures}, ")}and inspect by {result.NextInspection:O}.";
            yield return new InboxItem(InboxKind.Approval, state.Id, state.Definition?.Name, proposal, risk.Reasons)
            {
                Run = run.Number,
                Result = result.Digest,
                Verdict = risk.Verdict,
                Cost = result.Plan.Cost,
                Currency = result.Plan.Currency,
                RiskBefore = result.Plan.RiskBefore,
                RiskAfter = result.Plan.RiskAfter,
                Disclosures = run.Disclosures,
                WhyNotYou = WhyNotToApprove(state, run, reader),
            };
        }

        foreach (var item in state.Orders.Select(order => ItemOf(state, order, reader)).OfType<InboxItem>()) yield return item;
    }

    // Only a hint. The decision itself reads the whole history, and knows the tokens too.
    private static string? WhyNotToApprove(StructureRecord state, Run run, string reader)
    {
        if (run.Contributors.Any(name => Names.LookAlike(name, reader))) return "You made this assessment or supplied its inputs.";

        var examined = state.Orders.Find(order => order is { Stage: OrderStage.Done, Done.Finding: Finding.Harmless }
            && order.Done.By == reader && order.InspectionId == run.InspectionId);
        return examined is null ? null : $"Your finding on order {examined.Number} is not yet verified.";
    }

    private static InboxItem? ItemOf(StructureRecord state, RepairOrder order, string reader)
    {
        var (plan, name) = (state.FindRun(order.Run)?.Result?.Plan, $"order {order.Number} ({order.Work.Measure.Word()})");
        var work = new InboxItem(InboxKind.Repair, state.Id, state.Definition?.Name, $"Carry out {name}.", [order.Work.Reason])
        {
            Run = order.Run,
            Order = order.Number,
            Due = order.Due(),
            Cost = order.Work.Cost,
            Currency = plan?.Currency,
            RiskBefore = plan?.RiskBefore,
            RiskAfter = plan?.RiskBefore - order.Work.RiskRemoved is { } left ? Math.Max(left, 0) : null,
        };
        return order switch
        {
            { PendingDeferral: { } request } => work with
            {
                Kind = InboxKind.Deferral,
                Proposal = $"Defer {name} to {request.Until:O}.",
                Why = [request.Reason, request.Risk.Summary],
                Until = request.Until,
                RiskAfter = null,
                WhyNotYou = request.By == reader ? "You asked for this deferral." : null,
            },
            { LapsedDeferral: { } lapsed } when order.IsOpen() && lapsed.AskedBy == reader => work with
            {
                Kind = InboxKind.Lapse,
                Proposal = $"Carry out {name}, or ask again to defer it.",
                Why = [$"Your request to defer it to {lapsed.Until:O} lapsed, because {lapsed.Because}.", order.Work.Reason],
            },
            { Stage: OrderStage.Done, Done: { } done } => work with
            {
                Kind = InboxKind.Verification,
                Proposal = $"Verify {name}, done on {done.On:O}.",
                WhyNotYou = done.By == reader ? "You recorded this repair." : null,
            },
            _ => order.IsOpen() ? work : null,
        };
    }
}
