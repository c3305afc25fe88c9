using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>
/// Holds a run's titles, footers and summary against its rows: each may tell of a finding, or of more defects, than the rows do.
/// The vocabulary is English, and model-written.
/// </summary>
internal sealed partial class RunNotes(IReadOnlyList<string> notes, IReadOnlyList<Defect> defects, double? wallMm)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const int MostLines = 300;
    private const int MostCells = 4;
    private const int MostCalls = 5;

    /// <summary>Of the wall. A summary may round, or have the tolerance added.</summary>
    private const double DepthSlack = 0.12;

    /// <summary>A summary may also count traces, and the members of clusters.</summary>
    private const int CountFactor = 3;

    /// <summary>The short lines of the sheets that list no features. A legend tells of no finding.</summary>
    public static List<string> OfSideSheets(IEnumerable<Layout> layouts) =>
    [
        .. from layout in layouts
           where layout.Role is SheetRole.Summary or SheetRole.NotUnderstood && !Explanatory().IsMatch(layout.Table.Sheet ?? "")
           from line in layout.Table.Opening.Take(MostLines)
           where line.Texts.Count() is > 0 and <= MostCells
           select string.Join(": ", line.Texts.Select(text => text.TrimEnd(':'))),
    ];

    /// <summary>The sheets beside the lists of flaws.</summary>
    public IReadOnlyList<Layout> Sides { get; init; } = [];

    public IEnumerable<string> UnreadSheets =>
        Sides.Where(side => side.Role == SheetRole.NotUnderstood && side.Table.Sample.Any(line => line.Texts.Count() > 2))
            .Select(side => side.Table.Sheet).OfType<string>().Distinct();

    public List<FileCall> Calls()
    {
        var said = notes.Where(note => AdviceWords.IsFinding(note) || TellsOfUnlisted(note) || CountsFailures(note));
        var failed = Sides.SelectMany(side => SideTables.Failures(side.Table)).Select(row => row.Text);
        return [.. said.Concat(failed).Distinct().Take(MostCalls).Select(note => new FileCall(note, MetresIn(note)))];
    }

    /// <summary>The sentences that may be findings, and that no rule has judged.</summary>
    public IEnumerable<string> Unjudged() =>
        notes.Where(note => !AdviceWords.IsLegend(note) && SurveyProse.Findings([note], isTitle: true).Any());

    /// <summary>Why the rows are not all that the run found, or null.</summary>
    public string? Shortfall(int rowsRead)
    {
        var deepest = defects.Where(defect => !defect.IsDent).Max(defect => defect.DepthMm / (defect.WallMm ?? wallMm)) ?? 0;
        foreach (var note in notes.Where(note => !OfOtherRunOrTool().IsMatch(note)))
        {
            if (Deepest().Match(note) is { Success: true } depth && ShareIn(depth) is <= 1 and var share && share > deepest + DepthSlack)
                return $"says \"{note}\", and lists nothing so deep";
            if (Count().Match(note) is not { Success: true } count) continue;
            var listed = count.Groups["any"].Success ? rowsRead : defects.Count;
            if (double.Parse(count.Groups["number"].Value.Replace(",", ""), CultureInfo.InvariantCulture) > CountFactor * (listed + 1))
                return $"says \"{note}\", and lists only {listed:N0}";
        }

        return null;
    }

    private static double Figure(Match match) => double.Parse(match.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private double? ShareIn(Match depth) =>
        depth.Value.Contains('%') ? Figure(depth) / 100 : depth.Value.Contains("mm", StringComparison.Ordinal) ? Figure(depth) / wallMm
            : null;

    private static double? MetresIn(string note) => Place().Match(note) is { Success: true } place
        ? Figure(place) * ColumnUnit.Of(place.Groups["unit"].Value.ToLowerInvariant(), Measure.Length)?.Factor / 1000
        : null;

    private static bool CountsFailures(string note) => Failures().IsMatch(note) && !OfOtherRunOrTool().IsMatch(note);

    private bool TellsOfUnlisted(string note) => note.Split([". ", ";"], StringSplitOptions.TrimEntries)
        .Where(sentence => Found().IsMatch(sentence) && !AdviceWords.IsLegend(sentence) && !NoFinding().IsMatch(sentence))
        .Any(sentence =>
        {
            var said = Lexicon.Features.Read(RowKinds.Findings(sentence));
            bool Lacks(string idea, Func<Defect, bool> isOne) => said.Has(idea) && !defects.Any(isOne);
            return AdviceWords.TellsOfDamage(sentence) || said.Has("peril") || Lacks("leak", defect => defect.IsReportedLeak)
                || Lacks("buckle", defect => defect.Type == DefectType.Anomaly) || Lacks("dent", defect => defect.IsDent)
                || Lacks("crack", defect => defect.IsCrackLike || defect.HasSecondFlaw)
                || Lacks("gouge", defect => defect.Type == DefectType.Gouge || defect.HasSecondFlaw || defect.IsDentWithFlaw == true)
                || (RemarkedSizes.In(sentence) is { DepthShare: { } share } && Dug().IsMatch(sentence)
                    && !defects.Any(defect => defect.DepthMm / (defect.WallMm ?? wallMm) + DepthSlack > share));
        });

    [GeneratedRegex(@"legend|glossar|defin|abbrev|spec|key|criteri|method|read ?me|help|instruct", AnyCase)]
    private static partial Regex Explanatory();

    [GeneratedRegex(
        @"\b(found|seen|observed|noted|detected|confirmed|reported|identified|discovered|suspected|visible|present|active|measured|occurred"
        + @"|leaking|leaked|weeping|ruptured|shut in|(at|near|@) (\w+ ){0,2}\w?[0-9])", AnyCase)]
    private static partial Regex Found();

    [GeneratedRegex(@"\b(dug|dig|excavat\w+|field|ditch|gauge|measured|actual|verif\w+)\b", AnyCase)]
    private static partial Regex Dug();

    // What was looked for, what cannot be seen, and what has been dealt with.
    [GeneratedRegex(
        @"\b(no|none|nil|not|cannot|if|may|can|should|scope|purpose|history|prev\w*|replaced|renewed|repaired|cut out|threshold"
        + @"|are reported"
        + @"|valve|launcher|receiver|trap|pump|gland|seal)\b",
        AnyCase)]
    private static partial Regex NoFinding();

    [GeneratedRegex(
        @"\b(prev\w*|prior|last|earlier|baseline|(19|20)[0-9]{2}|siz\w+|detect\w*|capab\w+|cover|burial|water|allow\w*|threshold|limit"
        + @"|range"
        + @"|accura\w+|toleran\w+|predict\w*|forecast|dents?|repaired|below|if)\b", AnyCase)]
    private static partial Regex OfOtherRunOrTool();

    [GeneratedRegex(
        @"\b((max(imum|\.)?|greatest|peak|highest) (\w+ ){0,3}?(depth|(metal|wall) loss)|deepest( \w+){0,3}?)\b[^0-9<>]{0,20}"
        + @"(?<number>[0-9]*[.,]?[0-9]+) ?(%|mm)?", AnyCase)]
    private static partial Regex Deepest();

    [GeneratedRegex(
        @"^\W*((number|no\.?|count) of|total)( \w+){0,4}? (anomalies|defects|indications|flaws|(metal loss|corrosion)( features)?"
        + @"|(?<any>features))"
        + @"( (found|reported|detected|identified))?\W+(?<number>[0-9]{1,3}(,[0-9]{3})+|[0-9]+)$", AnyCase)]
    private static partial Regex Count();

    [GeneratedRegex(@"(\berf ?(>=?|≥|above|over|greater than) ?1([.,]0+)?|(>=?|≥) ?80 ?%( \w+)?)\)?[:, ]+[1-9][0-9]*$", AnyCase)]
    private static partial Regex Failures();

    [GeneratedRegex(@"(\bat|\bnear|@) (\p{L}+ )?(?<number>[0-9]+(\.[0-9]+)?) ?(?<unit>km|m|ft)\b", AnyCase)]
    private static partial Regex Place();
}
