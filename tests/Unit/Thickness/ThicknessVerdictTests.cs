using System.Text;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Reports.Documents;
using Integrity.Reports.Thickness;
using Integrity.Tests.Common;
using static Integrity.Tests.Unit.Thickness.Plant;
using Measure = Integrity.Engineering.Planning.Measure;

namespace Integrity.Tests.Unit.Thickness;

public class ThicknessVerdictTests
{
    private const string SecondPipe = """, { "id": "P2", "shape": "pipe", "outerDiameter": "3.5 in", "wall": "0.3 in", "jointEfficiency": 1 }""";

    [Fact]
    public void The_greater_rate_sets_the_life_and_half_of_it_the_next_reading()
    {
        var result = Assess(Circuit, History("2016-06-01 8, 2022-06-01 7.4, 2026-06-01 6.2"));
        var location = result.Only();
        Assert.Equal(RequiredMm, location.RequiredMm.Value, 1e-3);
        Assert.Equal(0.18, location.LongTermMmPerYear.Value, 1e-3);
        Assert.Equal(0.3, location.ShortTermMmPerYear.Value, 1e-3);
        Assert.Equal((6.2 - RequiredMm) / 0.3, location.RemainingLifeYears.Value, 0.01);
        Assert.Equal(new DateOnly(2031, 5, 3), location.NextDue);
        Assert.Equal((Verdict.Fit, location.NextDue), (result.Verdict, result.NextInspection));
        Assert.Empty(result.Repairs);

        var written = JsonSerializer.SerializeToNode(result, AssessmentJson.Options)["locations"][0].AsObject().Select(field => field.Key);
        Assert.Subset(written.ToHashSet(), (HashSet<string>)
            ["component", "location", "thicknessMm", "requiredMm", "longTermMmPerYear", "shortTermMmPerYear", "remainingLifeYears",
                "nextDue"]);
    }

    [Theory]
    [InlineData("2016-06-01 7.5, 2026-06-01 7.9", 7.9, "reading-grew")]
    [InlineData("2025-06-01 6, 2026-06-01 7.9", 6, "reading-left-out")]
    [InlineData("2024-06-01 3.2, 2026-06-01 3.4", 3.2, "reading-left-out")]
    [InlineData("2018-06-01 3, 2022-06-01 8, 2026-06-01 7.9", 3, "reading-left-out")]
    [InlineData("2018-06-01 6, 2022-06-01 8, 2026-06-01 7.9", 7.9, "thinner-readings-overruled")]
    [InlineData("2022-06-01 3, 2026-06-01 7.9 verified", 7.9, "thinner-readings-marked")]
    [InlineData("2016-06-01 8, 2026-05-01 6, 2026-06-01 6.3", 6, "readings-too-close")]
    [InlineData("2016-06-01 8, 2026-05-01 6.3, 2026-06-01 6.2", 6.2, "readings-too-close")]
    public void A_doubtful_reading_follows_a_stated_rule(string readings, double wall, string note)
    {
        var result = Assess(Circuit, History(readings));
        Assert.Equal(wall, result.Only().ThicknessMm);
        Assert.True(result.Notes(note));
        Assert.Equal(wall > RequiredMm, result.Verdict == Verdict.Fit);
    }

    [Fact]
    public void Close_readings_give_a_rate_only_where_the_loss_is_clear()
    {
        Assert.Equal(RateBasis.Assumed, Assess(Circuit, History("2026-08-01 7.3, 2026-11-01 7.1")).Only().RateBasis);
        Assert.InRange(Assess(Circuit, History("2026-08-01 7.3, 2026-11-01 6.3")).Only().RateMmPerYear.Value, 3.9, 4.1);
    }

    [Fact]
    public void A_skipped_location_keeps_its_reading_and_falls_due()
    {
        var later = $"{Header}P1,B,2020-06-01,8\nP1,B,2026-06-01,7.8";
        var (waiting, overdue) = (Assess(Circuit, History("2010-06-01 8, 2020-06-01 7"), later),
            Assess(Circuit, History("2010-06-01 8, 2020-06-01 5.5"), later));
        Assert.Equal((7, true, new DateOnly(2030, 6, 1)),
            (waiting.Locations[0].ThicknessMm, waiting.Locations[0].Skipped, waiting.NextInspection));
        Assert.Equal(Verdict.Fit, waiting.Verdict);
        Assert.Equal((Verdict.NotFit, Measure.Inspect), (overdue.Verdict, Assert.Single(overdue.Repairs).Measure));
    }

