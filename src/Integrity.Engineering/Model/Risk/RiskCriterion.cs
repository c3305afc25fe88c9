using System.Text.Json.Serialization;

namespace Integrity.Engineering.Risk;

/// <param name="Currency">Of every consequence, risk and cost.</param>
/// <param name="Limit">The acceptable expected loss; null where each item is judged by its own method's criterion.</param>
/// <param name="Per">"km-year", "year" or "item-year".</param>
/// <param name="Illustrative">True while any figure behind the risk is one of the shipped examples.</param>
public sealed record RiskCriterion(string Currency, double? Limit, string Per, bool Illustrative)
{
    /// <summary>The id of the target for the rate of failure that sets the limit, where one does.</summary>
    [JsonInclude]
    internal string? Target { get; init; }

    /// <summary>Where the target gives kilometres different limits, of which <see cref="Limit"/> is the lowest.</summary>
    [JsonInclude]
    internal double? HighestLimit { get; init; }
}
