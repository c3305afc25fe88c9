using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Tests.Unit.Risk;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Lines whose sizes pass, but whose files say something else against them. Each stands beside a sound twin.</summary>
public class ContradictionTests
{
    private static readonly string Joints = Welds(0, 600);

    private static readonly MadeRun Sound = Run("2026-10-01", Joints, Pit("A", 101, 22, 60));

    // By Modified B31G, the pit fails at 14.3 MPa. Its safe pressure is 10.3 MPa, and its ERF 0.78.
    [Theory]
    [InlineData("ERF", "1.18", "0.95"), InlineData("Psafe [MPa]", "6.8", "8.5"), InlineData("Burst pressure [MPa]", "9", "12")]
    [InlineData("FPR", "1.1", "1.5"), InlineData("Repair criteria", "Immediate", "Non-immediate"), InlineData("Immediate", "Yes", "No")]
    [InlineData("Recommendation", "Excavate immediately", "No immediate action")]
    [InlineData("Action", "Repair within 5 days", "Monitor"), InlineData("Notes", "Actual depth 71%", "Field depth 24.5%")]
    [InlineData("Notes", "Found 60% deep", "Field verified and coating 80% intact")]
    [InlineData("Notes", "Urgent dig", "In the immediate vicinity of a bend")]
    public void The_vendors_call_for_action_stands_until_a_dig(string header, string grave, string mild)
    {
        var input = Case(Line(), With(header, grave));

        AssertBlocked(Assess(input), "vendor-condemns");
        Assess(input with { FieldMeasurements = [new(input.Latest.Id, "A", Today, 1.9)] }).AssertFit();
        Assess(Line(), With(header, mild)).AssertFit();
    }

    [Fact]
    public void The_vendors_call_outlasts_the_run_of_another_tool()
    {
        var caliper = Run("2026-10-05", Joints).Called("caliper");

        AssertBlocked(Assess(Line(), With("ERF", "1.18"), caliper), "vendor-condemns");
        Assess(Line(), With("ERF", "0.9"), caliper).AssertFit();
    }

    [Fact]
    public void An_erf_at_the_pressure_before_a_derating_does_not_condemn()
    {
        Assess(Line(), Titled("MAOP,9.2 MPa", With("ERF", "1.1"))).AssertFit();
        Assess(Line(), With("ERF,Local MAOP [MPa]", "1.1,9.2")).AssertFit();
        Assess(Line(), With("ERF,Psafe [MPa]", "1.1,8.4")).AssertFit();
    }

    // 78 % of 8.74 mm is left, which 1.1 mm a year takes in 6.2 years.
    [Theory]
    [InlineData("Growth rate [mm/yr]", "1.1"), InlineData("CGR (mpy)", "43.3"), InlineData("Corrosion rate (%/year)", "12.6")]
    public void The_vendors_rate_brings_work_or_the_next_inspection_before_the_leak(string header, string rate)
    {
        var result = Assess(Line(), With(header, rate));

        Assert.Equal(1.1, result.Named("A").Growth.MeanMmPerYear, 0.005);
        Assert.True((result.Named("A").Standing.Due ?? result.NextInspection) < new DateOnly(2031, 1, 1));
        Assert.Equal(Assess(Line(), Sound).NextInspection, Assess(Line(), With(header, "0.01")).NextInspection);
    }

    [Fact]
    public void A_stricter_class_in_the_file_blocks_the_certificate()
    {
        AssertBlocked(Assess(Line(), With("Class location", "3")), "class-contradicted");
        AssertBlocked(Assess(Line(), Titled("Class location,3", Sound)), "class-contradicted");
        Assess(Line(), Titled("Class location,1", With("Class location", "1"))).AssertFit();
    }

    [Theory]
    [InlineData("Run status,Failed", "Run status,Successful"), InlineData("Re-run required,Yes", "Re-run required,No")]
    [InlineData("Sensor coverage,62 %", "Sensor coverage,99.8 %"), InlineData("Data loss (%),18", "Data loss (%),0.4")]
    [InlineData("Preliminary report", "Preliminary report date,2026-10-05"), InlineData("Diameter,36 in", "Diameter,24 in")]
    [InlineData("Remarks: tool stopped recording at 350 m", "Remarks: none"), InlineData("Internal corrosion only", "Internal inspection")]
    [InlineData("Inspection result,Partial", "Inspection result,Complete")]
    [InlineData("Only anomalies deeper than 50 % are listed", "Only anomalies deeper than 10 % are listed")]
    public void A_title_that_speaks_against_its_run_gives_no_cover(string grave, string mild)
    {
        AssertBlocked(Assess(Line(), Titled(grave, Sound)), "not-inspected");
        Assess(Line(), Titled(grave, Sound).Finding("metal-loss")).AssertFit();
        Assess(Line(), Titled(mild, Sound)).AssertFit();
    }

