namespace Integrity.Engineering.MetalLoss;

internal static class PofClasses
{
    public static PofClass Of(double lengthMm, double widthMm, double wallMm)
    {
        var unit = Math.Max(wallMm, 10);
        var (length, width) = (Math.Round(lengthMm / unit, 9), Math.Round(widthMm / unit, 9));
        if (width < 1) return length < 1 ? PofClass.Pinhole : PofClass.AxialSlotting;
        if (length < 1) return PofClass.CircumferentialSlotting;
        if (width >= 3 && length >= 3) return PofClass.General;
        return Math.Round(lengthMm / widthMm, 9) switch
        {
            >= 2 => PofClass.AxialGrooving,
            <= 0.5 => PofClass.CircumferentialGrooving,
            _ => PofClass.Pitting,
        };
    }
}
