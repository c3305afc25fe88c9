using System.Text.Json.Serialization;

namespace Integrity.Engineering.Screening;

/// <summary>One stress in a wall without flaws, beside the most that is allowed there.</summary>
internal sealed record WallCheck(WallStress Stress, double StressMPa, double AllowedMPa, double YieldMPa, double WallMm)
{
    /// <summary>A pressure that was designed to the limit and then rounded, or given in other units, still passes.</summary>
    private const double Allowance = 1.005;

    /// <summary>Null in operation.</summary>
    public string? LoadCase { get; init; }

    public int? LocationClass { get; init; }

    /// <summary>Null where it stands for the whole structure.</summary>
    public double? FromM { get; init; }

    public double? ToM { get; init; }

    public bool Holds => Use <= Allowance;

    [JsonIgnore]
    public double Use => StressMPa / AllowedMPa;
}

internal enum WallStress
{
    Hoop,
    Membrane,

    /// <summary>Hoop and axial stress together.</summary>
    Combined,
    MembraneAndBending,
}
