using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>The flaws on the sheets that were read. A sheet that cannot be read may be passed over only if it adds none to them.</summary>
internal sealed class ListedFlaws
{
    private const int MostSummaryRows = 12;
    private const int MostUnnamedSummaryRows = 4;
    private const double SamePlaceM = 0.051;
    private const double MetresPerFoot = 0.3048;
    private const double MmPerInch = 25.4;

    private readonly ILookup<double, Draft> byMetre;
    private readonly HashSet<DefectType> types;
    private readonly Dictionary<string, Feature> named = [];

    public ListedFlaws(IReadOnlyList<Listing> listings)
    {
        byMetre = listings.SelectMany(listing => listing.Drafts).Where(draft => draft.Defect.DistanceM is not null)
            .ToLookup(draft => Math.Round(draft.Defect.DistanceM!.Value));
        types = [.. listings.SelectMany(listing => listing.Types.Keys).Select(type => new Feature(type.Kind).Type)];
    }

    /// <summary>Whether the sheet has rows that look like flaws, and are not among these.</summary>
    public bool Lack(Layout layout)
    {
        var lines = layout.Role.IsRead() ? layout.Table.Lines().Where(line => line.Number > layout.Table.HeaderRow) : layout.Table.Opening;
        var rows = lines.Select(line => (Line: line, Numbers: NumbersOn(line, layout))).Where(row => !Repeats(row.Numbers));
        return layout.Role.IsRead() ? rows.Any(row => IsFlaw(row.Line, row.Numbers, layout)) : SeemToBeFlaws([.. rows], layout);
    }

    private static List<double> NumbersOn(Line line, Layout layout) =>
        [.. layout.Table.Columns.Select(column => layout.Number(line, column)).OfType<double>().Where(number => number != 0)];

    // Whatever the headers, a row that holds both a listed flaw's distance and its depth is that flaw.
    private bool Repeats(List<double> numbers) => numbers.SelectMany(number => (double[])[number, number * MetresPerFoot]).Any(distance =>
        byMetre[Math.Round(distance - SamePlaceM)].Concat(byMetre[Math.Round(distance + SamePlaceM)])
            .Any(draft => Math.Abs(draft.Defect.DistanceM!.Value - distance) <= SamePlaceM && HasDepthOf(draft, numbers)));

    private static bool HasDepthOf(Draft draft, List<double> numbers) =>
        ((double?[])[draft.DepthShare * 100, draft.Defect.DepthMm, draft.Defect.DepthMm / MmPerInch]).OfType<double>()
            .ToList() is var depths
        && (depths.Count == 0 || depths.Exists(depth => numbers.Exists(number => Math.Abs(number - depth) <= 0.02 * depth)));

    private bool IsFlaw(Line line, List<double> numbers, Layout layout)
    {
        if (layout.Role.ListsFlaws() && line.Texts.Contains(Cell.Uncalculated)) return true;
        var isPlaced = layout.Bindings.Exists(binding =>
            binding.Field is Field.Distance or Field.CentreDistance or Field.UpstreamOffset
                && layout.Number(line, binding.Column) is not null);
        if (numbers.Count == 0 || (layout.Name.IsSummary && !isPlaced)) return false;
        return HasDepth(line, layout) || (layout.Name.NamesFlaws && numbers.Count > 1)
            || layout[Field.Type].Any(type =>
                line[type.Column.Index] is { IsEmpty: false } cell && Named(cell.Text) is { IsDefect: true } feature
                && (feature.Kind != FeatureKind.Unknown || layout.Name.PipeRows is null));
    }

    private static bool HasDepth(Line line, Layout layout) => layout.Bindings.Exists(binding =>
        binding.Field.IsFlawDepth() && line[binding.Column.Index].Text.AsSpan().ContainsAnyInRange('1', '9'));

    // A summary names each kind once or twice, beside whole numbers, and only kinds that some other sheet lists.
    private bool SeemToBeFlaws(List<(Line Line, List<double> Numbers)> rows, Layout layout)
    {
        rows.RemoveAll(row => row.Numbers.Count < 3);
        var isSummary = layout.Name.IsSummary || layout.Any(Field.Count);
        var typed = rows.Select(row => (Type: TypeOn(row.Line, isSummary ? null : layout.Table.Sheet), IsMeasured: IsMeasured(row.Numbers)))
            .Where(row => row.Type != DefectType.Anomaly).ToList();
        var clocks = rows.Count(row => row.Line.Texts.Any(IsClock));
        if (typed.Where(row => row.IsMeasured).CountBy(row => row.Type).Any(kind => kind.Value > MostSummaryRows)) return true;
        if (isSummary) return false;

        var isPipeList = layout.Name.PipeRows is not null || layout.Name.IsMatch;
        return typed.Exists(row => !types.Contains(row.Type))
            || typed.Where(row => row.IsMeasured).CountBy(row => row.Type).Any(kind => kind.Value > MostUnnamedSummaryRows)
            || rows.Exists(row => row.Line.Texts.Any(IsClock) && TypeOn(row.Line, null) != DefectType.Anomaly)
            || rows.Exists(row => HasDepth(row.Line, layout) || (layout.Name.NamesFlaws && IsMeasured(row.Numbers)))
            || (!isPipeList && clocks * 2 > rows.Count);

        static bool IsMeasured(List<double> numbers) => !numbers.TrueForAll(double.IsInteger);
    }

    private static bool IsClock(string text) =>
        text.Split(':') is [var hours, { Length: 2 }, ..] && int.TryParse(hours, out var hour) && hour <= 12;

    private DefectType TypeOn(Line line, string? sheet) => line.Texts.Where(text => text.Length < 40 && text.Any(char.IsLetter))
        .Append(sheet ?? "").Select(text => Named(text).Type).FirstOrDefault(type => type != DefectType.Anomaly);

    private Feature Named(string text) => named.TryGetValue(text, out var known) ? known : named[text] = Feature.Named(text);
}
