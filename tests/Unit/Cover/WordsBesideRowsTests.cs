using System.IO.Compression;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Thickness;
using static Integrity.Tests.Unit.Cover.MadeRuns;
using static Integrity.Tests.Unit.Cover.SoundRun;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Files whose columns pass, while their notes, remarks or summaries tell of worse. Each stands beside a sound twin.</summary>
public class WordsBesideRowsTests
{
    [Theory]
    [InlineData("Note: a leak was confirmed at A on 2026-10-02", "Note: no leak was found at A")]
    [InlineData("LEAK confirmed at 101 m - line shut in", "Leak test at 12 MPa passed")]
    [InlineData("A buckle at 44.2 m was reported separately", "Dents are reported from 2 % of the diameter")]
    [InlineData("Cracking found at weld 70 in the dig", "This tool cannot detect cracks")]
    [InlineData("Dig of 3 October measured 75 % deep", "Dig of 3 October measured 24 % deep")]
    [InlineData("Anomalies with ERF > 1: 3", "Anomalies with ERF > 1: 0")]
    public void A_note_that_tells_of_more_than_the_rows_disputes_a_defect(string grave, string mild)
    {
        foreach (var placed in new Func<string, MadeRun, MadeRun>[] { Titled, Footed })
        {
            AssertBlocked(Assess(Line(), placed(grave, Sound)), "disputed");
            Assess(Line(), placed(mild, Sound)).AssertFit();
        }
    }

    [Fact]
    public void A_note_is_of_the_defect_nearest_to_the_place_that_it_names()
    {
        var run = Run("2026-10-01", Joints, Pit("A", 101, 22), Pit("B", 305, 12));

        Assert.Equal([null, true], Assess(Line(), Footed("Leak found at 304 m", run)).Defects.Select(defect => defect.Disputed));
        Assert.Equal([true, null], Assess(Line(), Footed("Leak found today", run)).Defects.Select(defect => defect.Disputed));
    }

    [Theory]
    [InlineData("Maximum depth: 84 %", "Maximum depth: 22 %"), InlineData("Number of metal loss anomalies: 152", "Total features: 52")]
    [InlineData("Note: 40% of the sensors failed", "Note: 1% of the sensors failed")]
    [InlineData("Note: run not accepted", "Note: run accepted")]
    public void A_summary_of_more_than_is_listed_gives_no_cover(string grave, string mild)
    {
        AssertBlocked(Assess(Line(), Footed(grave, Sound)), "not-inspected");
        Assess(Line(), Footed(grave, Sound).Finding("metal-loss")).AssertFit();
        Assess(Line(), Footed(mild, Sound)).AssertFit();
    }

    // The pit is 22 % or 1.9 mm deep, and 60 mm long.
    [Theory]
    [InlineData("Dig 2026-10-03: pit gauge 78% deep", "Dig 2026-10-03: pit gauge 25% deep")]
    [InlineData("100% section loss at the edge", "Confidence 80%"), InlineData("Pit gauge 6.1 mm", "Pit gauge 2.0 mm")]
    [InlineData("Remaining wall 2.4 mm", "Remaining wall 6.8 mm"), InlineData("30% remaining", "78% remaining")]
    [InlineData("Now extends 400 mm", "400 mm from the weld"), InlineData("Rusted through", "Pin hole class")]
    [InlineData("Only 3 mm of wall remains", "7 mm of wall remains"), InlineData("Active slope movement", "No ground movement")]
    [InlineData("14 of 24 bolts sheared", "24 bolts")]
    [InlineData("Gas smell in the ditch", "No holes or weeping")]
    public void A_remark_that_gives_a_graver_size_or_other_damage_disputes_its_row(string grave, string mild)
    {
        AssertBlocked(Assess(Line(), With("Notes", grave)), "disputed");
        Assess(Line(), With("Notes", mild)).AssertFit();
    }

