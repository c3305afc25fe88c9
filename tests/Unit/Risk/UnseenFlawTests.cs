using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Risk;

/// <summary>Flaws that no inspection has reported, and what is known beyond the inspection's rows.</summary>
public class UnseenFlawTests
{
    private const string Header = "id,type,distance [m],clock,surface,depth [%],length [mm],Effective Area Pburst [MPa]\n";
    private const string Pipe = """ "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "8 mm" } """;
    private const string Plate = """ "kind": "plate", "geometry": { "width": "600 mm", "wall": "25 mm" } """;
    private const string Pressure = """ "pressure": "7 MPa" """;

    private static readonly DateOnly Inspected = new(2026, 10, 1);
    private static readonly string Welds = string.Concat(Enumerable.Range(0, 84).Select(weld => $"W{weld},girth weld,{12 * weld},,,,,\n"));

    [Fact]
    public void New_pits_that_would_leak_in_four_years_call_the_inspection_in_about_two()
    {
        var folder = Path.Combine(Repository.Root, "tests", "Common", "Traps", "new-pits");
        var asset = AssetReader.Read(SourceFile.Open(Path.Combine(folder, "structure.json")), Attachments.None);
        var runs =
            Directory.GetFiles(folder, "*.csv").Order().Select(path => InspectionReader.Read(asset, SourceFile.Open(path), new())[0]);
        var input = new AssessmentCase(asset, [.. runs], Inspected.AddMonths(1));

        var result = MadeLine.ThroughJson(Levels.Assess(input));
        var repaired = Levels.Assess(
            input with { Repairs = [.. result.Repairs.Select(work => new CompletedRepair(input.Latest.Id, work, input.AsOf))] });

        // From 10 % to 72 % in three years, and so through the wall in 90/62 × 3.
        Assert.Equal(4.35, result.Forecast.FastestNewDefect.YearsToFailure, 0.02);
        Assert.Equal(Verdict.Fit, repaired.Verdict);
        Assert.InRange(repaired.NextInspection.Value, Inspected.AddMonths(18), Inspected.AddMonths(27));
        Assert.Contains("new corrosion", repaired.Plan.InspectionGovernedBy);
        Assert.True(repaired.Segments[0].AnnualPfOfNewDefects > 1e-3);
    }

    [Fact]
    public void A_line_that_stays_clean_keeps_its_long_interval()
    {
        var result = Assess(Pipe, Pressure, "", Welds, Welds);

        Assert.Equal((Verdict.Fit, Inspected.AddYears(10)), (result.Verdict, result.NextInspection));
        Assert.Null(result.Forecast.FastestNewDefect);
    }

    [Fact]
    public void After_one_run_the_stated_growth_bounds_the_interval_though_every_defect_is_repaired()
    {
        const string Fast =
            """ , "uncertainty": { "growth": { "distribution": "lognormal", "mean": "0.8 mm/year", "sd": "0.4 mm/year" } } """;

        var result = Assess(Pipe, Pressure, Fast, Welds);

        // 83 joints gain 0.083 pits a year, and 7.2 mm in three years takes a rate 2.56 deviations up. So the third year has 1.3e-3
        // leaks and the fourth 2e-2, where the kilometre may carry some 3e-3.
        Assert.InRange(result.NextInspection.Value, Inspected.AddMonths(24), Inspected.AddMonths(30));
        Assert.Contains("new corrosion", result.Plan.InspectionGovernedBy);
    }

    [Fact]
    public void New_corrosion_counts_in_full_toward_the_verdict()
    {
        const string Brisk =
            """ , "uncertainty": { "growth": { "distribution": "lognormal", "mean": "0.3 mm/year", "sd": "0.15 mm/year" } } """;
        var input = Case(Pipe, Pressure, Brisk, Welds);

        var due = Levels.Assess(input).NextInspection.Value;
        var (then, later) = (Levels.Assess(input with { AsOf = due }), Levels.Assess(input with { AsOf = due.AddYears(1) }));

        Assert.Equal((Verdict.Fit, Verdict.NotFit), (then.Verdict, later.Verdict));
        Assert.Equal(later.Segments[0].Risk / later.AcceptableRisk.Limit.Value, later.Segments[0].ShareOfAcceptable.Value, 1e-6);
        Assert.True(later.Segments[0].ShareOfAcceptable > 1);
    }

