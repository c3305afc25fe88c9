using Integrity.Engineering.Kinds;
using Integrity.Engineering.Structures;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>The fields for seams, cracks and dents.</summary>
internal static class FlawForms
{
    public static IEnumerable<FormSection> Sections(string kind, bool isPlate)
    {
        yield return new("Cracks", "How they grow, and what judges them.",
        [
            .. When(
                kind == AssetKinds.Pipeline.Name,
                Choice("cracks.model", "Model for axial surface cracks", Default, "diagram", "corlas", "ln-secant")),
            Quantity("cracks.stressCorrosionRate", "Rate of stress corrosion", Default, "mm/year", "mil/year", "in/year"),
            .. When(!isPlate, Number("cracks.groovingFactor", "Selective seam corrosion over other corrosion", Default)),
            Number("cracks.recheckYears", "Years until a crack of unknown cause is measured again", Default),
        ]);
        if (isPlate) yield break;

        yield return new("Seam", "Without a toughness, a flaw in a pipeline's seam takes the default of 49 CFR 192.712(e).",
        [
            Choice<SeamType>("seam.type", "Type of seam"),
            Quantity("seam.charpy", "Charpy energy of the seam", "Of a full-size specimen.", "J", "ft*lbf"),
            Toughness("seam.toughness", "Toughness of the seam"),
            Flag("seam.crackIncident", "Cracking has caused an incident"),
        ]);
        yield return new("Dents", "Fatigue needs load cycles.",
        [
            Choice("dents.fatigue", "Fatigue model", Default, "eprg", "eprg-1995", "eprg-2000", "prci-level-0"),
            Number("dents.lifeFactor", "Factor on the fatigue life", $"Unconfirmed. {Default}"),
            Number("dents.strainLimitPercent", "Strain limit, %", "6 unless given."),
            Number("dents.weldStrainLimitPercent", "Strain limit at a weld, %", "4 unless given (unconfirmed)."),
            Choice("dents.measured", "Dents were measured", Default, "under-pressure", "at-zero-pressure"),
        ]);
    }
}