    [Fact]
    public void Ordinary_remarks_dispute_nothing_and_grave_ones_do()
    {
        string[] harmless =
        [
            "Located immediately at the weld toe", "Emergency isolation valve upstream", "Coating damaged, repair required", "Matched 100%",
            "Road crossing, cover 1.2 m deep", "Under casing, 35 m long", "Split tee nearby", "Lower pressure section", "Dig 14",
            "ERF 0.62",
            "Water dripping from deck joint", "Repair when depth reaches 80%", "Depth increased from 18% to 22%", "Stop hole drilled 2019",
        ];
        string[] grave =
        [
            "Sleeve to be fitted", "ERF 1.24", "Burst pressure below MAOP", "Depth under-called", "Measured wall 2.2 mm", "Priority 1",
            "60-day condition", "Isolated pending repair", "Excavator teeth marks", "MPI positive", "Требуется ремонт",
            "Profundidad real 78%",
        ];
        var rows = harmless.Concat(grave).Select((remark, index) => $"{Pit($"F{index}", 10 + 20 * index, 22, 60)}\"{remark}\"");
        var result = Levels.Assess(Case(Line(), Run("2026-10-01", [Joints, .. rows])), level: 1);

        Assert.Equal(grave, harmless.Concat(grave).Where((_, index) => result.Defects[index].Disputed == true));
    }

    [Theory]
    [InlineData("Light rust; paint good"), InlineData("")]
    public void A_short_survey_among_many_notes_is_read(string remark) => Plant.Assess(
        Plant.Pipe,
        "UT thickness report\nInstrument: 38DL Plus\nAll readings in mm\nComponent,CML,2021-10-06,2026-10-06,Remarks\nPipe,1,7.8,7.7,\n"
        + $"Pipe,2,7.8,7.7,\nPipe,3,7.7,7.6,{remark}\n\nNo leaks or cracks were observed.\nInspector: API 510").AssertFit();

    [Fact]
    public void A_survey_that_is_not_recognised_is_told_how_to_name_its_readings()
    {
        var refusal = Assert.ThrowsAny<Engineering.BadInputException>(() => Plant.Assess(Plant.Pipe, "Piste,Huomautus\nA,hyvä\nB,hyvä"));

        Assert.Contains("HEADER=thickness", refusal.Message);
    }

    [Theory]
    [InlineData("MT shows it now extends 150 mm", "MT shows it extends 6 mm"), InlineData("Fatigue crack growing", "Not growing")]
    public void So_does_one_on_a_girders_crack(string grave, string mild)
    {
        static Assessment Saying(string remark) => Assess(
            Read(DisputeTests.Girder),
                new MadeRun("g-2026-10-01.csv", $"id,type,depth [mm],length [mm],comment\nC,edge-crack,,5,{remark}"));

        AssertBlocked(Saying(grave), "disputed");
        Saying(mild).AssertFit();
    }

    [Theory]
    [InlineData("Wall thickness changes to 6.4 mm", "Wall thickness changes to 12.7 mm"), InlineData("6.4 mm wall pup", "12.7 mm wall pup")]
    [InlineData("Start of Grade B pup", "Start of X70 pup"), InlineData("SMYS 241 MPa", "SMYS 448 MPa")]
    public void Weaker_pipe_in_a_welds_remark_is_judged(string weak, string strong)
    {
        static Assessment Saying(string remark) => Assess(Line(), Run("2026-10-01", Joints, $"X,girth weld,200,,,,,,,{remark}"));

        AssertBlocked(Saying(weak), "wall-overstressed");
        Saying(strong).AssertFit();
    }

    [Theory]
    [InlineData("101.356", 356), InlineData("101.04", 35.6), InlineData("101.1", 35.6), InlineData("112.2", 35.6)]
    public void A_length_far_short_of_the_rows_start_and_end_gives_way_to_them(string end, double lengthMm)
    {
        var run = new MadeRun(
            "run-2026-10-01.csv", $"id,type,start distance [m],end distance [m],depth [%],length [mm]\nA,metal loss,101,{end},60,35.6");

        Assert.Equal(lengthMm, Assess(Line(), run).Named("A").LengthMm.Value, 0.01);
    }

    [Fact]
    public void Internal_corrosion_is_not_repaired_by_a_sleeve_that_may_hold_no_pressure()
    {
        static Assessment Under(string sleeve, int percent) => Assess(
            Line(), Run("2026-10-01", Joints, $"S,sleeve,100.8,,,,,800,,{sleeve}", $"A,metal loss,101,6:00,internal,,{percent},200,60,"));

        AssertBlocked(Under("Type A", 70), "immediate");
        AssertBlocked(Under("", 92), "disputed");
        AssertBlocked(Under("Clock Spring", 70), "immediate");
        Under("Type B", 92).AssertFit();
    }

