using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Unit.Risk;

public class RecordedWorkTests
{
    private static readonly DateOnly Day = MadeLine.Inspected;

    private static readonly PlannedRepair Sleeve = new()
    {
        Measure = Measure.Sleeve,
        Defects = ["named"],
        FromM = 99,
        ToM = 102,
        Due = Day,
        Cost = 1,
        Mandatory = true,
        Reason = "",
    };

    [Fact]
    public void A_sleeve_cures_only_what_suits_it_and_lies_wholly_under_it()
    {
        var line = new MadeLine().With("named", 100, 0).With("under", 101, 0).With("half out", 101.95, 0)
            .With("outside", 103, 0).With("far", 500, 0)
            .With("through", 100.5, 0, found: defect => defect with { Type = DefectType.ThroughCrack })
            .With("unsized", 100.7, 0, found: defect => defect with { LengthMm = null })
            .Done(Sleeve with { Defects = ["named", "far"] });

        Assert.Equal(["named", "under"], Repaired(line.Case));
    }

    [Fact]
    public void Work_after_the_as_of_date_does_not_count() =>
        Assert.Empty(Repaired(new MadeLine().With("named", 100, 0).Done(Sleeve, Day.AddDays(1)).Case));

    [Theory]
    [InlineData(Measure.Sleeve, "named", 100, true), InlineData(Measure.Sleeve, "other", 100, false)]
    [InlineData(Measure.Sleeve, "named", 130, false), InlineData(Measure.CutOut, "named", 100, false)]
    public void Only_a_sleeve_carries_over_to_a_later_run_and_only_on_the_same_defect(
        Measure measure, string id, double distance, bool carries)
    {
        var first = new MadeLine().With("named", 100, 0).Done(Sleeve with { Measure = measure }).Case;
        var later = MadeLine.Run("later", Day.AddYears(5), [MadeLine.Pit(id, distance)]);

        Assert.Equal(carries, Repaired(first with { Inspections = [first.Latest, later], AsOf = Day.AddYears(5) }).Count == 1);
    }

    [Fact]
    public void A_recoat_stops_external_growth_and_repairs_nothing()
    {
        var line = new MadeLine { AsOf = Day.AddYears(4) }
            .With("named", 100, 1e-4, 2, PlannerTests.Action)
            .With("inside", 101, 1e-4, 2, found: defect => defect with { Surface = Surface.Internal })
            .Done(Sleeve with { Measure = Measure.Recoat }, Day.AddYears(1));

        var result = line.Assess();

        Assert.Equal(2e-4 + 16e-4, result.Segments[0].AnnualPf, 1e-12);
        Assert.Equal(Verdict.NotFit, result.Verdict);
    }

    [Theory]
    [InlineData(6, 6), InlineData(9, 8)]
    public void A_pressure_reduction_lowers_the_load_and_never_raises_it(double limit, double load)
    {
        var line = new MadeLine().Done(Sleeve with { Measure = Measure.PressureReduction, Defects = [], PressureLimitMPa = limit });

        Assert.Equal(load, ((Structure)Levels.AsItStands(line.Case).Asset).Loads.Pressure.Value.Megapascals);
    }

    [Theory]
    [InlineData(Finding.Harmless), InlineData(Finding.Confirmed), InlineData(null)]
    public void An_examination_clears_only_what_it_finds_harmless(Finding? finding)
    {
        var line = new MadeLine().With("named", 100, 0, result: RankingTests.Unassessed).With("beside", 100, 1e-4);
        var order = line.Assess().Repairs.Single();
        Assert.Equal(Measure.Examine, order.Measure);

        var result = line.Done(order, finding: finding).Assess();

        Assert.Equal(finding == Finding.Harmless ? Verdict.Fit : Verdict.Incomplete, result.Verdict);
        Assert.Equal(finding == Finding.Harmless ? [] : [Measure.Sleeve], result.Repairs.Select(repair => repair.Measure));
        Assert.Equal(DefectStatus.Assessed, result.Defects[1].Status);
    }

    [Theory]
    [InlineData(Measure.Sleeve, Measure.Sleeve, null), InlineData(Measure.Sleeve, Measure.CutOut, null)]
    [InlineData(Measure.Recoat, Measure.Sleeve, null), InlineData(Measure.Examine, Measure.Sleeve, null)]
    [InlineData(Measure.Sleeve, Measure.Recoat, "restores no strength"), InlineData(Measure.Sleeve, Measure.Grind, "does not cure named")]
    [InlineData(Measure.Sleeve, Measure.Examine, "repairs nothing"), InlineData(Measure.Examine, Measure.Examine, "needs its finding")]
    [InlineData(Measure.Inspect, Measure.CutOut, "whole structure")]
    [InlineData(Measure.PressureReduction, Measure.PressureReduction, "limit")]
    public void A_weaker_measure_cannot_be_recorded(Measure ordered, Measure taken, string? refusal)
    {
        var input = new MadeLine().With("named", 100, 0).Case;

        var why = RecordingRules.WhyNot(
            Sleeve with { Measure = ordered }, new("run", Sleeve with { Measure = taken }, Day), input.Asset, input.Latest);

        if (refusal is null) Assert.Null(why);
        else Assert.Contains(refusal, why);
    }

    [Fact]
    public void Part_of_an_order_cannot_be_recorded()
    {
        var input = new MadeLine().With("named", 100, 0).Case;

        Assert.Contains("less than", RecordingRules.WhyNot(Sleeve, new("run", Sleeve with { ToM = 101 }, Day), input.Asset));
        Assert.Contains("leaves out named", RecordingRules.WhyNot(Sleeve, new("run", Sleeve with { Defects = [] }, Day), input.Asset));
        Assert.Contains(
            "before the inspection", RecordingRules.WhyNot(Sleeve, new("run", Sleeve, Day.AddDays(-1)), input.Asset, input.Latest));
    }

    private static List<string> Repaired(AssessmentCase input) =>
        [.. Levels.AsItStands(input).Latest.Defects.Where(defect => defect.RepairedBy is not null).Select(defect => defect.Id)];
}
