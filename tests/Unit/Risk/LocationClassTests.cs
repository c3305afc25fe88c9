using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

public class LocationClassTests
{
    private const string Town = """
        'loads': { 'pressure': '7 MPa' },
        'risk': {
          'acceptable': { 'perKmYear': 1e9 },
          'segments': [{ 'from': '0 m', 'to': '100 m', 'locationClass': 1 }, { 'from': '100 m', 'to': '200 m', 'locationClass': 3 }]
        }
        """;

    // By modified B31G, 4 × 200 mm fails at 13.25 MPa: a reserve of 1.89, between class 1's 1.39 and class 3's 2.
    [Theory]
    [InlineData(50.0, Zone.Acceptable), InlineData(99.9, Zone.Action), InlineData(150.0, Zone.Action), InlineData(200.0, Zone.Action)]
    [InlineData(201.0, Zone.Acceptable), InlineData(null, Zone.Action)]
    public void A_defect_is_held_to_the_class_of_its_own_stretch(double? at, Zone zone)
    {
        var input = Given.Case(Given.Structure(Town), Given.Loss(4, 200, at));

        var result = Levels.Assess(input.WithLatest(input.Latest with { FromM = 0, ToM = 202 }));

        var (defect, isRural) = (result.Defects[0], zone == Zone.Acceptable);
        Assert.Equal((zone, isRural ? Verdict.Fit : Verdict.NotFit), (defect.Zone, result.Verdict));
        Assert.Equal(7 / 13.25 / (isRural ? 0.72 : 0.5), defect.Erf.Value, 0.001);
        Assert.Equal(isRural, defect.Probability.FitForPurpose);
        Assert.Equal(!isRural, result.Notes.Any(note => note.Contains("held to location class 3")));
    }

    [Fact]
    public void The_rules_read_the_class_of_the_stretch() => Assert.Equal(
        "metal-loss-class-3-4-1-year",
        Given.Structure([Town, "'assessment': { 'rules': 'us-gas' }, 'loads': { 'pressure': '9 MPa' }"])
            .Screen(Given.Loss(4, 200, 150)).Response.Rule);

    [Fact]
    public void A_stricter_factor_of_the_line_is_kept() => Assert.Equal(
        Zone.Action,
        Given.Structure([Town, "'assessment': { 'safetyFactor': 2.5 }"]).Screen(Given.Loss(1, 20, 150)).Zone);

    [Fact]
    public void The_temporary_limit_takes_the_design_factor_of_the_stretch()
    {
        var result = Levels.Assess(Given.Case(Given.Structure(Town), Given.Loss(7.9, 300, 150)));

        Assert.Equal(0.5 * result.Defects[0].SecondCheckPressureMPa.Value, result.Plan.TemporaryPressureLimitMPa.Value, 0.01);
    }

    [Fact]
    public void A_class_given_for_risk_alone_sets_the_safety_factor() =>
        Assert.Equal(2, Assess("", "'locationClass': 3").Diagram.SafetyFactor);

    [Fact]
    public void A_design_factor_alone_sets_the_class_of_the_consequences() =>
        Assert.All(Assess("'designFactor': 0.5", "").Segments, segment => Assert.Equal(3, segment.LocationClass));

    [Theory]
    [InlineData("'locationClass': 3", "'locationClass': 1", "assume class 1")]
    [InlineData("'designFactor': 0.72", "'locationClass': 3", "usual in location class 3")]
    public void A_disagreement_is_noted(string assessment, string risk, string note) =>
        Assert.Contains(Assess(assessment, risk).Notes, given => given.Contains(note));

    private static Assessment Assess(string assessment, string risk)
    {
        var json = $$"""
            { 'id': 'made', 'kind': 'pipeline', 'geometry': { 'outerDiameter': '24 in', 'wall': '10 mm' }, 'material': { 'grade': 'X65' },
              'loads': { 'pressure': '5 MPa' }, 'assessment': { {{assessment}} }, 'risk': { {{risk}} } }
            """;
        var line = AssetReader.Read(MadeLine.FileOf("structure.json", json.Replace('\'', '"')), Attachments.Of([]));
        return Levels.Assess(new AssessmentCase(line, [MadeLine.Run("run", MadeLine.Inspected, [])], MadeLine.Inspected));
    }
}
