using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;

namespace Integrity.Domain.Certificates;

/// <summary>A document's status as an outsider is told it. It parts a document that was overtaken from one that was taken back.</summary>
internal enum PublicStatus
{
    Valid,
    Suspended,
    Expired,
    Superseded,

    /// <summary>An inspection, a repair, a record or a method that it relied on was withdrawn.</summary>
    Withdrawn,
    Report,
}

/// <param name="Status">How it stands.</param>
/// <param name="EndedAt">When it was superseded or withdrawn.</param>
internal sealed record DocumentStanding(PublicStatus Status, DateTimeOffset? EndedAt = null)
{
    /// <param name="document">One of the structure's documents.</param>
    /// <param name="state">Replayed from its events.</param>
    /// <param name="methods">A withdrawal counts from its own commit, even before it has reached this structure's history.</param>
    /// <param name="today">The day asked about.</param>
    public static DocumentStanding Of(IssuedDocument document, StructureRecord state, MethodRegister methods, DateOnly today)
    {
        var ended = Ending(document, state);
        if (state.FindRun(document.Run) is { } run && methods.UsedBy(run) is { } method)
            return new(PublicStatus.Withdrawn, ended?.EndedAt ?? method.At);

        return Certification.StatusOf(document, state, today) switch
        {
            DocumentStatus.Valid => new(PublicStatus.Valid),
            DocumentStatus.Suspended => new(PublicStatus.Suspended),
            DocumentStatus.Expired => new(PublicStatus.Expired),
            DocumentStatus.Report => new(PublicStatus.Report),
            DocumentStatus.Superseded => ended!,
            var other => throw new InvalidOperationException($"{other} has no public standing."),
        };
    }

    // A change is recorded first, and the lapses that it causes follow it in the same commit.
    private static DocumentStanding? Ending(IssuedDocument document, StructureRecord state)
    {
        RecordedEvent? cause = null;
        foreach (var next in state.History())
        {
            if (next is DocumentSuperseded ended && ended.Number == document.Number)
            {
                var wasTakenBack = cause is InspectionWithdrawn or EntryWithdrawn or RepairWithdrawn;
                return new(wasTakenBack ? PublicStatus.Withdrawn : PublicStatus.Superseded, ended.At);
            }

            if (next is not (RunSuperseded or DocumentSuperseded)) cause = next;
        }

        return null;
    }
}
