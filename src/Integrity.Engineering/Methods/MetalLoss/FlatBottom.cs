namespace Integrity.Engineering.MetalLoss;

/// <summary>The second check of metal loss: the same flaw with a flat bottom, whose ligament tears at the tensile strength.</summary>
/// <remarks>
/// The B31G formulas count 2/3 or 0.85 of the flaw's box as lost. Under a flat bottom the ligament is 1 − d/t of the wall, where they
/// credit 1 − 0.85·d/t: 60 % too much at d/t = 0.8. Beside a short flaw the sound wall carries the load, and under a shallow one the
/// flow stress leaves a margin to the tensile strength. A long, deep flaw has neither. A tally gives only the box, so the flaw that
/// fills it must hold too. The lower pressure counts, which needs no threshold of depth or length.
/// Source: the rectangular flaw of DNV-RP-F101 Part B. Valid for: d/t ≤ 0.8. Verified by: BurstTestVerification.
/// </remarks>
internal static class FlatBottom
{
    public static readonly Statement Governs = new(
        "flat-bottom-governs",
        "The formula assumes a rounded bottom, and burst tests show it to be unsafe for a flat one of this size. "
        + "The lower pressure of the second check sets the reserve factor and the zone.");

    /// <summary>In MPa.</summary>
    public static double Pressure(in Thinning loss, double tensile, Working? working = null)
    {
        var pressure = MetalLossFormulas.Dnv.FailurePressure(loss, tensile);
        working?.From("second check: a flat bottom, following DNV-RP-F101 Part B")
            .Given("Depth of the flat bottom", "db", loss.Depth, "mm").Given("Its length", "Lb", loss.Length, "mm")
            .Step("Failure pressure, flat-bottomed", "Pb = 2·t·σu/(D − t)·(1 − db/t)/(1 − db/t/√(1 + 0.31·Lb²/(D·t)))", pressure, "MPa");
        return pressure;
    }
}
