namespace Integrity.Engineering.Inspections;

/// <summary>What an earlier inspection said against a defect and its place, and a later one leaves unsaid. Time changes none of it.</summary>
internal sealed record LastingFacts(
    double? WallMm, double? YieldMPa, double? TensileMPa, WeldContact? AtWeld, FlawCause? Cause, bool? IsDentWithFlaw, FlawInDent? FlawInDent)
{
    /// <summary>A tool that measures the wall finds it a little off the nominal.</summary>
    private const double Thinner = 0.95;

    private static readonly LastingFacts None = new(null, null, null, null, null, null, null);

    /// <summary>Null where the later call lacks nothing that would count against it.</summary>
    public static LastingFacts? Between(Structure structure, Defect earlier, Defect later)
    {
        var isThin = later.WallMm is null && IsThin(structure, earlier.WallMm);
        var isWeak = later.YieldMPa is null && IsWeak(structure, earlier.YieldMPa);
        var hadFlaw = later is { IsDent: true, IsDentWithFlaw: not true } && earlier.IsDentWithFlaw == true;

        // One tool's box of metal loss reaches a weld where the next one's stops short of it, so that says little.
        var facts = new LastingFacts(
            isThin ? earlier.WallMm : null,
            isWeak ? earlier.YieldMPa : null,
            isWeak ? earlier.TensileMPa : null,
            later is { AtWeld: null, IsMetalLoss: false } ? earlier.AtWeld : null,
            later.Cause is null ? earlier.Cause : null,
            hadFlaw ? true : null,
            hadFlaw ? earlier.FlawInDent : null);
        return facts == None ? null : facts;
    }

    /// <summary>Null where the defect has its own wall and steel, or its joint is no weaker than the structure.</summary>
    public static LastingFacts? OfJoint(Structure structure, double? wallMm, double? yieldMPa, Defect defect)
    {
        var facts = None with
        {
            WallMm = defect.WallMm is null && IsThin(structure, wallMm) ? wallMm : null,
            YieldMPa = defect.YieldMPa is null && IsWeak(structure, yieldMPa) ? yieldMPa : null,
        };
        return facts == None ? null : facts;
    }

    public static bool IsThin(Structure structure, double? wallMm) => wallMm < Thinner * structure.Geometry.Wall.Millimetres;

    public static bool IsWeak(Structure structure, double? yieldMPa) => yieldMPa < Thinner * structure.Material.Yield.Megapascals;

    public Defect Fill(Defect defect) => defect with
    {
        WallMm = defect.WallMm ?? WallMm,
        YieldMPa = defect.YieldMPa ?? YieldMPa,
        TensileMPa = defect.TensileMPa ?? TensileMPa,
        AtWeld = defect.AtWeld ?? AtWeld,
        Cause = defect.Cause ?? Cause,
        IsDentWithFlaw = IsDentWithFlaw ?? defect.IsDentWithFlaw,
        FlawInDent = defect.FlawInDent ?? FlawInDent,
        Inherited = [.. defect.Inherited ?? [], this],
    };
}
