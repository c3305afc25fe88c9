namespace Integrity.Engineering.Methods;

/// <summary>Level 2 for flaws.</summary>
internal static class ProbabilityMethods
{
    public static Method Quadrature { get; } = new(
        "corrosion-quadrature", "2", "Probability of leak or burst by numerical integration of the screening limit state.",
        Method.OurOwn,
        "Metal loss in a shell under pressure; probabilities of 1e-8 or more");

    public static Method Fatigue { get; } = new(
        "fatigue-quadrature", "2", "Probability of leak or burst under load cycles, summed over a table of crack paths that like cracks share.",
        Method.OurOwn,
        "Surface cracks in a shell that grow only by fatigue; probabilities of 1e-8 or more");

    public static Method Importance { get; } = new(
        "flaw-importance-sampling", "4", "Probability of failure by seeded importance sampling of the screening limit state.",
        Method.OurOwn,
        "Any flaw with a limit state; probabilities of 1e-8 or more");

    public static Method SizeTable { get; } = new(
        "size-table", "1", "Probabilities of a crowd of like flaws, interpolated between sizes that are calculated in full.",
        Method.OurOwn,
        "1,000 or more flaws that differ only in depth and length, where the table passes its own check");

    public static Method Dents { get; } = new(
        "dent-probability", "1", "Probability that a dent bursts or cracks by fatigue, from its models' errors (unconfirmed).",
        Method.OurOwn,
        "A dent in a cylinder with D/t ≤ 150");

    public static IReadOnlyList<Method> All { get; } = [Quadrature, Fatigue, Importance, SizeTable, Dents];
}
