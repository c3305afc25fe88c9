using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Tests.Unit.Screening;

public class DefectScreeningTests
{
    private static readonly Structure Line = Given.Structure();

    // The example of docs/methods/screening.md. By hand: z = 2.7035, M = 1.6346, Pf = 14.824 × 0.69843/0.81551 MPa.
    [Fact]
    public void A_library_user_screens_a_flaw_in_a_few_lines()
    {
        var steel = new Material(Yield: Stress.FromPsi(65_000), Tensile: Stress.FromPsi(77_000));
        var line = Structure.Pipeline(Length.FromInches(24), Length.FromInches(0.344), steel, Stress.FromPsi(1160));
        var flaw = Flaw.MetalLoss(depth: Length.FromMillimetres(3.1), length: Length.FromMillimetres(120));

        var result = line.Screen(flaw);

        Assert.Equal(12.696, result.FailurePressureMPa.Value, 0.002);
        Assert.Equal(Zone.Acceptable, result.Zone);
        Assert.Contains(line.Explain(flaw), step => step.Symbol == "Pf" && step.Value == result.FailurePressureMPa);
    }

    [Fact]
    public void A_structure_built_in_code_is_checked() => Assert.All(
        [Line with { Loads = new(new(double.NaN)) }, Line with { Loads = new() }, Line with { Geometry = new(new(400), new(610)) },
            Line with { Material = new(new(500), new(400)) }, Line with { Settings = new() { SafetyFactor = 0.5 } }],
        structure => Assert.Throws<BadInputException>(() => structure.Screen(Given.Loss(1, 10))));

    [Theory]
    [InlineData(2, Zone.Acceptable), InlineData(6, Zone.Action), InlineData(7.9, Zone.Unacceptable)]
    public void Deepening_metal_loss_passes_through_the_zones(double depth, Zone zone) =>
        Assert.Equal(zone, Line.Screen(Given.Loss(depth, 400)).Zone);

    [Theory]
    [InlineData(8.01, 5.0), InlineData(9, null), InlineData(12, 5.0)]
    public void Metal_loss_past_80_percent_is_unacceptable_and_gets_no_pressure(double depth, double? length)
    {
        var result = Line.Screen(Given.Loss(depth, length));
        Assert.Equal(
            (DefectStatus.Assessed, Zone.Unacceptable, ResponseClass.Immediate), (result.Status, result.Zone, result.Response.Class));
        Assert.Null(result.FailurePressureMPa);
    }

    [Fact]
    public void A_faulty_row_that_is_too_deep_is_still_immediate()
    {
        var result = Line.Screen(Given.Loss(9, null) with { Problem = "No length." });
        Assert.Equal(
            (DefectStatus.NotAssessable, Zone.Unacceptable, ResponseClass.Immediate), (result.Status, result.Zone, result.Response.Class));
    }

    // At 7.9 × 900 mm the ligament's reference stress is over twice the hoop stress of 236 MPa, and the tensile strength is 535 MPa.
    [Theory]
    [InlineData(7.9, ResponseClass.Immediate), InlineData(2, null)]
    public void A_crack_that_would_collapse_does_not_wait_for_a_toughness(double depth, ResponseClass? response)
    {
        var result = Given.Structure("'material': { 'toughness': null }").Screen(Given.Crack(depth, 900));

        Assert.Equal((DefectStatus.NotAssessable, response), (result.Status, result.Response?.Class));
    }

    [Fact]
    public void What_cannot_be_assessed_never_passes()
    {
        (Structure Structure, Defect Defect, string Reason)[] cases =
        [
            (Given.Structure("'material': { 'toughness': null }"), Given.Crack(0.1, 1), "toughness"),
            (Given.Structure("'geometry': { 'wall': '60 mm' }"), Given.Crack(1, 10), "too thick"),
            (Given.Structure("'material': { 'charpy': '30 J' }, 'assessment': { 'metalLoss': 'pcorrc' }"), Given.Loss(1, 10), "61 J"),
            (Given.Structure(Given.Plate), Given.Crack(1, 501), "longer than the plate"),
            (Given.Structure(Given.Plate), Given.Dent(1, 0), "dent in a plate"),
            (Line, Given.Loss(double.NaN, 10), "not a number"),
            (Line, Given.Loss(-1, 10), "negative"),
            (Line, Given.Loss(1, null), "length"),
            (Line, Given.Loss(1, 10) with { WallMm = 0 }, "wall"),
            (Line, Given.Loss(1, 10) with { Problem = "Odd row." }, "Odd row."),
            (Line, Given.Defect(DefectType.Anomaly, 1, 10), "No method"),
            (Line, Given.Defect(DefectType.EdgeCrack, 1, 10), "no edge"),
            (Line, Given.Defect(DefectType.Dent, null, 10), "depth"),
            (Line, Given.Defect(DefectType.EmbeddedCrack, 4, 10) with { LigamentMm = 7 }, "more than the wall"),
            (Line, Given.Defect(DefectType.ThroughCrack, null, 600), "too long"),
        ];

        Assert.All(cases, each =>
        {
            var result = each.Structure.Screened(each.Defect)[0];
            Assert.Equal(DefectStatus.NotAssessable, result.Status);
            Assert.Contains(each.Reason, result.Reason);
            Assert.True(
                result is { ReserveFactor: null, Zone: null or Zone.Unacceptable, Response: not { Class: ResponseClass.Monitored } });
        });
    }

