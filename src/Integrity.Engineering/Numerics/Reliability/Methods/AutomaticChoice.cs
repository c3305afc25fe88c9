namespace Integrity.Engineering.Reliability;

/// <summary>Chooses a sampling method, checks its answer against an independent one, and changes method where the check fails.</summary>
internal static class AutomaticChoice
{
    private const int PilotSamples = 16_384;
    private const double AffordableCrudeSamples = 1_000_000;
    private const long FewestImportanceSamples = 32_768;
    private const long MostImportanceSamples = 4_000_000;
    private const long SamplesForBound = 10_000_000;

    public static ReliabilityResult Solve(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        var seeds = new RandomStream(options.Seed, -1);
        var failures = CrudeMonteCarlo.Count(space, options with { Seed = seeds.NextSeed() }, 0, PilotSamples);
        steps.Add($"A pilot of {PilotSamples:N0} plain samples saw {failures:N0} fail.");

        var needed = (PilotSamples - failures) / (failures * Math.Pow(options.TargetCov ?? 0.02, 2));
        var isCommon = failures >= PilotSamples / 50
            || (failures >= 10 && needed <= Math.Min(AffordableCrudeSamples, options.Samples ?? long.MaxValue));
        if (!isCommon) return Adaptive(space, options, steps);

        steps.Add("Failure is common enough for crude Monte Carlo, which assumes nothing about the surface.");
        return CrudeMonteCarlo.Estimate(space, options);
    }

    /// <summary>Importance sampling on a surveyed mixture, with subset simulation in reserve.</summary>
    public static ReliabilityResult Adaptive(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        var seeds = new RandomStream(options.Seed, -2);
        var survey = new Survey(space, options, seeds);
        if (survey.Proposal() is not { } mixture) return Bound(space, options, steps);

        steps.Add(survey.DesignPoints.Count == 0
            ? "FORM found no design point: the surface has kinks or steps, or surrounds the origin."
            : $"FORM found {survey.DesignPoints.Count} design point(s), the nearest at beta = {survey.DesignPoints[0].Beta:0.###}.");
        var sampled = ImportanceSampling.Estimate(space, mixture, options, FewestImportanceSamples, MostImportanceSamples);
        if (sampled is not null)
        {
            steps.Add($"Importance sampling on {mixture.Components.Count} normal components gave {sampled.Pf:0.00e0}.");
            if (survey.DesignPoints.Count > 0) sampled = sampled with { DesignPoint = space.Values(survey.DesignPoints[0].Point) };

            // The check is one-sided: a sampler that misses a region can only come out too low.
            var isPrecise = sampled.Cov <= Math.Max(options.Target, options.Samples is null ? 0.03 : 0.2);
            if (isPrecise && survey.RoughPf <= 2 * sampled.Pf)
            {
                if (survey.RoughPf > 0) steps.Add($"Checked: short independent runs of other samplers gave about {survey.RoughPf:0e0}.");
                return sampled;
            }
        }

        steps.Add("Importance sampling failed its check, so subset simulation ran too.");
        var subset = SubsetSimulation.Estimate(space, options with { Seed = seeds.NextSeed() });
        if (sampled is null || subset is null) return sampled ?? subset ?? Bound(space, options, steps);

        steps.Add($"Subset simulation gave {subset.Pf:0.00e0}.");
        var disagree = Math.Abs(Math.Log(subset.Pf / sampled.Pf)) > 3 * double.Hypot(subset.Cov!.Value, sampled.Cov!.Value);
        if (!disagree) return subset.Cov < sampled.Cov ? subset : sampled;
        return (subset.Pf > sampled.Pf ? subset : sampled)
            .Warn($"Importance sampling ({sampled.Pf:0.00e0}) and subset simulation ({subset.Pf:0.00e0}) disagree. The higher is given.");
    }

    /// <summary>Only plain sampling gives a bound that holds wherever failure might lie.</summary>
    public static ReliabilityResult Bound(StandardSpace space, ReliabilityOptions options, List<string> steps)
    {
        steps.Add("No search reached failure, so crude Monte Carlo ran to bound the probability.");
        return CrudeMonteCarlo.Estimate(space, options with { Samples = options.Samples ?? SamplesForBound });
    }
}
