namespace Integrity.Engineering.Parts;

/// <summary>A design of part. Its inspections measure single parts made to it.</summary>
internal sealed record PartType : RecordAsset
{
    public const double DaysPerYear = 365.25;

    public required IReadOnlyList<Parameter> Parameters { get; init; }

    public required RiskFunction RiskFunction { get; init; }

    /// <summary>C = α₁·safety + α₂·economic + α₃·environmental.</summary>
    public required double Severity { get; init; }

    public required PerformanceFunction LimitState { get; init; }

    public bool HasOwnLimitState { get; init; }

    public required double AdmissibleRisk { get; init; }

    /// <summary>Of one part, up to its next inspection.</summary>
    public required double AdmissiblePf { get; init; }

    public double HoursPerYear { get; init; }

    public int ShortestLifeDays { get; init; }

    public double CorrectionCost { get; init; }

    public double ReplacementCost { get; init; }

    public override string InspectionScope => $"Measure {string.Join(", ", Parameters.Select(parameter => parameter.Name))} on every part.";

    /// <summary>Rint = Σ wᵢ·f(δᵢ)·C.</summary>
    public double IntegralRisk(double[] values) =>
        Severity * Parameters.Select((parameter, index) => parameter.Weight * RiskFunction.Of(parameter.Harm(values[index]))).Sum();

    /// <summary>How far inside a limit a reading must be for the true value to be outside with only the admissible probability.</summary>
    public double GuardBand(Parameter parameter) =>
        parameter.MeasurementSd == 0 ? 0 : -StandardNormal.Quantile(AdmissiblePf) * parameter.MeasurementSd;

    public double?[] ValuesOf(MeasuredPart part, string file) =>
    [
        .. Parameters.Select(parameter => part.Readings.GetValueOrDefault(parameter.Name) switch
        {
            null => (double?)null,
            var reading when reading.Unit == parameter.Unit => reading.Value,
            _ => throw new BadInputException(
                $"{file}, row {part.Row}", $"The unit of \"{parameter.Name}\" has changed since the file was imported.",
                "Restore the unit."),
        }),
    ];

    internal override Assessment Screen(AssessmentCase input, Work work) => Assess(input, null, work);

    // The readings' uncertainty can tighten a verdict, so level 2 judges each part again.
    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work) =>
        Assess(input, new ReliabilityOptions { Seed = input.Seed, Cancellation = work.Cancellation }, work);

    private Assessment Assess(AssessmentCase input, ReliabilityOptions? sampling, Work work)
    {
        var files = input.Inspections.Select(RecordsOf<PartRecords>).ToList();
        var (parts, passports, repairs) = (files[^1].Parts, Passport.OfEach(this, input, files), WorkSince(input));
        var judge = new PartJudge(this, input, sampling);
        var judged = parts.Select((part, index) =>
        {
            work.Report("Judging parts", (double)index / parts.Count);
            return judge.Judge(part, [.. passports[part.Id]], repairs[part.Id]);
        }).ToList();

        var complete = parts.Select(part => ValuesOf(part, input.Latest.Name)).Where(values => !values.Contains(null));
        var batch = sampling is null
            ? null
            : PartProbability.OfBatch(this, [.. complete.Select(values => values.Select(value => value!.Value).ToArray())], sampling);
        var results = new PartResults
        {
            Parameters = Parameters,
            RiskFunction = RiskFunction,
            Severity = Severity,
            AdmissibleRisk = AdmissibleRisk,
            AdmissiblePf = AdmissiblePf,
            Parts = [.. judged.Select(part => part.Result)],
            Batch = batch,
        };
        List<DefectResult> items = [.. judged.Select(part => part.Item)];
        return Begin(input, [RecordMethods.Part], [.. Remarks(files, results), .. OnWearingOut(items)]) with
        {
            Defects = items,
            Records = new RecordResults(Part: results),
        };
    }

    private IEnumerable<Statement> OnWearingOut(List<DefectResult> items)
    {
        if (!items.Exists(item => item.Item!.Acceptable == true && item.PfByYear?[^1] > AdmissiblePf)) yield break;
        yield return new(
            "part-wears-out",
            "A part is acceptable only until its next inspection or its replacement. Its probability of failure by a later year "
            + "is that of a part never measured or replaced again, and reaches 1 once it would have worn out.");
    }

    private IEnumerable<Statement> Remarks(List<PartRecords> files, PartResults results)
    {
        if (Parameters.All(parameter => parameter.FailuresPerHour == 0))
            yield return new(
                "no-failure-rate",
                "No parameter has a failure rate, so the probabilities count only drift and measurement uncertainty.");
        if (files.Count > 1
            && files[^2].Parts.Select(part => part.Id).Except(results.Parts.Select(part => part.Id)).ToList() is [_, ..] absent)
            yield return Statement.Of("no-longer-reported", $"Measured last time but not now, and so not covered: {Some(absent)}.");
        if (results.Batch?.Probability is { } batch && batch.Pf > AdmissiblePf)
            yield return Statement.Of(
                "batch-beyond-limit",
                $"An unmeasured part of this batch is beyond the limit state with probability {batch.Pf:G2}. Measure every part.");
    }
}
