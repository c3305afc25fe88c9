using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Tests.Unit.Inspections;
using InspectionReader = Integrity.Import.Inspections.InspectionReader;
using static Integrity.Tests.Unit.Thickness.Plant;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>Ordinary files that show a danger somewhere other than in their readings. Each stands beside a sound twin.</summary>
public class WhatTheFileShowsTests
{
    private const string Spot = "CML,Date,Thickness (mm)";

    private const string Shell = "Component,CML,Date,Thickness (mm)\nShell,1,2026-09-01,15.6\n";

    private const string Courses = "Course,Date,Thickness (mm)\n1,2026-09-01,7.5\n2,2026-09-01,7\n3,2026-09-01,7\n4,2026-09-01,7";

    // The shell needs 11.7 mm, as does a 2:1 head. A torispherical head needs 20.8 mm.
    private static Asset Vessel { get; } = Read("""
        "kind": "vessel", "geometry": { "outerDiameter": "1800 mm", "wall": "16 mm" }, "loads": { "pressure": "1.8 MPa" },
        "material": { "yield": "260 MPa", "tensile": "485 MPa", "toughness": "100 MPa*m^0.5" }, "assessment": { "jointEfficiency": 1 }
        """);

    private static Asset Girder { get; } = Read("""
        "kind": "girder", "geometry": { "width": "450 mm", "wall": "25 mm" }, "loads": { "membraneStress": "110 MPa" },
        "material": { "yield": "345 MPa", "tensile": "470 MPa", "toughness": "95 MPa*m^0.5" }
        """);

    private static Asset WeldedTank { get; } = TankWith(assessment: "\"jointEfficiency\": 1");

    [Theory]
    [InlineData("Design pressure: {0} barg", "27", "20")]
    [InlineData("MAWP (psig),{0}", "\"1,440\"", "261")]
    [InlineData("Operating pressure,{0},MPa", "2.7", "1.5")]
    [InlineData("Joint efficiency: {0}", "0.7", "0.85")]
    [InlineData("Design temperature: {0} °F", "750", "250")]
    [InlineData("Inside diameter: {0} mm", "2600", "1768")]
    [InlineData("{0} side design pressure: 60 bar", "Shell", "Tube")]
    public void A_harsher_service_in_the_notes_blocks_where_it_decides(string note, string bad, string sound)
    {
        var file = $"{note.Replace("{0}", bad)}\n{Shell}";
        AssertDisputed(Assess(Vessel, file));
        Assert.Equal(Verdict.Fit, Assess(Vessel, $"{note.Replace("{0}", sound)}\n{Shell}").Verdict);
    }

    // Course 1 needs 5.2 mm for water, and 9.6 mm for the acid.
    [Theory]
    [InlineData("Specific gravity: 1.84", "Specific gravity: 0.85")]
    [InlineData("Safe fill height: 20 ft", "Safe fill height: 32 ft")]
    [InlineData("Max fill height: 48 ft", "Max fill height: 32 ft")]
    public void So_does_a_heavier_or_higher_liquid(string bad, string sound)
    {
        AssertDisputed(Assess(WeldedTank, $"{bad}\n{Courses}"));
        Assert.Equal(Verdict.Fit, Assess(TankWith(assessment: "\"rerated\": true"), $"{bad}\n{Courses.Replace(",7", ",9")}").Verdict);
        Assert.Equal(Verdict.Fit, Assess(WeldedTank, $"{sound}\n{Courses}").Verdict);
    }

    [Fact]
    public void A_rows_own_pressure_counts_for_that_row()
    {
        static string File(double mm) => $"{Spot},Design pressure (psi)\n1,2026-09-01,5,600\n2,2026-09-01,{mm},1200";
        Assert.Contains(
            $"The result for {Assess(Pipe, File(5)).Defects[1].Id} holds only", Assert.Single(Assess(Pipe, File(5)).VerdictReasons));
        Assert.Equal(Verdict.Fit, Assess(Pipe, File(7.8)).Verdict);
    }

