using System.Globalization;
using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads what a vendor adds to the measurements: a rate of growth, the location class, and its opinion of each defect.</summary>
internal sealed partial class VendorAdvice(Listing listing)
{
    private const double MmPerInch = 25.4;

    private readonly Layout layout = listing.Layout;

    /// <summary>The field of a column whose header the usual rules would defeat, or take for a flaw's class or position.</summary>
    public static Field? FieldOf(Column column, IReadOnlyList<string> values)
    {
        if (ClassHeader().IsMatch(column.Name) && values.Any(value => ClassIn(value) is not null)) return Field.LocationClass;
        return RateHeader().IsMatch(column.Name) && !OtherRate().IsMatch(column.Name) ? Field.GrowthRate : null;
    }

    /// <summary>One class for the whole run, which is held against the structure's at its middle.</summary>
    public static IEnumerable<(Place Place, int Class)> ClassInTitle(Listing listing) =>
        from line in RunTitles.LinesAbove(listing.Layout)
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
        var rate = draft.Defect.IsMetalLoss || draft.Defect.IsCrackLike ? Rate(values, wallMm) : null;
        var opinion = listing.Advice!.OnDefect(values, draft, wallMm);
        return rate is null && opinion is null ? draft
            : draft with { Defect = draft.Defect with { VendorRateMmPerYear = rate, Opinion = opinion } };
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
            else listing.Remarks.Add(
                $"Column \"{binding.Column.Header}\" has no unit per year, so the rate is not used", values.Row.Number);
        }

        return fastest;
    }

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
}
