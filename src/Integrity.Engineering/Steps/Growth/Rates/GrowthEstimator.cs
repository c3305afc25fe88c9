namespace Integrity.Engineering.Growth;

/// <summary>What the runs say of one defect's growth.</summary>
/// <param name="Basis">Why the rate is what it is.</param>
/// <param name="Rate">The rate to assess with; null leaves the structure's.</param>
/// <param name="Learned">The best estimate, before the rules that keep it cautious.</param>
/// <param name="SizingSdMm">The sizing error of one tool, as the estimate took it.</param>
internal readonly record struct GrowthEstimate(GrowthBasis Basis, GrowthRate? Rate, GrowthRate? Learned = null, double SizingSdMm = 0);

/// <summary>Estimates the rate of each defect of the last run from its history and its neighbours'.</summary>
internal sealed class GrowthEstimator
{
    private const double FinestSizing = 0.005;
    private const int EnoughForBias = 30;

    // These are in standard deviations of the difference between two readings.
    private const double WeakEvidence = 1;
    private const double StrongEvidence = 2.5;
    private const double BeyondSizing = 3;
    private const double BeyondSizingIfDeep = 2;

    private readonly Structure structure;
    private readonly Lineage lineage;
    private readonly RunMatch last;
    private readonly GrowthRate assumed;
    private readonly double[] corrections;
    private readonly (Population Rates, bool Shrank)[] populations;
    private readonly CrackRates cracks;
    private readonly LengthRates lengths;
    private readonly Origins origins;
    private readonly JointMap joints;
    private readonly double usualScatter;
    private readonly bool isCredible;

    public GrowthEstimator(Structure structure, Lineage lineage)
    {
        (this.structure, this.lineage, last) = (structure, lineage, lineage.Matches[^1]);
        assumed = new GrowthRate(structure.Uncertainty.GrowthMmPerYear.Mean, structure.Uncertainty.GrowthMmPerYear.Sd);
        isCredible = last.IsCredible;
        cracks = new CrackRates(structure, lineage);
        lengths = new LengthRates(structure, lineage);
        origins = new Origins(structure, last);
        joints = new JointMap(last.Later);
        usualScatter = Math.Sqrt(lineage.Latest.Where(IsEvidence).Average(track => (double?)Math.Pow(ScatterOf(track), 2)) ?? double.NaN);

        // What cannot grow shows a run's bias. And metal does not grow back, so a run whose pairs are shallower on average sizes
        // low by at least that much.
        corrections = new double[lineage.Runs.Count];
        for (var run = 1; run < corrections.Length; run++)
        {
            var changes = lineage.ByRun[run - 1].Where(track => IsEvidence(track) && track.Before!.Run == run - 1)
                .Select(track => track.DepthMm!.Value - track.Before!.DepthMm!.Value).ToList();
            var most = changes.Count >= EnoughForBias ? changes.Average() : double.PositiveInfinity;
            corrections[run] = corrections[run - 1] - Math.Min(lineage.Matches[run - 1].Bias?.DeeperMm ?? 0, most);
        }

        populations = [PopulationOf(inside: false), PopulationOf(inside: true)];
    }

    /// <summary>How much shallower the last run sizes than the one before, at the least.</summary>
    public double UndersizingMm => corrections[^1] - corrections[^2];

    /// <inheritdoc cref="LengthRates.UnexplainedRatio"/>
    public double UnexplainedLengthRatio => lengths.UnexplainedRatio;

    public GrowthEstimate Of(Track track)
    {
        var estimate = InDepth(track);
        if (!isCredible || lengths.Of(track) is not { } lengthening) return estimate;
        return estimate with { Rate = (estimate.Rate ?? assumed) with { Lengthening = lengthening } };
    }