    [Fact]
    public void The_largest_missed_crack_bounds_the_interval_under_cycles_and_a_worse_method_shortens_it()
    {
        const string Cycles = """ "membraneStress": "100 MPa", "cycles": [{ "range": "60 MPa", "perYear": 300000 }] """;
        const string Found = "P,metal loss,1,,,5,20,\n";

        var usual = Assess(Plate, Cycles, "", Found);
        var poor = Assess(Plate, Cycles, """ , "assessment": { "crackDetection": "surface-normal" } """, Found);
        var same = Assess(Plate, Cycles, "", $"C,surface crack,1,,,{100 * usual.Forecast.MissedCrack.DepthMm / 25},11.16,\n");

        Assert.Equal(same.Defects[0].Limits.YearsToFailure.Value, usual.Forecast.MissedCrack.YearsToFailure, 0.05);
        Assert.Equal(
            usual.Forecast.MissedCrack.YearsToFailure / 2, new Timeline(Inspected).YearsAt(usual.Forecast.MissedCrack.InspectBy), 0.01);
        Assert.True(poor.NextInspection < usual.NextInspection, $"{poor.NextInspection} against {usual.NextInspection}");
        Assert.Equal(poor.Forecast.MissedCrack.InspectBy, poor.NextInspection);
        Assert.Contains("crack", poor.Plan.InspectionScope);
        Assert.Null(Assess(Plate, """ "membraneStress": "100 MPa" """, "", Found).Forecast?.MissedCrack);
    }

    [Fact]
    public void Defects_of_one_joint_carry_less_than_the_same_defects_in_many()
    {
        static Assessment Every(double metres) => Assess(
            Pipe, Pressure, "", Welds + string.Concat(
                Enumerable.Range(0, 8).Select(pit => $"P{pit},metal loss,{13 + metres * pit},6:00,external,45,150,\n")));

        var (together, apart) = (Every(1), Every(12));

        var (one, joint, line) = (together.Defects[0].PfByYear[1], Corrosion(together), Corrosion(apart));
        Assert.Equal(8 * one, line, 0.02 * line);
        Assert.InRange(joint, 2 * one, 0.7 * line);
        Assert.Equal(joint / line, together.Probability.PfByYear[1] / apart.Probability.PfByYear[1], 0.02);

        static double Corrosion(Assessment result) => result.Threats.Sum(threat => threat.FromDefectsPerYear);
    }

    [Fact]
    public void A_pit_that_would_leak_costs_less_than_a_groove_that_would_rupture()
    {
        var pit = Assess(Pipe, Pressure, "", Welds + "P,metal loss,13,6:00,external,78,15,\n").Segments[0];
        var groove = Assess(Pipe, Pressure, "", Welds + "G,metal loss,13,6:00,external,50,900,\n").Segments[0];

        Assert.True(pit.ByMode[FailureMode.SmallLeak].AnnualPf > 0.9 * pit.AnnualPf);
        Assert.True(groove.ByMode[FailureMode.Rupture].AnnualPf > 0.9 * groove.AnnualPf);
        Assert.InRange(pit.Consequence / groove.Consequence, 0.1, 0.2);
        Assert.All([pit, groove], each =>
            Assert.Equal(each.Risk, each.ByMode.Values.Sum(mode => mode.AnnualPf * mode.Consequence), 1e-3 * each.Risk));
    }

    [Fact]
    public void Inspected_corrosion_leaves_the_base_rates_but_not_an_owners_own()
    {
        var ours = Assess(Pipe, Pressure, "", Welds);
        var owners = Assess(Pipe, Pressure, """ , "risk": { "baseRates": { "pipeline": { "external-corrosion": 1e-5 } } } """, Welds);

        Assert.Equal(0.1 * 1.4e-5 * 0.996, ours.Threats[0].PriorPerYear, 1e-12);
        Assert.Equal(1e-5 * 0.996, owners.Threats[0].PriorPerYear, 1e-12);
    }

    // By hand, for 7 MPa, 610 mm and 10 people to the km²: x = 1.589e8; 70 bar · 0.227 m³ = 15.89.
    [Theory]
    [InlineData("csa-z662", 49_700 / 1.589e8), InlineData("iso-16708", 5e-3 / 15.89), InlineData("dnv-low", 1e-3)]
    public void A_published_target_becomes_the_cost_of_failing_at_its_rate(string target, double rate)
    {
        var result = Assess(Pipe, Pressure, $$""" , "risk": { "acceptable": { "target": "{{target}}" } } """, Welds);

        Assert.Equal(1, result.AcceptableRisk.Limit.Value / (rate * result.Segments[0].WorstConsequence), 0.001);
        Assert.Contains(result.Notes, note => note.Contains("unconfirmed"));
    }

