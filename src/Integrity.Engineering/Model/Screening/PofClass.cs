namespace Integrity.Engineering.MetalLoss;

/// <summary>The dimension classes of the Pipeline Operators Forum.</summary>
public enum PofClass
{
    General,
    Pitting,
    AxialGrooving,
    CircumferentialGrooving,
    Pinhole,
    AxialSlotting,
    CircumferentialSlotting,
}