    private GrowthEstimate InDepth(Track track)
    {
        var defect = track.Defect;
        if (isCredible && Spot.IsCrack(defect)) return cracks.Of(track, origins.WasLookedFor(defect));
        if (!isCredible || track.DepthMm is null || !defect.IsMetalLoss)
            return new GrowthEstimate(GrowthBasis.Assumed, null);

        var (population, allShrank) = PopulationFor(defect);
        var local = population.At(defect.DistanceM ?? 0, joints.Find(defect.DistanceM));
        var sizing = SizingSdAtDepth(track) * population.NoiseScale;
        if (track.Before?.DepthMm is null)
        {
            var unseen = Faster(AsNew(track, local, sizing), local);
            return new GrowthEstimate(GrowthBasis.New, AboveAssumed(unseen), unseen, sizing);
        }

        // One part of a box that was split can be compared only with the whole box's depth, which says nothing of its own.
        if (track.IsLesserPart && track.DepthMm <= track.Before.DepthMm)
            return Measured(allShrank ? AboveAssumed(local) : local, local, sizing);

        var apparent = ApparentOf(track);
        var error = apparent.ErrorSd * population.NoiseScale;
        var learned = RatePosterior.Of(Math.Max(apparent.Rate, 0), error, local);
        var rate = PooledUnlessEvident(learned, local, (apparent.Rate - local.MeanMmPerYear) / error);
        if (track.Confidence < 0.99) rate = Faster(rate, Mixed(rate, Faster(AsNew(track, local, sizing), local), track.Confidence));
        for (var seen = track.Before; seen?.DepthMm is { } before; seen = seen.Before)
            rate = AtLeastEvident(rate, track, before, seen.Run);

        // A shallower reading shows that one tool erred, which is no ground for a longer life.
        if (track.Back().Skip(1).Any(earlier => earlier.DepthMm > track.DepthMm + 1e-6))
            return new GrowthEstimate(GrowthBasis.Shallower, AboveAssumed(Faster(rate, local)), learned, sizing);
        return Measured(allShrank ? AboveAssumed(rate) : rate, learned, sizing);
    }

    private static GrowthEstimate Measured(GrowthRate? rate, GrowthRate learned, double sizing) =>
        new(rate is null ? GrowthBasis.Assumed : GrowthBasis.Measured, rate, learned, sizing);

    // On real lines one defect's past rate foretells little, so it counts only as far as it stands out from the tools' error.
    private static GrowthRate PooledUnlessEvident(GrowthRate own, GrowthRate pooled, double standsOut)
    {
        var share = Math.Clamp((Math.Abs(standsOut) - WeakEvidence) / (StrongEvidence - WeakEvidence), 0, 1);

        // A defect that has rested may wake, so slowness is believed by half at most.
        return Mixed(own, pooled, standsOut < 0 ? share / 2 : share);
    }

    private static bool IsEvidence(Track track) => track is
    {
        Defect: { IsMetalLoss: true, WasRepairedWhenSeen: false, IsManufacturing: not true }, DepthMm: not null, Before.DepthMm: not null,
        IsLesserPart: false, Confidence: >= RunDifference.SureConfidence,
    };

    private (Population Rates, bool Shrank) PopulationOf(bool inside)
    {
        var tracks = lineage.Latest.Where(track => IsEvidence(track) && (track.Defect.Surface == Surface.Internal) == inside).ToList();
        var shrank = tracks.Sum(track => track.DepthMm - track.Before!.DepthMm - (last.Bias?.DeeperMm ?? 0)) < 0;
        return (new Population([.. tracks.Select(ApparentOf).OrderBy(rate => rate.AlongM)], assumed), shrank);
    }

    // The least-squares slope over all the runs, unless the last interval is clearly faster.
    private Apparent ApparentOf(Track track)
    {
        var (count, sumT, sumD, sumTT, sumTD) = (0, 0.0, 0.0, 0.0, 0.0);
        for (var seen = track; seen?.DepthMm is { } depth; seen = seen.Before)
        {
            var (year, corrected) = (lineage.YearOf(seen.Run), depth + corrections[seen.Run]);
            (count, sumT, sumD, sumTT, sumTD) = (count + 1, sumT + year, sumD + corrected, sumTT + year * year, sumTD + year * corrected);
            if (count > 1 && seen.Confidence < RunDifference.SureConfidence) break;
        }

        var (before, sizing, leverage) = (track.Before!, SizingSdAtDepth(track), sumTT - sumT * sumT / count);
        var years = lineage.YearOf(track.Run) - lineage.YearOf(before.Run);
        var overall = new Apparent(track.Defect.DistanceM ?? 0, (sumTD - sumT * sumD / count) / leverage, sizing / Math.Sqrt(leverage))
        {
            Joint = joints.Find(track.Defect.DistanceM),
        };
        var recent = overall with
        {
            Rate = (track.DepthMm + corrections[track.Run] - before.DepthMm - corrections[before.Run])!.Value / years,
            ErrorSd = sizing * Math.Sqrt(2) / years,
        };
        return recent.Rate > overall.Rate + recent.ErrorSd ? recent : overall;
    }