    [Fact]
    public void A_titles_length_shows_that_a_first_run_stopped_short()
    {
        Assert.Equal(14_200, Assert.Single(Assess(Line(), Titled("Pipeline length,14.2 km", Sound)).BlockingGaps).ToM);
        Assess(Line(), Titled("Pipeline length,0.61 km", Sound)).AssertFit();
        Assess(Line(""", "length": "600 m" """), Titled("Pipeline length,14.2 km", Sound)).AssertFit();
    }

    [Theory]
    [InlineData("Pipe grade,X42", "Pipe grade,X70"), InlineData("Wall thickness,6.4 mm", "Wall thickness,9.5 mm")]
    public void A_titles_weaker_pipe_is_judged_with_defects_or_without(string weak, string strong)
    {
        foreach (var run in new[] { Sound, Run("2026-10-01", Joints) })
        {
            Assert.Contains(Assess(Line(), Titled(weak, run)).VerdictFindings, finding => finding.Code == "wall-overstressed");
            Assess(Line(), Titled(strong, run)).AssertFit();
        }
    }

    [Fact]
    public void A_failure_from_a_flaw_ends_the_cover_of_the_inspection_before_it()
    {
        Assessment After(int year, int month, Threat threat) =>
            Assess(Case(Line(), Sound) with { Incidents = [new(new(year, month, 10), threat, "Leak", 310)] });

        AssertBlocked(After(2026, 10, Threat.InternalCorrosion), "not-inspected-since");
        AssertBlocked(After(2026, 10, Threat.DesignAndMaterial), "not-inspected");
        After(2011, 10, Threat.InternalCorrosion).AssertFit();
        After(2011, 10, Threat.DesignAndMaterial).AssertFit();
        Assert.Contains(After(2026, 10, Threat.ThirdPartyDamage).Plan.Conditions, condition => condition.Contains("2026-10-10"));
    }

    [Fact]
    public void A_line_that_has_failed_by_cracking_needs_a_crack_inspection()
    {
        var line = Made(""" "seam": { "type": "erw", "crackIncident": true }, """);

        AssertBlocked(Assess(line, Sound), "not-inspected");
        Assess(line, Sound, Run("2026-10-02", Joints).Finding("cracks")).AssertFit();
    }

    [Fact]
    public void A_record_far_above_the_operating_pressure_must_be_accounted_for()
    {
        const string Record = """, "record": { "file": "p.csv", "unit": "MPa", "duration": "1 years" }""";
        const string Held = """, "highestHeld": { "pressure": "9.9 MPa", "on": "2026-03-04" }""";

        AssertBlocked(Assess(Made(loads: Record, peak: 9.9), Sound), "record-above-pressure");
        Assess(Made(loads: Record + Held, peak: 9.9), Sound).AssertFit();
        Assess(Made(loads: Record, peak: 8.5), Sound).AssertFit();
    }

    [Fact]
    public void A_hot_line_needs_its_strength_at_that_temperature()
    {
        AssertBlocked(Assess(Line(loads: """, "temperature": "230 °C" """), Sound), "strength-when-hot");
        Assess(Line(loads: """, "temperature": "60 °C" """), Sound).AssertFit();
    }

    [Theory]
    [InlineData("X,tap,200,,,,,,,Suspected illegal tap", "X,tap,200,,,,,,,Pressure tap")]
    [InlineData("X,marker,200,,,,,,,Free span after washout", "X,marker,200,,,,,,,Landslide monitoring point")]
    [InlineData("X,metal loss,200,6:00,external,,15,30,30,Arc burn", "X,metal loss,200,6:00,external,,15,30,30,No arc burn")]
    [InlineData("X,ovality,200,,,,7,900,,", "X,ovality,200,,,,1.2,900,,")]
    [InlineData("X,ovality,200,,,,1.2,900,,with a wrinkle", "X,ovality,200,,,,1.2,900,,in a field bend")]
    public void A_row_that_no_method_covers_blocks_and_its_harmless_twin_does_not(string grave, string mild)
    {
        AssertBlocked(Assess(Line(), Run("2026-10-01", Joints, Pit("A", 101, 15), grave)), "not-assessable");
        Assess(Line(), Run("2026-10-01", Joints, Pit("A", 101, 15), mild)).AssertFit();
    }