    [Theory]
    [InlineData("", 8.7e-4 * 1e6), InlineData(""" , "acceptable": { "perKmYear": 5000 } """, 5000)]
    [InlineData(""" , "acceptable": { "target": "none" } """, 10_000)]
    public void Our_target_holds_until_the_owner_gives_a_limit(string acceptable, double limit) =>
        Assert.Equal(
            limit, Assess(Pipe, Pressure, $$""" , "risk": { "consequence": 1e6 {{acceptable}} } """, Welds).AcceptableRisk.Limit.Value, 1e-6);

    [Theory]
    [InlineData("2026-10-15", true), InlineData("2025-10-01", true), InlineData("1990-01-01", false), InlineData("2027-06-01", false)]
    public void A_pressure_test_counts_if_the_flaw_was_there_and_the_day_has_come(string on, bool counts)
    {
        var rows = Welds + "G,metal loss,13,6:00,external,50,300,\n";

        var plain = Assess(Pipe, Pressure, "", rows).Defects[0].PfByYear;
        var tested =
            Assess(Pipe, $$"""{{Pressure}}, "pressureTest": { "pressure": "9 MPa", "on": "{{on}}" }""", "", rows).Defects[0].PfByYear;

        if (counts) Assert.InRange(tested[0], 0.009 * plain[0], 0.1 * plain[0]);
        else Assert.Equal(plain, tested);
    }

    [Fact]
    public void A_pressure_that_the_flaw_could_not_have_held_is_not_believed()
    {
        var rows = Welds + "G,metal loss,13,6:00,external,70,900,\n";

        var tested = Assess(Pipe, $$"""{{Pressure}}, "pressureTest": { "pressure": "13 MPa", "on": "2026-10-15" }""", "", rows);

        Assert.Equal(Assess(Pipe, Pressure, "", rows).Defects[0].PfByYear, tested.Defects[0].PfByYear);
        Assert.Contains(tested.Notes, note => note.StartsWith("1 flaw could hardly have held", StringComparison.Ordinal));
    }

    [Fact]
    public void A_vendors_pressure_is_used_only_where_the_owner_adopts_it()
    {
        var rows = Welds + "G,metal loss,13,6:00,external,50,600,10.5\nH,metal loss,26,6:00,external,50,600,\n";

        var own = Assess(Pipe, Pressure, """ , "assessment": { "metalLoss": "effective-area" } """, rows);
        var adopted = Assess(Pipe, Pressure, """ , "assessment": { "metalLoss": "effective-area", "adoptVendorPressures": true } """, rows);

        Assert.Equal(own.Defects[1].FailurePressureMPa, own.Defects[0].FailurePressureMPa);
        Assert.Equal(10.5, adopted.Defects[0].FailurePressureMPa.Value, 1e-4);
        Assert.Equal(own.Defects[1].FailurePressureMPa, adopted.Defects[1].FailurePressureMPa);
        Assert.True(adopted.Defects[0].PfByYear[0] < own.Defects[0].PfByYear[0]);
        Assert.Contains(adopted.Notes, note => note.Contains("adopted for 1 defect"));
        Assert.Throws<BadInputException>(() => Assess(Pipe, Pressure, """ , "assessment": { "adoptVendorPressures": true } """, rows));
    }

    private static Assessment Assess(string body, string loads, string more, params string[] runs) =>
        Levels.Assess(Case(body, loads, more, runs));

    /// <summary>Runs five years apart, assessed a month after the last.</summary>
    private static AssessmentCase Case(string body, string loads, string more, params string[] runs)
    {
        var asset = AssetReader.Read(MadeLine.FileOf("structure.json", $$"""
            { "id": "s", {{body}}, "material": { "yield": "415 MPa", "tensile": "520 MPa", "toughness": "100 MPa*m^0.5" },
              "loads": { {{loads}} } {{more}} }
            """), Attachments.None);
        var inspections = runs.Select((rows, index) => InspectionReader.Read(
            asset, MadeLine.FileOf($"run{index}.csv", Header + rows + new string('\n', index)),
            new ImportOptions { Date = Inspected.AddYears(5 * (index + 1 - runs.Length)) })[0]);
        return new AssessmentCase(asset, [.. inspections], Inspected.AddMonths(1));
    }
}
