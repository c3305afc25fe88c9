namespace Integrity.Engineering.Diagnosis;

/// <summary>A kind of unit, such as a hitch, with the states that it can be in and the signs that an inspection looks for.</summary>
internal sealed record UnitType
{
    public required string Name { get; init; }

    public required IReadOnlyList<string> States { get; init; }

    /// <summary>By state.</summary>
    public required IReadOnlyList<bool> IsFaulty { get; init; }

    public required IReadOnlyList<string> Signs { get; init; }

    /// <summary>By state.</summary>
    public IReadOnlyList<StateCounts> History { get; init; } = [];

    public double FaultsPerYear { get; init; }

    public double? Consequence { get; init; }

    public double CorrectionCost { get; init; }

    public double ReplacementCost { get; init; }

    /// <summary>The state that a repair leaves it in.</summary>
    public string SoundState => States.Where((_, index) => !IsFaulty[index]).First();

    public double[] Certainly(string state) => [.. States.Select(each => each == state ? 1.0 : 0)];

    public double FaultProbability(IReadOnlyList<double> states) => Math.Min(1, states.Where((_, index) => IsFaulty[index]).Sum());

    public bool?[] SignsOf(InspectedUnit unit) =>
        [.. Signs.Select(sign => unit.Signs.TryGetValue(sign, out var present) ? present : (bool?)null)];
}