    [Theory]
    [InlineData("gauge-pig", "mfl"), InlineData("pipe-book", "pipe-tally"), InlineData("imu", "mfl-imu")]
    public void A_list_of_welds_from_a_blind_tool_is_no_clean_run(string blind, string seeing)
    {
        AssertBlocked(Assess(Line(), Run("2026-10-01", Joints).Called(blind)), "not-inspected");
        Assess(Line(), Run("2026-10-01", Joints).Called(seeing)).AssertFit();
    }

    [Fact]
    public void The_pressure_and_the_diameter_on_the_rows_of_welds_count()
    {
        static MadeRun OnWelds(string header, string value) =>
            new("run-2026-10-01.csv", $"{Header},{header}\n{Joints.Replace("\n", $",{value}\n")},{value}");

        Assert.Contains(Assess(Line(), OnWelds("Local MAOP [MPa]", "10.2")).Notes, note => note.Contains("above the structure's"));
        AssertBlocked(Assess(Line(), OnWelds("Diameter [mm]", "762")), "not-inspected");
        Assess(Line(), OnWelds("MAOP [MPa]", "8")).AssertFit();
        Assess(Line(), OnWelds("Diameter [mm]", "610")).AssertFit();
    }

    [Theory]
    [InlineData("Planned for 2027", "Installed as planned"), InlineData("Sleeve cracked at fillet weld", "Over a cracked seam")]
    public void A_sleeve_that_its_comment_disowns_repairs_nothing(string grave, string mild)
    {
        static Assessment Under(string comment) =>
            Assess(Line(), Run("2026-10-01", Joints, $"S,sleeve,100.8,,,,,800,,{comment}", Pit("A", 101, 70, 200)));

        AssertBlocked(Under(grave), "immediate");
        Under(mild).AssertFit();
    }

    [Fact]
    public void Metal_loss_that_grows_under_a_wrap_blocks_the_certificate()
    {
        static MadeRun Wrapped(string date, double depth) =>
            Run(date, Joints, "S,composite wrap,100.8,,,,,800,,", Pit("A", 101, depth, 100));

        AssertBlocked(Assess(Line(), Wrapped("2021-10-01", 35), Wrapped("2026-10-01", 78)), "grows-under-wrap");
        Assess(Line(), Wrapped("2021-10-01", 55), Wrapped("2026-10-01", 58)).AssertFit();
    }

    [Fact]
    public void Digs_that_refute_the_tool_block_the_certificate_of_the_other_defects()
    {
        var input = Case(Line(), Run("2026-10-01", Joints, Pit("A", 101, 15), Pit("B", 201, 15), Pit("C", 251, 15), Pit("D", 305, 15)));
        Assessment Dug(double share) =>
            Assess(input with
            {
                FieldMeasurements =
                [.. "ABC".Select(id => new FieldMeasurement(input.Latest.Id, $"{id}", Today, share * WallMm))]
            });

        AssertBlocked(Dug(0.45), "tool-undercalls");
        Dug(0.18).AssertFit();
        Dug(0.02).AssertFit();
    }

    [Fact]
    public void A_crack_takes_the_vendors_rate()
    {
        var run = new MadeRun("run-2026-10-01.csv", $"{Header},Growth rate [mm/yr]\n{Joints}\n{Crack("C", 101, 14, 30)},0.9");

        Assert.Equal(0.9, Assess(Line(), run).Named("C").Growth.MeanMmPerYear);
    }

    private static void AssertBlocked(Assessment result, string code)
    {
        Assert.NotEqual(Verdict.Fit, result.Verdict);
        Assert.Contains(result.VerdictFindings, finding => finding.Code == code);
    }

    /// <summary>The sound run with one more column, which only its pit fills.</summary>
    private static MadeRun With(string header, string value) =>
        Sound with { Text = $"{Sound.Text.Replace(Header, $"{Header},{header}")},{value}" };

    private static MadeRun Titled(string title, MadeRun run) => run with { Text = $"{title}\n\n{run.Text}" };

    private static Asset Made(string sections = "", string loads = "", double peak = 8) => AssetReader.Read(
        MadeLine.FileOf("structure.json", $$"""
            { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" }, {{sections}}
              "material": { "grade": "X65", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "8 MPa"{{loads}} } }
            """),
        Attachments.Of([MadeLine.FileOf("p.csv", $"pressure\n7.5\n7.8\n{peak}\n7.4\n7.9\n")]));
}
