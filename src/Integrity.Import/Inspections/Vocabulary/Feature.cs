using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>What a row can be. These are the words of <c>--type</c> and of a profile.</summary>
internal enum FeatureKind
{
    Unknown,
    Anomaly,
    MetalLoss,
    Cluster,
    MillLoss,
    SurfaceCrack,
    ThroughCrack,
    EmbeddedCrack,
    EdgeCrack,
    Dent,
    Gouge,
    Weld,
    WallChange,
    Sleeve,
    SleeveStart,
    SleeveEnd,
    Wrap,
    WrapStart,
    WrapEnd,
    MissingData,
    MissingDataStart,
    MissingDataEnd,
    Other,
}

/// <summary>What a vendor's name for a feature says about it.</summary>
internal sealed partial record Feature(FeatureKind Kind)
{
    public Surface? Surface { get; init; }

    public Orientation? Orientation { get; init; }

    public WeldWords Welds { get; init; } = WeldWords.Silent;

    /// <summary>A dent together with another flaw, which no method for either covers.</summary>
    public bool IsCompound { get; init; }

    /// <summary>The name says no more than "anomaly", so another column may say what it is.</summary>
    public bool IsVague { get; init; }

    /// <summary>The user said so, and nothing overrules it.</summary>
    public bool IsStated { get; init; }

    /// <summary>The user said so of many names at once, and may not have had this row in mind.</summary>
    public bool IsByWildcard { get; init; }

    /// <summary>Where the row of a weld or a change of wall also tells of a flaw, which of the two it is.</summary>
    public FeatureKind? AlsoMarks { get; init; }

    public bool IsDefect => Flaw is not null;

    public bool NamesSizedFlaw => Type != DefectType.Anomaly;

    public DefectType Type => Flaw ?? DefectType.Anomaly;

    // Every kind is listed, so that a new flaw cannot pass for a harmless feature.
    private DefectType? Flaw => Kind switch
    {
        FeatureKind.Unknown or FeatureKind.Anomaly => DefectType.Anomaly,
        FeatureKind.MetalLoss or FeatureKind.Cluster or FeatureKind.MillLoss => DefectType.MetalLoss,
        FeatureKind.SurfaceCrack => DefectType.SurfaceCrack,
        FeatureKind.ThroughCrack => DefectType.ThroughCrack,
        FeatureKind.EmbeddedCrack => DefectType.EmbeddedCrack,
        FeatureKind.EdgeCrack => DefectType.EdgeCrack,
        FeatureKind.Dent => DefectType.Dent,
        FeatureKind.Gouge => DefectType.Gouge,
        FeatureKind.Weld or FeatureKind.WallChange or FeatureKind.Other => null,
        FeatureKind.Sleeve or FeatureKind.SleeveStart or FeatureKind.SleeveEnd => null,
        FeatureKind.Wrap or FeatureKind.WrapStart or FeatureKind.WrapEnd => null,
        FeatureKind.MissingData or FeatureKind.MissingDataStart or FeatureKind.MissingDataEnd => null,
    };

    public static Feature Named(string text)
    {
        var words = Lexicon.Features.Read(text);
        var kind = GapIn(words) ?? DefectIn(words) ?? HarmlessIn(words);
        return new Feature(kind)
        {
            Surface = SurfaceIn(words),
            Orientation = OrientationIn(words),
            Welds = WeldsIn(text, words),
            IsCompound = new Feature(kind).Type.IsDent()
                && (Lexicon.Features.Read(text, without: "deformation").HasAny("loss", "gouge", "crack", "compound", "flaw")
                    || HasUnknownCompanion(text)),
            IsVague = kind == FeatureKind.Unknown
                || (kind == FeatureKind.Anomaly && Lexicon.Features.Read(text, without: "deformation").Ideas
                    .All(idea => idea is "anomaly" or "internal" or "external" or "geometry")),
        };
    }

    /// <summary>Whether a sheet or file is named for flaws that are not metal loss, such as "Wrinkles" or "Girth weld anomalies".</summary>
    public static bool NamesOtherFlaws(string name) => Lexicon.Features.Read(name) is var words && !words.Has("loss")
        && (words.HasAny("flaw", "leak", "through") || (words.Has("anomaly") && WeldIn(words) is not null && !Companion().IsMatch(name)));

    /// <summary>Whether it names a change of shape, such as an ovality or a wrinkle.</summary>
    public static bool NamesShape(string text) => Shape().IsMatch(text);

    public static bool NamesGroove(string? text) => text is not null && Groove().IsMatch(text);

    public static Surface? SurfaceIn(Meaning words) => (words.Has("internal"), words.Has("external")) switch
    {
        (true, false) => Engineering.Inspections.Surface.Internal,
        (false, true) => Engineering.Inspections.Surface.External,
        _ => null,
    };

    public static Orientation? OrientationIn(Meaning words) => (words.Has("axial"), words.Has("circumferential")) switch
    {
        (true, false) => Engineering.Inspections.Orientation.Axial,
        (false, true) => Engineering.Inspections.Orientation.Circumferential,
        _ => null,
    };

