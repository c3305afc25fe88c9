namespace Integrity.Engineering.Records;

/// <summary>An asset that is judged by its records, not by its flaws: a part, a frame, a machine or a fleet.</summary>
internal abstract record RecordAsset : Asset
{
    internal override AssetKind Traits => AssetKinds.Named(Kind);

    public int HorizonYears { get; init; } = 10;

    /// <summary>The time to the next inspection.</summary>
    public double IntervalYears { get; init; } = 1;

    /// <summary>What the next inspection must cover, as the schedule prints it.</summary>
    public abstract string InspectionScope { get; }

    /// <summary>What the reader of structure.json had to say.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Level 1.</summary>
    internal abstract Assessment Screen(AssessmentCase input, Work work);

    /// <summary>Level 2.</summary>
    internal abstract Assessment Estimate(AssessmentCase input, Assessment screened, Work work);

    /// <summary>The ids in a file of what stays in service whether or not the next file lists it. A part or a model may be retired.</summary>
    internal virtual IEnumerable<string> LastingItems(Inspection file) => [];

    protected Assessment Begin(AssessmentCase input, IEnumerable<Method> methods, IEnumerable<Statement> notes)
    {
        var heading = Assessment.Begin(input).Using(methods.Select(method => method.Used()));
        return heading.Noting([.. Notes.Select(note => new Statement("file", note)), .. notes]) with { LongestIntervalYears = IntervalYears };
    }

    public IReadOnlyList<double> ByYear(Func<int, double> probability) => [.. Enumerable.Range(0, HorizonYears + 1).Select(probability)];

    /// <summary>The first few names, for a note.</summary>
    protected static string Some(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(10)) + (names.Count > 10 ? $" and {names.Count - 10:N0} more" : "");

    protected T RecordsOf<T>(Inspection inspection) where T : AssetRecords => inspection.Records as T
        ?? throw new BadInputException(inspection.Name, $"This file was not imported for a {Kind}.", "Import it again.");

    /// <summary>The work done on each item since the last records were made, by its id, oldest first.</summary>
    protected static ILookup<string, CompletedRepair> WorkSince(AssessmentCase input) => input.Repairs
        .Where(repair => repair.InspectionId == input.Latest.Id || repair.DoneOn > input.InspectedOn)
        .OrderBy(repair => repair.DoneOn)
        .SelectMany(repair => repair.Work.Defects, (repair, id) => (repair, id))
        .ToLookup(pair => pair.id, pair => pair.repair);
}
