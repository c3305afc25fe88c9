namespace Integrity.Engineering.Structures;

public sealed partial record Structure
{
    /// <summary>Never null on a pipeline. Elsewhere, null gives a flaw in a seam the toughness of the plate.</summary>
    internal Seam? Seam { get; init; }

    internal CrackSettings Cracks { get; init; } = new();

    internal DentSettings Dents { get; init; } = new();
}

internal sealed record CrackSettings
{
    /// <summary>What judges axial surface cracks.</summary>
    public CrackModel Model { get; init; } = CrackModel.Diagram;

    /// <summary>The mean deepening by stress corrosion. The default is a figure often used for buried lines (unconfirmed).</summary>
    public double StressCorrosionMmPerYear { get; init; } = 0.3;

    /// <summary>How many times faster selective corrosion deepens than other metal loss. The default is our choice.</summary>
    public double GroovingFactor { get; init; } = 2;

    /// <summary>The longest wait for a second look at a crack whose cause is not known. The default is our choice.</summary>
    public double RecheckYears { get; init; } = 5;
}

internal enum CrackModel
{
    Diagram,
    Corlas,
    LnSecant,
}

internal sealed record DentSettings
{
    public DentFatigueModel Fatigue { get; init; } = DentFatigueModel.Eprg;

    /// <summary>The mean fatigue life over the one that is relied on (unconfirmed).</summary>
    public double LifeFactor { get; init; } = 10;

    public double StrainLimitPercent { get; init; } = 6;

    /// <summary>Unconfirmed.</summary>
    public double WeldStrainLimitPercent { get; init; } = 4;

    /// <summary>Pressure pushes a dent out, so an in-line tool finds it shallower than it is in an empty pipe.</summary>
    public bool MeasuredUnderPressure { get; init; } = true;
}

internal enum DentFatigueModel
{
    /// <summary>The shorter life of the two EPRG models.</summary>
    Eprg,
    Eprg1995,
    Eprg2000,
    PrciLevel0,
}
