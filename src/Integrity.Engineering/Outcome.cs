namespace Integrity.Engineering;

/// <summary>What a formula gives: a value, or the limit of its range that the input broke.</summary>
public abstract record Outcome<T>;

public sealed record Computed<T>(T Value) : Outcome<T>;

public sealed record OutOfRange<T>(string Limit, double Actual) : Outcome<T>;
