using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>
/// Sorts a file's sheets into runs. They are separate where their dates, or the years or run numbers in their names, differ.
/// </summary>
internal sealed partial class RunSorter(WorkbookTitles titles, string fileName, ImportOptions options)
{
    /// <summary>Oldest first.</summary>
    public List<RunSheets> Sort(List<Listing> listings)
    {
        // Lists of welds, markers and digs belong to a run, and never make one.
        foreach (var listing in listings) listing.IsJoinedByUser = options.Joins(listing.Sheet);
        var leading = listings.FindAll(listing => UserDate(listing) is not null
            || (listing.Layout.Role.ListsFlaws() && !listing.IsJoinedByUser && listing.Layout.Name is { IsOfDigs: false, IsMatch: false }));
        if (leading.Count == 0) leading = listings;

        var dated = WithYears([.. leading.Select(listing => Own(listing, leading))]);
        var runs = Grouped(dated.Where(run => run.Date is not null));
        var undated = dated.Where(run => run.Date is null).SelectMany(run => run.Listings).ToList();
        var numbered = undated.GroupBy(listing => RunNumberIn(listing.RunName)).OrderBy(group => group.Key).ToList();
        if (runs.Count == 0 && numbered.Count > 1 && numbered[0].Key is not null)
            (runs, undated) = ([.. numbered.Select(group => new RunSheets([.. group], null, null))], []);
        else if (runs.Count <= 1) return [Single(listings, runs.FirstOrDefault())];
        else if (options.Date is { } given && !runs[^1].Listings[0].IsDatedByUser) runs[^1] = Redated(runs, given);

        if (undated.FindAll(listing => listing.Drafts.Count > 0 && listing.Layout.Name is { Subject: "", IsSummary: false })
            is [_, ..] strays)
            throw Question.Refusal([.. strays.Select(stray => AskWhichRun(stray, runs))]);
        foreach (var side in listings.Except(runs.SelectMany(run => run.Listings)).ToList()) RunOf(side, runs).Listings.Add(side);
        return runs;
    }

    private static List<RunSheets> Grouped(IEnumerable<RunSheets> dated)
    {
        var runs = new List<RunSheets>();
        foreach (var run in dated.OrderBy(run => run.Date))
        {
            var apart = run.Listings[0].IsDatedByUser || Dates.InName(run.Listings[0].RunName ?? "") is not null
                ? 0
                : RunSheets.LongestRunDays;
            if (runs is [.., var last] && run.Date!.Value.DayNumber - last.Date!.Value.DayNumber <= apart)
                last.Listings.AddRange(run.Listings);
            else runs.Add(run);
        }

        return runs;
    }

    private static RunSheets RunOf(Listing side, List<RunSheets> runs)
    {
        var (year, number) = (side.Layout.Name.IsOfDigs ? null : Dates.YearIn(side.Sheet), RunNumberIn(side.Sheet));
        var own = runs.FindLast(run => (year is not null && run.Date?.Year == year)
            || (number is not null && RunNumberIn(run.Listings[0].RunName) == number));
        if (own is null && side.Drafts.Count > 0) side.Layout.Notes.Add("It names no run, and is taken as part of the last.");
        return own ?? runs[^1];
    }

    private DateOnly? UserDate(Listing listing) => options.DateOf(listing.RunName);

    private RunSheets Own(Listing listing, List<Listing> all)
    {
        if (UserDate(listing) is { } given)
        {
            listing.IsDatedByUser = true;
            return new RunSheets([listing], given, null);
        }

        if (listing.LastDay?.DayNumber - listing.FirstDay?.DayNumber > RunSheets.LongestRunDays)
        {
            throw new BadInputException(
                $"{listing.Layout.Table.Place}, {listing.Layout[Field.Date][0].Column.Label}",
                $"The dates run from {listing.FirstDay:O} to {listing.LastDay:O}, which is more than one inspection.",
                $"If they tell runs apart, give {listing.Layout.Setting(listing.Layout[Field.Date][0].Column, Field.Run)}. "
                    + "If the rows are one inspection, give its date with --date.");
        }

        if ((listing.FirstDay ?? Dates.InName(listing.RunName ?? "")) is { } own) return new RunSheets([listing], own, null);
        var titled = titles.DateOf(listing.Layout, [.. all.Select(other => other.Layout)]);
        return titled is null
            ? new RunSheets([listing], null, null)
            : From(titled, "the title", [listing], all.Count > 1 ? listing.Sheet : null);
    }

