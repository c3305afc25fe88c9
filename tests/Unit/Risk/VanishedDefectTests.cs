using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Risk;

/// <summary>Metal loss that a later run looked for and does not report.</summary>
public class VanishedDefectTests
{
    private const string Header = "id,type,distance [m],clock,surface,depth [%],length [mm]\n";
    private const string Groove = "G,metal loss,13,6:00,external,33,160\n";
    private const string Beside = "H,metal loss,16,3:00,external,30,30\nI,metal loss,19,9:00,external,30,30\n";

    private static readonly DateOnly Inspected = new(2026, 10, 1);
    private static readonly string Welds = string.Concat(Enumerable.Range(0, 84).Select(weld => $"W{weld},girth weld,{12 * weld},,,,\n"));
    private static readonly string Others = string.Concat(
        Enumerable.Range(3, 60).Select(joint => $"P{joint},metal loss,{12 * joint + 1 + joint % 7},{1 + joint % 11}:00,external,22,20\n"));

    // By hand, with 5 % gone. Alone, it is 1 of 61 calls that was lost: 0.95/61 / (0.95/61 + 0.05). With all of its joint, the tool
    // would have had to be blind there: 0.00095 / 0.05095.
    [Theory]
    [InlineData("", 0.24), InlineData(Beside, 0.019)]
    public void Its_probability_is_weighed_by_the_chance_that_it_is_there(string beside, double chance)
    {
        var gone = MadeLine.ThroughJson(Assess(Welds + Others + Groove + beside, Welds + Others));
        var asIfThere = Assess(Welds + Groove + beside, Welds);

        Assert.Equal(chance, GrooveIn(gone).Probability.ChanceThere.Value, 1e-6);
        Assert.Equal(chance, GrooveIn(gone).PfByYear[0] / GrooveIn(asIfThere).PfByYear[0], 1e-4);
        Assert.Equal(beside != "", gone.Notes.Any(note => note.Contains("probably been replaced")));
    }

    [Fact]
    public void The_verdict_and_the_plan_take_it_as_there_though_the_risk_shown_is_acceptable()
    {
        var result = Assess(Welds + Others + Groove + Beside, Welds + Others);

        Assert.Equal(Zone.Acceptable, GrooveIn(result).Zone);
        Assert.True(result.Segments[0].Risk < result.AcceptableRisk.Limit);
        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Contains(result.VerdictReasons, reason => reason.Contains("unacceptable risk"));
        Assert.Contains(result.Repairs, repair => repair.Defects.Contains("G"));
        Assert.Equal(result.Plan.RiskBefore - result.Plan.RiskAfter, result.Repairs.Sum(repair => repair.RiskRemoved.Value), 1.0);
    }

    [Fact]
    public void A_run_that_lost_most_calls_or_stopped_short_is_no_evidence()
    {
        const string FarGroove = "G,metal loss,2000,6:00,external,40,160\n";

        Assert.Null(GrooveIn(Assess(Welds + Others + Groove, Welds)).Probability.ChanceThere);
        Assert.Null(GrooveIn(Assess(Others + FarGroove, Others)).Probability.ChanceThere);
    }

    [Theory]
    [InlineData("", true), InlineData(""" , "highestHeld": { "pressure": "7.2 MPa", "on": "2026-10-01" } """, false)]
    public void A_likely_failure_before_the_inspection_asks_for_the_pressure_held(string held, bool asks) => Assert.Equal(
        asks, Assess(Welds, Welds + "G,metal loss,13,6:00,external,60,400\n", held).Notes.Any(note => note.Contains("loads.highestHeld")));

    private static DefectResult GrooveIn(Assessment result) => result.Defects.Single(defect => defect.Id == "G");

    private static Assessment Assess(string earlier, string later, string held = "")
    {
        var asset = AssetReader.Read(MadeLine.FileOf("structure.json", $$"""
            { "id": "s", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "8 mm" },
              "material": { "yield": "415 MPa", "tensile": "520 MPa" }, "loads": { "pressure": "7 MPa" {{held}} } }
            """), Attachments.None);
        var runs = new[] { earlier, later }.Select((rows, index) => InspectionReader.Read(
            asset, MadeLine.FileOf($"run{index}.csv", Header + rows), new ImportOptions { Date = Inspected.AddYears(5 * index - 5) })[0]);
        return Levels.Assess(new AssessmentCase(asset, [.. runs], Inspected));
    }
}
