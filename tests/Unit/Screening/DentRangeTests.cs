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
    public void A_wall_too_thin_for_the_formulas_does_not_clear_a_dent(double wall, string cycles, double depth, bool isFit)
    {
        var line = Plant.Read($$"""
            "kind": "pipeline", "geometry": { "outerDiameter": "1219 mm", "wall": "{{wall}} mm" },
            "material": { "grade": "X65" }, "loads": { "pressure": "3 MPa" {{cycles}} }
            """);

        var result = Plant.Assess(line, $"id,type,distance [m],clock,depth [mm],length [mm],width [mm]\nD,dent,1,6:00,{depth},900,700");

        Assert.Equal(isFit, result.Verdict == Verdict.Fit);
    }
}
