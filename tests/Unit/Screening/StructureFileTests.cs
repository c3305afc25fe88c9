using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Unit.Screening;

public class StructureFileTests
{
    [Theory]
    [InlineData("X65"), InlineData("API 5L X-65"), InlineData("l450")]
    public void A_grade_gives_the_strengths_and_is_listed(string grade)
    {
        var structure = Given.Structure($"'material': {{ 'grade': '{grade}', 'yield': null, 'tensile': null }}");
        Assert.Equal((450, 535), (structure.Material.Yield.Megapascals, structure.Material.Tensile.Megapascals));
        Assert.Contains(new Setting("material.yield", "450 MPa, from grade X65"), structure.Defaults);
    }

    [Theory]
    [InlineData("", 1.389, 0.72), InlineData("'safetyFactor': 2", 2, 0.72), InlineData("'safetyFactor': 'nuclear'", 2.5, 0.72)]
    [InlineData("'safetyFactor': 'class-3'", 2, 0.5), InlineData("'locationClass': 4", 2.5, 0.4)]
    [InlineData("'designFactor': 0.8", 1.25, 0.8)]
    [InlineData("'safetyFactor': { 'k1': 1.4, 'kH': 1.05, 'm': 0.75 }", 1.764, 0.72)]
    public void The_safety_factor_comes_from_a_number_a_preset_or_SNiP(string given, double safety, double design)
    {
        var settings = Given.Structure($"'assessment': {{ {given} }}").Settings;
        Assert.Equal((safety, design), (Math.Round(settings.SafetyFactor, 3), settings.DesignFactor));
    }

    [Theory]
    [InlineData("'two-criteria'", "Sr"), InlineData("'strip-yield'", "Sr"), InlineData("'bs7910-option1'", "Lr")]
    [InlineData("'bs7910-option1-plateau'", "Lr"), InlineData("'api579-level2'", "Lr")]
    [InlineData("{ 'axis': 'Lr', 'loadRatio': [0, 0.8, 0.8], 'kr': [0.707, 0.707, 0] }", "Lr")]
    public void Each_diagram_names_its_axis_and_a_point_times_its_reserve_is_on_the_drawn_line(string diagram, string axis)
    {
        var result = Levels.Assess(
            Given.Case(Given.Structure($"'assessment': {{ 'diagram': {diagram} }}"), Given.Crack(6, 120), Given.Loss(3, 50)), 1);

        var (line, crack, loss) = (result.Diagram.LimitLine, result.Defects[0], result.Defects[1]);
        var failure = crack.Sr.Value * crack.ReserveFactor.Value;
        var (from, to) = line.Zip(line.Skip(1)).First(pair => pair.Second.LoadRatio >= failure);
        Assert.Equal(axis, result.Diagram.Axis);
        Assert.Equal(double.Lerp(from.Kr, to.Kr, (failure - from.LoadRatio) / (to.LoadRatio - from.LoadRatio)),
            crack.Kr.Value * crack.ReserveFactor.Value, 1e-3);
        Assert.Equal(line[^1], new(Math.Round(loss.Sr.Value * loss.ReserveFactor.Value / line[^1].LoadRatio, 9) * line[^1].LoadRatio, 0));
    }

    [Fact]
    public void A_pressure_record_gives_the_same_life_as_its_cycles()
    {
        var record =
            Given.File("p.csv", "time,pressure [bar]\n2024-01-01,80\n2024-01-02,30\n2024-01-03,80\n2024-01-04,60\n2024-01-05,80\n");
        var fromRecord = Given.Structure("'loads': { 'record': { 'file': 'p.csv' } }", record);
        var listed =
            Given.Structure("'loads': { 'cycles': [{ 'range': '5 MPa', 'perYear': 91.3125 }, { 'range': '2 MPa', 'perYear': 91.3125 }] }");

        Assert.Equal(listed.Screen(Given.Crack(3, 50)).Limits.YearsToFailure.Value,
            fromRecord.Screen(Given.Crack(3, 50)).Limits.YearsToFailure.Value, 1e-6);
    }

