namespace Integrity.Engineering;

/// <summary>A figure in a finding, in one of the SI units that results use. The reader's units are chosen where it is shown.</summary>
internal readonly record struct Quantity(double Value, string Unit)
{
    /// <summary>A limit must never read as more than it is, so it is rounded down.</summary>
    public bool IsUpperLimit { get; init; }

    /// <summary>The first figure of "3 to 5 m" shares the unit of the second.</summary>
    public bool HidesUnit { get; init; }

    public Quantity AtMost => this with { IsUpperLimit = true };

    public Quantity Bare => this with { HidesUnit = true };

    public static Quantity Mm(double value) => new(value, "mm");

    public static Quantity M(double value) => new(value, "m");

    public static Quantity Km(double value) => new(value, "km");

    public static Quantity MPa(double value) => new(value, "MPa");

    public static Quantity MmPerYear(double value) => new(value, "mm/year");

    public static Quantity Toughness(double value) => new(value, "MPa√m");

    public static Quantity Celsius(double value) => new(value, "°C");
}

/// <summary>A unit that stands apart from its figures, as in "km 3 to 4".</summary>
internal readonly record struct UnitWord(string Unit)
{
    public static UnitWord Km { get; } = new("km");
}
