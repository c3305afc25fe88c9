using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Risk;
using Integrity.Reports.Periods;

namespace Integrity.Application.Periods;

/// <summary>
/// Enters structures' histories into a period's figures. Field work counts on the day it was done, even if it was recorded later.
/// Decisions count on the day they were recorded.
/// </summary>
internal sealed class PeriodLedger(PeriodFigures period, MethodRegister methods, DateOnly today)
{
    private readonly MethodRegister methodsAtEnd =
        methods with { Withdrawn = methods.Withdrawn.FindAll(method => Days.Of(method.At) <= period.To) };

    /// <param name="now">Replayed from all its events.</param>
    public void Enter(StructureRecord now)
    {
        var atEnd = Journal.Fold(now.Id, now.History().TakeWhile(next => Days.Of(next.At) <= period.To));
        var orders = OrderTrail.Of(now);

        period.Inspections.AddRange(InspectionTrail.In(period, now));
        period.Incidents.AddRange(now.Incidents.Select(entry => entry.Value).Where(incident => period.Holds(incident.On))
            .Select(incident => new IncidentLine(now.Id, incident.On, incident.Threat, incident.DistanceM, incident.Description)));
        foreach (var order in orders) Enter(order);
        period.Deferrals.AddRange(Deferrals(atEnd).Where(line => period.Holds(line.DecidedOn) || line.DecidedOn is null));
        period.Documents.AddRange(atEnd.Documents.Where(document => period.Holds(Days.Of(document.IssuedAt)))
            .Select(document => LineOf(document, atEnd, now)));
        period.Withdrawals.AddRange(Withdrawals(now));
        if (atEnd.Definition is not null) period.Structures.Add(StandingOf(atEnd, now));
    }

    private void Enter(OrderTrail order)
    {
        if (period.Holds(order.OrderedOn)) period.Ordered.Add(order.On(order.OrderedOn));
        if (period.Holds(order.DoneOn)) period.Done.Add(order.AsDone());
        if (period.Holds(order.CancelledOn)) period.Cancelled.Add(order.On(order.CancelledOn!.Value));
        if (order.IsOpenAtEndOf(period.To)) period.Open.Add(order.On(period.To));
    }

    private static List<DeferralLine> Deferrals(StructureRecord state)
    {
        var lines = new List<DeferralLine>();
        if (!state.History().Any(next => next is DeferralRequested)) return lines;

        var waiting = new Dictionary<int, int>();
        var replayed = StructureRecord.Blank(state.Id);
        foreach (var next in state.History())
        {
            replayed = replayed.After(next);
            foreach (var (order, index) in waiting.ToList())
            {
                var isReplaced = next is DeferralRequested again && again.Order == order;
                if (!isReplaced && replayed.FindOrder(order)!.PendingDeferral is not null) continue;
                lines[index] = EndedBy(next, lines[index]);
                waiting.Remove(order);
            }

            if (next is not DeferralRequested asked) continue;
            waiting[asked.Order] = lines.Count;
            lines.Add(new DeferralLine(
                state.Id, asked.Order, Days.Of(asked.At), asked.By, replayed.FindOrder(asked.Order)!.Due(), asked.Until, asked.Reason,
                asked.Risk.AddedPf));
        }

        return lines;
    }

    private static DeferralLine EndedBy(RecordedEvent end, DeferralLine line) => end switch
    {
        DeferralApproved => line with { Outcome = DeferralOutcome.Approved, DecidedOn = Days.Of(end.At), DecidedBy = end.By },
        DeferralRejected => line with { Outcome = DeferralOutcome.Rejected, DecidedOn = Days.Of(end.At), DecidedBy = end.By },
        _ => line with { Outcome = DeferralOutcome.Lapsed, DecidedOn = Days.Of(end.At) },
    };

    private DocumentLine LineOf(IssuedDocument document, StructureRecord atEnd, StructureRecord now) => new(
        now.Id, document.Number, document.IsCertificate(), Days.Of(document.IssuedAt), document.ValidUntil,
        now.FindRun(document.Run)!.Approval!.By, DocumentStanding.Of(document, atEnd, methodsAtEnd, period.To).Status.Word(),
        DocumentStanding.Of(now.Documents.Find(same => same.Number == document.Number)!, now, methods, today).Status.Word(),
        document.File.Sha256);

    // Work of the period that was withdrawn later is missing from its figures, so that withdrawal is listed too.
    private IEnumerable<WithdrawalLine> Withdrawals(StructureRecord state)
    {
        var history = state.History();
        foreach (var (index, next) in history.Index())
        {
            (string Record, DateOnly? Of, string Reason)? taken = next switch
            {
                InspectionWithdrawn inspection => ($"Inspection of {inspection.Date:O}", inspection.Date, inspection.Reason),
                RepairWithdrawn repair => (
                    $"Work on order {repair.Order}",
                    history.Take(index).OfType<RepairRecorded>().Last(done => done.Order == repair.Order).DoneOn, repair.Reason),
                EntryWithdrawn entry => (
                    $"Entry {entry.Entry} of the history", (history[(int)entry.Entry - 1] as IncidentRecorded)?.Incident.On, entry.Reason),
                _ => null,
            };
            if (taken is { } found && (period.Holds(Days.Of(next.At)) || period.Holds(found.Of)))
                yield return new WithdrawalLine(state.Id, Days.Of(next.At), next.By, found.Record, found.Reason);
        }
    }

    private StandingLine StandingOf(StructureRecord atEnd, StructureRecord now)
    {
        var made = now.Inspections.FindAll(inspection => inspection.Date <= period.To);
        var due = Deadline.InspectionDue(atEnd with { Inspections = made });
        var certificate = atEnd.LastCertificate();
        var standing = certificate is null ? null : DocumentStanding.Of(certificate, atEnd, methodsAtEnd, period.To);
        var verdict = atEnd.FitnessOn(period.To) switch
        {
            Fitness.Fit or Fitness.Proposed => Verdict.Fit,
            Fitness.NotFit => Verdict.NotFit,
            _ => Verdict.Incomplete,
        };
        return new StandingLine(atEnd.Id, atEnd.Definition!.Kind, made.LastOrDefault()?.Date, verdict, atEnd.Definition.Synthetic)
        {
            WhyNotShown = atEnd.WhyNotShown(period.To),
            Certificate = certificate?.Number,
            CertificateStanding = standing?.Status.Word(),
            IsCertified = standing?.Status == PublicStatus.Valid,
            InspectionDue = due,
            InspectionDaysOverdue = due is { } day ? Days.After(day, period.To) : 0,
        };
    }
}
