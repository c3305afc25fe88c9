using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>The sheets that make up one run, and its date.</summary>
internal sealed partial record RunSheets(List<Listing> Listings, DateOnly? Date, string? Note)
{
    // One inspection of a long line, or of a plant by hand, can take this long.
    private const int LongestRunDays = 180;

    /// <summary>Sheets are separate runs where their dates, or the years or run numbers in their names, differ. Oldest first.</summary>
    public static List<RunSheets> Of(List<Listing> listings, IReadOnlyList<Table> otherSheets, string fileName, ImportOptions options)
    {
        var dated = listings.Select(listing => Own(listing, options)).ToList();
        var years = listings.Select(listing => NumberIn(Year(), listing.Sheet)).ToList();
        if (years.OfType<int>().Concat(dated.Select(run => run.Date?.Year).OfType<int>()).Distinct().Count() > 1)
            dated = [.. dated.Zip(years, (run, year) => run.Date is null && year is { } known ? InYear(run, known, otherSheets) : run)];

        var runs = new List<RunSheets>();
        foreach (var run in dated.Where(run => run.Date is not null).OrderBy(run => run.Date))
        {
            var apart = run.Listings[0].IsDatedByUser || Dates.InName(run.Listings[0].Sheet ?? "") is not null ? 0 : LongestRunDays;
            if (runs is [.., var last] && run.Date!.Value.DayNumber - last.Date!.Value.DayNumber <= apart)
                last.Listings.AddRange(run.Listings);
            else runs.Add(run);
        }

        var undated = dated.Where(run => run.Date is null).SelectMany(run => run.Listings).ToList();
        var numbered = undated.GroupBy(listing => NumberIn(RunNumber(), listing.Sheet)).OrderBy(group => group.Key).ToList();
        if (runs.Count == 0 && numbered.Count > 1 && numbered[0].Key is not null)
            return [.. numbered.Select(group => new RunSheets([.. group], null, null))];
        if (runs.Count <= 1) return [Single(listings, runs.FirstOrDefault(), otherSheets, fileName, options)];

        if (undated.Find(listing => listing.Drafts.Count > 0) is { } stray)
        {
            throw new BadInputException(
                stray.Layout.Table.Place, "The workbook holds several runs, and this sheet has no date.",
                $"Give --date \"{stray.Sheet}=YYYY-MM-DD\", or read one sheet with --sheet.");
        }

        foreach (var shared in undated) runs[^1].Listings.Add(shared);
        if (options.Date is not null)
            throw new BadInputException(fileName, "The workbook holds several runs, so one date is not enough.",
                "Give --date SHEET=YYYY-MM-DD for each, or read one with --sheet.");
        return runs;
    }

    private static RunSheets Own(Listing listing, ImportOptions options)
    {
        var table = listing.Layout.Table;
        foreach (var (sheet, date) in options.SheetDates ?? new Dictionary<string, DateOnly>())
        {
            if (!sheet.Equals(listing.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase)) continue;
            listing.IsDatedByUser = true;
            return new RunSheets([listing], date, null);
        }

        if (listing.LastDay?.DayNumber - listing.FirstDay?.DayNumber > LongestRunDays)
        {
            throw new BadInputException(
                $"{table.Place}, {listing.Layout[Field.Date][0].Column.Label}",
                $"The dates run from {listing.FirstDay:O} to {listing.LastDay:O}, which is more than one inspection.",
                "Put each inspection in its own file or sheet, or give the one date with --date.");
        }

        if ((listing.FirstDay ?? Dates.InName(listing.Sheet ?? "")) is { } own) return new RunSheets([listing], own, null);
        var titled = Labelled(table.Titles);
        return new RunSheets([listing], titled, titled is null ? null : $"The date, {titled:O}, is taken from the title.");
    }

    private static RunSheets Single(
        List<Listing> listings, RunSheets? dated, IReadOnlyList<Table> otherSheets, string fileName, ImportOptions options)
    {
        var named = Dates.InName(fileName);
        if (options.Date is { } given) return new RunSheets(listings, given, null);
        if (dated is { Note: null })
        {
            var differs = named is not null && named != dated.Date && !dated.Listings[0].IsDatedByUser;
            return new RunSheets(listings, dated.Date, differs
                ? $"The date in the file, {dated.Date:O}, is used, not the one in its name." : null);
        }

        if (named is not null) return new RunSheets(listings, named, null);
        if (dated is not null) return dated with { Listings = listings };
        var found = Labelled(otherSheets.SelectMany(sheet => sheet.Opening));
        return new RunSheets(listings, found, found is null ? null : $"The date, {found:O}, is taken from the summary.");
    }

    // The first of January is the cautious end: it leaves the most time for growth since the run.
    private static RunSheets InYear(RunSheets run, int year, IReadOnlyList<Table> otherSheets)
    {
        var days = otherSheets.SelectMany(sheet => sheet.Opening).SelectMany(line => line.Texts).SelectMany(DatesIn)
            .Where(day => day.Year == year).ToList();
        var advice = $"Give --date \"{run.Listings[0].Sheet}=YYYY-MM-DD\" to correct it.";
        return days.Count > 0
            ? run with { Date = days.Min(), Note = $"The date, {days.Min():O}, is the summary's first in that year. {advice}" }
            : run with
            {
                Date = new DateOnly(year, 1, 1),
                Note = $"The sheet's name gives only the year, so it is dated {year}-01-01. {advice}"
            };
    }

    /// <summary>The one date that follows a label such as "Inspection date".</summary>
    private static DateOnly? Labelled(IEnumerable<Line> lines) => lines
        .Select(line => string.Join(' ', line.Texts))
        .Where(text => Lexicon.Columns.Read(text) is var words && words.Has("date") && words.Has("inspection")
            && !words.HasAny("other", "downstream"))
        .SelectMany(DatesIn).Distinct().ToList() is [var only] ? only : null;

    private static IEnumerable<DateOnly> DatesIn(string text) =>
        DateLike().Matches(text).Select(match => Dates.Readings(match.Value)).Where(readings => readings.Count == 1)
            .Select(readings => readings[0]);

    private static int? NumberIn(Regex pattern, string? name) =>
        pattern.Matches(name ?? "") is [var only] ? int.Parse(only.Groups[1].Value) : null;

    [GeneratedRegex(@"(?<![0-9])(19[6-9][0-9]|20[0-9]{2})(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(@"(?:run|year|inspection|ili|прогон|пропуск|втд)[ _№#-]*([0-9]{1,2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex RunNumber();

    [GeneratedRegex(@"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}|\d{1,2}[ -][A-Za-z]{3,9}[ -]\d{4}|[A-Za-z]{3,9} \d{1,2}, \d{4}")]
    private static partial Regex DateLike();
}
