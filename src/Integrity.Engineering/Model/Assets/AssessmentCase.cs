namespace Integrity.Engineering.Assessments;

/// <summary>Everything an assessment depends on. The same case always gives the same result.</summary>
/// <param name="Asset">What is assessed.</param>
/// <param name="Inspections">Oldest first. Together they say what defects there are, and how fast they grow.</param>
/// <param name="AsOf">The day for which the verdict and the plan are made.</param>
/// <param name="Seed">Fixes every random draw.</param>
public sealed partial record AssessmentCase(Asset Asset, IReadOnlyList<Inspection> Inspections, DateOnly AsOf, long Seed = 1)
{
    public IReadOnlyList<CompletedRepair> Repairs { get; init; } = [];

    public IReadOnlyList<Incident> Incidents { get; init; } = [];

    public IReadOnlyList<MatchOverride> MatchOverrides { get; init; } = [];

    public IReadOnlyList<FieldMeasurement> FieldMeasurements { get; init; } = [];

    public Inspection Latest => Inspections[^1];

    public DateOnly InspectedOn => Latest.Date ?? AsOf;

    internal IReadOnlyList<DefectRuling> Rulings { get; init; } = [];

    /// <summary>The rulings of one sort that count on the as-of date.</summary>
    internal HashSet<(string Inspection, string Defect)> Ruled(bool againstFile) =>
    [
        .. Rulings.Where(ruling => ruling.RuledOn <= AsOf && (ruling.OverrulesFile == true) == againstFile)
            .Select(ruling => (ruling.InspectionId, ruling.DefectId)),
    ];

    /// <summary>Where given, the plan holds only the mandatory measures and those of these, which are on order already.</summary>
    internal IReadOnlyList<PlannedRepair>? OnlyMandatoryAnd { get; init; }

    /// <summary>True once the defects that are kept from the other inspections follow the last one's own.</summary>
    internal bool IsUnited { get; init; }

    internal AssessmentCase WithDefects(IReadOnlyList<Defect> defects) => WithLatest(Latest with { Defects = defects });

    internal AssessmentCase WithLatest(Inspection latest) => this with { Inspections = [.. Inspections.SkipLast(1), latest] };
}
