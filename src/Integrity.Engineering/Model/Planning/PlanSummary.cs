using System.Text.Json.Serialization;

namespace Integrity.Engineering.Planning;

public sealed record PlanSummary
{
    public required string Currency { get; init; }

    public required double Cost { get; init; }

    /// <summary>The whole asset's expected loss a year, without the plan.</summary>
    public required double RiskBefore { get; init; }

    public required double RiskAfter { get; init; }

    public required string InspectionScope { get; init; }

    /// <summary>What sets the date of the next inspection.</summary>
    public required string InspectionGovernedBy { get; init; }

    /// <summary>To be kept until the immediate conditions are repaired.</summary>
    public double? TemporaryPressureLimitMPa { get; init; }

    /// <summary>What the verdict relies on, as a certificate prints it.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>What would still keep the asset from being fit once every measure is done. Empty when the plan is enough.</summary>
    public IReadOnlyList<string> Unresolved { get; init; } = [];

    /// <summary>Setting it writes <see cref="Conditions"/>. Null in a result of format 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<Statement>? ConditionFindings
    {
        get;
        init => (field, Conditions) = (value, value is null ? Conditions : Statement.Sentences(value));
    }

    internal IReadOnlyList<Statement> Demands => Statement.Behind(Conditions, ConditionFindings);

    /// <summary>Setting it writes <see cref="Unresolved"/>. Null in a result of format 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<Statement>? UnresolvedFindings
    {
        get;
        init => (field, Unresolved) = (value, value is null ? Unresolved : Statement.Sentences(value));
    }

    internal IReadOnlyList<Statement> Shortcomings => Statement.Behind(Unresolved, UnresolvedFindings);

    /// <summary>Setting it does not write <see cref="InspectionScope"/>, which is required.</summary>
    [JsonInclude]
    internal Statement? ScopeFinding { get; init; }

    internal Statement Scope => Statement.Behind(InspectionScope, ScopeFinding, ScopeFinding?.Code);

    /// <summary>Behind <see cref="InspectionGovernedBy"/>. Null in a result of format 1.</summary>
    [JsonInclude]
    internal Statement? GovernorFinding { get; init; }

    internal Statement Governor => Statement.Behind(InspectionGovernedBy, GovernorFinding, GovernorFinding?.Code);

    public double MandatoryCost { get; init; }

    public double? Budget { get; init; }

    /// <summary>By how much the mandatory measures exceed the budget. They stay in the plan.</summary>
    public double? BudgetShortfall { get; init; }

    /// <summary>False when the search for the best choice of digs was cut short. The plan is then valid, but may not be the best.</summary>
    public bool ProvenOptimal { get; init; }

    /// <summary>The measures that a budget can buy or leave, whether or not they are in the plan.</summary>
    public IReadOnlyList<PlanOption> Options { get; init; } = [];

    /// <summary>Given only in a plan that is held to the mandatory work: what the whole plan has besides.</summary>
    [JsonInclude]
    internal IReadOnlyList<PlannedRepair>? LeftOut { get; init; }
}

/// <param name="Site">Options of the same site exclude each other.</param>
/// <param name="Repair">The measure, with its cost and the risk that it removes.</param>
/// <param name="Needed">True when the cheapest plan that keeps every segment acceptable holds it.</param>
public sealed record PlanOption(int Site, PlannedRepair Repair, bool Needed);