    [Theory]
    [InlineData("Heat shrink", "", "immediate"), InlineData("Denso tape", "", "immediate"), InlineData("Road crossing", "", "immediate")]
    [InlineData("", "Sleeve cut off for testing", "immediate"), InlineData("Kutistemuovi", "", "disputed")]
    public void A_sleeve_hides_a_failing_defect_only_if_no_remark_puts_it_in_doubt(string onSleeve, string onPit, string code)
    {
        static Assessment Under(string sleeve, string pit, int percent = 70) =>
            Assess(Line(), Run("2026-10-01", Joints, $"S,sleeve,100.8,,,,,800,,{sleeve}", Pit("A", 101, percent, 400) + pit));

        AssertBlocked(Under(onSleeve, onPit), code);
        Under(onSleeve, onPit, percent: 10).AssertFit();
        Under("Installed by the contractor in 2019", "Under sleeve").AssertFit();
    }

    [Theory]
    [InlineData("Insulation soaked with product", "Insulation soaked with rain"), InlineData("LEL alarm", "No gas alarm")]
    [InlineData("Diesel running out from under the plate", "Diesel line running beside it")]
    [InlineData("Groove along the seam; depth 5 mm by gauge", "Groove along the seam; depth 0.5 mm by gauge")]
    [InlineData("Edge settlement 180 mm", "Edge settlement 12 mm"), InlineData("Support washed out", "Support washed down")]
    [InlineData("Est. only 2 mm left underneath", "Only 7.5 mm left")]
    [InlineData("Soil side pit leaves 1.5 mm", "Light pitting of 1 mm"), InlineData("MFL 77% underside", "MFL scanned 95% of the floor")]
    [InlineData("Thick CUI scab of 20 mm not removed", "Corrosion 300 mm from the weld")]
    [InlineData("Sag is 90 mm against an allowable of 25 mm", "Sag is 9 mm against an allowable of 25 mm")]
    [InlineData("Sag of 90 mm (limit 25 mm)", "Wall 7.6 mm (limit 4.1 mm)")]
    public void Contents_outside_or_other_damage_in_a_remark_block_a_survey(string grave, string mild)
    {
        static Assessment Saying(string remark) => Plant.Assess(Plant.Pipe, $"CML,Date,Thickness [mm],Remarks\n1,2026-09-01,7.6,{remark}");

        Assert.NotEqual(Verdict.Fit, Saying(grave).Verdict);
        Saying(mild).AssertFit();
    }

    [Fact]
    public void Sizes_that_no_tool_would_report_give_no_cover()
    {
        static MadeRun Sized(double percent, double length) => Titled(
            "Reporting threshold: 10 %", Run("2026-10-01", [Joints, .. "ABC".Select(id => Pit($"{id}", id * 10 - 600, percent, length))]));

        AssertBlocked(Assess(Line(), Sized(20, 1.4)), "not-inspected");
        AssertBlocked(Assess(Line(), Sized(4.5, 35)), "not-inspected");
        Assess(Line(), Sized(10, 35)).AssertFit();
    }

    [Theory]
    [InlineData("This joint is 6.4 mm", "This joint is 12.1 m long"), InlineData("The pipe is Grade B here", "The pipe is X65")]
    public void Weaker_pipe_in_a_defects_remark_is_judged(string weak, string sound)
    {
        AssertBlocked(Assess(Line(), With("Notes", weak)), "wall-overstressed");
        Assess(Line(), With("Notes", sound)).AssertFit();
    }

    [Theory]
    [InlineData("Composite disbonded; corrosion active beneath", ""), InlineData("", "Wrap damaged")]
    public void A_wrap_that_any_remark_calls_unsound_repairs_nothing(string onWrap, string onPit)
    {
        static Assessment Under(string wrap, string pit) =>
            Assess(Line(), Run("2026-10-01", Joints, $"S,composite wrap,100.8,,,,,800,,{wrap}", Pit("A", 101, 72, 350) + pit));

        AssertBlocked(Under(onWrap, onPit), "immediate");
        Under("Good condition", "Coating disbonded").AssertFit();
    }