    // BS 7910's law in air, as it is printed in each system of units.
    [Theory]
    [InlineData(5.21e-13, "mm, N/mm^1.5"), InlineData(1.65e-8, "mm, MPa*m^0.5"), InlineData(1.65e-11, "m, MPa*m^0.5")]
    [InlineData(8.61e-10, "in, ksi*in^0.5")]
    public void A_growth_law_may_be_in_any_units(double coefficient, string units) => Assert.Equal(1,
        Given.Structure($"'assessment': {{ 'crackGrowth': {{ 'coefficient': {coefficient}, 'exponent': 3, 'units': '{units}' }} }}")
            .Settings.CrackGrowth.Low.Coefficient / ParisLaw.Air.Low.Coefficient, 0.005);

    [Fact]
    public void Defaults_are_listed_only_where_they_apply()
    {
        var keys = Given.Structure("'material': { 'toughness': null }").Defaults.Select(setting => setting.Key).ToList();
        Assert.Contains("assessment.flowStress", keys);
        Assert.DoesNotContain(
            keys, key => key.Contains("crack", StringComparison.Ordinal) || key.StartsWith("weld", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("'geometry': { 'wall': '400 mm' }", "geometry.wall")]
    [InlineData("'geometry': { 'wall': 10 }", "has no unit")]
    [InlineData("'geometry': null, 'geometri': { }", "Did you mean \"geometry\"")]
    [InlineData("'material': { 'tensile': '400 MPa' }", "material.tensile")]
    [InlineData("'material': { 'yield': '65000 ksi' }", "check the unit")]
    [InlineData("'material': { 'grade': 'X66' }", "material.grade")]
    [InlineData("'material': { 'threshold': '5 MPa*m^0.5' }", "material.enduranceLimit")]
    [InlineData("'material': { 'masterCurve': { 't0': '-60 C' } }", "loads.temperature")]
    [InlineData("'material': { 'byTemperature': [{ 'temperature': '0 C' }, { 'temperature': '50 C' }] }, "
        + "'loads': { 'temperature': '-1 C' }", "outside")]
    [InlineData("'loads': { 'pressure': '0 bar' }", "loads.pressure")]
    [InlineData("'loads': { 'pressure': '-8 MPa' }", "loads.pressure")]
    [InlineData("'loads': { 'bendingStress': '50 MPa' }", "wallBendingStress")]
    [InlineData("'loads': { 'cases': [{ 'name': 'operating' }] }", "loads.cases[0].name")]
    [InlineData("'loads': { 'record': { 'file': 'absent.csv' } }", "not found")]
    [InlineData("'kind': 'storage-tank'", "loads.liquidHeight")]
    [InlineData("'weld': { 'residualStress': 'aswelded' }", "Did you mean \"as-welded\"")]
    [InlineData("'assessment': { 'safetyFactor': 0.72 }", "assessment.safetyFactor")]
    [InlineData("'assessment': { 'safetyFactor': 'class-1', 'locationClass': 3 }", "class 1")]
    [InlineData("'assessment': { 'rules': 'us-gaz' }", "Did you mean \"us-gas\"")]
    [InlineData("'assessment': { 'diagram': { 'axis': 'Lr', 'loadRatio': [0, 0.5, 1], 'kr': [0.8, 1, 0] } }", "rises")]
    [InlineData("'assessment': { 'diagram': { 'axis': 'Lr', 'loadRatio': [0, 1], 'kr': [1, 0.5] } }", "load axis")]
    [InlineData(Given.Plate + ", 'assessment': { 'rules': 'us-gas' }", "a plate has none")]
    public void A_bad_file_is_refused_with_its_place(string change, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Given.Structure(change)).Message);

    [Fact]
    public void The_unfolding_is_of_the_worst_crack_and_passes_through_its_failure_pressure()
    {
        var vessel =
            Given.Structure("'material': { 'toughness': null, 'masterCurve': { 't0': '-30 °C' } }, 'loads': { 'temperature': '-20 °C' }");

        var result = Levels.Assess(Given.Case(vessel, Given.Crack(1, 10), Given.Crack(3, 30)), 1);

        Assert.Equal("D1", result.Unfolding.DefectId);
        Assert.Equal(result.Defects[1].FailurePressureMPa.Value,
            result.Unfolding.Points.Single(point => Math.Abs(point.Celsius + 20) < 1e-9).FailureLoadMPa, 1e-9);
        Assert.Equal(FractureMode.Brittle, result.Unfolding.Points[0].Mode);
    }
}
