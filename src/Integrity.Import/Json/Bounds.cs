namespace Integrity.Import.Json;

/// <summary>The values that a field may take, and the words that tell the user so.</summary>
internal sealed record Bounds(string Words, Func<double, bool> Holds)
{
    public static Bounds Any { get; } = new("a finite number", double.IsFinite);

    public static Bounds Positive { get; } = new("above 0", value => value > 0);

    public static Bounds NotNegative { get; } = new("0 or more", value => value >= 0);

    public static Bounds Share { get; } = Between(0, 1);

    public static Bounds Between(double low, double high) => new($"from {low} to {high}", value => value >= low && value <= high);

    public static Bounds Whole(int low, int high) =>
        new($"a whole number from {low} to {high}", value => double.IsInteger(value) && value >= low && value <= high);
}
