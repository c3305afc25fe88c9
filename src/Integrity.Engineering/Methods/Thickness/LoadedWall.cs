namespace Integrity.Engineering.Thickness;

/// <summary>A component under its load: the wall that a load needs, and the load that a wall allows. Millimetres and megapascals.</summary>
internal abstract record LoadedWall
{
    /// <summary>The pressure; of a tank's course, the fill height in metres.</summary>
    public double Load { get; init; }

    public double StressMPa { get; init; }

    public double Efficiency { get; init; } = 1;

    /// <summary>The least wall whatever the load: the code's, or the owner's if that is more.</summary>
    public double MinimumMm { get; init; }

    /// <summary>The axial force for each millimetre of the circumference, beyond what pressure causes, in N/mm.</summary>
    public double AxialPull { get; init; }

    public abstract Method Method { get; }

    /// <summary>The limit of the formula's range that the load breaks; null within the range.</summary>
    public virtual string? OutOfRange => null;

    public double RequiredMm => Math.Max(MinimumMm, Math.Max(HoopMm(Load), AxialMm(Load)));

    /// <summary>S·E.</summary>
    protected double Strength => StressMPa * Efficiency;

    public abstract double HoopMm(double load);

    public virtual double AxialMm(double load) => 0;

    /// <summary>Null where it carries no load that could be lowered.</summary>
    public abstract double? HoopRating(double wallMm);

    public virtual double AxialRating(double wallMm) => double.PositiveInfinity;

    /// <summary>The allowable load on an even wall. Below the minimum, none is allowed.</summary>
    public double? Rating(double wallMm) => HoopRating(wallMm) is { } hoop
        ? wallMm < MinimumMm ? 0 : Math.Max(0, Math.Min(hoop, AxialRating(wallMm)))
        : null;

    public void Explain(Working working)
    {
        working.Section("Required thickness").From(Method.Source);
        var terms = ExplainLoad(working);
        working.Given("Least wall whatever the load", "tleast", MinimumMm, "mm");
        working.Step("Required thickness", terms is null ? "treq = tleast" : $"treq = max({terms}, tleast)", RequiredMm, "mm");
    }

    /// <summary>Writes the steps to the thicknesses that the load needs, and gives their symbols.</summary>
    protected abstract string? ExplainLoad(Working working);

    protected void ExplainStrength(Working working) =>
        working.Given("Allowable stress", "S", StressMPa, "MPa").Given("Joint efficiency", "E", Efficiency);
}

/// <summary>A tank's floor or roof, or any part that is held to a fixed thickness.</summary>
internal sealed record UnloadedWall(Method Source) : LoadedWall
{
    public override Method Method => Source;

    public override double HoopMm(double load) => 0;

    public override double? HoopRating(double wallMm) => null;

    protected override string? ExplainLoad(Working working) => null;
}
