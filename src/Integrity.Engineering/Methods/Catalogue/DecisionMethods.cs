namespace Integrity.Engineering.Methods;

/// <summary>The verdict and the plan.</summary>
internal static class DecisionMethods
{
    public static Method RecordedWork { get; } = new(
        "recorded-work", "2", "What recorded repairs, examinations and field measurements change.",
        Method.OurOwn,
        "Work done by the as-of date");

    public static Method Risk { get; } = new(
        "risk-matrix", "4", "Annual probability × consequence by segment on a 5 × 5 matrix, against the owner's acceptable risk.",
        "Categories following API 581; the impact radius of 49 CFR 192.903",
        "Within the horizon of the probabilities");

    public static Method Plan { get; } = new(
        "least-cost-plan", "3", "Mandatory repairs, then the digs and inspection date that keep the risk acceptable at the least cost.",
        Method.OurOwn,
        "Within the horizon of the probabilities");

    public static Method SoundWall { get; } = new(
        "sound-wall", "2", "The stress in the wall where it has no flaw, against the design factor of each place.",
        "49 CFR 192.105 and 192.111 for a line's hoop stress; the other limits are our own",
        "Thin cylinders and spheres, and plates. No buckling, nozzles, heads or joint factors");

    public static IReadOnlyList<Method> All { get; } = [RecordedWork, SoundWall, Risk, Plan];
}