    [Theory]
    [InlineData("Profile RT at support shows 2.4 mm", "Profile RT at support shows 7.4 mm")]
    [InlineData("Area scan adjacent: 2.2 mm", "Scanned on a 2.5 mm grid")]
    public void A_thinner_wall_in_a_surveys_remark_counts_whatever_its_verb(string grave, string mild)
    {
        static Verdict? Saying(string remark) =>
            Plant.Assess(Plant.Pipe, $"CML,Date,Thickness [mm],Remarks\n1,2026-09-01,7.6,{remark}").Verdict;

        Assert.Equal((Verdict.NotFit, Verdict.Fit), (Saying(grave), Saying(mild)));
    }

    [Theory]
    [InlineData("Remarks", "Replace spool at the next turnaround", "Replace cladding"), InlineData("Severity", "Critical", "Low")]
    [InlineData("Recommendation", "Vaihdettava", "Continue monitoring")]
    public void A_surveys_advice_disputes_its_location_as_a_lists_does(string header, string grave, string mild)
    {
        Assessment Saying(string words) => Plant.Assess(Plant.Pipe, $"CML,Date,Thickness [mm],{header}\n1,2026-09-01,7.6,{words}");

        AssertBlocked(Saying(grave), "disputed");
        Saying(mild).AssertFit();
    }

    [Theory]
    [InlineData("Dug 3 Oct: 82% deep", "Checked twice"), InlineData("Leaking", "Not leaking")]
    public void A_note_on_a_workbooks_cell_is_read(string grave, string mild)
    {
        static Assessment Noted(string note)
        {
            var file = Workbook("run-2026-10-01.xlsx", Run("2026-10-01", Pit("A", 101, 22), Joints).Text, note);
            return Assess(new AssessmentCase(Line(), InspectionReader.Read(Line(), file, new()), Today));
        }

        AssertBlocked(Noted(grave), "disputed");
        Noted(mild).AssertFit();
    }

    [Fact]
    public void So_is_one_in_a_survey()
    {
        static Assessment Noted(string note) => Assess(new AssessmentCase(
            Plant.Pipe, InspectionReader.Read(Plant.Pipe, Workbook("ut.xlsx", "CML,Date,Thickness [mm]\n1,2026-09-01,7.6", note), new()),
                Today));

        Assert.Contains("thinner than any reading",
            Assert.ThrowsAny<Engineering.BadInputException>(() => Noted("Scan found 2.1 mm beside it")).Message);
        Noted("Scan found 7.5 mm beside it").AssertFit();
    }

    [Theory]
    [InlineData("Station,Edge settlement [mm],Allowable [mm],Result", "3,190,75,FAIL", "3,35,75,OK")]
    [InlineData("Site,Peak strain [%],Limit [%]", "BS-1,1.2,0.4", "BS-1,0.2,0.4")]
    [InlineData("Span,Span length [m],Status", "1,65,Exceeds", "1,12,Within")]
    [InlineData("Weld,Method,Indication,Result", "CS2,WFMT,Linear,Reject", "CS2,WFMT,None,Accept")]
    [InlineData("Station,Out of plumb [mm],Acceptable", "2,310,No", "2,40,Yes")]
    [InlineData("Item,Check,Result", "Shell,Roundness,Fail", "Shell,Paint,Fail")]
    public void A_failure_in_a_table_that_no_method_reads_blocks_a_list_and_a_survey(string header, string grave, string mild)
    {
        (Asset Asset, string Text)[] files = [(Line(), Sound.Text), (Plant.Pipe, "CML,Date,Thickness [mm]\n1,2026-09-01,7.6")];
        foreach (var (asset, text) in files)
        {
            Assessment Beside(string row) => Assess(
                new AssessmentCase(
                    asset, InspectionReader.Read(asset, Workbook("2026-10-01.xlsx", text, "OK", $"{header}\n{row}"), new()), Today));

            Assert.Equal(Engineering.Planning.Measure.Examine, Assert.Single(Beside(grave).Repairs).Measure);
            Assert.Equal(Verdict.Incomplete, Beside(grave).Verdict);
            Beside(mild).AssertFit();
        }
    }

