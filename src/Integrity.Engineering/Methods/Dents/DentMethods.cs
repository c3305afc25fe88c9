namespace Integrity.Engineering.Methods;

/// <summary>The strain, fatigue life and strength of dents.</summary>
internal static class DentMethods
{
    public static Method Strain { get; } = new(
        "dent-strain", "1", "Strain of a dent, following ASME B31.8 Appendix R (the limit at a weld is unconfirmed)",
        "ASME B31.8 (2020), Appendix R; 49 CFR 192.712(c)",
        "A smooth dent in a cylinder");

    public static Method PlainBurst { get; } = new(
        "plain-dent-burst", "1", "A dent with no sharp flaw in it bursts as the sound wall does, at the flow stress (unconfirmed)",
        Method.OurOwn,
        "A smooth dent in ductile line pipe")
    {
        Error = ModelError.Assumed,
    };

    public static Method Fatigue { get; } = new(
        "dent-fatigue", "1", "Fatigue life of a dent (its factors are unconfirmed)",
        "EPRG (1995, 2000); PRCI MD-5-3 with BS 7608 class D",
        "A smooth dent in a cylinder with D/t ≤ 150, under cycles of pressure")
    {
        Settings = structure => $", model: {structure.Dents.Fatigue.Word()}, mean life over {structure.Dents.LifeFactor:G3}",

        // The median is 1.
        Error = new(1.94, 3.225, 0, "assumed, on the life: a tenth of the predicted life lies two standard deviations below it"),
    };

    public static Method Gouge { get; } = new(
        "dent-gouge", "1", "Failure pressure of a dent with a gouge, by the EPRG model (flow stress and range unconfirmed)",
        "EPRG, as in CSA Z662 Annex O",
        "A gouge to 60 % of the wall, in a cylinder with D/t ≤ 150")
    {
        Error = new(1.09, 0.48, 0, "assumed, from memory of the model's wide scatter (unconfirmed)"),
    };

    public static IReadOnlyList<Method> All { get; } = [Strain, PlainBurst, Fatigue, Gouge];
}
