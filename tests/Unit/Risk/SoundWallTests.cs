using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Screening;
using Measure = Integrity.Engineering.Planning.Measure;

namespace Integrity.Tests.Unit.Risk;

/// <summary>The line is 610 × 10 mm with a yield strength of 450 MPa, so each MPa of pressure gives 30.5 MPa of hoop stress.</summary>
public class SoundWallTests
{
    private const string Tank = "'kind': 'storage-tank', 'geometry': { 'outerDiameter': '30 m' }, 'loads': { 'pressure': null }";
    private const string Table = "'risk': { 'segments': 'segments.csv' }";

    // Each pair lies about 1 % to either side of the limit, which is worked out by hand in the comment.
    [Theory]
    // 0.72 · 450/30.5 = 10.62
    [InlineData("", "'loads': { 'pressure': '# MPa' }", 10.62, 10.75)]
    // 0.5 · 450/30.5 = 7.38
    [InlineData("'assessment': { 'locationClass': 3 }", "'loads': { 'pressure': '# MPa' }", 7.37, 7.45)]
    [InlineData("'risk': { 'locationClass': 3 }", "'loads': { 'pressure': '# MPa' }", 7.37, 7.45)]
    [InlineData("'assessment': { 'locationClass': 3, 'designFactor': 0.72 }", "'loads': { 'pressure': '# MPa' }", 10.62, 10.75)]
    // 535/2.5/30.5 = 7.02
    [InlineData("'assessment': { 'safetyFactor': 'nuclear' }", "'loads': { 'pressure': '# MPa' }", 7, 7.1)]
    // 450/30.5 = 14.75
    [InlineData("", "'loads': { 'cases': [{ 'name': 'test', 'pressure': '# MPa' }] }", 14.7, 14.9)]
    // The ends pull with 116.0 MPa and the hoop stress is 244, so the axial stress may run from −223.5 (von Mises) to 405.
    [InlineData("", "'loads': { 'axialStress': '# MPa' }", 288, 294)]
    [InlineData("", "'loads': { 'axialStress': '-# MPa' }", 338, 345)]
    // 300 · 2·10/600 = 10, and twice that in a sphere
    [InlineData("'kind': 'vessel'", "'loads': { 'pressure': '# MPa' }", 10, 10.1)]
    [InlineData("'kind': 'gas-cylinder'", "'loads': { 'pressure': '# MPa' }", 10, 10.1)]
    [InlineData("'kind': 'vessel', 'geometry': { 'shape': 'sphere' }", "'loads': { 'pressure': '# MPa' }", 20, 20.2)]
    // 300 · 2·10/29,990 = 0.2 MPa, or 20.4 m of water
    [InlineData(Tank, "'loads': { 'liquidHeight': '# m' }", 20.3, 20.7)]
    // 450/1.5, 450/1.25, and 450 with bending
    [InlineData(Given.Plate, "'loads': { 'membraneStress': '# MPa' }", 300, 304)]
    [InlineData(Given.Plate + ", 'assessment': { 'safetyFactor': 1.25 }", "'loads': { 'membraneStress': '# MPa' }", 360, 364)]
    [InlineData(Given.Plate, "'kind': 'girder', 'loads': { 'bendingStress': '# MPa' }", 300, 306)]
    public void A_wall_without_flaws_is_fit_up_to_its_limit_and_no_further(string structure, string load, double within, double beyond)
    {
        Assessment At(double value) => Levels.Assess(Given.Case(Given.Structure([structure, load.Replace("#", $"{value}")])));

        Assert.Equal(Verdict.Fit, At(within).Verdict);
        var over = At(beyond);
        Assert.Equal((Verdict.NotFit, "wall-overstressed"), (over.Verdict.Value, over.Grounds[0].Code));
        Assert.True(over.Plan.Unresolved.Count > 0 || over.Repairs.Any(repair => repair.Measure == Measure.PressureReduction));
    }

