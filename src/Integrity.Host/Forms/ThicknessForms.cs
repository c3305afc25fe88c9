using Integrity.Engineering.Kinds;
using Integrity.Engineering.Thickness;
using Integrity.Import.Json;
using Integrity.Import.Thickness;
using static Integrity.Host.Forms.FormFields;

namespace Integrity.Host.Forms;

/// <summary>The fields for thickness readings, on the kinds that take them.</summary>
internal static class ThicknessForms
{
    public static bool Apply(string kind) => AssetKinds.Named(kind) is EquipmentKind;

    public static IEnumerable<FormSection> Of(string kind, DisplayUnits units)
    {
        if (AssetKinds.Named(kind) is not EquipmentKind { Code: var code }) yield break;
        var (isTank, isPiping) = (code == InspectionCode.Api653, code == InspectionCode.Api570);
        yield return new("Thickness readings", "These hold for every component that does not give its own.",
        [
            Stress("material.allowableStress", "Allowable stress",
                $"Default: from the strengths, for steel below {units.ValueOf("200 °C")}."),
            Number("assessment.jointEfficiency", "Joint efficiency", $"Default: {Requirement.UnknownJointEfficiency(code)}."),
            .. When(isPiping, Number("assessment.pipingClass", "Piping class", "1 to 4, by API 570. Default: 1.")),
            .. When(isTank, Distance("geometry.courseHeight", "Height of a course")),
            .. When(code == InspectionCode.Api510, Choice<HeadForm>("geometry.heads", "Form of the heads", "Ellipsoidal means 2:1.")),
            Size("assessment.minimumThickness", "Least wall of any part"),
            Day("assessment.installed", "Installed on", "With the nominal wall, it gives a first rate."),
            Quantity("assessment.corrosionRate", "Expected corrosion rate", "Used where the readings give none.", Dimension.GrowthRate),
            Size("assessment.measurementError", "Error of a reading",
                $"One standard deviation. Default: {units.ValueOf($"{Equipment.UsualMeasurementSdMm} mm")}."),
            Choice<Effectiveness>("assessment.inspectionEffectiveness", "Inspection effectiveness", "By API 581. Default: c."),
            Choice<RateConfidence>("assessment.rateConfidence", "Confidence in the rates", "By API 581."),
            Flag("assessment.rerated", "The service has changed from what the surveys state"),
            Words("assessment.retiredLocations", "Retired locations", "Such as P1:CML-03."),
        ], IsEssential: isPiping);
        yield return new("Components",
            $"Without any, the geometry is the one component.{(isTank ? " List the courses from the floor up." : "")}",
        [
            Rows("components", "Components", "component",
            [
                Text("id", "Id").Required(), Choice("shape", "Shape", null, ComponentReader.ShapesOf(code)).Required(),
                Size("wall", "Nominal wall").Required(), Size("outerDiameter", "Outer diameter"),
                Size("innerDiameter", "Or inner diameter"),
                Number("jointEfficiency", "Joint efficiency"), Size("minimumThickness", "Minimum thickness"),
                Day("installed", "Installed on"),
                Quantity("corrosionRate", "Expected rate", null, Dimension.GrowthRate),
                Stress("allowableStress", "Allowable stress"), Stress("yield", "Yield strength"), Stress("tensile", "Tensile strength"),
                Choice<PipeService>("service", "Pipe: service"), Size("threadDepth", "Pipe: depth of threads"),
                Stress("staticHead", "Head of liquid"),
                .. When(
                    isTank,
                    Distance("height", "Course: height"), Distance("bottom", "Course: lower edge"),
                    Flag("contained", "Floor: contained or lined"), Flag("criticalZone", "Floor: beside the shell")),
                .. When(
                    !isTank,
                    Number("axisRatio", "Ellipsoidal: axis ratio"), Size("crownRadius", "Torispherical: crown"),
                    Size("knuckleRadius", "Torispherical: knuckle"), Number("halfAngle", "Cone: half angle in degrees")),
            ]),
        ]);
    }
}