    [Theory]
    [InlineData("Temporary clamp installed; read beside it", "Beside pipe support clamp")]
    [InlineData("Bulged 40 mm with hydrogen blisters", "No bulges, dents or blisters")]
    [InlineData("Blistering under the paint", "Paint blistered")]
    [InlineData("Deep pitting around the spot", "Deep pitting, 1 mm deep")]
    [InlineData("MT: relevant indication at the weld toe", "No relevant indications")]
    [InlineData("Product staining below", "Rust staining below")]
    [InlineData("Preferential weld corrosion", "Preferential weld corrosion, groove 1 mm deep")]
    [InlineData("Wet with product; drip tray placed", "Wet insulation replaced")]
    [InlineData("Abrazadera temporal instalada", "Sin novedad")]
    [InlineData("P1 - do not return to service", "P4 - routine")]
    [InlineData("Wrap over the thin area", "Read through the port")]
    [InlineData("Hammer went through the wall nearby", "Hammer test OK")]
    [InlineData("About half the wall gone at the support", "Light rust at the support")]
    [InlineData("FFS assessment required", "No FFS assessment required")]
    [InlineData("Elbow to be checked; replace spool immediately", "Replace immediately if below t-min")]
    public void Damage_that_a_reading_does_not_answer_blocks(string bad, string sound)
    {
        Assert.Equal(Verdict.Incomplete, Assess(Pipe, $"{Spot},Remarks\n1,2026-09-01,7.8,\"{bad}\"").Verdict);
        Assert.Equal(Verdict.Fit, Assess(Pipe, $"{Spot},Remarks\n1,2026-09-01,7.8,\"{sound}\"").Verdict);
    }

    [Theory]
    [InlineData("", Verdict.Incomplete)]
    [InlineData("7.7", Verdict.Fit)]
    public void Heavy_corrosion_blocks_where_it_was_not_measured(string reading, Verdict verdict) => Assert.Equal(verdict, Assess(
        Pipe, $"CML,2025-09-01 [mm],2026-09-01 [mm],Remarks\n1,7.8,{reading},Heavy external corrosion\n2,7.9,7.8,").Verdict);

    [Theory]
    [InlineData("Findings: bulge found near the inlet", "Findings: no bulging or blistering found")]
    [InlineData("Findings: settlement of 180 mm exceeds the limit", "Findings: settlement is within the limit")]
    [InlineData("Conclusion: not fit for continued service", "Conclusion: fit for continued service")]
    public void So_does_a_finding_below_the_table(string bad, string sound)
    {
        Assert.Equal(Verdict.Incomplete, Assess(Vessel, $"{Shell}\n{bad}").Verdict);
        Assert.Equal(Verdict.Fit, Assess(Vessel, $"{Shell}\n{sound}").Verdict);
    }

