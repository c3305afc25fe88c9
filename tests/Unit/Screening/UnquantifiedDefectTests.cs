using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Unit.Screening;

/// <summary>Defects that have no failure pressure must not be treated more kindly than those that have one.</summary>
public class UnquantifiedDefectTests
{
    [Theory]
    [InlineData(DefectType.MetalLoss, 6, true), InlineData(DefectType.SurfaceCrack, 5.1, true), InlineData(DefectType.Anomaly, 7, true)]
    [InlineData(DefectType.MetalLoss, 5, false)]
    public void A_deep_row_that_cannot_be_assessed_is_immediate(DefectType type, double depth, bool isImmediate)
    {
        var result = Levels.Assess(Given.Case(Given.Structure(), Given.Defect(type, depth, null, 10)));

        Assert.Equal(DefectStatus.NotAssessable, result.Defects[0].Status);
        Assert.Equal(isImmediate, result.Defects[0].Response?.Class == ResponseClass.Immediate);
        Assert.Equal(isImmediate, Assert.Single(result.Repairs).Due == result.AsOf);
        Assert.Equal(isImmediate, result.Plan.TemporaryPressureLimitMPa is not null);
    }

    [Theory]
    [InlineData(8, false), InlineData(9, true)]
    public void Metal_loss_beyond_80_percent_gets_no_higher_limit_than_at_80(double depth, bool isUnproven)
    {
        var plan = Levels.Assess(Given.Case(Given.Structure(), Given.Loss(depth, 1000, 10))).Plan;

        // The flat bottom by hand: z = 163.9, Q = 7.199, 2·10/600 · 535 · 0.2/(1 − 0.8/Q) = 4.013 MPa; times 0.72.
        Assert.Equal(2.88, plan.TemporaryPressureLimitMPa);
        Assert.Equal(isUnproven, plan.Conditions.Any(condition => condition.Contains("not shown to be safe")));
    }

    // From 4 mm at 1 mm a year, it passes 80 % of the wall after four years. It is too short to burst, so the limit is 0.8 · 8 MPa.
    [Theory]
    [InlineData(3, null), InlineData(5, 6.4)]
    public void A_defect_that_has_grown_unacceptable_since_the_inspection_gets_a_limit(int years, double? limit)
    {
        var input = Given.Case(Given.Structure(), Given.Loss(4, 30, 10) with { Growth = new(1, 0.2) });

        Assert.Equal(limit, Levels.Assess(input with { AsOf = Given.Inspected.AddYears(years) }).Plan.TemporaryPressureLimitMPa);
    }
}
