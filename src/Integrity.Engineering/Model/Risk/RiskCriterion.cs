namespace Integrity.Engineering.Risk;

/// <param name="Currency">Of every consequence, risk and cost.</param>
/// <param name="Limit">The acceptable expected loss; null where each item is judged by its own method's criterion.</param>
/// <param name="Per">"km-year", "year" or "item-year".</param>
/// <param name="Illustrative">True while any figure behind the risk is one of the shipped examples.</param>
public sealed record RiskCriterion(string Currency, double? Limit, string Per, bool Illustrative);
