using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

public class ProbabilityTargetTests
{
    // So small a loss that no probability here makes the risk unacceptable.
    private const string Cheap = "'risk': { 'consequence': 1000 }";

    [Theory]
    [InlineData("", Verdict.Fit, "misses-default-target"), InlineData("'targetAnnualPf': 1e-4", Verdict.NotFit, "misses-target")]
    [InlineData("'targetAnnualPf': 0.2", Verdict.Fit, "all-acceptable")]
    [InlineData("'guaranteedProbability': 0.9999", Verdict.NotFit, "misses-guarantee")]
    public void A_target_binds_where_the_owner_gave_it_and_shows_where_it_is_ours(string target, Verdict verdict, string ground)
    {
        var result = Levels.Assess(Given.Case(Given.Structure([Cheap, $"'assessment': {{ {target} }}"]), Given.Loss(6, 100, 10)));

        Assert.InRange(result.Defects[0].PfByYear[1], 1e-4, 0.1);
        Assert.Equal(verdict, result.Verdict);
        Assert.Contains(result.Grounds, finding => finding.Code == ground);
        Assert.Equal(verdict == Verdict.NotFit, result.Repairs.Any(repair => repair.Mandatory));
    }

    [Fact]
    public void A_target_set_in_code_binds_too()
    {
        var line = Given.Structure(Cheap) with { Uncertainty = new() { TargetAnnualPf = 1e-4 } };

        Assert.Equal(Verdict.NotFit, Levels.Assess(Given.Case(line, Given.Loss(6, 100, 10))).Verdict);
    }

    [Fact]
    public void The_certificate_ends_or_the_defect_is_dealt_with_before_growth_takes_it_past_the_target()
    {
        var input = Given.Case(Given.Structure([Cheap, "'assessment': { 'targetAnnualPf': 1e-6 }"]), Given.Loss(4.5, 15, 10));

        var result = Levels.Assess(input);

        var crossed = Given.Inspected.AddYears(result.Defects[0].Probability.TargetCrossedInYear.Value);
        Assert.Equal(Verdict.Fit, result.Verdict);
        Assert.True(result.Repairs.Select(repair => repair.Due).Append(result.NextInspection.Value).Min() < crossed);
        Assert.Equal(Verdict.NotFit, Levels.Assess(input with { AsOf = crossed }).Verdict);
        PlanLeadsToFitTests.CarryOut(input, new Random(2));
    }
}