    [Fact]
    public void A_thin_wall_is_derated_until_its_component_is_replaced_and_starts_afresh()
    {
        var input = Case(CircuitWith(more: SecondPipe), $"{History("2016-06-01 8, 2026-06-01 3")}\nP1,B,2026-06-01,7\nP2,C,2026-06-01,7");
        var before = Levels.Assess(input);
        Assert.Equal((Verdict.NotFit, Measure.Replace), (before.Verdict, Assert.Single(before.Repairs).Measure));

        // A year and a half at 0.5 mm a year leaves 2.25 mm, under the structural minimum.
        Assert.Equal(0, before.Plan.TemporaryPressureLimitMPa);
        var slow = Assess(Circuit, History("2016-06-01 3.2, 2026-06-01 3.1"));
        Assert.Equal(2 * 137.9 * 3.085 / (219.075 - 0.8 * 3.085), slow.Plan.TemporaryPressureLimitMPa.Value, 0.01);

        var after = Levels.Assess(input.Repaired());
        Assert.Equal(Verdict.Fit, after.Verdict);
        Assert.Equal([8.1788, 8.1788, 7], after.Locations.Select(location => Math.Round(location.ThicknessMm.Value, 4)));
        Assert.Equal((RateBasis.BeforeRenewal, 0.5), (after.Locations[0].RateBasis, Math.Round(after.Locations[0].RateMmPerYear.Value, 2)));

        var resurveyed = input.Repaired() with { AsOf = new(2028, 1, 1) };
        var again = Levels.Assess(
            resurveyed with { Inspections = [.. input.Inspections, .. Case(input.Asset, History("2027-12-01 3.1")).Inspections] });
        Assert.Equal(Verdict.NotFit, again.Verdict);
    }

    [Fact]
    public void Replacing_one_of_many_elbows_renews_no_other()
    {
        var input = Case(Plant.Pipe, $"{Header}Elbow,A,2026-06-01,3\nElbow,B,2026-06-01,5");
        Assert.Equal(5, Levels.Assess(input.Repaired()).Locations[1].ThicknessMm);
    }

    [Fact]
    public void A_short_life_schedules_a_replacement_unless_the_pooled_trend_shows_it_to_be_noise()
    {
        var worn = Assess(Circuit, History("2016-06-01 8, 2026-06-01 4"));
        Assert.Equal((Verdict.Fit, Measure.Replace), (worn.Verdict, Assert.Single(worn.Repairs).Measure));
        Assert.Equal(worn.Only().NextDue, worn.Repairs[0].Due);

        var noisy = Assess(Circuit, History("2010-11-01 4.6, 2018-11-01 4.5, 2026-05-01 4.6, 2026-11-01 4.25"));
        Assert.InRange(noisy.Only().RemainingLifeYears.Value, 1, 2);
        Assert.Empty(noisy.Repairs);
        Assert.Equal(noisy.Only().NextDue, noisy.NextInspection);
    }

    [Fact]
    public void Two_equal_readings_do_not_give_a_corroding_circuit_an_endless_life()
    {
        var others = Enumerable.Range(0, 12).Select(index => $"\nP1,B{index},2024-06-01,8\nP1,B{index},2026-06-01,{7.4 + 0.02 * index}");
        var lucky = Assess(Circuit, History("2024-06-01 4.5, 2026-06-01 4.5") + string.Concat(others)).Locations[0];
        Assert.Null(lucky.RemainingLifeYears);
        Assert.InRange(lucky.Trend.LifeLowerBoundYears.Value, 2, 6);
        Assert.True(lucky.MeasureBy < lucky.NextDue);
    }

