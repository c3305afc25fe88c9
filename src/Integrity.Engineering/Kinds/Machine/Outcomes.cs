namespace Integrity.Engineering.Diagnosis;

/// <summary>Adds to each unit's history the outcomes that the inspections record.</summary>
internal static class Outcomes
{
    public static IReadOnlyList<LearnedMatrix> Learn(Machine machine, IEnumerable<(Inspection File, MachineRecords Records)> inspections)
    {
        // The same day's sheet often comes again with more outcomes filled in, and each must count once.
        var outcomes = new Dictionary<(string Id, DateOnly? Date), InspectedUnit>();
        var awaiting = new Dictionary<string, InspectedUnit>();
        foreach (var (file, records) in inspections)
        {
            foreach (var unit in records.Units)
            {
                if (unit.Outcome is null)
                {
                    awaiting[unit.Id] = unit;
                    continue;
                }

                // An outcome that comes alone belongs to the signs last seen on that unit.
                var signs = awaiting.Remove(unit.Id, out var earlier) && unit.Signs.Count == 0 ? earlier.Signs : unit.Signs;
                outcomes[(unit.Id, file.Date)] = unit with { Signs = signs };
            }
        }

        return
        [
            .. machine.Units.Select(type =>
            {
                var own = outcomes.Values.Where(unit => unit.Unit == type.Name).ToLookup(unit => unit.Outcome!);
                List<StateCounts> counts = [.. type.States.Zip(type.History, (state, history) =>
                    own[state].Aggregate(history, (sum, unit) => sum.Plus(StateCounts.One(type.SignsOf(unit)))))];
                var added = type.States.Sum(state => own[state].Count());
                return new LearnedMatrix(
                    type.Name, type.States, type.Signs, counts, added, DiagnosticMatrix.Learn(counts, machine.Smoothing));
            }),
        ];
    }
}
