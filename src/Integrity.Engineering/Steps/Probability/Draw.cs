using System.Runtime.CompilerServices;

namespace Integrity.Engineering.Probabilistic;

/// <summary>The variables that are drawn, most telling first. The model factor never is: it is integrated exactly.</summary>
internal enum Variable
{
    DepthError,
    Toughness,
    Growth,
    FatigueRate,
    LengthError,
    Tensile,
    Yield,
    Wall,
    Load,

    /// <summary>−ln(1 − P) of the Master Curve, which is exponential.</summary>
    Cleavage,
    Lengthening,
}

/// <summary>One value of each <see cref="Variable"/>.</summary>
[InlineArray(Count)]
internal struct Draw
{
    public const int Count = 11;

    private double first;
}

/// <summary>A flaw at one date, in one draw.</summary>
/// <param name="Reserve">Of the worst load case, over the required one.</param>
/// <param name="Ligament">The share of the wall left before it leaks; 0 or less once it has.</param>
internal readonly record struct FlawCondition(double Reserve, double Ligament);
