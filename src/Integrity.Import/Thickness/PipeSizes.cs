using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Import.Thickness;

/// <summary>Turns a pipe's size, as a survey writes it, into its outer diameter.</summary>
internal static partial class PipeSizes
{
    private const double MmPerInch = 25.4;

    // ASME B36.10M. From NPS 14 the size is the outer diameter.
    private static readonly (double Nps, double Dn, double Inches)[] Sizes =
    [
        (0.25, 8, 0.54), (0.375, 10, 0.675), (0.5, 15, 0.84), (0.75, 20, 1.05), (1, 25, 1.315), (1.25, 32, 1.66), (1.5, 40, 1.9),
        (2, 50, 2.375), (2.5, 65, 2.875), (3, 80, 3.5), (4, 100, 4.5), (5, 125, 5.563), (6, 150, 6.625), (8, 200, 8.625),
        (10, 250, 10.75), (12, 300, 12.75), .. Enumerable.Range(7, 24).Select(half => (2.0 * half, 50.0 * half, 2.0 * half)),
    ];

    /// <summary>A number that is a nominal size is taken as one, which gives the greater diameter. Of a reducer, the larger end.</summary>
    public static double? OuterDiameterMm(string text, string header, double? mmPerUnit)
    {
        var both = $"{header} {text}".ToLowerInvariant();
        var factor = Metric().IsMatch(both) ? 1 : Inches().IsMatch(both) ? MmPerInch : mmPerUnit;
        var sizes = Size().Matches(text.Replace("½", " 1/2").Replace("¾", " 3/4").Replace("¼", " 1/4")).Select(ValueOf).ToList();
        if (sizes.Count == 0 || sizes.Max() is not (> 0 and var size)) return null;

        double? Find(Func<(double Nps, double Dn, double Inches), bool> fits) =>
            Sizes.Where(fits).Select(found => (double?)found.Inches * MmPerInch).FirstOrDefault();
        var asInches = Find(known => known.Nps == size || Math.Abs(known.Inches - size) < 0.01);
        var asMm = Find(known => known.Dn == size || Math.Abs(known.Inches * MmPerInch - size) < 0.6);
        return factor == MmPerInch ? asInches ?? size * factor : factor == 1 ? asMm ?? size : size * factor ?? asInches ?? asMm;
    }

    /// <summary>
    /// Of a description that starts with a size, such as "24 in header" or a line's number. "24 in from the weld" gives none.
    /// </summary>
    public static double? Described(string text) =>
        Description().Match(text) is { Success: true } match ? OuterDiameterMm(match.Groups["size"].Value, "", null) : null;

    /// <summary>Of a nozzle's name that has its size, such as "N1 (4 in)".</summary>
    public static double? OfNozzle(string text) =>
        Nozzle().Match(text) is { Success: true } match ? OuterDiameterMm(match.Value, "", null) : null;

    private static double ValueOf(Match size)
    {
        double Part(string name) => size.Groups[name].Success
            ? double.Parse(size.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        return Part("whole") + (Part("below") > 0 ? Part("above") / Part("below") : 0);
    }

    [GeneratedRegex(
        @"(?<!(sch|schedule|sch\.) ?\d*)((?<whole>[0-9]+)[- ]+)?(?<above>[0-9])/(?<below>[248])|(?<!(sch|schedule"
        + @"|sch\.) ?\d*)(?<whole>[0-9]+([.,][0-9]+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex Size();

    [GeneratedRegex(
        @"^((?<size>(nps|dn) ?[0-9]+)\b|(?<size>[0-9]{1,2} ?(""|inch|in)) ?((pipe|header|elbow|tee|line|reducer)\b|-\p{L}+-))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Description();

    [GeneratedRegex(
        @"\b(nps|dn) ?[0-9]+\b|(?<![\w.,/])([0-9][- ])?([0-9]/[248]|[0-9]{1,2}([.,]5)?) ?(""|inch\b|in\b)"
        + @"(?! ?(from|off|above|below|away|out|up|down|left|right|of|the|long))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Nozzle();

    [GeneratedRegex(@"\bdn|mm\b")]
    private static partial Regex Metric();

    [GeneratedRegex(@"\bnps|""|\d ?in\b|inch")]
    private static partial Regex Inches();
}
