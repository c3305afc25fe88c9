namespace Integrity.Engineering.Parts;

/// <summary>A part's history: each measurement and each piece of work, oldest first.</summary>
internal static class Passport
{
    /// <summary>Two readings differ by chance by less than this many standard deviations of their difference, 19 times in 20.</summary>
    private const double Significant = 2;

    public static ILookup<string, PassportEntry> OfEach(PartType type, AssessmentCase input, IEnumerable<PartRecords> records)
    {
        var measurements = input.Inspections.Zip(records).SelectMany(file => file.Second.Parts, (file, part) =>
        {
            var readings = type.ValuesOf(part, file.First.Name);
            var risk = readings.Contains(null) ? (double?)null : type.IntegralRisk([.. readings.Select(value => value!.Value)]);
            var date = part.Date ?? (ReferenceEquals(file.First, input.Latest) ? input.InspectedOn : file.First.Date);
            return (part.Id, Entry: new PassportEntry(date, $"measured ({file.First.Name})", readings, risk) { Row = part.Row });
        });
        var work = input.Repairs.SelectMany(
            repair => repair.Work.Defects, (repair, id) => (Id: id, Entry: new PassportEntry(repair.DoneOn, repair.Work.Measure.Word())));
        return measurements.Concat(work).OrderBy(pair => pair.Entry.Date).ToLookup(pair => pair.Id, pair => pair.Entry);
    }

    /// <summary>Each parameter's change a year: the part's own since it was last measured, where that is worse than the usual.</summary>
    public static double[] Drift(
        IReadOnlyList<Parameter> parameters, IReadOnlyList<PassportEntry> passport, DateOnly measuredOn, double[] now) =>
    [
        .. parameters.Select((parameter, index) =>
        {
            // Work resets a part, so nothing before it says how fast the part wears now.
            var since = passport.Where(entry => entry.Date < measuredOn).Reverse()
                .TakeWhile(entry => entry.Event is not ("correct" or "replace"));
            var noise = Significant * Math.Sqrt(2) * parameter.MeasurementSd;
            var earlier = since.FirstOrDefault(entry => entry.Readings?[index] is { } value && Math.Abs(now[index] - value) > noise);
            if (earlier is null) return parameter.DriftPerYear;

            var years = (measuredOn.DayNumber - earlier.Date!.Value.DayNumber) / PartType.DaysPerYear;
            var own = (now[index] - earlier.Readings![index]!.Value) / years;
            return YearsToLimit(parameter, now[index], own) < YearsToLimit(parameter, now[index], parameter.DriftPerYear)
                ? own
                : parameter.DriftPerYear;
        }),
    ];

    private static double YearsToLimit(Parameter parameter, double value, double drift) =>
        drift != 0 && (drift > 0 ? parameter.Upper : parameter.Lower) is { } limit
            ? Math.Abs((limit - value) / drift)
            : double.PositiveInfinity;
}
