namespace Integrity.Engineering;

/// <summary>What a formula gives: a value, or the limit of its range that the input broke.</summary>
[Obsolete("No function returns it. A flaw outside a formula's range has the status not-assessable, with a reason.")]
public abstract record Outcome<T>;

[Obsolete("No function returns it. A flaw that was judged has the status assessed.")]
public sealed record Computed<T>(T Value) : Outcome<T>;

[Obsolete("No function returns it. A flaw outside a formula's range has the status not-assessable, with a reason.")]
public sealed record OutOfRange<T>(string Limit, double Actual) : Outcome<T>;
