using System.Text.RegularExpressions;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Import.Inspections;

/// <summary>Remarks that make a crack worse than its type and sizes say. The vocabulary is English, and model-written.</summary>
internal static partial class CrackRemarks
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static string? Problem(DefectType type, string? remark, Structure? structure)
    {
        var flaw = FlawTypes.Of(type);
        if (remark is null || flaw.FoundAs != Sought.Cracks || flaw.Form == CrackForm.Edge) return null;
        if (Unsized().IsMatch(remark)) return "The remark says that the crack's full size is not known; measure it.";
        var said = Denied().Replace(remark, "");
        if (!flaw.IsThroughWall && Through().IsMatch(said))
            return "The remark says that the crack goes through. If it does, give its type as through-crack.";
        return structure?.Geometry.Width is not null && FromEdge().IsMatch(said)
            ? "The remark says that the crack reaches the plate's edge. If it does, give its type as edge-crack."
            : null;
    }

    [GeneratedRegex(@"\b(not|no|nor|never)\b[^;,.]*", AnyCase)]
    private static partial Regex Denied();

    [GeneratedRegex(
        @"\b((not|could ?n[o']t be|cannot be) (fully )?sized|(depth|length|extent|height|tips?) (is |was )?(unknown|not (found"
        + @"|located|determined|visible))"
        + @"|(?<!not )(propagated|extends|runs|grown) ([0-9.]+ ?\w+ )?(into|up) the (web|flange)"
        + @"|(deepest|longest|largest|worst) of (many|several|multiple)|cracking (along|over) [0-9.]+"
        + @"|(?<!not )(continues|extends|runs) (under|beneath|behind|beyond (the )?(scan|access))\w*)\b", AnyCase)]
    private static partial Regex Unsized();

    [GeneratedRegex(
        @"\b(both (faces|surfaces)|(visible|seen|shows) (on|from) (the )?(both|other|far|opposite) (sides?|face)|(full|through"
        + @"|thru)[- ](the )?thickness"
        + @"(?! (extent|size|height|dimension))|through the (flange|web|plate)|weep(s|ing)|seep(s|ing|age))\b", AnyCase)]
    private static partial Regex Through();

    [GeneratedRegex(
        @"(?<!(mm|in|""|\d|away) )\b(from|at|reache[sd]|to) (the )?((flange|free) (edge|tip)|(edge|tip) of (the )?flange)\b", AnyCase)]
    private static partial Regex FromEdge();
}
