using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Tests.Unit.Thickness;

namespace Integrity.Tests.Unit.Screening;

public class DentRangeTests
{
    private const string Cycles = """, "cycles": [{ "range": "2 MPa", "perYear": 3000 }]""";

    // The formulas end at D/t = 150, which is a wall of 8.13 mm here.
    [Theory]
    [InlineData(8.2, Cycles, 20, false), InlineData(7.9, Cycles, 20, false), InlineData(7.9, "", 130, false)]
    [InlineData(8.2, "", 20, true), InlineData(7.9, "", 20, true)]
    public void A_wall_too_thin_for_the_formulas_does_not_clear_a_dent(double wall, string cycles, double depth, bool isFit) =>
        Assert.Equal(isFit, Assess(wall, cycles, depth).Verdict == Verdict.Fit);

    [Theory]
    [InlineData(Cycles, 20), InlineData(Cycles, 60), InlineData("", 130)]
    public void Nor_does_it_get_a_milder_response_than_a_thicker_wall(string cycles, double depth)
    {
        var (thicker, thinner) = (Assess(8.2, cycles, depth).Defects[0].Standing, Assess(7.9, cycles, depth).Defects[0].Standing);

        Assert.True(thinner.Class >= thicker.Class && thinner.Due <= thicker.Due, $"{thinner} against {thicker}");
    }

    private static Assessment Assess(double wall, string cycles, double depth)
    {
        var line = Plant.Read($$"""
            "kind": "pipeline", "geometry": { "outerDiameter": "1219 mm", "wall": "{{wall}} mm" },
            "material": { "grade": "X65" }, "loads": { "pressure": "3 MPa" {{cycles}} }
            """);

        return Plant.Assess(line, $"id,type,distance [m],clock,depth [mm],length [mm],width [mm]\nD,dent,1,6:00,{depth},900,700");
    }
}
