namespace Integrity.Engineering.Methods;

/// <summary>The steps of level 1 that belong to no one formula.</summary>
internal static class ScreeningMethods
{
    public static Method Screening { get; } = new(
        "screening", "3", "Each defect's zone, tolerable sizes, life and response",
        Method.OurOwn,
        "Metal loss, cracks, gouges and dents in a cylinder, a sphere or a plate");

    public static Method MetalLossInteraction { get; } = new(
        "metal-loss-interaction", "2", "Close metal loss acts as one flaw",
        "ASME B31G; DNV-RP-F101",
        "Rows that give a distance")
    {
        Settings = structure => structure.Settings.Interaction switch
        {
            InteractionRule.Dnv => ", within DNV's spacing",
            InteractionRule.SixWalls => ", within six walls",
            InteractionRule.ThreeWalls => ", within three walls",
            InteractionRule.None => "",
        },
    };

    public static Method CrackInteraction { get; } = new(
        "crack-interaction", "2", "Close coplanar cracks act as their bounding flaw; metal loss at a crack adds to its size",
        "BS 7910",
        "Rows that give a distance");

    public static IReadOnlyList<Method> All { get; } = [Screening, MetalLossInteraction, CrackInteraction];
}
