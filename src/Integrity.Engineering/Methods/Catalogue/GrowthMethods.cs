namespace Integrity.Engineering.Methods;

/// <summary>What sets one run against another, a vendor's figures and digs.</summary>
internal static class GrowthMethods
{
    public static Method Comparison { get; } = new(
        "run-comparison", "3", "Runs aligned and matched by overlap; growth rates pooled by joint and neighbourhood by Bayes' rule",
        Method.OurOwn,
        "Two or more dated inspections of one structure");

    public static Method Cover { get; } = new(
        "cover", "3", "The union of the inspections: a defect stays, and grows, until one that could see it has looked",
        Method.OurOwn,
        "Inspections whose range and kinds of flaw are stated, or show in their rows");

    public static Method VendorCheck { get; } = new(
        "vendor-check", "2", "The vendor's pressures and repair factors beside ours",
        Method.OurOwn,
        "Columns by B31G, modified B31G, effective area or DNV-RP-F101");

    public static Method DigCheck { get; } = new(
        "dig-check", "1", "The tool's depth tolerance against field measurements",
        "Clopper and Pearson (1934)",
        "Field depths that are taken as true");

    public static Method Forecast { get; } = new(
        "joint-forecast", "3", "The deepest metal loss of each joint, known or new, from the line's own history and a stated prior",
        Method.OurOwn,
        "Pipelines, under conditions like those between the inspections");

    public static Method MissedCrack { get; } = new(
        "missed-crack", "1", "The fatigue life of the largest crack that the inspection could have missed",
        "Detection curves of DNV-RP-C210, second-hand",
        "Structures with load cycles; the size found nine times in ten");

    public static Method HeldPressure { get; } = new(
        "held-pressure", "1", "Probabilities given that a recorded pressure was withstood",
        "Bayes' rule",
        "Flaws that were there on that day; at most a hundredfold reduction");

    public static Method Presence { get; } = new(
        "defect-presence", "1", "The chance that carried metal loss is still there, given that a later tool looked and disagrees",
        "Bayes' rule",
        "Pipelines whose later run reports at least half of the earlier calls again");

    public static Method VendorPressures { get; } = new(
        "vendor-pressures", "1", "The vendor's effective-area pressures, adopted by the owner as equivalent depth profiles",
        Method.OurOwn,
        "Rows with an effective-area failure pressure and no profile");

    public static IReadOnlyList<Method> All { get; } =
        [Comparison, Cover, VendorCheck, DigCheck, Forecast, MissedCrack, HeldPressure, Presence, VendorPressures];
}
