namespace Integrity.Engineering.Inspections;

/// <summary>What the shared steps need to know of one type of flaw. Every answer is required, so a new type cannot pass for another.</summary>
internal sealed record FlawType
{
    /// <summary>Which formulas judge it.</summary>
    public required FlawFamily Family { get; init; }

    /// <summary>The shape that the crack formulas give it; null outside that family.</summary>
    public required CrackForm? Form { get; init; }

    /// <summary>What an inspection must look for to find it; null where nobody knows.</summary>
    public required Sought? FoundAs { get; init; }

    /// <summary>Two runs may report one flaw under different types, if these agree here.</summary>
    public required DefectType MatchedAs { get; init; }

    /// <summary>Rules that name this type hold for it too. Rule sets are data, and those already written cannot know a new type.</summary>
    public required DefectType RuledAs { get; init; }

    public required Func<Defect, Threat> Threat { get; init; }

    /// <summary>A sleeve carries hoop stress. It is not relied on for what axial stress opens.</summary>
    public required Func<Defect, bool> SleeveHolds { get; init; }

    /// <summary>Whether it goes with the metal that a grinder takes off the surface.</summary>
    public required bool CanBeGroundOut { get; init; }

    public required bool CanBeWelded { get; init; }

    public required Func<Defect, bool> RecoatStops { get; init; }

    /// <summary>A crack that has no depth of its own, because it takes the whole wall.</summary>
    public bool IsThroughWall => Form?.IsThroughWall() == true;
}

internal enum FlawFamily
{
    /// <summary>No method covers it.</summary>
    Unknown,
    MetalLoss,
    Crack,
    Dent,
}

internal enum CrackForm
{
    Surface,
    Embedded,
    Through,
    Edge,
}

/// <summary>The kinds of flaw that inspection tools are built to find.</summary>
internal enum Sought
{
    MetalLoss,
    Cracks,
    Geometry,
}

internal static class CrackForms
{
    public static bool IsThroughWall(this CrackForm form) => form switch
    {
        CrackForm.Surface or CrackForm.Embedded => false,
        CrackForm.Through or CrackForm.Edge => true,
    };

    /// <summary>How many tips lengthen it.</summary>
    public static int Tips(this CrackForm form) => form switch
    {
        CrackForm.Edge => 1,
        CrackForm.Surface or CrackForm.Embedded or CrackForm.Through => 2,
    };
}
