namespace Integrity.Engineering.Structures;

public sealed partial record Structure
{
    /// <summary>The largest crack that an inspection could miss. Null takes the usual one for the kind.</summary>
    internal CrackSize? MissedCrack { get; init; }

    /// <summary>Pressures that it is known to have withstood.</summary>
    internal IReadOnlyList<HeldPressure> Held { get; init; } = [];

    /// <summary>True where the owner adopts the effective-area pressures in the vendor's file.</summary>
    internal bool AdoptsVendorPressures { get; init; }
}

/// <param name="DepthMm">Into the wall.</param>
/// <param name="LengthMm">The full length.</param>
internal sealed record CrackSize(double DepthMm, double LengthMm);

/// <param name="Pressure">The least that every part of the structure then held.</param>
/// <param name="On">The day.</param>
/// <param name="IsTest">A test also shows that nothing leaked; in service a small leak can go unnoticed.</param>
internal sealed record HeldPressure(Stress Pressure, DateOnly On, bool IsTest);
