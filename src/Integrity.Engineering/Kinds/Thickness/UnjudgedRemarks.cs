namespace Integrity.Engineering.Thickness;

/// <summary>No list of words knows every way to say that something is wrong, so what was not understood goes to a person.</summary>
internal static class UnjudgedRemarks
{
    /// <summary>The code of the one sentence that stands on a certificate's first page.</summary>
    public const string Code = "remarks-not-judged";

    private const int MostQuoted = 100;
    private const int LongestOnFirstPage = 80;

    public static IEnumerable<Statement> Of(AssessmentCase input, List<MonitoredLocation> locations)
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

    private static string Shortened(string text) => text.Length <= LongestOnFirstPage ? text : $"{text[..LongestOnFirstPage]}…";
}
