namespace Integrity.Engineering.Diagnosis;

/// <summary>A model of machine, whose units are diagnosed from the signs that an inspection finds.</summary>
internal sealed record Machine : RecordAsset
{
    public required IReadOnlyList<UnitType> Units { get; init; }

    public required double Smoothing { get; init; }

    public required double AllowedFaultProbability { get; init; }

    public required double RejectFaultProbability { get; init; }

    public int ActionDays { get; init; }

    /// <summary>Its variables are the units, in order, and then the outside events.</summary>
    public FaultTree? Tree { get; init; }

    public IReadOnlyList<double> OutsideEvents { get; init; } = [];

    public double? AllowedTopProbability { get; init; }

    public override string InspectionScope =>
        $"Inspect {string.Join(", ", Units.Select(unit => unit.Name))} for every sign, and record each outcome.";

    public int IndexOf(string unit) => Units.Select(type => type.Name).ToList().IndexOf(unit);

    /// <summary>The probabilities of each variable's states for one machine. A unit without a diagnosis enters with its priors.</summary>
    public IReadOnlyList<double>[] TreeInputs(
        IReadOnlyList<UnitResult> units, IReadOnlyList<LearnedMatrix> matrices, Func<UnitResult, IReadOnlyList<double>?> posterior) =>
    [
        .. matrices.Select(learned => (units.FirstOrDefault(unit => unit.Unit == learned.Unit) is { } unit ? posterior(unit) : null)
            ?? learned.Matrix.Priors),
        .. OutsideEvents.Select(probability => (double[])[1 - probability, probability]),
    ];

    internal override IEnumerable<string> LastingItems(Inspection file) => RecordsOf<MachineRecords>(file).Units.Select(unit => unit.Id);

    internal override Assessment Screen(AssessmentCase input, Work work)
    {
        var files = input.Inspections.Select(file => (File: file, Records: RecordsOf<MachineRecords>(file))).ToList();
        var matrices = Outcomes.Learn(this, files);
        var judge = new MachineJudge(this, matrices, WorkSince(input), input.AsOf);
        var machines = files[^1].Records.Units.GroupBy(unit => unit.Machine).Select(units => judge.Judge([.. units])).ToList();
        var judged = machines.SelectMany(machine => machine.Units).OrderBy(unit => unit.Item.Row).ToList();
        var before = files.Count > 1 ? files[^2].Records.Units.ToDictionary(unit => unit.Id) : [];

        var results = new MachineResults
        {
            Smoothing = Smoothing,
            AllowedFaultProbability = AllowedFaultProbability,
            RejectFaultProbability = RejectFaultProbability,
            Matrices = matrices,
            Units = [.. judged.Select(unit => unit.Result)],
            FaultTree = Tree is null
                ? null
                : new TreeResults(Tree.Top, Tree.Gates, AllowedTopProbability, [.. machines.Select(machine => machine.Top!)]),
        };
        List<Method> methods = [RecordMethods.Diagnosis];
        if (Tree is not null) methods.Add(RecordMethods.FaultTree);
        return Begin(input, methods, Remarks(results, [.. before.Keys.Except(results.Units.Select(unit => unit.Id))])) with
        {
            Defects = [.. judged.Select(unit => unit.Item with { PreviousRow = before.GetValueOrDefault(unit.Item.Id)?.Row })],
            Records = new RecordResults(Machine: results),
        };
    }

    internal override Assessment Estimate(AssessmentCase input, Assessment screened, Work work)
    {
        var results = new DiagnosisUncertainty(this, screened.Records!.Machine!, input.Seed).Add(work);
        var items = screened.Defects.Zip(results.Units, (item, unit) =>
        {
            if (unit.FaultProbability is not { } fault) return item;
            double FaultyBy(int year) => Chance.OfEither(fault, Chance.OfAny(year * Units[IndexOf(unit.Unit)].FaultsPerYear));
            return item.WithPf(ByYear(FaultyBy), FaultyBy(1));
        });
        return screened with { Defects = [.. items], Records = new RecordResults(Machine: results) };
    }

    private static IEnumerable<Statement> Remarks(MachineResults results, List<string> absent)
    {
        if (absent.Count > 0)
            yield return Statement.Of("no-longer-reported", $"Inspected last time but not now, and so not covered: {Some(absent)}.");
        var partial = results.Units.Where(unit => unit is { Posterior: not null, KnownState: null } && unit.Signs.Contains(null));
        if (partial.Select(unit => unit.Id).ToList() is [_, ..] ids)
            yield return Statement.Of("signs-not-inspected", $"Diagnosed without some signs, which were not inspected: {Some(ids)}.");
    }
}
