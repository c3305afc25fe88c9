using Integrity.Application.ResultViews;
using Integrity.Domain.Structures;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Reports.LineView;

namespace Integrity.Application.LineView;

/// <summary>Work that is still to be done at one place. It has an order once its plan is approved.</summary>
internal sealed record PlannedDig(double FromM, double ToM, Measure Measure, DateOnly Due, int? Order);

/// <summary>What the line view needs once, whatever stretch it shows.</summary>
internal sealed record LineOutline
{
    public const int MostDigs = 2_000;

    private const int MostRoutePoints = 4_000;

    public required int Run { get; init; }

    public required double FromM { get; init; }

    public required double ToM { get; init; }

    public required double DiameterMm { get; init; }

    public required DateOnly InspectedOn { get; init; }

    public required DateOnly AsOf { get; init; }

    public required int HorizonYears { get; init; }

    public double? SafetyFactor { get; init; }

    /// <summary>Defects that have no distance, and so no place in the view.</summary>
    public required int Unplaced { get; init; }

    public required IReadOnlyList<string> EarlierRuns { get; init; }

    public required IReadOnlyList<RoutePoint> Route { get; init; }

    /// <summary>The open orders, and what the plan adds to them. The soonest due come first.</summary>
    public required IReadOnlyList<PlannedDig> Digs { get; init; }

    public static LineOutline Of(Line line, ResultHeading heading, StructureRecord state, IEnumerable<PlannedRepair> planned)
    {
        var (facts, result) = (line.Facts, heading.Result);
        var stride = facts.Route.Count / MostRoutePoints + 1;
        var ordered = state.Orders.Where(order => order.IsOpen()).Select(order => Dig(order.Work, order.Due(), order.Number));
        var proposed = state.Runs[heading.Run - 1].Approval is null ? planned.Select(work => Dig(work, work.Due, null)) : [];
        return new LineOutline
        {
            Run = heading.Run,
            FromM = facts.FromM,
            ToM = facts.ToM,
            DiameterMm = facts.DiameterMm,
            InspectedOn = result.InspectedOn,
            AsOf = result.AsOf,
            HorizonYears = Math.Max(heading.Years - 1, 0),
            SafetyFactor = result.Diagram?.SafetyFactor,
            Unplaced = facts.Unplaced,
            EarlierRuns = facts.EarlierRuns,
            Route = [.. facts.Route.Where((_, index) => index % stride == 0 || index == facts.Route.Count - 1)],
            Digs = [.. ordered.Concat(proposed).OfType<PlannedDig>().DistinctBy(dig => (dig.FromM, dig.ToM, dig.Measure))
                .OrderBy(dig => dig.Due).Take(MostDigs)],
        };
    }

    private static PlannedDig? Dig(PlannedRepair work, DateOnly due, int? order) =>
        work is { FromM: { } from, Measure: not (Measure.Inspect or Measure.PressureReduction) }
            ? new(from, work.ToM ?? from, work.Measure, due, order)
            : null;
}
