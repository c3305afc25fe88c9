using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Unit.Risk;

public class RankingTests
{
    [Fact]
    public void Segments_rank_by_probability_times_consequence()
    {
        var result = new MadeLine().With("A", 100, 1e-4).With("B", 2100, 2e-3).With("C", 2900, 3e-3).Assess();

        Assert.Equal([2000, 0, 1000], result.Segments.Select(segment => segment.FromM));
        var top = result.Segments[0];
        Assert.Equal(5e-3, top.AnnualPf, 1e-12);
        Assert.Equal(5000, top.Risk, 1e-6);
        Assert.Equal(
            ("4C", RiskDriver.Probability, Threat.ExternalCorrosion, "C"), (top.Cell, top.Driver, top.LeadingThreat, top.WorstDefect));
        Assert.Equal(RiskDriver.Consequence, result.Segments[1].Driver);
        Assert.Equal(["1C", "2C", "4C"], result.Matrix.Cells.Where(cell => cell.Segments == 1).Select(cell => cell.Cell));
        Assert.Equal(Verdict.Fit, result.Verdict);
    }

    [Fact]
    public void A_line_without_defects_is_fit_on_the_defaults()
    {
        var result = new MadeLine("").Assess();

        Assert.Equal((Verdict.Fit, new DateOnly(2027, 1, 1)), (result.Verdict, result.NextInspection));
        Assert.Empty(result.Repairs);
        // No cover is given, so the whole recorded rate counts: 504 incidents in 5.795 million km·years.
        Assert.All(result.Segments, segment => Assert.Equal(504 / 5.795e6, segment.AnnualPfPerKm.Value, 2e-7));
        Assert.True(result.AcceptableRisk.Illustrative);
    }

    [Theory]
    [InlineData(0.9, 0.9), InlineData(1, 1), InlineData(0.3, 0.3), InlineData(0, 1)]
    public void A_defect_that_has_probably_failed_does_not_look_safe(double atInspection, double afterwards)
    {
        var line = new MadeLine { AsOf = new DateOnly(2024, 1, 1) }
            .With("A", 100, 0, result: defect => defect with { PfByYear = [atInspection, .. Enumerable.Repeat(afterwards, 10)] });

        var result = line.Assess();

        Assert.Equal((afterwards, Verdict.NotFit), (result.Segments[0].AnnualPf, result.Verdict));
    }

    [Theory]
    [InlineData(Zone.Action, null), InlineData(Zone.Unacceptable, null), InlineData(Zone.Acceptable, ResponseClass.Immediate)]
    public void Screening_overrules_a_low_risk(Zone zone, ResponseClass? response)
    {
        var result = new MadeLine()
            .With("A", 100, 1e-9,
                result: defect => defect with { Zone = zone, Response = response is { } urgency ? new(urgency, "rule") : null })
            .Assess();

        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.True(Assert.Single(result.Repairs).Mandatory);
    }

    [Fact]
    public void An_immediate_defect_without_a_probability_puts_its_segment_first()
    {
        var result = new MadeLine().With("A", 100, 5e-3)
            .With("deep", 2100, 0, result: defect => Unassessed(defect) with { Zone = Zone.Unacceptable }).Assess();

        Assert.Equal((2000, false, 1), (result.Segments[0].FromM, result.Segments[0].Acceptable, result.Segments[0].NotAssessed));
        Assert.Equal(Measure.Sleeve, result.Repairs.Single(repair => repair.Mandatory).Measure);
        Assert.Equal(6.4, result.Plan.TemporaryPressureLimitMPa);
    }

    [Fact]
    public void What_was_not_assessed_or_has_no_probability_is_never_fit()
    {
        Assert.Equal(Verdict.Incomplete, new MadeLine().With("A", 100, 0, result: Unassessed).Assess().Verdict);
        Assert.Equal(
            Verdict.Incomplete, new MadeLine().With("A", 100, 0, result: defect => defect with { PfByYear = null }).Assess().Verdict);
    }

    [Fact]
    public void A_scheduled_repair_is_a_condition_until_it_is_overdue()
    {
        var due = new DateOnly(2021, 1, 1);
        var line = new MadeLine { AsOf = due }.With(
            "A", 100, 1e-9, result: defect => defect with { Response = new(ResponseClass.Scheduled, "r", due) });
        Assert.Equal(Verdict.Fit, line.Assess().Verdict);
        Assert.Contains("Sleeve A at 99.85 to 100.25 m by 2021-01-01.", line.Assess().Plan.Conditions);

        line.AsOf = due.AddDays(1);
        Assert.Equal(Verdict.NotFit, line.Assess().Verdict);
    }

    [Theory]
    [InlineData("2027-01-01", Verdict.Fit), InlineData("2027-01-02", Verdict.NotFit), InlineData("2060-01-01", Verdict.NotFit)]
    public void An_overdue_inspection_is_never_fit(string asOf, Verdict verdict)
    {
        var result = new MadeLine { AsOf = DateOnly.Parse(asOf) }.With("A", 100, 1e-9).Assess();

        Assert.Equal((verdict, result.AsOf), (result.Verdict, result.NextInspection));
        Assert.Equal(verdict == Verdict.NotFit, result.Repairs.Any(repair => repair.Measure == Measure.Inspect));
    }