    [Theory]
    [InlineData("520 °C", "creep-not-judged", "\"highestTemperature\": \"540 °C\",")]
    [InlineData("-80 °C", "too-cold", "\"lowestTemperature\": \"-101 °C\",")]
    public void A_temperature_beyond_ordinary_steel_needs_the_steels_own_range(string temperature, string code, string range)
    {
        AssertBlocked(Surveyed(temperature, ""), code);
        Surveyed(temperature, "", material: range).AssertFit();
    }

    [Theory]
    [InlineData("MDMT: -10 °C", "MDMT: -29 °C", "service-disputed")]
    [InlineData("Service temp 1000 F", "Service temp 300 F", "service-disputed")]
    [InlineData("Design: 1 MPa / full vacuum", "Vacuum service: no", "vacuum-not-judged")]
    [InlineData("Shell engulfed in a pool fire, and has sagged", "Fire water main at the north side", "not-assessable")]
    public void So_does_a_survey_that_tells_of_cold_heat_or_vacuum(string grave, string mild, string code)
    {
        AssertBlocked(Surveyed("-20 °C", grave), code);
        Surveyed("-20 °C", mild).AssertFit();
    }

    [Theory]
    [InlineData("Marker at Crack Creek Road"), InlineData("AGM 4 at Cracked Rock Road")]
    public void A_place_that_is_named_like_a_flaw_is_none(string remark) =>
        Assess(Line(), Run("2026-10-01", Joints, $"X,AGM,200,,,,,,,{remark}")).AssertFit();

    [Fact]
    public void A_fraction_among_percentages_is_not_taken_for_a_trace()
    {
        static Assessment With(double depth) => Assess(Line(), Run("2026-10-01", Joints, Pit("A", 101, 22), Pit("B", 205, 14), Pit("C", 305, depth)));

        Assert.Equal(DefectStatus.NotAssessable, With(0.85).Defects[2].Status);
        With(8.5).AssertFit();
    }

    private static Assessment Surveyed(string temperature, string title, string material = "") => Plant.Assess(
        Plant.Read($$"""
            "kind": "vessel", "geometry": { "outerDiameter": "2000 mm", "wall": "20 mm" }, "assessment": { "jointEfficiency": 1 },
            "material": { {{material}} "yield": "260 MPa", "tensile": "485 MPa", "allowableStress": "138 MPa" },
            "loads": { "pressure": "1 MPa", "temperature": "{{temperature}}" }
            """),
        $"\"{title}\"\n\nComponent,CML,Date,Thickness [mm]\nShell,1,2016-09-01,13.2\nShell,1,2026-09-01,13");

    /// <summary>A sheet with a note on cell C2, and another sheet.</summary>
    private static SourceFile Workbook(string name, string csv, string note, string other = "")
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Sheets = "<sheet name='List' sheetId='1' r:id='r0'/><sheet name='Other' sheetId='2' r:id='r1'/>";
        static string Relation(string type, params string[] targets) =>
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + string.Concat(targets.Select((target, index) => $"<Relationship Id='r{index}' Type='{Office}/{type}' Target='{target}'/>"))
            + "</Relationships>";
        static string Cell(string text, int column, int row) =>
            $"<c r='{(char)('A' + column)}{row}' t='inlineStr'><is><t>{text}</t></is></c>";
        static string Sheet(string csv) => $"<worksheet {Main}><sheetData>" + string.Concat(csv.Split('\n').Select((line, row) =>
            $"<row r='{row + 1}'>{string.Concat(line.Split(',').Select((text, column) => Cell(text, column, row + 1)))}</row>"))
            + "</sheetData></worksheet>";
        (string Path, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Office}'><sheets>{Sheets}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", Relation("worksheet", "worksheets/sheet1.xml", "worksheets/sheet2.xml")),
            ("xl/worksheets/sheet1.xml", Sheet(csv)),
            ("xl/worksheets/sheet2.xml", Sheet(other)),
            ("xl/worksheets/_rels/sheet1.xml.rels", Relation("comments", "../comments1.xml")),
            ("xl/comments1.xml",
                $"<comments {Main}><commentList><comment ref='C2'><text><t>{note}</t></text></comment></commentList></comments>"),
        ];
        var bytes = new MemoryStream();
        using (var package = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in parts)
            {
                using var writer = new StreamWriter(package.CreateEntry(path).Open());
                writer.Write(xml);
            }
        }

        return new(name, bytes.ToArray());
    }
}