    /// <summary>The part of a stretch of missing data that the words tell of, unless they name a flaw too.</summary>
    public static FeatureKind? GapIn(Meaning words) =>
        !words.Has("missing") || words.HasAny("loss", "crack", "dent", "gouge", "flaw") ? null
        : words.Has("start") == words.Has("end") ? FeatureKind.MissingData
        : words.Has("start") ? FeatureKind.MissingDataStart
        : FeatureKind.MissingDataEnd;

    private static WeldContact? WeldIn(Meaning words) => words.Has("seam") ? WeldContact.Seam
        : words.HasAny("girth", "weld") && !words.Has("not") ? WeldContact.Girth
        : null;

    // A code such as GWCR names a weld without a word for one.
    private static WeldWords WeldsIn(string text, Meaning words) => WeldWords.Read(text) is var said && said != WeldWords.Silent ? said
        : WeldIn(words) switch
        {
            WeldContact.Girth => WeldWords.Silent with { Girth = WeldMention.Named },
            WeldContact.Seam => WeldWords.Silent with { Seam = WeldMention.Named },
            _ => WeldWords.Silent,
        };

    // In "dent with …", a word that we do not know may well be a flaw.
    private static bool HasUnknownCompanion(string text) => Companion().Match(text) is { Success: true } match
        && Lexicon.Features.Read(match.Groups[1].Value).Unknown.Any(word => !word.Any(char.IsDigit));

    // The graver word wins: "corrosion with cracking" is a crack.
    private static FeatureKind? DefectIn(Meaning words)
    {
        if (words.Has("dent")) return FeatureKind.Dent;
        if (words.Has("crack"))
        {
            return words.HasAny("through", "leak") ? FeatureKind.ThroughCrack
                : words.Has("embedded") ? FeatureKind.EmbeddedCrack
                : words.Has("edge") ? FeatureKind.EdgeCrack
                : FeatureKind.SurfaceCrack;
        }

        if (words.Has("gouge")) return FeatureKind.Gouge;
        if (words.HasAny("flaw", "through", "peril") || (words.Has("loss") && words.Has("coating") && words.Has("anomaly")))
            return FeatureKind.Anomaly;
        var isCluster = words.Has("cluster") && !words.Has("box");
        if (words.Has("loss")) return words.Has("mill") ? FeatureKind.MillLoss : isCluster ? FeatureKind.Cluster : FeatureKind.MetalLoss;

        // Without a word for metal loss, a flaw in a weld may be planar, and a cluster may be of anything.
        var plain = words.Unknown.Count == 0
            && !words.HasAny("weld", "girth", "seam", "embedded", "fitting", "coating", "geometry");
        if (words.Has("mill") && (plain || !words.Has("fitting"))) return plain ? FeatureKind.MillLoss : FeatureKind.Anomaly;
        if (words.Has("box") && plain) return FeatureKind.MetalLoss;
        if (words.Has("cluster")) return plain ? FeatureKind.Cluster : FeatureKind.Anomaly;
        return words.Has("anomaly") ? FeatureKind.Anomaly : null;
    }

    private static FeatureKind HarmlessIn(Meaning words)
    {
        var understood = words.Unknown.All(word => word.Any(char.IsDigit)) && !words.Has("geometry");
        if (words.Has("coating")) return FeatureKind.Other;
        if (words.HasAny("sleeve", "wrap"))
        {
            if (words.HasAny("fitting", "weld") || !understood || (words.Has("start") && words.Has("end"))) return FeatureKind.Other;
            var (whole, start, end) = words.Has("wrap")
                ? (FeatureKind.Wrap, FeatureKind.WrapStart, FeatureKind.WrapEnd)
                : (FeatureKind.Sleeve, FeatureKind.SleeveStart, FeatureKind.SleeveEnd);
            return words.Has("start") ? start : words.Has("end") ? end : whole;
        }

        if (words.Has("seam") && understood) return FeatureKind.Other;
        if (words.HasAny("weld", "girth") && understood && !words.Has("repair") && (words.Has("weld") || !words.Has("fitting")))
            return FeatureKind.Weld;
        if (words.Has("wall-change")) return FeatureKind.WallChange;
        return words.Has("fitting") || (understood && words.HasAny("repair", "start", "end")) ? FeatureKind.Other : FeatureKind.Unknown;
    }

    [GeneratedRegex(@"(?:\b(?:with|and|с|со|з|із|зі|и|та)\s|\bw/|[+&])(.+)", RegexOptions.IgnoreCase)]
    private static partial Regex Companion();

    [GeneratedRegex(@"(?<!\b(?:no|not|not a|without|без|не)\s)\b(?:groov|канавк|борозд|борозн)", RegexOptions.IgnoreCase)]
    private static partial Regex Groove();

    [GeneratedRegex(
        @"\b(?:def\b|deform|geometr|oval|wrinkl|ripple|buckl|bulg|expansion|деформац|геометр|овальн|гофр)", RegexOptions.IgnoreCase)]
    private static partial Regex Shape();
}
