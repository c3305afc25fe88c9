namespace Integrity.Engineering.Methods;

/// <summary>The methods for assets that are judged by their records.</summary>
internal static class RecordMethods
{
    public static Method Part { get; } = new(
        "parametric-risk", "1", "Parametric risk of a part, following Beherskiy (2026).",
        "Beherskiy (2026)",
        "Parts with measured parameters and their tolerances");

    public static Method Nonconformity { get; } = new(
        "fatigue-nonconformity", "1", "Share of lives below the requirement, RPN, and the cost of nonconformity.",
        "See docs/methods/fatigue.md",
        "Lognormal lives");

    public static Method FatigueDamage { get; } = new(
        "fatigue-damage", "1", "Rainflow following ASTM E1049; linear, corrected and falling-endurance rules.",
        "ASTM E1049; Palmgren and Miner; Kogaev",
        "High-cycle fatigue");

    public static Method Diagnosis { get; } = new(
        "bayes-diagnosis", "1", "Diagnosis from independent signs, following Polyanski, Voinalovych and Motrich.",
        "Polyanski, Voinalovych and Motrich",
        "Signs that are independent in each state");

    public static Method FaultTree { get; } = new(
        "fault-tree", "1", "Exact probability of the top event, by a decision diagram.",
        Method.OurOwn,
        "Independent basic events");

    public static Method Fleet { get; } = new(
        "fleet-reliability", "1", "Generalised reliability of a fleet, following the Bulletin of KhNAHU, no. 75 (2016).",
        "Bulletin of KhNAHU, no. 75 (2016)",
        "Constant rates of failure and repair");

    public static IReadOnlyList<Method> All { get; } = [Part, Nonconformity, FatigueDamage, Diagnosis, FaultTree, Fleet];
}
