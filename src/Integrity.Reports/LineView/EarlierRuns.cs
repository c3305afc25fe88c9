using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.LineView;

/// <summary>Lays earlier runs over the latest, aligned as the assessment aligned them.</summary>
internal static class EarlierRuns
{
    /// <summary>Latest first.</summary>
    public static IEnumerable<(string Label, RunCalls Calls)> Of(AssessmentCase input, Assessment result)
    {
        var structure = (Structure)input.Asset;
        var toToday = new Dictionary<string, Func<LineCall, LineCall>>();
        foreach (var comparison in (result.Comparisons ?? []).Reverse())
        {
            var later = input.Inspections.LastOrDefault(run => run.Name == comparison.Later);
            var earlier = input.Inspections.TakeWhile(run => run != later).LastOrDefault(run => run.Name == comparison.Earlier);
            if (later is null || earlier is null) continue;

            var (step, onward) = (Step(earlier, later, comparison.Alignment), toToday.GetValueOrDefault(later.Name));
            var place = toToday[earlier.Name] = onward is null ? step : call => onward(step(call));
            var calls = earlier.Defects.Where(defect => defect.DistanceM is not null)
                .Select(defect => (place(LineCall.Of(defect, structure)), defect.Id));
            yield return (Format.Date(earlier.Date) ?? earlier.Name, RunCalls.Of(calls));
        }
    }

    private static Func<LineCall, LineCall> Step(Inspection earlier, Inspection later, RunAlignment alignment)
    {
        // A result keeps only some of the anchors, which is too few to put a box on its joint. So the welds are paired again.
        var distances = alignment.Basis switch
        {
            AlignmentBasis.JointLengths => WeldAlignment.ByLengths(earlier.Welds, later.Welds, alignment.IsReversed),
            AlignmentBasis.JointNumbers => WeldAlignment.ByNumbers(earlier.Welds, later.Welds),
            _ => new DistanceMap(
                alignment.Basis, [.. alignment.Shifts.Select(shift => new Anchor(shift.DistanceM - shift.ShiftM, shift.DistanceM))],
                alignment.IsReversed),
        };
        var clock = new ClockMap(alignment.ClockIsMirrored, alignment.ClockRotationDeg);
        return call => call with
        {
            AtM = distances.Map(alignment.IsReversed ? call.EndM : call.AtM).LaterM,
            AngleDeg = (float)((clock.Map(call.AngleDeg) + 720) % 360),
        };
    }
}
