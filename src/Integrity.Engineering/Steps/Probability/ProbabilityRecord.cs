namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// What level 2 adds to an assessment besides each defect's figures: the totals, the variables, the methods and the notes.
/// </summary>
internal sealed class ProbabilityRecord(Structure structure, DefectResult[] results, MethodLog log, DefectJoints? joints)
{
    private const string Section = "uncertainty.";

    private readonly Uncertainty given = structure.Uncertainty;

    public int? MostProbableCrack()
    {
        int? worst = null;
        for (var index = 0; index < results.Length; index++)
        {
            if (results[index] is not { Status: DefectStatus.Assessed, KDeepestMPaSqrtM: not null, PfByYear: [var pf, ..] }) continue;
            if (worst is null || pf > results[worst.Value].PfByYear![0]) worst = index;
        }

        return worst;
    }

    public Assessment AddTo(Assessment screened, SampleCloud? cloud)
    {
        var variables = Variables().ToList();
        var defaults = screened.Defaults
            .Where(setting =>
                !setting.Key.StartsWith(Section, StringComparison.Ordinal) || variables.Exists(used => used.Key == setting.Key))
            .ToList();
        var (anyFails, worst) = Totals();
        return screened.Noting([.. Notes(defaults), .. Proof.Advice(structure, anyFails[0])]) with
        {
            Defects = results,
            IsUnshared = false,
            Defaults = defaults,
            Probability = new ProbabilitySummary(
                given.TargetAnnualPf,
                given.GuaranteedProbability,
                variables,
                anyFails,
                worst,
                results.Count(result => result is { Status: DefectStatus.Assessed, Probability.TargetCrossedInYear: not null }),
                results.Count(result => result is { Status: DefectStatus.Assessed, Probability.FitForPurpose: false }),
                cloud)
            {
                IsTargetOwners = given.OwnTarget is null ? null : true,
                IsGuaranteeOwners = given.OwnGuarantee is null ? null : true,
                DefectsWithoutProbability = results.Count(result => result is { Status: not DefectStatus.Repaired, PfByYear: null }),
            },
        };
    }

    private IEnumerable<Setting> Variables()
    {
        var hasCracks = results.Any(result => result is { PfByYear: not null, KDeepestMPaSqrtM: not null });
        var hasMetalLoss = results.Any(result => result is { PfByYear: not null, KDeepestMPaSqrtM: null, Dent: null });
        yield return new(Section + "yield", given.Yield.Describe());
        yield return new(Section + "tensile", given.Tensile.Describe());
        if (hasCracks) yield return new(Section + "toughness", given.Toughness.Describe());
        yield return new(Section + "wall", given.Wall.Describe());
        yield return new(Section + "load", given.Load.Describe());
        yield return new(Section + "model", given.OwnModel?.Describe() ?? ModelErrors());
        yield return new(Section + "depthError", given.DepthError.Describe());
        yield return new(Section + "lengthError", given.LengthErrorMm.Describe(" mm"));
        if (hasMetalLoss) yield return new(Section + "growth", given.GrowthMmPerYear.Describe(" mm/year"));
        if (hasCracks && structure.Loads.Cycles is not null) yield return new(Section + "fatigueRate", given.FatigueRate.Describe());
    }

    private string ModelErrors() => string.Join("; ", log.Methods.Where(method => method.Error is not null).GroupBy(method => method.Error)
        .Select(sharing => $"{string.Join(", ", sharing.Select(method => method.Id))}: {sharing.Key}").DefaultIfEmpty("each method's own"));

    private IEnumerable<Statement> Notes(List<Setting> defaults)
    {
        var isModelTested = log.Methods.All(method => method.Error is not { Tests: 0 });
        var assumed = defaults.Select(setting => setting.Key)
            .Where(key => key.StartsWith(Section, StringComparison.Ordinal) && !(isModelTested && key == Section + "model")).ToList();
        if (assumed.Count > 0 && results.Any(result => result.PfByYear is not null))
        {
            var names = string.Join(", ", assumed.Select(key => key[Section.Length..]));
            yield return Statement.Of(
                "default-distributions",
                $"The probabilities rest on illustrative default distributions for {names}. Give your own under \"uncertainty\".");
        }

        var raised = results.Count(
            result => result is { Status: DefectStatus.Assessed, Probability.Method: ProbabilityMethod.BeyondRange });
        if (raised > 0)
        {
            yield return Statement.Of(
                "least-probability",
                $"Defects that screening rejects beyond their formula's range are given at least "
                + $"{FlawEstimator.BeyondRangeAnnualPf:P0} a year, whatever the formula says: {raised:N0} here.");
        }

        if (results.Any(result => result is { PfByYear: not null, YearsToRecheck: not null }))
        {
            yield return new(
                "level-probability", "The probability of a crack whose cause is not known allows for no growth beyond the given cycles.");
        }
    }

    /// <summary>Rows that are one flaw count once, as their worst, and the flaws of one joint count together.</summary>
    private (double[] AnyFails, double[] Worst) Totals()
    {
        var years = structure.Settings.HorizonYears + 1;
        var (anyFails, worst) = (new double[years], new double[years]);
        var byJoint = new Dictionary<int, List<IReadOnlyList<double>>>();
        foreach (var (index, curve) in Flaws())
        {
            for (var year = 0; year < years; year++) worst[year] = Math.Max(worst[year], curve[year]);
            if (joints?.Of(index) is not { } joint) Add(curve);
            else if (!byJoint.TryAdd(joint, [curve])) byJoint[joint].Add(curve);
        }

        foreach (var curve in byJoint.Values.ToList().Map(OfJoint, size: 64)) Add(curve);
        return (Probabilities.Curve(anyFails), Probabilities.Curve(worst));

        double[] OfJoint(List<IReadOnlyList<double>> flaws) =>
            [.. Enumerable.Range(0, years).Select(year => SharedFate.AnyOf(flaws.ConvertAll(curve => curve[year])))];

        void Add(IReadOnlyList<double> curve)
        {
            for (var year = 0; year < years; year++) anyFails[year] += curve[year] * (1 - anyFails[year]);
        }
    }

    /// <summary>Each unrepaired flaw's first row, and its curve.</summary>
    private IEnumerable<(int Index, IReadOnlyList<double> Curve)> Flaws()
    {
        var groups = new Dictionary<string, (int Index, IReadOnlyList<double> Curve)>();
        for (var index = 0; index < results.Length; index++)
        {
            if (results[index] is not { Status: DefectStatus.Assessed, PfByYear: { } curve, Group: var group }) continue;
            if (group is null) yield return (index, curve);
            else if (groups.TryGetValue(group, out var known)) groups[group] = (known.Index, [.. known.Curve.Zip(curve, Math.Max)]);
            else groups[group] = (index, curve);
        }

        foreach (var group in groups.Values) yield return group;
    }
}