    // It was at most as deep as the earlier run's reporting threshold, or as the deepest earlier call near it.
    private GrowthRate AsNew(Track track, GrowthRate local, double sizing)
    {
        var defect = track.Defect;
        if (!origins.WasLookedFor(defect)) return local;
        var before = origins.DepthBeforeMm(defect);
        var deeper = Math.Max(track.DepthMm!.Value - before, 0);
        var shrunk = RatePosterior.Of(deeper / last.Years, sizing * Math.Sqrt(2) / last.Years, local);
        return AtLeastEvident(shrunk, track, before, track.Run - 1);
    }

    // The population may explain away a change that sizing error could give, but not one beyond it.
    private GrowthRate AtLeastEvident(GrowthRate rate, Track track, double beforeMm, int runBefore)
    {
        var years = lineage.YearOf(track.Run) - lineage.YearOf(runBefore);
        var (defect, deeperMm) = (track.Defect, track.DepthMm!.Value - beforeMm);
        var (wall, stated) = (FlawSizes.Wall(structure, defect), SizingSd(defect) * Math.Sqrt(2));
        if (deeperMm >= BeyondSizing * stated) rate = AtLeast(deeperMm, stated);
        if (track.DepthMm < MissingDefect.DeepShare * wall) return rate;

        // Too slow a rate costs most where little wall is left, so there less evidence is asked, against the scatter that the runs show.
        var shown = Math.Max(stated * PopulationFor(defect).Rates.NoiseScale, ToolReadings.ScatterAt(beforeMm / wall) * wall);
        var correctedMm = deeperMm + corrections[track.Run] - corrections[runBefore];
        return correctedMm >= BeyondSizingIfDeep * shown ? AtLeast(correctedMm, shown) : rate;

        GrowthRate AtLeast(double changeMm, double error) =>
            Faster(rate, new GrowthRate((changeMm - error) / years, Math.Max(rate.SdMmPerYear, error / years)));
    }

    private (Population Rates, bool Shrank) PopulationFor(Defect defect) => populations[defect.Surface == Surface.Internal ? 1 : 0];

    private double SizingSd(Defect defect) =>
        Math.Max(structure.Uncertainty.DepthErrorSd, FinestSizing) * FlawSizes.Wall(structure, defect);

    // The stated error is that of the run's usual defect. Deep ones scatter more, and shallow ones less.
    private double SizingSdAtDepth(Track track) =>
        SizingSd(track.Defect) * (double.IsNaN(usualScatter) ? 1 : Math.Clamp(ScatterOf(track) / usualScatter, 0.5, 2));

    // By the shallower reading, so that a jump is not excused by the depth that it reached.
    private double ScatterOf(Track track) => ToolReadings.ScatterAt(
        Math.Min(track.DepthMm!.Value, track.Before?.DepthMm ?? origins.ThresholdMm(track.Defect))
        / FlawSizes.Wall(structure, track.Defect));

    private GrowthRate? AboveAssumed(GrowthRate rate)
    {
        var isAbove = rate.MeanMmPerYear > assumed.MeanMmPerYear * (1 + 1e-9) || rate.SdMmPerYear > assumed.SdMmPerYear * (1 + 1e-9);
        return isAbove ? new(Math.Max(rate.MeanMmPerYear, assumed.MeanMmPerYear), Math.Max(rate.SdMmPerYear, assumed.SdMmPerYear)) : null;
    }

    private static GrowthRate Faster(GrowthRate one, GrowthRate other) => one.MeanMmPerYear >= other.MeanMmPerYear ? one : other;

    private static GrowthRate Mixed(GrowthRate one, GrowthRate other, double share)
    {
        var gap = one.MeanMmPerYear - other.MeanMmPerYear;
        var variance = share * one.SdMmPerYear * one.SdMmPerYear
            + (1 - share) * (other.SdMmPerYear * other.SdMmPerYear + share * gap * gap);
        return new GrowthRate(other.MeanMmPerYear + share * gap, Math.Sqrt(variance));
    }
}
