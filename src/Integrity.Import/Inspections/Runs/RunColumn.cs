using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Parts a table into its runs, where a column of dates, years or run numbers tells them apart.</summary>
internal sealed partial class RunColumn
{
    private const int MostRuns = 20;
    private const double SamePlace = 0.3;

    private readonly Layout layout;
    private readonly Binding binding;
    private readonly Dictionary<string, string> runOfText = [];

    private RunColumn(Layout layout, Binding binding) => (this.layout, this.binding) = (layout, binding);

    /// <summary>A table for each run; none where the table holds only one.</summary>
    public static List<Table> Split(Layout layout, DateOnly? givenDate)
    {
        if (!layout.Role.ListsFlaws() || layout.Name.IsOfDigs) return [];
        foreach (var binding in layout[Field.Date].Concat(layout[Field.Run]))
        {
            var column = new RunColumn(layout, binding);
            var runs = column.FindRuns();
            // One date for rows of many days is the user's word that they are one inspection.
            if (binding.Field == Field.Date && givenDate is { } day && runs is [.., var last] && Dates.YearIn(last) != day.Year) continue;
            if (runs.Count is < 2 or > MostRuns || !(binding.IsStated || column.RowsAgree(runs.Count))) continue;
            return runs.ConvertAll(run =>
                layout.Table.PartOf(run, lines => column.Named(lines).Where(row => row.Run == run).Select(row => row.Line)));
        }

        return [];
    }

    private IEnumerable<Line> Rows() => layout.Table.Lines().Where(line => line.Number > layout.Table.HeaderRow && !line.IsEmpty);

    private List<string> FindRuns()
    {
        var texts = Rows().Select(line => line[binding.Column.Index].Text).Where(text => !RowValues.IsBlank(text)).Distinct();
        var (first, before) = (default(DateOnly), default(DateOnly));
        foreach (var (text, day) in texts.Select(text => (Text: text, Day: DayOf(text))).OrderBy(each => each.Day))
        {
            if (day is { } known)
            {
                if (known.DayNumber - before.DayNumber > RunSheets.LongestRunDays) first = known;
                before = known;
                runOfText[text] = $"{first:O}";
            }
            else if (binding.Field == Field.Date || text == binding.Column.Header) continue;
            else if (Dates.YearIn(text) is { } year) runOfText[text] = $"{year}";
            else if (RunNumber().Match(text) is { Success: true } number) runOfText[text] = $"run {int.Parse(number.Groups[1].Value)}";
            else return [];
        }

        return [.. runOfText.Values.Distinct().Order(StringComparer.Ordinal)];
    }

    private DateOnly? DayOf(string text) => Dates.Readings(text) switch
    {
        [var only] => only,
        [var dayFirst, var monthFirst] => layout.Table.DayComesFirst(binding.Column) == false ? monthFirst : dayFirst,
        _ => null,
    };

    // A row that names no run belongs with the row above it.
    private IEnumerable<(string Run, Line Line)> Named(IEnumerable<Line> lines)
    {
        var run = Rows().Select(line => line[binding.Column.Index].Text).Where(runOfText.ContainsKey).Select(text => runOfText[text])
            .First();
        foreach (var line in lines) yield return (run = runOfText.GetValueOrDefault(line[binding.Column.Index].Text, run), line);
    }

    // "Year" may be when each pipe was laid, and "Date" when each flaw was dug. Runs go over the same places again.
    private bool RowsAgree(int runs)
    {
        var place = layout[Field.Distance].Concat(layout[Field.CentreDistance]).FirstOrDefault();
        var label = layout[Field.Id].Concat(layout[Field.Joint]).FirstOrDefault();
        var rows = Named(Rows()).Select(row => (
            row.Run, At: place is null ? null : layout.Number(row.Line, place.Column),
            Label: label is null ? "" : row.Line[label.Column.Index].Text)).ToList();
        var byRun = rows.GroupBy(row => row.Run).OrderByDescending(run => run.Count()).Select(run => run.ToList()).ToList();
        var (larger, smaller) = (byRun[0], byRun[1]);

        var labels = larger.Select(row => row.Label).Where(text => text.Length > 0).ToHashSet();
        var places = larger.Select(row => row.At / SamePlace).OfType<double>().Select(Math.Floor).ToHashSet();
        var repeated = smaller.Count(row => labels.Contains(row.Label)
            || (row.At / SamePlace is { } at && (places.Contains(Math.Floor(at - 0.5)) || places.Contains(Math.Floor(at + 0.5)))));
        if (repeated * 2 >= smaller.Count) return true;

        var isInBlocks = rows.Zip(rows.Skip(1)).Count(pair => pair.First.Run != pair.Second.Run) == runs - 1;
        var overlap = smaller.Min(row => row.At) < larger.Max(row => row.At) && larger.Min(row => row.At) < smaller.Max(row => row.At);
        return isInBlocks && (overlap || (place is null && Lexicon.Columns.Read(binding.Column.Name).Has("inspection")));
    }

    [GeneratedRegex(@"^(?:(?:r|run|ili|inspection|прогон|пропуск)[ _№#-]*)?([0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex RunNumber();
}
