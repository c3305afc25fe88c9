namespace Integrity.Engineering.Inspections;

/// <summary>
/// The names of defects in a result. A defect of another inspection keeps its id unless a later one uses that id; then the date is
/// added, as in "M1@2020-10-01". So a name in an order, a dig or a ruling leads back to its defect without any matching.
/// </summary>
internal sealed class DefectNames(IReadOnlyList<Inspection> runs)
{
    private readonly Dictionary<string, Defect>?[] byId = new Dictionary<string, Defect>?[runs.Count];

    /// <summary>The case with each dig and ruling booked to the inspection that reported its defect.</summary>
    public static AssessmentCase Resolve(AssessmentCase input)
    {
        if (input.Inspections.Count < 2 || input.FieldMeasurements.Count + input.Rulings.Count == 0) return input;
        var names = new DefectNames(input.Inspections);
        return input with
        {
            FieldMeasurements = [.. input.FieldMeasurements.Select(dig => names.Find(dig.InspectionId, dig.DefectId) is var (run, defect)
                ? dig with { InspectionId = run.Id, DefectId = defect.Id }
                : dig)],
            Rulings = [.. input.Rulings.Select(ruling => names.Find(ruling.InspectionId, ruling.DefectId) is var (run, defect)
                ? ruling with { InspectionId = run.Id, DefectId = defect.Id }
                : ruling)],
        };
    }

    /// <summary>As the result of the last inspection names it.</summary>
    public string Of(int run, string id) =>
        Enumerable.Range(run + 1, runs.Count - run - 1).Any(later => Ids(later).ContainsKey(id)) ? id + Suffix(run) : id;

    /// <summary>The defect that had this name while that inspection was the last.</summary>
    public (Inspection Run, Defect Defect)? Find(string inspectionId, string name)
    {
        var newestFirst = Enumerable.Range(0, runs.Count).Reverse().SkipWhile(run => runs[run].Id != inspectionId).ToList();
        foreach (var run in newestFirst)
        {
            if (Ids(run).TryGetValue(name, out var defect)) return (runs[run], defect);
        }

        foreach (var run in newestFirst.Where(run => name.EndsWith(Suffix(run), StringComparison.Ordinal)))
        {
            if (Ids(run).TryGetValue(name[..^Suffix(run).Length], out var defect)) return (runs[run], defect);
        }

        return null;
    }

    /// <summary>That inspection as an order saw it: with only the defects of these names, whichever inspection reported them.</summary>
    public Inspection? Naming(string inspectionId, IEnumerable<string> names) => runs.FirstOrDefault(run => run.Id == inspectionId) is { } last
        ? last with { Defects = [.. names.Select(name => Find(inspectionId, name) is var (_, found) ? found with { Id = name } : null).OfType<Defect>()] }
        : null;

    private string Suffix(int run)
    {
        var sameDayBefore = runs.Take(run).Count(other => other.Date == runs[run].Date);
        return $"@{runs[run].Date:O}{(sameDayBefore > 0 ? $".{sameDayBefore + 1}" : "")}";
    }

    private Dictionary<string, Defect> Ids(int run) =>
        byId[run] ??= runs[run].Defects.DistinctBy(defect => defect.Id).ToDictionary(defect => defect.Id);
}
