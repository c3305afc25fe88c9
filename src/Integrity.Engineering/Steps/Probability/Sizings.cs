using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>The scatter for each sizing tolerance that the rows state. Rows with the same tolerances share one.</summary>
/// <remarks>
/// A stated tolerance replaces our default error. It replaces the owner's own only where it is wider, because that may come from digs.
/// </remarks>
internal sealed class Sizings
{
    private const int MostRecent = 16;

    /// <summary>The structures of a campaign mostly have the same distributions, whose tables cost as much as a hundred defects.</summary>
    /// <remarks>What is filled in later in them must not remember a failure, such as a moment without memory.</remarks>
    private static readonly ConcurrentDictionary<UInt128, (Scatter Scatter, Lazy<ReserveMoments> Moments)> Recent = new();

    private readonly Structure structure;
    private readonly Scatter usual;
    private readonly Lazy<ReserveMoments> usualMoments;
    private readonly bool isDepthOurs;
    private readonly bool isLengthOurs;
    private readonly ConcurrentDictionary<Errors, Lazy<(Scatter, ReserveMoments)>> known = new();

    public Sizings(Structure structure, long seed)
    {
        var shared = Recent.GetOrAdd(Fingerprint.Of((structure.Uncertainty, seed)), _ =>
        {
            if (Recent.Count >= MostRecent) Recent.Clear();
            var scatter = new Scatter(structure.Uncertainty, seed);
            return (scatter, new(() => new(scatter), LazyThreadSafetyMode.PublicationOnly));
        });
        this.structure = structure;
        usual = shared.Scatter.Afresh();
        usualMoments = shared.Moments;
        isDepthOurs = structure.Defaults.Any(setting => setting.Key == "uncertainty.depthError");
        isLengthOurs = structure.Defaults.Any(setting => setting.Key == "uncertainty.lengthError");
    }

    /// <summary>Standard deviations, of depth as a share of the wall and of length in mm; null where the structure's hold.</summary>
    public readonly record struct Errors(double? Depth, double? LengthMm);

    /// <summary>The member that carries a group's probability takes the widest tolerance in the group.</summary>
    public Errors Of(Defect defect, CombinedFlaw? group)
    {
        var depth = (group?.DepthToleranceMm ?? SizingTolerances.OfDepth(defect)) / FlawSizes.Wall(structure, defect);
        var length = group?.LengthToleranceMm ?? SizingTolerances.OfLength(defect);
        return new(
            Stated(depth, step: 0.001, most: 1, isDepthOurs ? 0 : usual.Uncertainty.DepthError.Sd),
            Stated(length, step: 0.5, most: 1000, isLengthOurs ? 0 : usual.Uncertainty.LengthErrorMm.Sd));
    }

    public (Scatter Scatter, ReserveMoments Moments) With(Errors errors) =>
        known.GetOrAdd(errors, static (key, self) => new(() => self.Build(key)), this).Value;

    public IEnumerable<Statement> Notes(IReadOnlyList<Defect> defects, IReadOnlyList<DefectResult> results)
    {
        var count = defects.Where((defect, index) => results[index].PfByYear is not null && Of(defect, null) != default).Count();
        if (count == 0) yield break;
        yield return Statement.Of(
            "stated-tolerances",
            $"The sizing error of {Phrases.Count(count, "defect")} comes from the tolerance that the inspection states.");
    }

    private static double? Stated(double? tolerance, double step, double most, double owners)
    {
        if (tolerance is not > 0) return null;
        var sd = Math.Clamp(step * Math.Round(tolerance.Value / SizingTolerances.SdsPerTolerance / step), step, most);
        return sd > owners ? sd : null;
    }

    private (Scatter, ReserveMoments) Build(Errors errors)
    {
        if (errors == default) return (usual, usualMoments.Value);

        var given = usual.Uncertainty;
        var scatter = usual.WithSizing(
            errors.Depth is { } depth ? Distribution.Normal(given.DepthError.Mean, depth) : given.DepthError,
            errors.LengthMm is { } length ? Distribution.Normal(given.LengthErrorMm.Mean, length) : given.LengthErrorMm);
        return (scatter, new(scatter));
    }
}
