using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;

namespace Integrity.Tests.Unit.Risk;

public class PlannerTests
{
    // A dig at 25,000 and a metre of sleeve at 6,000.
    private const double OneSleeve = 31_000;

    [Fact]
    public void Neighbours_share_a_dig_up_to_its_longest_length()
    {
        var line = new MadeLine();
        foreach (var distance in new[] { 100, 102, 104, 106, 108, 110, 112, 500 })
            line.With($"at{distance}", distance, 1e-9, result: Action);

        var digs = line.Assess().Repairs.OrderBy(repair => repair.FromM).ToList();

        Assert.Equal([6, 1, 1], digs.Select(dig => dig.Defects.Count));
        Assert.Equal(25_000 + 6_000 * 10.4, digs[0].Cost, 1e-6);
    }

    [Fact]
    public void An_order_names_its_worst_defect_first() => Assert.Equal(
        ["worst", "likely", "first"],
        new MadeLine().With("first", 100, 1e-3).With("likely", 101, 2e-3).With("worst", 102, 1e-9, result: Action)
            .Assess().Repairs[0].Defects);

    [Fact]
    public void Only_what_is_needed_is_repaired()
    {
        var result = new MadeLine().With("A", 100, 7e-3).With("B", 400, 3e-3).With("C", 700, 3e-3).With("D", 800, 3e-3).Assess();

        var repair = Assert.Single(result.Repairs);
        Assert.Equal(("A", false, OneSleeve), (repair.Defects.Single(), repair.Mandatory, repair.Cost));
        Assert.Equal(7000, repair.RiskRemoved.Value, 1e-6);
        Assert.Equal(9000, result.Plan.RiskAfter, 1e-6);
    }

    [Fact]
    public void A_growing_external_defect_is_recoated_and_an_internal_one_sleeved_before_it_passes_the_limit()
    {
        var result = new MadeLine()
            .With("outside", 100, 2.5e-3, factor: 2)
            .With("inside", 1100, 2.5e-3, factor: 2, found: defect => defect with { Surface = Surface.Internal })
            .Assess();

        Assert.Equal(Verdict.Fit, result.Verdict);
        Assert.Equal([Measure.Recoat, Measure.Sleeve], result.Repairs.Select(repair => repair.Measure));
        Assert.InRange(result.Repairs[1].Due, new DateOnly(2021, 12, 31), new DateOnly(2022, 1, 1));
        Assert.Equal(new DateOnly(2027, 1, 1), result.NextInspection);
    }

    [Fact]
    public void An_earlier_inspection_is_chosen_when_it_is_cheaper_than_digging()
    {
        // The rate is 0.008 in year 3 and 0.016 in year 4, so it passes 0.01 a quarter of the way between.
        var result = new MadeLine(
            MadeLine.RoundFigures + """, "planning": { "costs": { "inLineInspection": 100, "inLineInspectionPerKm": 0 } }""")
            .With("A", 100, 1e-3, factor: 2).Assess();

        Assert.Empty(result.Repairs);
        Assert.Equal(new DateOnly(2023, 4, 2), result.NextInspection);
        Assert.Contains("km 0.000 to 1.000", result.Plan.InspectionGovernedBy);
    }

    [Theory]
    [InlineData(6, 40, "2026-01-01"), InlineData(9, 10, "2025-01-01")]
    public void The_safe_life_limits_the_interval_and_the_verdict(double toAction, double toFailure, string ends)
    {
        var line = new MadeLine(MadeLine.RoundFigures + """, "planning": { "costs": { "dig": 1e6 } }""")
            .With(
                "A", 100, 1e-9, result: defect => defect with { Limits = new() { YearsToAction = toAction, YearsToFailure = toFailure } });

        var result = line.Assess();
        line.AsOf = DateOnly.Parse(ends).AddDays(1);

        Assert.Equal((DateOnly.Parse(ends), "the safe life of A"), (result.NextInspection, result.Plan.InspectionGovernedBy));
        Assert.Equal((Verdict.Fit, Verdict.NotFit), (result.Verdict, line.Assess().Verdict));
    }

    [Fact]
    public void A_budget_never_trades_away_a_mandatory_repair()
    {
        var result = Budgeted(1000).Assess();

        Assert.Equal("must", Assert.Single(result.Repairs).Defects.Single());
        Assert.Equal(OneSleeve - 1000, result.Plan.BudgetShortfall);
        Assert.Contains(result.Notes, note => note.Contains("30,000 USD too small"));
        Assert.Contains("The budget does not bring", Assert.Single(result.Plan.Unresolved));
    }

