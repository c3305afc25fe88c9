namespace Integrity.Engineering.Growth;

/// <summary>The point of a box whose distance a vendor reports.</summary>
internal enum ReferencePoint
{
    Start,
    Centre,
    Deepest,
}

/// <summary>Those of two runs, as their overlaps show them.</summary>
internal readonly record struct ReferencePoints(ReferencePoint Earlier, ReferencePoint Later)
{
    internal static IEnumerable<ReferencePoints> All =>
        Enum.GetValues<ReferencePoint>().SelectMany(_ => Enum.GetValues<ReferencePoint>(), (one, other) => new ReferencePoints(one, other));
}
