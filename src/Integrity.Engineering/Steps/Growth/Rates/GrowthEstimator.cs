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
    private const double ReportingThreshold = 0.1;
    private const int EnoughForBias = 30;

    // In standard deviations of the difference between two readings.
    private const double BeyondSizing = 3;

    private readonly Structure structure;
    private readonly Lineage lineage;
    private readonly RunMatch last;
    private readonly GrowthRate assumed;
    private readonly double[] corrections;
    private readonly (Population Rates, bool Shrank)[] populations;
    private readonly double shallowestBefore;

    private readonly CrackRates cracks;
    private readonly (double From, double To) coveredBefore;
    private readonly bool isCredible;

    public GrowthEstimator(Structure structure, Lineage lineage)
    {
        (this.structure, this.lineage, last) = (structure, lineage, lineage.Matches[^1]);
        assumed = new GrowthRate(structure.Uncertainty.GrowthMmPerYear.Mean, structure.Uncertainty.GrowthMmPerYear.Sd);
        isCredible = last.IsCredible;
        shallowestBefore = last.Earlier.Defects.Where(defect => defect.IsMetalLoss).Min(defect => defect.DepthMm)
            ?? double.MaxValue;
        cracks = new CrackRates(structure, lineage);
        coveredBefore = Covered(last);

        // Metal does not grow back, so a run whose pairs are shallower on average sizes low by at least that much.
        corrections = new double[lineage.Runs.Count];
        for (var run = 1; run < corrections.Length; run++)
        {
            var changes = lineage.ByRun[run - 1].Where(track => IsEvidence(track) && track.Before!.Run == run - 1)
                .Select(track => track.DepthMm!.Value - track.Before!.DepthMm!.Value).ToList();
            corrections[run] = corrections[run - 1] + (changes.Count >= EnoughForBias ? Math.Max(0, -changes.Average()) : 0);
        }

        populations = [PopulationOf(inside: false), PopulationOf(inside: true)];
    }

    /// <summary>How much shallower the last run sizes than the one before, at the least.</summary>
    public double UndersizingMm => corrections[^1] - corrections[^2];

    public GrowthEstimate Of(Track track)
    {
        var defect = track.Defect;
        if (isCredible && Spot.IsCrack(defect)) return cracks.Of(track, WasLookedFor(defect));
        if (!isCredible || track.DepthMm is null || !defect.IsMetalLoss)
            return new GrowthEstimate(GrowthBasis.Assumed, null);

        var (population, allShrank) = populations[defect.Surface == Surface.Internal ? 1 : 0];
        var (local, sizing) = (population.At(defect.DistanceM ?? 0), SizingSd(defect) * population.NoiseScale);
        if (track.Before?.DepthMm is null)
        {
            var unseen = Faster(AsNew(track, local, sizing), local);
            return new GrowthEstimate(GrowthBasis.New, AboveAssumed(unseen), unseen, sizing);
        }

        var apparent = ApparentOf(track);
        var learned = RatePosterior.Of(Math.Max(apparent.Rate, 0), apparent.ErrorSd * population.NoiseScale, local);
        var rate = track.Confidence >= 0.99
            ? learned
            : Faster(learned, Mixed(learned, Faster(AsNew(track, local, sizing), local), track.Confidence));
        for (var seen = track.Before; seen?.DepthMm is { } before; seen = seen.Before)
            rate = AtLeastEvident(rate, defect, track.DepthMm.Value - before, lineage.YearOf(track.Run) - lineage.YearOf(seen.Run));

        // A shallower reading shows that one tool erred, which is no ground for a longer life.
        if (track.Back().Skip(1).Any(earlier => earlier.DepthMm > track.DepthMm + 1e-6))
            return new GrowthEstimate(GrowthBasis.Shallower, AboveAssumed(Faster(rate, local)), learned, sizing);
        var used = allShrank ? AboveAssumed(rate) : rate;
        return new GrowthEstimate(used is null ? GrowthBasis.Assumed : GrowthBasis.Measured, used, learned, sizing);
    }

    private static bool IsEvidence(Track track) => track is
    {
        Defect: { IsMetalLoss: true, RepairedBy: null, IsManufacturing: not true }, DepthMm: not null, Before.DepthMm: not null,
        IsLesserPart: false, Confidence: >= RunDifference.SureConfidence,
    };

    // A list of defects alone does not say where the run began and ended.
    private static (double From, double To) Covered(RunMatch match)
    {
        if (match.Earlier is not { Welds.Count: > 1, FromM: { } from, ToM: { } to }) return (double.MinValue, double.MaxValue);
        var (one, other) = (match.Map.Map(from).LaterM, match.Map.Map(to).LaterM);
        return (Math.Min(one, other) - 25, Math.Max(one, other) + 25);
    }

    private (Population Rates, bool Shrank) PopulationOf(bool inside)
    {
        var tracks = lineage.Latest.Where(track => IsEvidence(track) && (track.Defect.Surface == Surface.Internal) == inside).ToList();
        var shrank = tracks.Sum(track => track.DepthMm - track.Before!.DepthMm) < 0;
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

        var (before, sizing, leverage) = (track.Before!, SizingSd(track.Defect), sumTT - sumT * sumT / count);
        var years = lineage.YearOf(track.Run) - lineage.YearOf(before.Run);
        var overall = new Apparent(track.Defect.DistanceM ?? 0, (sumTD - sumT * sumD / count) / leverage, sizing / Math.Sqrt(leverage));
        var recent = overall with
        {
            Rate = (track.DepthMm + corrections[track.Run] - before.DepthMm - corrections[before.Run])!.Value / years,
            ErrorSd = sizing * Math.Sqrt(2) / years,
        };
        return recent.Rate > overall.Rate + recent.ErrorSd ? recent : overall;
    }

    // It was at most as deep as the earlier run's reporting threshold, or as the earlier defect whose box it shares.
    private GrowthRate AsNew(Track track, GrowthRate local, double sizing)
    {
        var defect = track.Defect;
        if (!WasLookedFor(defect)) return local;
        var threshold = Math.Min(ReportingThreshold * WallOf(defect), shallowestBefore);
        var before = threshold;
        var deeper = Math.Max(track.DepthMm!.Value - before, 0);
        var shrunk = RatePosterior.Of(deeper / last.Years, sizing * Math.Sqrt(2) / last.Years, local);
        return AtLeastEvident(shrunk, defect, deeper, last.Years);
    }

    // The population may explain away a change that sizing error could give, but not one beyond it.
    private GrowthRate AtLeastEvident(GrowthRate rate, Defect defect, double deeperMm, double years)
    {
        var error = SizingSd(defect) * Math.Sqrt(2);
        return deeperMm < BeyondSizing * error
            ? rate
            : Faster(rate, new GrowthRate((deeperMm - error) / years, Math.Max(rate.SdMmPerYear, error / years)));
    }

    private bool WasLookedFor(Defect defect) =>
        !(defect.IsManufacturing == true || defect.DistanceM < coveredBefore.From || defect.DistanceM > coveredBefore.To);

    private double WallOf(Defect defect) => defect.WallMm ?? structure.Geometry.Wall.Millimetres;

    private double SizingSd(Defect defect) => Math.Max(structure.Uncertainty.DepthErrorSd, FinestSizing) * WallOf(defect);

    private GrowthRate? AboveAssumed(GrowthRate rate) =>
        rate.MeanMmPerYear > assumed.MeanMmPerYear * (1 + 1e-9)
            ? rate with { SdMmPerYear = Math.Max(rate.SdMmPerYear, assumed.SdMmPerYear) }
            : null;

    private static GrowthRate Faster(GrowthRate one, GrowthRate other) => one.MeanMmPerYear >= other.MeanMmPerYear ? one : other;

    private static GrowthRate Mixed(GrowthRate one, GrowthRate other, double share)
    {
        var gap = one.MeanMmPerYear - other.MeanMmPerYear;
        var variance = share * one.SdMmPerYear * one.SdMmPerYear
            + (1 - share) * (other.SdMmPerYear * other.SdMmPerYear + share * gap * gap);
        return new GrowthRate(other.MeanMmPerYear + share * gap, Math.Sqrt(variance));
    }
}
