using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Unit.Risk;

public class LocationClassTests
{
    [Fact]
    public void A_class_given_for_risk_alone_sets_the_safety_factor() =>
        Assert.Equal(2, Assess("", "'locationClass': 3").Diagram.SafetyFactor);

    [Fact]
    public void A_design_factor_alone_sets_the_class_of_the_consequences() =>
        Assert.All(Assess("'designFactor': 0.5", "").Segments, segment => Assert.Equal(3, segment.LocationClass));

    [Theory]
    [InlineData("'locationClass': 1", "'locationClass': 3", "screened for class 1")]
    [InlineData("", "'segments': [{ 'from': '0 km', 'to': '3 km', 'locationClass': 3 }]", "screened for class 1")]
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
