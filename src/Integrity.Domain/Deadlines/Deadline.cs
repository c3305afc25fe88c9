using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering;

namespace Integrity.Domain.Deadlines;

internal enum DeadlineKind
{
    Inspection,
    Order,
    Certificate,
}

/// <summary>Something that is near or past its date.</summary>
internal sealed record Deadline(string StructureId, DeadlineKind Kind, string Subject, DateOnly Date, bool Passed, string Text)
{
    public const int OrderNoticeDays = 30;

    /// <summary>An in-line inspection takes months to arrange.</summary>
    public const int InspectionNoticeDays = 180;

    public string Key() => $"{Kind.Word()}/{Subject}/{Date:O}/{(Passed ? "passed" : "near")}";

    public static (DeadlineKind Kind, string Subject, DateOnly Date, bool Passed) ReadKey(string key)
    {
        var parts = key.Split('/');
        var kind = Enum.Parse<DeadlineKind>(parts[0], ignoreCase: true);
        return (kind, string.Join('/', parts[1..^2]), DateOnly.ParseExact(parts[^2], "O"), parts[^1] == "passed");
    }

    public static IEnumerable<Deadline> Of(StructureRecord state, DateOnly today)
    {
        Deadline At(DeadlineKind kind, string subject, DateOnly date, string near, string passed) =>
            new(state.Id, kind, subject, date, today > date, today > date ? passed : near);

        foreach (var order in state.Orders.Where(order => order.IsOpen() && order.Due() <= today.AddDays(OrderNoticeDays)))
        {
            var name = $"Order {order.Number} ({order.Work.Measure.Word()})";
            yield return At(DeadlineKind.Order, $"{order.Number}", order.Due(), $"{name} is due by {order.Due():O}.",
                $"{name} is overdue since {order.Due():O}.");
        }

        var horizon = today.AddDays(InspectionNoticeDays);
        if (InspectionDue(state) is { } next && next <= horizon)
            yield return At(DeadlineKind.Inspection, "next", next, $"The inspection is due by {next:O}.",
                $"The inspection is overdue since {next:O}.");

        foreach (var document in state.Documents.Where(document => document.SupersededBecause is null))
        {
            if (document.ValidUntil is { } until && until <= horizon)
            {
                var name = $"Certificate {document.Number}";
                yield return At(DeadlineKind.Certificate, document.Number, until, $"{name} is valid until {until:O}.", $"{name} expired after {until:O}.");
            }
        }
    }

    /// <summary>The scheduled day, or else the proposed one; but the day that was missed, where a result found the inspection late.</summary>
    public static DateOnly? InspectionDue(StructureRecord state)
    {
        var ofLastInspection = state.Runs.FindAll(run => run.InspectionId == state.Inspections.LastOrDefault()?.InspectionId);
        var missed = ofLastInspection.FindLast(run => run.Risk is not null)?.Risk!.InspectionWasDue;
        var proposed = ofLastInspection.FindLast(run => run is { Result: not null, Rejection: null })?.Result!.NextInspection;
        return new[] { missed, PendingInspection(state)?.Date ?? proposed }.Min();
    }

    /// <summary>The scheduled inspection, until one later than the inspection it follows has been recorded.</summary>
    public static InspectionScheduled? PendingInspection(StructureRecord state)
    {
        if (state.NextInspection is not { } next) return null;
        var followed = state.Inspections.FindIndex(inspection => inspection.InspectionId == next.InspectionId);
        return followed >= 0 && followed < state.Inspections.Count - 1 ? null : next;
    }

    /// <summary>Puts each deadline into the history once when it draws near, and once when it passes.</summary>
    public static Accepted Notice(StructureRecord state, DateOnly today)
    {
        var noticed = state.Noticed.ToHashSet();
        return new([.. Of(state, today).Where(deadline => !noticed.Contains(deadline.Key()))
            .Select(deadline => new DeadlineNoticed(deadline.Key(), deadline.Text))]);
    }
}

internal sealed record DeadlineNoticed(string Key, string Text) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with { Noticed = state.Noticed.Add(Key) };

    public override string Describe() => Text;
}
