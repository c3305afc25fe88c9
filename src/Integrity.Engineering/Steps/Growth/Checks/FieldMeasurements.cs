namespace Integrity.Engineering.Growth;

internal static class FieldMeasurements
{
    /// <summary>The case with the measured sizes in place of the last run's. Applying it twice changes nothing more.</summary>
    public static AssessmentCase Apply(AssessmentCase input)
    {
        if (input.Inspections.Count == 0 || (input.FieldMeasurements.Count == 0 && !InFile(input.Latest, input).Any())) return input;
        var defects = input.Latest.Defects.ToArray();
        foreach (var (index, measured) in Of(input.Latest, input))
        {
            var defect = defects[index];
            var length = measured.LengthMm ?? defect.LengthMm;
            defects[index] = defect with
            {
                ReportedDepthMm = defect.ReportedDepthMm ?? defect.DepthMm ?? 0,
                Dig = defect.Dig ?? new(measured.MeasuredOn, measured.DepthMm, measured.LengthMm, defect.DepthMm, defect.LengthMm),
                DepthMm = measured.DepthMm,
                LengthMm = length,
                DepthProfileMm = null,
                // A measurement supplies a missing size; it does not say what an unknown flaw is.
                Problem = defect.LacksSize == true && (length > 0 || defect.IsDent) ? null : defect.Problem,
            };
        }

        var lengths = Recorded(input.Latest, input).Where(dig => dig.IsLengthOnly == true).ToLookup(dig => dig.DefectId, dig => dig.LengthMm);
        for (var index = 0; index < defects.Length && lengths.Count > 0; index++)
        {
            if (lengths[defects[index].Id].Max() is { } length) defects[index] = WithLength(defects[index], length);
        }

        return input.WithDefects(defects);
    }

    /// <summary>The latest measurement of depth, up to the as-of date, of each of the run's defects that has one.</summary>
    public static IEnumerable<(int Index, FieldMeasurement Measurement)> Of(Inspection run, AssessmentCase input)
    {
        var recorded = Recorded(run, input).Where(dig => dig.IsLengthOnly != true).ToList();
        var latest = recorded.Concat(InFile(run, input).ExceptBy(recorded.Select(dig => dig.DefectId), dig => dig.DefectId))
            .GroupBy(dig => dig.DefectId).ToDictionary(digs => digs.Key, digs => digs.MaxBy(dig => (dig.MeasuredOn, dig.DepthMm))!);
        for (var index = 0; index < run.Defects.Count && latest.Count > 0; index++)
        {
            if (latest.Remove(run.Defects[index].Id, out var measurement)) yield return (index, measurement);
        }

        if (latest.Keys.FirstOrDefault() is { } unknown)
            throw new BadInputException(
                run.Name, $"A field measurement names the defect \"{unknown}\", which is not there.", "Correct the id.");
    }

    private static IEnumerable<FieldMeasurement> Recorded(Inspection run, AssessmentCase input) =>
        input.FieldMeasurements.Where(dig => dig.InspectionId == run.Id && dig.MeasuredOn <= input.AsOf);

    // A crew that could not reach the bottom of a flaw may have seen only part of its length, so the tool's is never shortened.
    private static Defect WithLength(Defect defect, double lengthMm) => lengthMm <= defect.LengthMm ? defect : defect with
    {
        LengthMm = lengthMm,
        DepthProfileMm = null,
        Problem = defect is { LacksSize: true, DepthMm: > 0 } ? null : defect.Problem,
    };

    /// <summary>
    /// The digs that the inspection's own file gives. An undated one is taken as made with the run, which leaves most growth.
    /// </summary>
    private static IEnumerable<FieldMeasurement> InFile(Inspection run, AssessmentCase input) =>
        from defect in run.Defects
        where defect is { Dug: not null, Row: > 0 }
        let day = defect.Dug!.MeasuredOn ?? run.Date ?? input.AsOf
        where day <= input.AsOf
        select new FieldMeasurement(run.Id, defect.Id, day, defect.Dug!.DepthMm, defect.Dug.LengthMm);
}