    [Theory]
    [InlineData(10, Verdict.NotFit), InlineData(11, Verdict.Fit)]
    public void A_stretch_in_a_higher_class_needs_a_wall_for_that_class(double wall, Verdict verdict)
    {
        var table = Given.File("segments.csv", $"from [m],to [m],location class,wall [mm]\n0,400,1,10\n400,600,3,{wall}\n600,900,1,10");

        var result = Levels.Assess(Given.Case(Given.Structure(Table, table), Given.Loss(1, 20, 0), Given.Loss(1, 20, 900)));

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(verdict == Verdict.Fit ? [] : [400.0],
            result.Segments.Where(segment => !segment.Acceptable).Select(each => each.FromM.Value));
    }

    // At 10.5 MPa the nominal wall is at 71 % of yield.
    [Theory]
    [InlineData(9.7, null, Verdict.Fit), InlineData(9.0, null, Verdict.NotFit), InlineData(null, 415.0, Verdict.NotFit)]
    [InlineData(12.7, 360.0, Verdict.Fit)]
    public void A_row_that_names_weaker_pipe_has_that_pipe_judged(double? wall, double? yield, Verdict verdict)
    {
        var trace = Given.Loss(0.2, 5, 10) with { WallMm = wall, YieldMPa = yield };

        Assert.Equal(verdict, Levels.Assess(Given.Case(Given.Structure("'loads': { 'pressure': '10.5 MPa' }"), trace)).Verdict);
    }

    [Theory]
    [InlineData("8,450", Verdict.NotFit), InlineData("10,360", Verdict.NotFit), InlineData("8.5,555", Verdict.Fit)]
    public void A_weaker_joint_is_judged_though_it_has_no_defect(string pipe, Verdict verdict)
    {
        var line = Given.Structure("'loads': { 'pressure': '10.5 MPa' }");
        var file = Given.File(
            "run.csv", $"type,distance [m],wall [mm],SMYS [MPa]\nweld,0,10,450\nweld,12,{pipe}\nweld,24,10,450\nweld,36,10,450");

        var result = Levels.Assess(new AssessmentCase(line, InspectionReader.Read(line, file, new ImportOptions()), Given.Inspected));

        Assert.Equal(verdict, result.Verdict);
    }

    [Fact]
    public void The_ordered_reduction_earns_the_certificate()
    {
        var input = Given.Case(Given.Structure("'loads': { 'pressure': '17 MPa' }"), Given.Loss(2, 40, 10), Given.Loss(6, 300, 50));

        Assert.Equal(10.6, Levels.Assess(input).Repairs[0].PressureLimitMPa);
        Assert.Equal([Measure.PressureReduction, Measure.Sleeve], PlanLeadsToFitTests.CarryOut(input, new Random(1)).Take(2));
    }

    [Fact]
    public void Screening_alone_says_so_too() => Assert.Contains(
        Levels.Assess(Given.Case(Given.Structure("'loads': { 'pressure': '12 MPa' }")), 1).Noted, note => note.Code == "wall-overstressed");

    [Theory]
    [InlineData("", false, 120), InlineData("'risk': { 'fluid': 'liquid' }", false, 60), InlineData("'kind': 'vessel'", false, 120)]
    [InlineData("'kind': 'vessel'", true, 60), InlineData("'kind': 'gas-cylinder'", false, 60)]
    [InlineData(Tank, false, 60), InlineData(Given.Plate, false, 24), InlineData(Given.Plate, true, 12)]
    public void The_usual_interval_suits_the_kind(string change, bool isCracked, int months)
    {
        var more = change switch { Tank => "'loads': { 'liquidHeight': '10 m' }", Given.Plate => "'kind': 'girder'", _ => "" };
        var input = Given.Case(Given.Structure([change, more]), isCracked ? [Given.Crack(1, 5, 1)] : []);

        Assert.Equal(Given.Inspected.AddMonths(months), Levels.Assess(input).NextInspection);
    }
}
