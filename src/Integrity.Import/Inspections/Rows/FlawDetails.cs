using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Import.Inspections;

/// <summary>Reads what a row says of a flaw's cause, of the steel and the seam at it, and of a dent's shape.</summary>
internal sealed class FlawDetails(Listing listing, Structure? structure)
{
    private readonly Dictionary<string, Meaning> meanings = [];

    /// <summary>The depth of a gouge or a crack that a dent's own row gives.</summary>
    public static Size GougeIn(RowValues values, DefectType type, bool tellsOfGouge)
    {
        if (!type.IsDent()) return default;
        var (named, dent, other) = (values.Size(Field.CrackDepth), values.Size(Field.DentDepth), values.Size(Field.Depth));

        // Some vendors copy a dent's depth into the general column too.
        var isSecondDepth = dent.IsPositive && (other.Share is null ? other.Millimetres != dent.Millimetres : other.Share != dent.Share);
        var gouge = named.IsPositive ? named : tellsOfGouge && isSecondDepth ? other : default;
        return gouge.Limit == Size.Bound.AtLeast ? default : gouge;
    }

    public Defect AddTo(Defect defect, RowValues values, string? text, string? remarked, WeldWords welds)
    {
        var cause = CauseOf(defect, Words(text), Words(remarked), welds);
        var body = StatedToughness.Of(values.Amount(Field.Charpy), values.Amount(Field.Toughness));
        var inSeam = StatedToughness.Of(values.Amount(Field.SeamCharpy), values.Amount(Field.SeamToughness));
        var seam = SeamTypeOf(values) is var type && (type is not null || inSeam is not null) ? new Seam(type, inSeam) : null;
        var profile = defect.IsDent ? WidthProfile(values) : null;
        return (cause, body, seam, profile) is (null, null, null, null)
            ? defect
            : defect with { Cause = cause, Toughness = body, Seam = seam, WidthProfileMm = profile };
    }

    private static FlawCause? CauseOf(Defect defect, Meaning? name, Meaning? remarks, WeldWords welds)
    {
        bool Says(string idea) => name?.Has(idea) == true || remarks?.Has(idea) == true;

        var isAtSeam = welds.Seam >= WeldMention.Named;
        var isSelective =
            isAtSeam ? Says("seam-corrosion") || Says("selective") : Says("seam-corrosion") && welds.Girth < WeldMention.Named;
        if (defect.IsCrackLike && Says("stress-corrosion")) return FlawCause.StressCorrosion;
        return isSelective && (defect.IsMetalLoss || defect.IsCrackLike) ? FlawCause.SelectiveSeamCorrosion : null;
    }

    private Meaning? Words(string? text)
    {
        if (text is null) return null;
        if (meanings.TryGetValue(text, out var known)) return known;

        var words = Lexicon.Causes.Read(RowKinds.WithoutDenials(text));
        if (meanings.Count < 10_000) meanings[text] = words;
        return words;
    }

    private SeamType? SeamTypeOf(RowValues values)
    {
        if (Words(values.Text(Field.SeamType)) is not { } words) return null;
        if (Enum.GetValues<SeamType>().Where(type => words.Has(type.Word())).ToList() is [var named]) return named;

        listing.Remarks.Add("The type of seam is not understood, so the structure's is used", values.Row.Number);
        return null;
    }

    private double[]? WidthProfile(RowValues values) => values.Series(Field.WidthProfile) switch
    {
        null => null,
        (var depths, AreShares: false) => depths,
        var (shares, _) =>
            structure?.Geometry.OuterDiameter is { } diameter ? [.. shares.Select(share => share * diameter.Millimetres)] : null,
    };
}