    [Fact]
    public void A_component_without_readings_or_a_leak_bars_the_certificate()
    {
        Assert.Equal(Verdict.Incomplete, Assess(CircuitWith(more: SecondPipe), History("2026-06-01 8")).Verdict);
        Assert.Equal(Verdict.NotFit, Assess(Circuit, History("2024-06-01 8 leak, 2026-06-01 7.9")).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Circuit, History("2026-06-01 8")).Verdict);
    }

    [Fact]
    public void The_tank_survey_of_four_readings_a_row_fails_on_its_thinnest()
    {
        var result = Levels.Assess(Layout("thickness-survey.csv", new() { Date = new(2026, 10, 1) }));
        var thinnest = result.Locations.MinBy(location => location.ThicknessMm);
        Assert.Equal((12, 3.556), (result.Locations.Count, thinnest.ThicknessMm));
        Assert.Equal(25.4 * 2.6 * 31 * 60 / (0.429 * 55_000 * 0.7), thinnest.RequiredMm.Value, 1e-6);
        Assert.Equal(Verdict.NotFit, result.Verdict);
        Assert.Contains(result.Plan.Demands, demand => demand.Code == "temporary-load");
        Assert.Equal(5, Levels.Assess(Layout("thickness-grid.csv", new() { Spacing = "25mm" })).Only().ThicknessMm);
    }

    // Course 4 needs 0.163 in on three courses of 4 ft with E = 0.7, and 0.1 in at 24 ft.
    [Theory]
    [InlineData("", 0.15, Verdict.Incomplete)]
    [InlineData("", 0.09, Verdict.NotFit)]
    [InlineData("", 0.3, Verdict.Fit)]
    [InlineData("\"courseHeight\": \"8 ft\",", 0.15, Verdict.Fit)]
    [InlineData("\"courseHeight\": \"2 ft\",", 0.14, Verdict.NotFit)]
    public void What_depends_on_a_missing_size_is_neither_passed_nor_condemned(string geometry, double inches, Verdict verdict) =>
        Assert.Equal(verdict, Assess(
            TankWith(geometry),
            $"course,location,date,thickness [in]\n1,N,2026-06-01,0.37\n2,N,,0.37\n3,N,,0.37\n4,N,,{inches}").Verdict);

    [Fact]
    public void The_weakest_part_of_a_vessel_governs()
    {
        var vessel = Read("""
            "kind": "vessel", "material": { "yield": "38 ksi", "tensile": "70 ksi" }, "loads": { "pressure": "150 psi" },
            "assessment": { "jointEfficiency": 1 }, "components": [
              { "id": "Shell", "shape": "shell", "innerDiameter": "60 in", "wall": "0.5 in" },
              { "id": "Head", "shape": "torispherical-head", "innerDiameter": "60 in", "wall": "0.5 in", "crownRadius": "60 in" }]
            """);
        var result = Assess(vessel, $"{Header}Shell,1,2026-12-01,9.5\nHead,1,2026-12-01,9.5");
        Assert.Equal("Head", Assert.Single(result.Components, component => component.Governs == true).Id);
        Assert.Equal(["Head:1"], Assert.Single(result.Repairs).Defects);
    }

    [Theory]
    [InlineData(1, "1000 psi", true)]
    [InlineData(15, "1000 psi", false)]
    [InlineData(1, "1600 psi", false)]
    public void A_short_thin_area_is_justified_and_a_long_one_earns_a_lower_pressure(int thinColumns, string pressure, bool passes)
    {
        string Row(double middle) => $"8,8,{string.Join(',', Enumerable.Repeat(middle, thinColumns))},8,8\n";
        var result = Assess(CircuitWith(pressure: pressure), $"Spacing: 20 mm\nAxis: across\nDate: 2026-12-01\n{Row(8)}{Row(3.6)}{Row(8)}");
        Assert.True(result.Only().ThicknessMm < result.Only().RequiredMm);
        Assert.Equal(passes, result.Verdict == Verdict.Fit);
        Assert.Equal(passes, result.Plan.TemporaryPressureLimitMPa is null);
        Assert.NotNull(result.Only().JustifiedBy);
    }

    [Fact]
    public void A_grid_whose_axis_is_not_given_must_pass_both_ways()
    {
        var groove = $"Date: 2026-12-01\nSpacing: 20 mm\n8,8,8\n{string.Concat(Enumerable.Repeat("8,3.6,8\n", 15))}8,8,8";
        Assert.Equal(Verdict.Fit, Assess(CircuitWith(pressure: "1000 psi"), $"Axis: across\n{groove}").Verdict);
        Assert.Equal(Verdict.NotFit, Assess(CircuitWith(pressure: "1000 psi"), groove).Verdict);
    }

    [Fact]
    public void A_crack_stays_beside_later_readings_and_is_judged_on_the_measured_wall()
    {
        const string Crack = "id,type,date,surface,orientation,depth [mm],length [mm]\nC1,surface-crack,2025-06-01,external,axial,3,80";
        var (sound, thinned) = (Assess(Circuit, Crack, History("2026-06-01 8.2")), Assess(Circuit, Crack, History("2026-06-01 4.5")));
        Assert.Equal(["C1", "P1:A"], thinned.Defects.Select(defect => defect.Id));
        Assert.Equal((Verdict.Fit, Verdict.NotFit), (sound.Verdict, thinned.Verdict));
        Assert.Equal(4.5, thinned.Defects[0].WallMm);
    }

    [Theory]
    [InlineData("\"targetAnnualPf\": 1e-9,"), InlineData("\"guaranteedProbability\": 0.9999,")]
    public void The_owners_probability_targets_bind_a_location(string target)
    {
        // A wall of 4.3 mm is 2.6 measurement errors above the required 3.25 mm.
        const string Noisy = "\"measurementError\": \"0.4 mm\",";
        var (thin, thick) = (History("2020-06-01 5.2, 2026-06-01 4.3"), History("2020-06-01 8.1, 2026-06-01 8.0"));
        Assert.Equal(Verdict.Fit, Assess(CircuitWith(Noisy), thin).Verdict);
        Assert.Equal(Verdict.NotFit, Assess(CircuitWith(Noisy + target), thin).Verdict);
        Assert.Equal(Verdict.Fit, Assess(CircuitWith(Noisy + target), thick).Verdict);
        Assert.Equal(Verdict.Fit, Levels.Assess(Case(CircuitWith(Noisy + target), thin).Repaired()).Verdict);
    }

    [Fact]
    public void Local_metal_loss_comes_on_top_of_general_thinning()
    {
        // By modified B31G, 3.4 × 200 mm leaves 0.42 of a 4.5 mm wall's strength: 5.3 MPa, against 4.1 MPa in service.
        const string Loss = "id,type,date,surface,depth [mm],length [mm]\nM1,metal-loss,2026-06-01,external,3.4,200";
        var (sound, thinned) = (Assess(Circuit, Loss, History("2026-06-01 8.2")), Assess(Circuit, Loss, History("2026-06-01 4.5")));
        Assert.Equal((Verdict.Fit, Verdict.NotFit), (sound.Verdict, thinned.Verdict));
        Assert.Equal(5.3, thinned.Defects.Single(defect => defect.Id == "M1").FailurePressureMPa.Value, 0.05);
    }

    [Fact]
    public void A_thinner_latest_reading_never_gives_a_longer_life_a_later_date_or_a_milder_standing()
    {
        var results = Enumerable.Range(0, 26).Select(step =>
            Levels.Assess(Case(Circuit, History($"2016-06-01 8, 2026-06-01 {8 - 0.25 * step}")), 1)).ToList();
        foreach (var (thicker, thinner) in results.Zip(results.Skip(1)))
        {
            Assert.True(thinner.Only().RemainingLifeYears <= (thicker.Only().RemainingLifeYears ?? 1e9));
            Assert.True(thinner.Only().NextDue <= thicker.Only().NextDue);
            Assert.True(thinner.Defects[0].Stands.Class >= thicker.Defects[0].Stands.Class);
        }

        Assert.Equal(ResponseClass.Immediate, results[^1].Defects[0].Stands.Class);
    }

    [Fact]
    public void The_reading_sheet_is_read_back_once_it_is_filled_in()
    {
        var history = $"{History("2016-06-01 8, 2026-06-01 5")}\nP1,B,2016-06-01,8\nP1,B,2026-06-01,7.9";
        var written = new MemoryStream();
        ThicknessTables.Of(Assess(Circuit, history)).Single(table => table.Name == "reading-sheet").Write(written);
        var result = Assess(Circuit, history, Encoding.UTF8.GetString(written.ToArray()).Replace(",,,", ",2026-12-01,4.9,"));
        Assert.Equal([4.9, 7.9], result.Locations.Select(location => location.ThicknessMm));
    }

    [Theory]
    [InlineData("piping-circuit", Verdict.NotFit)]
    [InlineData("storage-tank", Verdict.Fit)]
    public void A_sample_comes_out_as_its_readme_says_and_earns_its_certificate(string name, Verdict verdict)
    {
        var folder = Path.Combine(Repository.Root, "samples", name);
        var asset = AssetReader.Read(SourceFile.Open(Path.Combine(folder, "structure.json")), Attachments.None);
        var runs = Directory.GetFiles(folder, "*.csv").SelectMany(file => InspectionReader.Read(asset, SourceFile.Open(file), new()));
        var input = new AssessmentCase(asset, [.. runs.OrderBy(run => run.Date)], Today);
        Assert.Equal(verdict, Levels.Assess(input).Verdict);

        var after = Levels.Assess(input.Repaired());
        Assert.Equal(Verdict.Fit, after.Verdict);
        Assert.NotEmpty(AssessmentReport.Pdf(input.Repaired(), after));
    }

    [Theory]
    [InlineData("\"shape\": \"cone\", \"halfAngle\": 45", "halfAngle")]
    [InlineData("\"shape\": \"other\"", "minimumThickness")]
    [InlineData("\"shape\": \"shell\", \"allowableStress\": \"300 MPa\"", "allowableStress")]
    public void A_component_outside_the_formulas_is_refused(string keys, string key) => Assert.Contains(key, Assert.Throws<BadInputException>(() => Read($$"""
        "kind": "vessel", "material": { "yield": "260 MPa", "tensile": "480 MPa" }, "loads": { "pressure": "1 MPa" },
        "components": [{ "id": "A", "outerDiameter": "1 m", "wall": "10 mm", {{keys}} }]
        """)).Place);

    private static AssessmentCase Layout(string name, ImportOptions options)
    {
        SourceFile Open(string file) => SourceFile.Open(Path.Combine(Repository.Root, "tests", "Common", "Layouts", file));
        var tank = AssetReader.Read(Open("tank.json"), Attachments.None);
        return new(tank, InspectionReader.Read(tank, Open(name), options), Today);
    }
}
