using System.Text.Json.Serialization;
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

    /// <summary>An operator approved the mandatory work, and sent the rest back to the engineer.</summary>
    Return,
    Repair,
    Verification,
}

/// <summary>Something that waits for a person: what is proposed, why, its cost, and the expected loss a year before and after.</summary>
internal sealed record InboxItem(InboxKind Kind, string StructureId, string? StructureName, string Proposal)
{
    public IReadOnlyList<string> Why => Statement.Sentences(Grounds);

    [JsonIgnore]
    public IReadOnlyList<Statement> Grounds { get; init; } = [];

    public int? Run { get; init; }

    /// <summary>The digest that an approval or a rejection must name.</summary>
    public string? Result { get; init; }

    public Verdict? Verdict { get; init; }

    /// <summary>Of an approval.</summary>
    public DateOnly? NextInspection { get; init; }

    public int? Order { get; init; }

    public DateOnly? Due { get; init; }

    /// <summary>The date that the approval of a deferral must name.</summary>
    public DateOnly? Until { get; init; }

    public double? Cost { get; init; }

    /// <summary>Of an approval: the part of <see cref="Cost"/> that is not yet on order.</summary>
    public double? NewCost { get; init; }

    /// <summary>Of an approval: true where it may be approved together with others.</summary>
    public bool? Routine { get; init; }

    /// <summary>Of an approval: what differs from the last one.</summary>
    public IReadOnlyList<string>? Material => Changes is null ? null : Statement.Sentences(Changes);

    [JsonIgnore]
    public IReadOnlyList<Statement>? Changes { get; init; }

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
            yield return new InboxItem(InboxKind.Approval, state.Id, state.Definition?.Name, ProposalOf(risk.Verdict, result))
            {
                Grounds = risk.Grounds(),
                Run = run.Number,
                Result = result.Digest,
                Verdict = risk.Verdict,
                NextInspection = result.NextInspection,
                Cost = result.Plan.Cost,
                NewCost = result.NewMoney(),
                Routine = Routine.WhyNot(run) is null,
                Changes = result.Changes?.Material,
                Currency = result.Plan.Currency,
                RiskBefore = result.Plan.RiskBefore,
                RiskAfter = result.Plan.RiskAfter,
                Disclosures = run.Disclosures,
                WhyNotYou = WhyNotToApprove(state, run, reader),
            };
        }

        if (state.CurrentRun() is { Stage: not Stage.Superseded, SentBack: { } review, Result.Plan: { LeftOut: { } rest } plan } returned)
        {
            var proposal = $"Reconsider {Phrases.Count(rest.Count, "measure")} that {review.By} sent back.";
            yield return new InboxItem(InboxKind.Return, state.Id, state.Definition?.Name, proposal)
            {
                Grounds = [new("reason", review.Comment ?? "")],
                Run = returned.Number,
                Cost = rest.Sum(work => work.Cost),
                Currency = plan.Currency,
            };
        }

        foreach (var item in state.Orders.Select(order => ItemOf(state, order, reader)).OfType<InboxItem>()) yield return item;
    }

    public static string ProposalOf(Verdict? verdict, RunResult result)
    {
        var (added, dropped) = (result.Changes?.New.Measures ?? result.Measures, result.Changes?.Dropped.Measures ?? 0);
        var order = added == 0 ? "" : $"order {Phrases.Count(added, result.Changes?.Ordered.Measures > 0 ? "more measure" : "measure")}, ";
        var cancel = dropped == 0 ? "" : $"cancel {Phrases.Count(dropped, "order")}, ";
        var outcome = verdict == Verdict.Fit ? "Certify as fit" : "Report as not certified";
        return $"{outcome}, {order}{cancel}and inspect by {result.NextInspection:O}.";
    }

    // Only a hint. The decision itself reads the whole history, and knows the tokens too.
    public static string? WhyNotToApprove(StructureRecord state, Run run, string reader)
    {
        if (run.Contributors.Any(name => Names.LookAlike(name, reader))) return "You made this assessment or supplied its inputs.";

        var examined = state.Orders.Find(order => order is { Stage: OrderStage.Done, Done.Finding: Finding.Harmless }
            && order.Done.By == reader && order.InspectionId == run.InspectionId);
        return examined is null ? null : $"Your finding on order {examined.Number} is not yet verified.";
    }

    private static InboxItem? ItemOf(StructureRecord state, RepairOrder order, string reader)
    {
        var (plan, name) = (state.FindRun(order.Run)?.Result?.Plan, $"order {order.Number} ({order.Work.Measure.Word()})");
        var work = new InboxItem(InboxKind.Repair, state.Id, state.Definition?.Name, $"Carry out {name}.")
        {
            Grounds = [order.Work.Why],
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
                Grounds = [new("reason", request.Reason), request.Risk.Says],
                Until = request.Until,
                RiskAfter = null,
                WhyNotYou = request.By == reader ? "You asked for this deferral." : null,
            },
            { LapsedDeferral: { } lapsed } when order.IsOpen() && lapsed.AskedBy == reader => work with
            {
                Kind = InboxKind.Lapse,
                Proposal = $"Carry out {name}, or ask again to defer it.",
                Grounds = [new("lapse", $"Your request to defer it to {lapsed.Until:O} lapsed, because {lapsed.Because}."), order.Work.Why],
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
