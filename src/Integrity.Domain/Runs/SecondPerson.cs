using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;

namespace Integrity.Domain.Runs;

/// <summary>Whoever shaped a result cannot approve it.</summary>
internal static class SecondPerson
{
    /// <summary>Null if this person may approve the run.</summary>
    public static Refused? Refusal(StructureRecord state, Run run, Hand approver)
    {
        var started = state.History().OfType<RunStarted>().Single(start => start.Run == run.Number);
        if (approver.RefusalAfter(started.AuthorsHand(), $"is the author of run {run.Number}", "approve") is { } author) return author;

        // Any change of input would have ended the run, so the history as it now stands is the run's, with any later verification.
        var provenance = Provenance.Of(state);
        foreach (var (order, by) in provenance.UnverifiedSizes)
        {
            if (RefusalUntilVerified(approver, by, $"alone recorded the sizes found under order {order}") is { } unverified)
                return unverified;
        }

        var did = $"supplied or removed inputs of run {run.Number}";
        return provenance.Hands.Concat(run.Contributors.Select(name => new Hand(name, [])))
            .Select(hand => approver.RefusalAfter(hand, did, "approve"))
            .Concat(UncheckedFindings(state).Select(finding => RefusalOver(finding.Order, finding.Act, approver)))
            .FirstOrDefault(refusal => refusal is not null);
    }

    /// <summary>
    /// Finding a defect harmless clears one that no method covers, and so does withdrawing the finding that confirmed it. Each is
    /// one person's word until another has verified the order.
    /// </summary>
    public static IEnumerable<(int Order, RecordedEvent Act)> UncheckedFindings(StructureRecord state)
    {
        var open = new List<(int Order, RecordedEvent Act)>();
        var findings = new Dictionary<int, Finding?>();
        foreach (var next in state.History())
        {
            switch (next)
            {
                case RepairRecorded recorded:
                    findings[recorded.Order] = recorded.Finding;
                    if (recorded.Finding == Finding.Confirmed) open.RemoveAll(item => item.Order == recorded.Order);
                    if (recorded.Finding == Finding.Harmless) open.Add((recorded.Order, next));
                    break;
                case RepairWithdrawn withdrawn:
                    open.RemoveAll(item => item.Order == withdrawn.Order && item.Act is RepairRecorded);
                    if (findings[withdrawn.Order] == Finding.Confirmed) open.Add((withdrawn.Order, next));
                    break;
                case RepairVerified verified:
                    open.RemoveAll(item => item.Order == verified.Order && verified.Hand().IsSecondTo(item.Act.Hand()));
                    break;
                case AssessmentApproved:
                    open.RemoveAll(item => item.Act is RepairWithdrawn);
                    break;
            }
        }

        return open.Where(item => state.Inspections.Exists(known => known.InspectionId == state.FindOrder(item.Order)!.InspectionId));
    }

    private static Refused? RefusalOver(int order, RecordedEvent act, Hand approver)
    {
        var did = act is RepairWithdrawn
            ? $"withdrew the finding that confirmed the defect of order {order}"
            : $"alone found the defect of order {order} harmless";
        return RefusalUntilVerified(approver, act.Hand(), did);
    }

    private static Refused? RefusalUntilVerified(Hand approver, Hand first, string did) => approver.WhyNotSecondTo(first, did) is { } why
        ? new Refused(Domain.Refusal.AuthorCannotApprove, $"{why}. Another person must verify that order once it is done, or approve.")
        : null;
}