    [Theory]
    [InlineData(2, "must needed"), InlineData(3, "large must needed"), InlineData(9, "large must needed small")]
    public void A_budget_buys_the_most_risk_removed(int sleeves, string repaired)
    {
        var result = Budgeted(sleeves * OneSleeve).Assess();

        Assert.Equal(repaired, string.Join(' ', result.Repairs.SelectMany(repair => repair.Defects).Order()));
        Assert.Empty(result.Plan.Unresolved);
    }

    [Fact]
    public void A_campaign_spends_where_it_removes_most_and_names_what_it_leaves()
    {
        var first = new MadeLine().With("must", 100, 1e-9, result: Action).With("A", 1100, 0.02).Assess() with { Defects = [] };
        var second = new MadeLine().With("B", 100, 0.05).With("C", 1100, 1e-3).Assess() with { Defects = [], StructureId = "other" };

        var shares = CampaignBudget.Share([first, second], 2 * OneSleeve);

        Assert.Equal(["must", "B"], shares.Structures.Select(share => share.Repairs.Single().Defects.Single()));
        Assert.Equal("A", shares.Structures[0].Unfunded.Single().Defects.Single());
        Assert.Equal(21_000, shares.RiskAfter, 1e-6);
        Assert.Equal(OneSleeve, CampaignBudget.Share([first, second], 0).Shortfall);
        Assert.Throws<BadInputException>(() =>
            CampaignBudget.Share([first, second with { Plan = second.Plan with { Currency = "EUR" } }], 1));
    }

    [Theory]
    [InlineData(DefectType.SurfaceCrack, Orientation.Axial, 0.9, Measure.Grind)]
    [InlineData(DefectType.SurfaceCrack, Orientation.Axial, 3, Measure.Sleeve)]
    [InlineData(DefectType.SurfaceCrack, Orientation.Circumferential, 3, Measure.CutOut)]
    [InlineData(DefectType.ThroughCrack, Orientation.Axial, 10, Measure.CutOut)]
    public void The_measure_suits_the_defect(DefectType type, Orientation orientation, double depth, Measure measure)
    {
        var line = new MadeLine()
            .With("A", 100, 1e-9, 1, Action, defect => defect with { Type = type, Orientation = orientation, DepthMm = depth });

        Assert.Equal(measure, line.Assess().Repairs.Single().Measure);
    }

    [Fact]
    public void A_plan_says_when_no_repair_can_help()
    {
        var result = new MadeLine("\"consequence\": 1e10").Assess();

        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Contains("third-party-damage", Assert.Single(result.Plan.Unresolved));
    }

    [Fact]
    public void Waiting_adds_the_rate_times_the_time_and_is_unknown_beyond_the_horizon()
    {
        var result = new MadeLine().With("A", 100, 2e-3, result: defect => defect with { Response = new(ResponseClass.Scheduled, "r") })
            .Assess();

        var waiting = Deferral.Assess(result, result.Repairs[0], new DateOnly(2023, 1, 1));

        Assert.Equal(4e-3, waiting.AddedPf.Value, 1e-12);
        Assert.Equal(4000, waiting.ExpectedLoss.Value, 1e-6);
        Assert.Contains("The rules require it by 2021-01-01.", waiting.Warnings);
        Assert.Null(Deferral.Assess(result, result.Repairs[0], new DateOnly(2031, 1, 1)).AddedPf);
        Assert.Throws<BadInputException>(() => Deferral.Assess(result, result.Repairs[0], result.Repairs[0].Due));
    }

    internal static DefectResult Action(DefectResult defect) => defect with { Zone = Zone.Action, ReserveFactor = 1.3 };

    private static MadeLine Budgeted(double budget) => new MadeLine(MadeLine.RoundFigures + $$""", "planning": { "budget": {{budget}} }""")
        .With("must", 100, 1e-9, result: Action).With("needed", 1100, 0.02).With("large", 2100, 5e-3).With("small", 2500, 1e-4);

    [Theory]
    [InlineData(0.045, false, 0), InlineData(0.045, true, 0), InlineData(1e-9, true, 90)]
    public void A_risk_that_is_unacceptable_today_does_not_wait_for_the_lead_time(double annual, bool isAction, int days)
    {
        var line = new MadeLine { AsOf = new(2020, 3, 1) }.With("A", 100, annual, result: isAction ? Action : null);

        Assert.Equal(line.AsOf.AddDays(days), Assert.Single(line.Assess().Repairs).Due);
    }

    [Fact]
    public void An_inspection_without_defects_heads_the_grounds_and_the_conditions()
    {
        var result = new MadeLine().Assess();

        Assert.Contains("lists no defects", result.VerdictReasons[0]);
        Assert.Contains("lists no defects", result.Plan.Conditions[0]);
    }
}
