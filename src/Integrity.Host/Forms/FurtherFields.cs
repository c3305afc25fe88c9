namespace Integrity.Host.Forms;

/// <summary>The fields that most structures do without, although their section is essential.</summary>
internal static class FurtherFields
{
    private static readonly HashSet<string> Keys =
    [
        "site", "system", "owner", "tags", "synthetic", "geometry.start",
        "loads.axialStress", "loads.bendingMoment", "loads.wallBendingStress", "loads.temperature",
        "assessment.designFactor", "assessment.safetyFactor", "assessment.addTolerance", "assessment.horizonYears",
        "assessment.knownFlaws.metalLoss", "assessment.knownFlaws.cracks", "assessment.knownFlaws.geometry",
        "assessment.minimumThickness", "assessment.measurementError", "assessment.inspectionEffectiveness", "assessment.rateConfidence",
        "assessment.retiredLocations", "assessment.rerated", "assessment.corrosionRate",
    ];

    public static bool IsFurther(this FormField field) => !field.IsRequired && Keys.Contains(field.Key);
}
