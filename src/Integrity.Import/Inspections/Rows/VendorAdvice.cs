using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads what a vendor adds to the measurements: a rate of growth, the location class, and a call for immediate action.</summary>
internal sealed partial class VendorAdvice(Listing listing)
{
    private const double MmPerInch = 25.4;
    private const int LongestQuote = 60;
    private const double UsualTolerance = 0.1;

    private readonly Layout layout = listing.Layout;

    private readonly Binding[] worded =
    [
        .. listing.Layout.Bindings.Where(binding =>
            binding is { Field: Field.Comment or Field.Description or Field.Repair or Field.Flag }
                or { Field: Field.Ignore, IsStated: false }),
    ];

    /// <summary>The field of a column whose header the usual rules would defeat, or take for a flaw's class or position.</summary>
    public static Field? FieldOf(Column column, IReadOnlyList<string> values)
    {
        if (ClassHeader().IsMatch(column.Name) && values.Any(value => ClassIn(value) is not null)) return Field.LocationClass;
        return RateHeader().IsMatch(column.Name) && !OtherRate().IsMatch(column.Name) ? Field.GrowthRate : null;
    }

    /// <summary>One class for the whole run, which is held against the structure's at its middle.</summary>
    public static IEnumerable<(Place Place, int Class)> ClassInTitle(Listing listing) =>
        from line in RunTitles.LinesAbove(listing)
        let label = ClassHeader().Match(line.ToLowerInvariant())
        let number = label.Success ? ClassIn(line[label.Length..].Trim(' ', ':')) : null
        where number > 1
        select (new Place((listing.FromM + listing.ToM) / 2, null, null, false), number.Value);

    public void MarkClass(RowValues values, Place place)
    {
        if (values.Text(Field.LocationClass) is { } text && ClassIn(text) is > 1 and var number) listing.Classes.Add((place, number));
    }

    public Draft AddTo(Draft draft, RowValues values, double? wallMm)
    {
        var (rate, call) =
            (draft.Defect.IsMetalLoss || draft.Defect.IsCrackLike ? Rate(values, wallMm) : null, UrgentCall(values, draft.DepthShare));
        return rate is null && call is null ? draft
            : draft with { Defect = draft.Defect with { VendorRateMmPerYear = rate, VendorCall = call } };
    }

    private static int? ClassIn(string text) => ClassValue().Match(text) is { Success: true } match ? match.Groups[1].Value[0] - '0' : null;

    private double? Rate(RowValues values, double? wallMm)
    {
        double? fastest = null;
        foreach (var binding in layout[Field.GrowthRate])
        {
            if (!double.TryParse(values.Text(binding).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                || !double.IsFinite(number) || number <= 0) continue;
            var toMm = RateUnit().Match(binding.Column.Header).Groups["unit"].Value.ToLowerInvariant() switch
            {
                "mm" => 1,
                "m" or "mil" or "mils" => MmPerInch / 1000,
                "in" or "inch" => MmPerInch,
                "%" => wallMm / 100,
                _ => null,
            };
            if (number * toMm is { } rate) fastest = Math.Max(fastest ?? 0, Math.Round(rate, 6));
            else listing.Remarks.Add($"Column \"{binding.Column.Header}\" has no unit per year, so the rate is not used", values.Row.Number);
        }

        return fastest;
    }

    private string? UrgentCall(RowValues values, double? depthShare)
    {
        foreach (var binding in worded)
        {
            var (text, header) = (values.Text(binding), binding.Column.Header);
            if (IsUrgent(text) || FoundShare(text) - depthShare > UsualTolerance
                || (IsUrgent(header) && ColumnValues.YesOrNo(text, Lexicon.Features.Read) == true))
                return $"\"{(text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text)}\" under \"{header}\"";
        }

        return null;
    }

    private static bool IsUrgent(string text) => Urgent().IsMatch(text);

    private static double? FoundShare(string text) => text.Contains('%') && FoundDepth().Match(text) is { Success: true } match
        ? int.Parse(match.Groups["depth"].Value, CultureInfo.InvariantCulture) / 100.0
        : null;

    [GeneratedRegex(
        @"\b(?:actual|field|measured|verified|found|ditch)\b[^%]{0,30}?(?:\b(?:depth|wall loss|metal loss)\W+(?:of |is |was )?"
        + @"(?<depth>[0-9]{1,2})(?:[.,][0-9]+)? ?%"
        + @"|(?<![0-9.,])(?<depth>[0-9]{1,2})(?:[.,][0-9]+)? ?% ?(?:deep|depth|wt|wall loss|metal loss)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex FoundDepth();

    [GeneratedRegex(@"^(?:\w+ )?(?:class location|location class|dot class|class loc)\b")]
    private static partial Regex ClassHeader();

    [GeneratedRegex(@"^(?:class|cl\.?)? ?([1-4])(?:[.,]0+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ClassValue();

    [GeneratedRegex(@"\b(?:(?:growth|corrosion|corr) rate|cgr)\b|\bgrowth\b.*\b(?:yr|year|mpy)\b")]
    private static partial Regex RateHeader();

    // Of another size, of another run, or a limit and not an estimate.
    [GeneratedRegex(@"\b(?:length|width|volume|area|previous|prev|allowable|tolerable|critical|sd|std|tolerance|method|basis|source)\b")]
    private static partial Regex OtherRate();

    // "mpy" is mils per year.
    [GeneratedRegex(
        @"(?<![a-z])(?:(?<unit>mm|mils?|in|inch|%)(?: ?wt| ?t)?[ _]?(?:/|per|_)[ _]?(?:years?|yr|y|a|annum)|(?<unit>m|mm)py)(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex RateUnit();

    [GeneratedRegex(
        @"(?<!\b(?:no|not|non|nor|without)\b[^,;.]{0,25})"
        + @"(?:\b(?:immediate|urgent)\b(?! (?:vicinity|area|proximity|neighbo|surround|up|down))"
        + @"|\b(?:repair|dig|excavate|investigate) (?:within [0-9]+ (?:hours|days)"
        + @"|immediately\b(?! (?:up|down|after|before|adjacent|next))))"
        + @"(?![^,;.]{0,25}\b(?:no|not|none)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Urgent();
}
