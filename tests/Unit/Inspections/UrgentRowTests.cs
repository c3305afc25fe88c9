using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Rows that cannot be assessed, yet say enough that they must not wait for an examination.</summary>
public class UrgentRowTests
{
    [Theory]
    [InlineData("depth [%]", "ML,40,leaking", true), InlineData("depth [%]", "pinhole leak,,", true)]
    [InlineData("depth [%]", "through-wall metal loss,,", true), InlineData("depth [%]", "ML,,no leak", false)]
    [InlineData("depth [%]", "ML,>80,", true), InlineData("depth [mm]", "crack,>8,", true), InlineData("depth [%]", "ML,>40,", false)]
    [InlineData("remaining wall [mm]", "ML,<2,", true), InlineData("remaining wall [mm]", "ML,<6,", false)]
    [InlineData("depth [%]", "ML,>50,", true), InlineData("remaining wall [mm]", "ML,<4,", true)]
    public void A_leak_or_an_unbounded_depth_past_half_the_wall_is_immediate(string depth, string row, bool immediate)
    {
        var result = Given.Structure().Screen(Imports.Only($"distance [m],length [mm],type,{depth},comment\n5,30,{row}"));

        Assert.Equal(DefectStatus.NotAssessable, result.Status);
        Assert.Equal(immediate ? ResponseClass.Immediate : null, result.Response?.Class);
    }

    [Theory]
    [InlineData("Failure mode", "Leak", "Rupture", true), InlineData("Leak or rupture", "leak", "rupture", true)]
    [InlineData("Failure mode", "leaking now", "Rupture", false), InlineData("Found", "leak", "", false)]
    [InlineData("comment", "cracked coating", "", true), InlineData("comment", "cracked coating and a crack", "", false)]
    public void A_predicted_leak_or_a_cracked_coating_is_no_finding(string header, string first, string second, bool isAssessed)
    {
        var run = Imports.Read($"distance [m],length [mm],type,depth [%],{header}\n5,30,ML,20,{first}\n9,30,ML,20,{second}");

        Assert.Equal(isAssessed, Given.Structure().Screen(run.Defects[0]).Status == DefectStatus.Assessed);
    }

    [Fact]
    public void A_through_crack_is_immediate_under_rules_that_forget_it()
    {
        var rules = Given.File("own.json", """
            { 'id': 'own', 'version': '1', 'effective': '2025-01-01', 'title': 'Ours',
              'rules': [{ 'id': 'low', 'response': 'immediate', 'says': 'Low.', 'when': { 'reserveFactor': { 'below': 1.1 } } }] }
            """);

        var result = Given.Structure("'assessment': { 'rules': 'own.json' }", rules).Screen(Flaw.ThroughCrack(new(10)));

        Assert.Equal((Zone.Acceptable, ResponseClass.Immediate), (result.Zone, result.Response.Class));
    }
}
