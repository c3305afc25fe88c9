namespace Integrity.Engineering.Diagnosis;

/// <summary>How far the posteriors could move, given that the matrices rest on few units.</summary>
/// <remarks>Verified by: DiagnosisVerification, against the beta distribution.</remarks>
internal sealed class DiagnosisUncertainty(Machine machine, MachineResults results, long seed)
{
    private const int Draws = 4000;
    private readonly Dictionary<string, UnitDraws> byPattern = [];
    private readonly Dictionary<string, Estimate> byMachine = [];

    private readonly List<DiagnosticMatrix[]> matrices =
    [
        .. results.Matrices.Select((learned, index) =>
        {
            var random = Chance.Generator(seed, index);
            return Enumerable.Range(0, Draws).Select(_ => DiagnosticMatrix.Draw(learned.Counts, machine.Smoothing, random)).ToArray();
        }),
    ];

    public MachineResults Add(Work work)
    {
        var units = results.Units.Select((unit, index) =>
        {
            work.Report("Estimating uncertainty", (double)index / results.Units.Count);
            return DrawsOf(unit) is { } draws ? unit with { PosteriorCi95 = draws.States, FaultCi95 = draws.Fault } : unit;
        }).ToList();
        var unitsOf = units.ToLookup(unit => unit.Machine);
        var tree = results.FaultTree is { } given
            ? given with { Machines = [.. given.Machines.Select(top => top with { Ci95 = Interval(top, [.. unitsOf[top.Machine]]) })] }
            : null;
        return results with { Units = units, FaultTree = tree, Draws = Draws };
    }

    private static string Pattern(UnitResult unit) => $"{unit.Unit}:{unit.KnownState}:{string.Join(',', unit.Signs)}";

    private Estimate Interval(TopEvent top, List<UnitResult> units)
    {
        var key = string.Join(';', units.Select(Pattern));
        if (byMachine.TryGetValue(key, out var known)) return known;

        var drawn = units.ToDictionary(unit => unit.Unit, DrawsOf);
        var draws = Enumerable.Range(0, Draws).Select(draw => machine.Tree!.Probability(
            machine.TreeInputs(units, results.Matrices, unit => drawn[unit.Unit]?.Posteriors[draw] ?? unit.Posterior)));
        return byMachine[key] = Estimate.Around(top.Probability, [.. draws]);
    }

    private UnitDraws? DrawsOf(UnitResult unit)
    {
        if (unit.Posterior is not { } posterior || unit.KnownState is not null) return null;
        if (byPattern.TryGetValue(Pattern(unit), out var known)) return known;

        // Patterns repeat, but with many signs there can be more of them than memory should hold.
        if (byPattern.Count >= 500) byPattern.Clear();
        var index = machine.IndexOf(unit.Unit);
        var draws = Array.ConvertAll(matrices[index], matrix => matrix.Posterior(unit.Signs) ?? [.. posterior]);
        return byPattern[Pattern(unit)] = new UnitDraws(
            draws,
            [.. posterior.Select((value, state) => Estimate.Around(value, Array.ConvertAll(draws, draw => draw[state])))],
            Estimate.Around(unit.FaultProbability!.Value, Array.ConvertAll(draws, machine.Units[index].FaultProbability)));
    }

    private sealed record UnitDraws(double[][] Posteriors, IReadOnlyList<Estimate> States, Estimate Fault);
}