    [Fact]
    public void A_repaired_defect_keeps_its_bare_metal_figures()
    {
        var (bare, repaired) = (Line.Screen(Given.Loss(7.9, 400)), Line.Screen(Given.Loss(7.9, 400) with { RepairedBy = "sleeve" }));
        Assert.Equal(
            (DefectStatus.Repaired, "sleeve", ResponseClass.Monitored), (repaired.Status, repaired.Reason, repaired.Response.Class));
        Assert.Equal((bare.FailurePressureMPa, bare.Zone), (repaired.FailurePressureMPa, repaired.Zone));
    }

    [Fact]
    public void A_row_overrides_the_wall_and_the_yield_strength() => Assert.Equal(
        Given.Structure("'geometry': { 'wall': '12 mm' }, 'material': { 'yield': '360 MPa' }").Screen(Given.Loss(3, 90)).FailurePressureMPa,
        Line.Screen(Given.Loss(3, 90) with { WallMm = 12, YieldMPa = 360 }).FailurePressureMPa);

    [Theory]
    [InlineData("", "axial"), InlineData("'loads': { 'bendingMoment': '900 kN*m' }", "circumferential")]
    public void A_missing_surface_and_orientation_take_the_worse_case(string change, string worse)
    {
        var (structure, crack) = (Given.Structure(change), Given.Crack(4, 40));
        var each = from surface in Enum.GetValues<Surface>()
                   from orientation in Enum.GetValues<Orientation>()
                   select structure.Screen(crack with { Surface = surface, Orientation = orientation }).ReserveFactor;

        var result = structure.Screen(crack with { Surface = null, Orientation = null });

        Assert.Equal(each.Min(), result.ReserveFactor);
        Assert.Contains($"No orientation is given, so the worse is taken: {worse}.", result.Assumptions);
        Assert.Contains(result.Assumptions, text => text.StartsWith("No surface", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(8.5, 10, "through crack"), InlineData(4, 2, "as long as it is deep"), InlineData(2, 300, "endless")]
    public void A_crack_outside_a_formula_is_recategorised_and_says_so(double depth, double length, string rule) =>
        Assert.Contains(Line.Screen(Given.Crack(depth, length)).Assumptions, text => text.Contains(rule, StringComparison.Ordinal));

    [Fact]
    public void A_crack_nearly_through_a_shell_is_unacceptable_however_short()
    {
        var result = Given.Structure("'loads': { 'pressure': '1 MPa' }").Screen(Given.Crack(8.5, 10));
        Assert.True(result is { ReserveFactor: > 5, Zone: Zone.Unacceptable, Response.Class: ResponseClass.Immediate });
    }

    [Fact]
    public void The_noise_zone_needs_both_limits_to_hold()
    {
        Zone? ZoneAt(int endurance, double depth) =>
            Given.Structure([Given.Plate, $"'material': {{ 'threshold': '6 MPa*m^0.5', 'enduranceLimit': '{endurance} MPa' }}"])
                .Screen(Given.Crack(depth, 4 * depth)).Zone;
        Assert.Equal([Zone.Noise, Zone.Acceptable, Zone.Acceptable], [ZoneAt(200, 0.3), ZoneAt(140, 0.3), ZoneAt(200, 2)]);
    }

    [Fact]
    public void The_governing_load_case_is_named_and_the_repair_factor_stays_that_of_operation()
    {
        var structure = Given.Structure("""
            'material': { 'masterCurve': { 't0': '-50 °C' } },
            'loads': { 'temperature': '0 °C', 'cases': [{ 'name': 'surge', 'pressure': '9 MPa' }, { 'name': 'cold',
            'temperature': '-95 °C' }] }
            """);
        var results = structure.Screened(Given.Loss(3, 100), Given.Crack(4, 60));

        Assert.Equal(["surge", "cold"], results.Select(result => result.LoadCase));
        Assert.Equal(results[0].FailurePressureMPa.Value / 9, results[0].ReserveFactor.Value, 1e-12);
        Assert.Equal(Line.Screen(Given.Loss(3, 100)).Erf, results[0].Erf);
        Assert.Equal("surge", structure.AtPressure(new(4)).Screen(Given.Loss(3, 100)).LoadCase);
    }

    [Fact]
    public void A_tank_is_loaded_by_the_liquid_above_the_flaw()
    {
        var tank = Given.Structure("""
            'kind': 'storage-tank', 'geometry': { 'outerDiameter': '30 m' },
            'loads': { 'pressure': null, 'liquidHeight': '12 m', 'liquidDensity': '850 kg/m^3' }
            """);
        var results = tank.Screened(Given.Loss(3, 100, 2), Given.Loss(3, 100), Given.Loss(3, 100, 13), Given.Crack(3, 30, 14));

        Assert.Equal([0.08336, 0.10003],
            results.Take(2).Select(result => Math.Round(result.FailurePressureMPa.Value / result.ReserveFactor.Value, 5)));
        Assert.All(results.Skip(2), dry => Assert.Equal((Zone.Acceptable, LimitState.MaxReserve), (dry.Zone, dry.ReserveFactor)));
    }

    [Fact]
    public void A_deep_groove_round_the_pipe_is_not_passed_for_being_short()
    {
        var result = Line.Screen(Given.Loss(7.9, 10) with { WidthMm = 900 });
        Assert.True(result is { Erf: < 0.7, Zone: Zone.Unacceptable });
    }

    [Fact]
    public void Life_follows_the_defects_own_rate_or_else_the_structures()
    {
        var (usual, own) = (Line.Screen(Given.Loss(2, 400)).Limits, Line.Screen(Given.Loss(2, 400) with { Growth = new(0.4, 0) }).Limits);

        Assert.Equal(1, Line.Screen(Given.Loss(usual.CriticalDepthMm.Value, 400)).ReserveFactor.Value, 1e-6);
        Assert.Equal((usual.CriticalDepthMm.Value - 2) / 0.1, usual.YearsToFailure.Value, 1e-9);
        Assert.Equal((usual.TolerableDepthMm.Value - 2) / 0.4, own.YearsToAction.Value, 1e-9);
        Assert.Null(Line.Screen(Given.Loss(2, 400) with { Growth = new(0, 0) }).Limits.YearsToFailure);
    }

    [Fact]
    public void Short_flaws_leak_and_long_ones_rupture() => Assert.Equal(
        [Breach.Leak, Breach.Rupture, Breach.Leak, Breach.Rupture],
        Line.Screened(Given.Loss(3, 20), Given.Loss(3, 300), Given.Crack(3, 20), Given.Crack(3, 150))
            .Select(result => result.Limits.Breach));

    [Fact]
    public void Weld_effects_can_be_kept_to_cracks_at_welds()
    {
        var welded =
            Given.Structure("'weld': { 'stressConcentration': 1.5, 'residualStress': 'as-welded', 'appliesTo': 'cracks-at-welds' }");
        var (plain, atWeld) = (welded.Screen(Given.Crack(3, 30)), welded.Screen(Given.Crack(3, 30) with { AtWeld = WeldContact.Seam }));

        Assert.Equal(Line.Screen(Given.Crack(3, 30)).ReserveFactor, plain.ReserveFactor);
        Assert.Equal(1.5 * plain.KDeepestMPaSqrtM.Value, atWeld.KDeepestMPaSqrtM.Value, 1e-9);
        Assert.True(atWeld.Kr > 1.5 * plain.Kr + 0.4 && atWeld.Sr == plain.Sr);
    }

    [Theory]
    [InlineData(Orientation.Circumferential), InlineData(null)]
    public void A_crack_round_the_pipe_has_its_size_in_its_width(Orientation? reported)
    {
        var line = Given.Structure();
        var whole = line.Screen(Given.Crack(6, 600) with { Orientation = Orientation.Circumferential });

        var boxed = line.Screen(Given.Crack(6, 5) with { Orientation = reported, WidthMm = 600 });

        Assert.Equal((whole.ReserveFactor, whole.Limits.Breach), (boxed.ReserveFactor, boxed.Limits.Breach));
    }

    [Fact]
    public void A_colony_of_axial_cracks_is_not_lengthened_by_its_width() => Assert.Equal(
        Given.Structure().Screen(Given.Crack(4, 50)).ReserveFactor,
        Given.Structure().Screen(Given.Crack(4, 50) with { WidthMm = 300 }).ReserveFactor);

    [Theory]
    [InlineData("'loads': { 'pressure': '8 psi' }", "carries only"), InlineData("'geometry': { 'wall': '10 in' }", "carries only")]
    [InlineData("'material': { 'toughness': '3000 MPa*m^0.5' }", "toughness is above")]
    [InlineData("'assessment': { 'designFactor': 0.55, 'safetyFactor': 1.1 }", "ERF above 1")]
    public void A_setting_that_flatters_every_defect_is_noted(string change, string note)
    {
        static IEnumerable<string> Notes(string change) =>
            Levels.Assess(Given.Case(Given.Structure(change), Given.Loss(4.5, 100)), 1).Notes;

        Assert.Contains(note, Assert.Single(Notes(change).Except(Notes(""))));
    }
}