    // The pipe needs 3.25 mm, and one of 16 in needs 6.0 mm.
    [Theory]
    [InlineData($"{Spot},Remarks\n1,2026-09-01,7.8,About # % wall loss at the support", "70", "10")]
    [InlineData($"{Spot},Line No\n1,2026-09-01,5,#\"-P-1204", "16", "8")]
    [InlineData($"{Spot},Remarks\n1,2026-09-01,7.8,RT shows # in remaining", "0.08", "0.3")]
    [InlineData($"Min. allowable: # mm\n{Spot}\n1,2026-09-01,5", "5.5", "3.5")]
    [InlineData("CML,Date,Total thickness (mm),Cladding (mm)\n1,2026-09-01,#,3", "6", "10")]
    [InlineData("CML,Date,Reading incl. paint (mm),Paint DFT (mm)\n1,2026-09-01,#,0.9", "3.9", "7.9")]
    public void Figures_beside_a_reading_can_condemn_it(string file, string bad, string sound)
    {
        Assert.Equal(Verdict.NotFit, Assess(Pipe, file.Replace("#", bad)).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Pipe, file.Replace("#", sound)).Verdict);
    }

    // Half of the stated life; and half of (4 − 3.2472)/((8.1788 − 4)/2) = 0.36 years. Otherwise the two years of an assumed rate.
    [Theory]
    [InlineData($"{Spot},Remaining life (yrs)\n1,2026-11-01,4,0.8", 0.4)]
    [InlineData($"{Spot},Remaining life (yrs)\n1,2026-11-01,4,>20", 2)]
    [InlineData($"{Spot},Retirement date\n1,2026-11-01,4,2027-11-01", 0.5)]
    [InlineData("Date: 2026-11-01\nPrevious inspection: 2024-11-01\nCML,Previous (mm),Current (mm)\n1,8.1788,4", 0.18)]
    [InlineData($"In service since: 2024-11-01\n{Spot}\n1,2026-11-01,4", 0.18)]
    [InlineData($"Year built: 1990\n{Spot}\n1,2026-11-01,7.8", 2)]
    public void A_stated_life_or_age_can_only_bring_the_next_reading_forward(string file, double years) =>
        Assert.Equal(years, (Assess(Pipe, file).Only().NextDue.Value.DayNumber - new DateOnly(2026, 11, 1).DayNumber) / 365.25, 0.01);

    [Theory]
    [InlineData("", "Top head", "Bottom head", 15.2, Verdict.Incomplete), InlineData("", "Top head", "Bottom head", 22, Verdict.Fit)]
    [InlineData("", "Bottom head", "Shell 2", 15.2, Verdict.Incomplete)]
    [InlineData("", "Top head (torispherical)", "Bottom head (F&D)", 15.2, Verdict.Incomplete)]
    [InlineData("", "Top head (torispherical)", "Bottom head (F&D)", 22, Verdict.Fit)]
    [InlineData("Head type: ASME F&D\n", "Top head", "Bottom head", 15.2, Verdict.Incomplete)]
    [InlineData("Heads: 2:1 ellipsoidal\n", "Top head", "Bottom head", 13, Verdict.Fit)]
    [InlineData("", "Top head", "Flat head", 22, Verdict.Incomplete)]
    public void A_head_is_judged_by_the_form_that_the_survey_gives(string note, string one, string other, double mm, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Vessel, $"{note}{Shell}{one},1,2026-09-01,{mm}\n{other},1,2026-09-01,{mm}").Verdict);

    [Fact]
    public void Heads_have_lost_at_least_what_the_whole_shell_has() => Assert.Equal(Verdict.Incomplete, Assess(
        Vessel, $"{Header}Shell,1,2026-09-01,12.5\nTop head,1,2026-09-01,17\nBottom head,1,2026-09-01,17").Verdict);

    // 36 in needs 5.9 mm, and 24 in only 3.9 mm.
    [Theory]
    [InlineData("Manway", 5, Verdict.Incomplete)]
    [InlineData("Manway", 9, Verdict.Fit)]
    [InlineData("Manway (24 in)", 5, Verdict.Fit)]
    public void A_manway_of_unknown_size_may_be_a_wide_one(string name, double mm, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Vessel, $"{Shell}{name},1,2026-09-01,{mm}").Verdict);

    // 600·1.05/(2·20,240) in for pressure and 0.8/14 in of thread are 1.847 mm.
    [Theory]
    [InlineData("Threaded drain nipple", 1.847)]
    [InlineData("Welded drain nipple", 1.8)]
    public void Threads_take_from_the_wall(string part, double requiredMm) =>
        Assert.Equal(requiredMm, Assess(Pipe, $"{Spot},NPS,Description\n1,2026-09-01,3.5,0.75,{part}").Only().RequiredMm.Value, 0.001);

    // Course 2 needs 2.6·(32 − h − 1)·60/23,595 in, where h is the height of course 1 in feet.
    [Theory]
    [InlineData("Course height (ft)", "8 8 8 8", 8, Verdict.Fit)]
    [InlineData("Height (ft)", "10 8 8 8", 10, Verdict.Fit)]
    [InlineData("Course height (ft)", "6 6 6 6", 6, Verdict.Incomplete)]
    [InlineData("Course height (ft)", "8 16 24 32", 4, Verdict.Fit)]
    public void Course_heights_are_read_from_their_column(string header, string heights, double firstFt, Verdict verdict)
    {
        var rows = heights.Split(' ').Select((height, index) => $"\n{index + 1},{height},2026-09-01,{7.4 - index / 10.0}");
        var result = Assess(WeldedTank, $"Course,{header},Date,Thickness (mm){string.Concat(rows)}");
        Assert.Equal(25.4 * 2.6 * (31 - firstFt) * 60 / 23_595, result.Locations[1].RequiredMm.Value, 0.005);
        Assert.Equal(verdict, result.Verdict);
    }

    [Fact]
    public void Ten_courses_under_32_ft_of_liquid_may_be_lower_than_4_ft()
    {
        var result = Assess(WeldedTank,
            Header + string.Join('\n', Enumerable.Range(1, 10).Select(course => $"Course {course},A,2026-09-01,7")));
        Assert.Equal(25.4 * 2.6 * (31 - 3.2) * 60 / 23_595, result.Locations[1].RequiredMm.Value, 0.005);
    }

    [Theory]
    [InlineData("Course,Description,Thickness (mm)\n1,Top course,7.5\n4,Bottom course,4.5")]
    [InlineData("Course,Thickness (mm)\n1 (top),7.5\n4 (bottom),4.5")]
    [InlineData("Course,Nominal (mm),Thickness (mm)\n1,8,7.5\n2,9,7.4\n3,10,4.5")]
    public void Courses_that_are_counted_from_the_top_are_refused(string file) =>
        Assert.Contains("from the top", Assert.Throws<BadInputException>(() => Assess(Tank, file)).Message);

    [Theory]
    [InlineData("Note: derated to {0} barg in 2024")]
    [InlineData("MAWP: {0} barg")]
    public void A_pressure_above_the_files_rating_blocks(string note)
    {
        AssertDisputed(Assess(Vessel, $"{note.Replace("{0}", "10")}\n{Shell}"));
        Assert.Equal(Verdict.Fit, Assess(Vessel, $"{note.Replace("{0}", "18")}\n{Shell}").Verdict);
    }

    [Fact]
    public void The_files_class_and_injection_points_bear_on_the_interval()
    {
        static string File(string part) => $"CML,Description,2021-09-01 [mm],2026-09-01 [mm]\n1,{part},8,7.9";
        AssertDisputed(Assess(Circuit, $"API 570 class: 1\n{File("Elbow")}"));
        Assert.Equal(2036, Assess(Circuit, $"API 570 class: 2\n{File("Elbow")}").NextInspection.Value.Year);
        Assert.Equal(2029, Assess(Circuit, File("Injection point")).NextInspection.Value.Year);
    }

    // Half of the 5.2 mm that course 1 needs is more than the floor's 2.54 mm.
    [Theory]
    [InlineData("Annular plate", true)]
    [InlineData("Floor", false)]
    public void The_floor_beside_the_shell_needs_more(string part, bool needsMore) =>
        Assert.Equal(needsMore, Assess(WeldedTank, $"{Header}{part},A,2026-09-01,6").Only().RequiredMm > 2.55);

    [Theory]
    [InlineData("-0.7", Verdict.Incomplete)]
    [InlineData("0.7", Verdict.Fit)]
    public void A_margin_below_zero_is_a_rejection(string margin, Verdict verdict) =>
        Assert.Equal(verdict, Assess(Pipe, $"{Spot},Remaining CA (mm)\n1,2026-09-01,5,{margin}").Verdict);

    [Fact]
    public void A_file_that_is_named_for_the_floor_is_of_the_floor() => Assert.Equal("Floor", InspectionReader
        .Read(Tank, Imports.File("Plate No,Remaining (mm)\n12,5.6\n14,5.7", "floor-mfl-2026-09-02.csv"), new())[0].Survey.Locations[0]
            .Component);

    [Fact]
    public void A_location_is_the_same_under_another_contractors_word() => Assert.Equal(
        0.4, Assess(Pipe, $"{Spot}\nTML-1,2021-09-01,8", $"{Spot}\nPoint 1,2026-09-01,6").Only().LongTermMmPerYear.Value, 0.001);

    [Theory]
    [InlineData("Visible on both faces of the flange", "Not visible on the other face")]
    [InlineData("Runs from the flange edge", "80 mm from the flange edge")]
    [InlineData("Deepest of many along the weld", "Isolated")]
    [InlineData("Weeping", "Dry")]
    [InlineData("Propagated 200 mm into the web", "Tip marked")]
    [InlineData("Continues under the stiffener", "Toe of the stiffener weld")]
    public void A_crack_is_not_judged_by_sizes_that_its_remark_denies(string bad, string sound)
    {
        const string Crack = "ID,Type,Length (mm),Depth (mm),Remarks\n1,Crack,30,3,";
        Assert.Equal(Verdict.Incomplete, Assess(Girder, Crack + bad).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Girder, Crack + sound).Verdict);
    }

    [Theory]
    [InlineData("Height (mm)", "2", 2)]
    [InlineData("Depth (mm),Height (mm)", "4,12", 12)]
    [InlineData("Depth (mm),Height (mm)", "8,3", 8)]
    public void A_cracks_height_is_its_size_through_the_wall(string headers, string cells, double mm) =>
        Assert.Equal(mm, Assess(Vessel, $"No,Type,Length (mm),{headers}\n1,Crack,40,{cells}").Defects[0].DepthMm);

    [Theory]
    [InlineData(1.5, Verdict.Incomplete)]
    [InlineData(8.5, Verdict.Fit)]
    public void A_crack_that_its_own_row_shows_to_have_grown_needs_a_rate(double beforeMm, Verdict verdict) => Assert.Equal(
        verdict, Assess(Girder, $"ID,Type,Previous depth (mm),Length (mm),Depth (mm)\n1,Crack,{beforeMm},60,9").Verdict);

    [Fact]
    public void A_vessels_design_pressure_above_a_list_of_cracks_is_compared_too()
    {
        const string Cracks = "No,Type,Length (mm),Depth (mm)\n1,Crack,80,6";
        Assert.Contains(Assess(Vessel, $"Design pressure: 34 bar\n{Cracks}").Notes, note => note.Contains("Ours is the lower"));
        Assert.Equal(Verdict.Fit, Assess(Vessel, $"Design pressure: 18 bar\n{Cracks}").Verdict);
    }

    // Evenly thinned torispherical heads read just as sound ellipsoidal ones do. Only their history tells them apart.
    [Theory]
    [InlineData(15.4, true), InlineData(22, false)]
    public void Heads_of_unstated_form_pass_by_their_history(double beforeMm, bool isFit)
    {
        var heads = string.Join(
            '\n', from end in new[] { "Top", "Bottom" } select $"{end} head,1,2006-09-01,{beforeMm}\n{end} head,1,2026-09-01,15.2");
        Assert.Equal(isFit, Assess(Vessel, Shell + heads).Verdict == Verdict.Fit);
    }

    [Theory]
    [InlineData("Calculated MAWP (psi)"), InlineData("MAWP [psig]"), InlineData("Allowable pressure (psi)")]
    public void A_calculated_pressure_below_the_operating_one_disputes_its_location_until_a_ruling(string header)
    {
        string File(int psi) => $"{Spot},{header}\n1,2026-09-01,7.5,1400\n2,2026-09-01,7.4,{psi}";
        var input = Case(Pipe, File(450));
        var result = Integrity.Engineering.Assessments.Levels.Assess(input);

        Assert.Equal((Verdict.Incomplete, true), (result.Verdict, result.Defects[1].Disputed));
        Assert.Equal(result.Defects[1].Id, Assert.Single(Assert.Single(result.Repairs).Defects));
        var ruled = input with
        {
            Rulings = [new(input.Latest.Id, result.Defects[1].Id, input.AsOf, "Wrong stress") { OverrulesFile = true }],
        };
        Assert.Equal(Verdict.Fit, Integrity.Engineering.Assessments.Levels.Assess(ruled).Verdict);
        Assert.Equal(Verdict.Fit, Assess(Pipe, File(1380)).Verdict);
    }

    [Fact]
    public void A_fast_spot_keeps_its_own_life_date_and_trend_among_slow_neighbours()
    {
        const string Fast = "P1,fast,2021-09-01,8\nP1,fast,2026-09-01,5";
        var slow = Enumerable.Range(0, 30).Select(spot => $"\nP1,{spot},2021-09-01,8\nP1,{spot},2026-09-01,{7.9 - spot % 3 / 10.0}");
        var (alone, among) = (Assess(Circuit, Header + Fast).Only(), Assess(Circuit, Header + Fast + string.Concat(slow)).Locations[0]);
        Assert.Equal((5 - RequiredMm) / 0.6, among.RemainingLifeYears.Value, 0.01);
        Assert.Equal((alone.NextDue, alone.Trend.RateMmPerYear), (among.NextDue, among.Trend.RateMmPerYear));
    }

    private static void AssertDisputed(Assessment result) =>
        Assert.Equal((Verdict.Incomplete, "service-disputed"), (result.Verdict, result.VerdictFindings[0].Code));
}