    [Fact]
    public void The_horizon_limits_the_interval()
    {
        var result = new MadeLine().With("A", 100, 0, result: defect => defect with { PfByYear = [0, 0, 0, 0] }).Assess();

        Assert.Equal(new DateOnly(2023, 1, 1), result.NextInspection);
        Assert.Contains("horizon", result.Plan.InspectionGovernedBy);
    }

    [Fact]
    public void A_cluster_and_what_interacts_with_it_count_once_at_the_worst_member()
    {
        var result = new MadeLine()
            .With("cluster", 100, 2e-3, found: defect => defect with { IsCluster = true })
            .With("a", 100, 1e-3, found: defect => defect with { ClusterId = "cluster" })
            .With("b", 100.05, 1e-3, 1, defect => defect with { Group = "g" }, defect => defect with { ClusterId = "cluster" })
            .With("interacting with b", 100.2, 3e-3, result: defect => defect with { Group = "g" })
            .Assess();

        Assert.Equal(3e-3, result.Segments[0].AnnualPf, 1e-12);
    }

    [Theory]
    [InlineData("10 m"), InlineData("333 m"), InlineData("2.5 km"), InlineData("100 km")]
    public void The_verdict_the_total_and_the_plan_do_not_depend_on_the_segment_length(string length)
    {
        static Assessment Cut(string length) =>
            new MadeLine($"\"segmentLength\": \"{length}\"").With("A", 100, 3e-4).With("B", 900, 2e-4).With("C", 2500, 2e-4).Assess();
        var (usual, other) = (Cut("1 km"), Cut(length));

        Assert.Equal((Verdict.NotFit, usual.Plan.Cost, usual.NextInspection), (other.Verdict, other.Plan.Cost, other.NextInspection));
        Assert.Equal(usual.Plan.RiskBefore, other.Plan.RiskBefore, 1e-6);
        Assert.Equal(usual.Plan.RiskBefore,
            other.Segments.Sum(segment => segment.RiskPerKm.Value * (segment.ToM - segment.FromM).Value / 1000), 1e-6);
        Assert.All(
            other.Segments.Where(segment => !segment.Acceptable), segment => Assert.True(segment.FromM <= 900 && segment.Defects > 0));
    }

    [Fact]
    public void Defects_without_a_distance_lie_together_at_the_worst_place()
    {
        var result = new MadeLine("""  "segments": [{ "from": "1 km", "to": "2 km", "consequence": 5e7 }]  """)
            .With("A", null, 1e-3).Assess();

        Assert.Equal(("defects without a distance", 5e7, false),
            (result.Segments[0].Name, result.Segments[0].Consequence, result.Segments[0].Acceptable));
    }

    [Fact]
    public void Answers_and_incidents_move_only_their_own_threat()
    {
        var line = new MadeLine("""  "answers": { "ground": "moving" }, "historySince": "2000-01-01"  """);
        line.Incidents.Add(new Incident(new DateOnly(2010, 5, 1), Threat.Operation, "surge"));
        line.Incidents.Add(new Incident(new DateOnly(2030, 5, 1), Threat.Operation, "after the as-of date"));

        var result = line.Assess();

        var threats = result.Threats.ToDictionary(rate => rate.Threat);
        Assert.Equal(3 * 4.7e-6 * 30, threats[Threat.GroundMovement].PriorPerYear, 1e-15);
        Assert.Equal(3 * 7.2e-6 * 1.5 / (0.5 + 3 * 7.2e-6 * 20), threats[Threat.Operation].UpdatedPerYear, 1e-15);
        Assert.Equal(Threat.GroundMovement, result.Segments[0].LeadingThreat);
    }

    [Fact]
    public void The_consequence_is_the_weighted_sum_of_its_parts()
    {
        var result = new MadeLine("""
            "fluid": "liquid", "consequences": { "weights": { "people": 2, "money": 0.5 } },
            "segments": [{ "from": "1 km", "to": "1.1 km", "crossing": "river", "peoplePerKm2": 100 }]
            """).With("A", 1050, 1e-3, found: defect => defect with { Surface = Surface.Internal }).Assess();

        var people = Math.PI * 0.05 * 0.05 * 100 * 0.1 * 1e7;
        Assert.Equal(2 * people + 5 * 2e6 + 0.5 * 2 * 1e6, result.Segments[0].WorstConsequence, 1e-3);
        Assert.Equal(("river", Threat.InternalCorrosion, null),
            (result.Segments[0].Crossing, result.Segments[0].LeadingThreat, result.Segments[0].ImpactRadiusM));
    }

    internal static DefectResult Unassessed(DefectResult defect) =>
        defect with { Status = DefectStatus.NotAssessable, Reason = "No depth.", ReserveFactor = null, Zone = null, PfByYear = null };
}
