namespace Integrity.Engineering.Inspections;

/// <summary>No list of words knows every way to say that something is wrong, so what was not understood goes to a person.</summary>
internal static class UnjudgedRemarks
{
    /// <summary>The code of the one sentence that stands on a certificate's first page.</summary>
    public const string Code = "remarks-not-judged";

    private const int Quoted = 3;
    private const int MostQuoted = 100;
    private const int LongestOnFirstPage = 80;

    public static IEnumerable<Statement> OfSurveys(AssessmentCase input, List<MonitoredLocation> locations)
    {
        var ofFiles = input.Inspections.Reverse()
            .SelectMany(run => run.Survey?.Remarks ?? [], (run, text) => (Text: text, Place: run.Name));
        var ofRows = locations.SelectMany(location => location.InspectorsRemarks, (location, remark) => (location.Id, Remark: remark))
            .Where(each => !each.Remark.Rejects).OrderByDescending(each => each.Remark.On)
            .Select(each => (each.Remark.Text, Place: $"{each.Id} on {each.Remark.On:O}"));

        // What is said of few places is more likely a finding than what is said of all.
        var remarks = ofRows.Concat(ofFiles).Distinct().GroupBy(each => each.Text, each => each.Place).OrderBy(remark => remark.Count())
            .ToList();
        if (remarks.Count == 0) yield break;

        var some = Phrases.Some([.. remarks.Select(remark => $"\"{Shortened(remark.Key)}\"")], "; ");
        yield return Statement.Of(Code, $"The result takes no account of {Phrases.Count(remarks.Count, "remark")} in the surveys: {some}.");
        foreach (var remark in remarks.Take(MostQuoted))
            yield return Statement.Of("remark", $"Remark not judged, at {Phrases.Some([.. remark])}: \"{remark.Key}\"");
        if (remarks.Count > MostQuoted)
            yield return Statement.Of("remark",
                $"There are {remarks.Count - MostQuoted:N0} more remarks. The table of locations has each row's.");
    }

    /// <summary>Of the lists of defects that are relied on.</summary>
    public static IEnumerable<Statement> OfLists(ToolRuns runs)
    {
        foreach (var run in runs.All.Where(run => run.SharesCampaignWith(runs.Last)).Select(run => run.Run))
        {
            if (run.Words is not { } words) continue;
            var remarks = words.Remarks ?? [];
            var quoted = remarks.Take(Quoted).Select(remark => $"\"{Shortened(remark.Text)}\" ({Rows(remark)})");
            string?[] parts =
            [
                remarks.Count == 0 ? null
                    : $"{Phrases.Count(words.RemarkCount, "remark")}{(words.RemarkCount > Quoted ? ", such as" : ":")} "
                    + string.Join("; ", quoted),
                Named("column", words.Columns),
                Named("sheet", words.Sheets),
            ];
            if (string.Join("; nor of ", parts.OfType<string>()) is [_, ..] unread)
                yield return Statement.Of(Code, $"In {run.Name}, the result takes no account of {unread}.");
            foreach (var remark in remarks.Count > Quoted ? remarks : remarks.Where(remark => remark.Text.Length > LongestOnFirstPage))
                yield return Statement.Of("remark", $"Remark not judged, in {run.Name}, {Rows(remark)}: \"{remark.Text}\"");
        }

        static string? Named(string noun, IReadOnlyList<string>? names) =>
            names is null ? null : $"the {noun}{(names.Count == 1 ? "" : "s")} {Phrases.Some([.. names.Select(name => $"\"{name}\"")])}";

        static string Rows(UnreadRemark remark) =>
            remark.FirstRow is null ? "a note" : $"row {remark.FirstRow}{(remark.Rows > 1 ? $" and {remark.Rows - 1:N0} more" : "")}";
    }

    private static string Shortened(string text) => text.Length <= LongestOnFirstPage ? text : $"{text[..LongestOnFirstPage]}…";
}
