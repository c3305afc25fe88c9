using Entry = Integrity.Import.Thickness.SurveyBuilder.Entry;

namespace Integrity.Import.Thickness;

/// <summary>
/// One name on two sheets, or under two headings, is as a rule one location. But where both parts start from that name and read
/// differently on the same day, each has numbered its own locations, as the lines of a circuit do.
/// </summary>
internal static class SurveySections
{
    /// <summary>More than a copy of a reading loses by rounding.</summary>
    private const double DifferentMm = 0.06;

    public static List<Entry> Joined(List<Entry> entries)
    {
        var sections = entries.GroupBy(entry => entry.Section).Select(section => section.ToList()).ToList();
        if (sections.Count == 1) return entries;

        foreach (var alike in sections.GroupBy(section => section[0].Key).Select(group => group.ToList()).Where(Differ))
        {
            var isBySheet = alike.DistinctBy(section => section[0].Section.Sheet).Count() == alike.Count;
            foreach (var entry in alike.SelectMany(section => section))
            {
                var part = (isBySheet ? entry.Section.Sheet : entry.Section.Heading ?? entry.Section.Sheet)?.Replace(":", "");
                entry.Location = entry.Location with { Name = $"{part} {entry.Location.Name}".TrimStart() };
                entry.Sheet.Note("Another part of the file has other readings under the same names, so each name starts with that of "
                    + "its part.");
            }
        }

        return [.. entries.GroupBy(entry => entry.Key).Select(same => same.Aggregate(Join))];
    }

    private static bool Differ(List<List<Entry>> sections) => sections.Count > 1 && sections.TrueForAll(section => section.Count > 1)
        && sections.SelectMany(section => section)
            .SelectMany(entry => entry.Readings.GroupBy(reading => reading.On, (on, day) =>
            (entry.Key, On: on, Mm: day.Min(each => each.Mm))))
            .GroupBy(least => (least.Key, least.On), least => least.Mm).Any(day => day.Max() - day.Min() > DifferentMm);

    private static Entry Join(Entry first, Entry next)
    {
        var (known, more) = (first.Location, next.Location);
        first.Readings.AddRange(next.Readings);
        first.Remarks.AddRange(next.Remarks);
        first.Location = known with
        {
            NominalMm = more.NominalMm ?? known.NominalMm,
            InstalledOn = more.InstalledOn ?? known.InstalledOn,
            RequiredMm = new[] { known.RequiredMm, more.RequiredMm }.Max(),
            OuterDiameterMm = new[] { known.OuterDiameterMm, more.OuterDiameterMm }.Max(),
            RateMmPerYear = new[] { known.RateMmPerYear, more.RateMmPerYear }.Max(),
        };
        return first;
    }
}
