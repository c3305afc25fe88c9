using Integrity.Domain.Deadlines;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Planning;
using Integrity.Reports.Periods;

namespace Integrity.Application.Periods;

/// <summary>When each inspection was due, and what its assessment found.</summary>
internal static class InspectionTrail
{
    /// <summary>Those that were made in the period, whenever they were imported, and that have not been withdrawn.</summary>
    public static IEnumerable<InspectionLine> In(PeriodFigures period, StructureRecord state)
    {
        var made = state.Inspections.FindAll(inspection => period.Holds(inspection.Date));
        if (made.IsEmpty) return [];

        var imports = Imports(state);
        return made.Select(inspection => LineOf(inspection, imports[inspection.InspectionId], state, period.To));
    }

    private static Dictionary<string, Import> Imports(StructureRecord state)
    {
        var imports = new Dictionary<string, Import>();
        var before = StructureRecord.Blank(state.Id);
        foreach (var next in state.History())
        {
            if (next is InspectionRecorded recorded)
            {
                // An old file that is brought in later was never due.
                var isNewest = before.Inspections.TrueForAll(known => known.Date < recorded.Date);
                var due = isNewest ? Deadline.InspectionDue(before) : null;
                imports[recorded.InspectionId] = new Import(before.Version + 1, Days.Of(recorded.At), due);
            }

            before = before.After(next);
        }

        return imports;
    }

    private static InspectionLine LineOf(InspectionRecorded inspection, Import import, StructureRecord state, DateOnly end)
    {
        var line = new InspectionLine(
            state.Id, inspection.Date, inspection.File.Name, import.On, import.Due, inspection.Rows.Defects, Assessed.NotYet);
        var since = state.Runs.FindAll(run => run.Risk is not null && run.InputsVersion >= import.Version);
        var own = since.FindAll(run => run.InspectionId == inspection.InspectionId);
        if (own.IsEmpty) return since.IsEmpty ? line : line with { Assessed = Assessed.WithALaterOne };

        // As found: the latest word in the period, which heeds any correction, but from before the repairs that followed.
        var firstRepair = FirstRepairAfter(import.Version, state);
        var found = own.FindLast(run => run.InputsVersion < firstRepair && Days.Of(run.StartedAt) <= end) ?? own[0];
        var isApproved = found.Upheld is not null || own.Exists(run => run.Approval is not null && FindsTheSame(run, found));
        return line with
        {
            Assessed = isApproved ? Assessed.Approved : Assessed.NotApproved,
            Run = found.Number,
            Verdict = found.Risk!.Verdict,
            Unacceptable = found.Screening?.Unacceptable,
            NeedingAction = found.Screening?.Action,
            NotAssessable = found.Screening?.NotAssessable,
        };
    }

    private static long FirstRepairAfter(long version, StructureRecord state)
    {
        var history = state.History();
        for (var index = (int)version; index < history.Count; index++)
        {
            if (history[index] is RepairRecorded { Measure: not Measure.Inspect }) return index + 1;
        }

        return long.MaxValue;
    }

    private static bool FindsTheSame(Run one, Run other) => one.Risk!.Verdict == other.Risk!.Verdict && one.Screening == other.Screening;

    private sealed record Import(long Version, DateOnly On, DateOnly? Due);
}