    private RunSheets From(TitleDate date, string source, List<Listing> listings, string? sheet)
    {
        if (date.Readings.Count == 1 || options.Date is not null)
            return new RunSheets(listings, date.Day, $"The date, {date.Day:O}, is taken from {source}.");
        if (Dates.InName(fileName) is { } named && date.Readings.Contains(named)) return new RunSheets(listings, named, null);

        var key = titles.HoldsSeveralDates ? sheet : null;
        List<Answer> answers =
            [.. date.Readings.Select(day => new Answer($"{day:d MMMM yyyy}", new Setting(Setting.Date, key, $"{day:O}")))];
        throw Question.Refusal(new Question(
            key is null ? fileName : listings[0].Layout.Table.Place,
            $"The run's date, \"{date.Text}\", could be {date.Readings[0]:O} or {date.Readings[1]:O}.",
            $"Give {answers[0].Options} or {answers[1].Options}.")
        { Answers = answers });
    }

    // A year in a name dates a sheet only where another year stands against it.
    private List<RunSheets> WithYears(List<RunSheets> runs)
    {
        if (DateOfPlainSheets(runs) is { } overall)
            runs = runs.ConvertAll(run => run.Date is null && YearOf(run) is null ? run with { Date = overall } : run);
        var years = runs.Select(YearOf).Concat(runs.Select(run => run.Date?.Year)).OfType<int>().Distinct();
        return years.Count() > 1 ? runs.ConvertAll(run => run.Date is null && YearOf(run) is { } year ? InYear(run, year) : run) : runs;
    }

    // Beside "2018 ILI", a sheet called only "Listing" is of the run that the whole file is about.
    private DateOnly? DateOfPlainSheets(List<RunSheets> runs)
    {
        var overall = options.Date ?? titles.Summaries.RunDate?.Day ?? Dates.InName(fileName);
        var hasPlain = runs.Exists(run => run.Date is null && YearOf(run) is null && NameOf(run).Subject == "");
        var hasEarlier = runs.Exists(run => run.Listings[0].IsDatedByUser
            || (YearOf(run) is null ? NameOf(run).IsEarlier : NameOf(run).Subject == ""));
        var hasLater = runs.Exists(run => (run.Date?.Year ?? YearOf(run)) >= overall?.Year);
        return hasPlain && hasEarlier && !hasLater ? overall : null;
    }

    private static int? YearOf(RunSheets run) => Dates.YearIn(run.Listings[0].RunName);

    private static SheetName NameOf(RunSheets run) => run.Listings[0].Layout.Name;

    // The first of January is the cautious end: it leaves the most time for growth since the run.
    private RunSheets InYear(RunSheets run, int year)
    {
        var name = run.Listings[0].RunName;
        if (new[] { options.Date, Dates.InName(fileName) }.FirstOrDefault(day => day?.Year == year) is { } given)
            return run with { Date = given };
        if (titles.All.RunDateIn(year) is { } found) return From(found, "the summary", run.Listings, name);
        return run with
        {
            Date = new DateOnly(year, 1, 1),
            Note = $"Only the year is given, so the run is dated {year}-01-01. Give --date \"{name}=YYYY-MM-DD\" to correct it.",
        };
    }

    private RunSheets Single(List<Listing> listings, RunSheets? dated)
    {
        if (options.Date is { } given) return new RunSheets(listings, given, null);
        var named = Dates.InName(fileName);
        var year = listings.Select(listing => Dates.YearIn(listing.RunName)).Distinct().ToList() is [{ } only] ? only : (int?)null;
        var summed = (year is null ? null : titles.Summaries.RunDateIn(year.Value)) ?? titles.Summaries.RunDate;
        dated ??= summed is null ? null : From(summed, "the summary", listings, null);
        if (dated is null) return new RunSheets(listings, named, null);

        var differs = named is not null && named != dated.Date && !dated.Listings[0].IsDatedByUser;
        var note = differs ? $"The date in the file, {dated.Date:O}, is used, not the one in its name." : dated.Note;
        return new RunSheets(listings, dated.Date, note);
    }

    private RunSheets Redated(List<RunSheets> runs, DateOnly given) => runs[^1].Date?.Year == given.Year
        ? runs[^1] with { Date = given, Note = null }
        : throw new BadInputException(
            fileName, "The file holds several runs, so one date is not enough.",
            "Leave --date out, or date each: "
                + $"{string.Join(' ', runs.Select(run => new Setting(Setting.Date, run.Listings[0].RunName, "YYYY-MM-DD")))}.");

    private static Question AskWhichRun(Listing stray, List<RunSheets> runs) => new(
        stray.Layout.Table.Place, "The workbook holds several runs, and this sheet has no date.",
        $"Give --date \"{stray.Sheet}=YYYY-MM-DD\".")
    {
        Dated = [stray.Sheet!],
        Answers =
        [
            .. runs.AsEnumerable().Reverse()
                .Select(run => new Answer($"It is part of the run of {run.Date:O}",
                    new Setting(Setting.Date, stray.Sheet, $"{run.Date:O}"))),
        ],
    };

    private static int? RunNumberIn(string? name) => RunNumber().Matches(name ?? "") is [var only] ? int.Parse(only.Groups[1].Value) : null;

    [GeneratedRegex(@"(?:run|year|inspection|ili|прогон|пропуск|втд)[ _№#-]*([0-9]{1,2})(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex RunNumber();
}
