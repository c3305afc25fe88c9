namespace Integrity.Engineering.Units;

/// <summary>A stress, a strength or a pressure.</summary>
public readonly record struct Stress(double Megapascals)
{
    internal const double MegapascalsPerPsi = 0.006894757293168361;

    public double Psi => Megapascals / MegapascalsPerPsi;

    public static Stress FromPsi(double psi) => new(psi * MegapascalsPerPsi);
}
