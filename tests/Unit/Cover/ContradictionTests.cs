using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Tests.Unit.Risk;
using static Integrity.Tests.Unit.Cover.MadeRuns;
using static Integrity.Tests.Unit.Cover.SoundRun;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Lines whose sizes pass, but whose files say something else against them. Each stands beside a sound twin.</summary>
public class ContradictionTests
{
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
    }

    [Fact]
    public void A_strike_after_the_run_blocks_the_certificate_until_it_is_examined_or_repaired()
    {
        var strike = new Incident(new(2026, 10, 10), Threat.ThirdPartyDamage, "Excavator", 310);
        var input = Case(Line(), Sound) with { Incidents = [strike] };
        AssessmentCase Done(AssessmentCase before, Finding? finding) => before with
        {
            Repairs = [.. before.Repairs, new(input.Latest.Id, Assert.Single(Assess(before).Repairs), Today) { Finding = finding }],
        };

        AssertBlocked(Assess(input), "incident-not-examined");
        Assess(Done(input, Finding.Harmless)).AssertFit();
        var confirmed = Done(input, Finding.Confirmed);
        Assert.Equal(Measure.CutOut, Assert.Single(Assess(confirmed).Repairs).Measure);
        Assess(Done(confirmed, null)).AssertFit();
        Assess(input with { Incidents = [strike with { RepairedOn = new(2026, 10, 12) }] }).AssertFit();
        Assess(input with { Incidents = [strike with { On = new(2026, 9, 10) }] }).AssertFit();
    }

    // The hoop stress is 62 % of the yield strength at 8 MPa, and reaches 72 % at 9.25 MPa.
    [Theory]
    [InlineData("MAOP,10 MPa", "MAOP,8.5 MPa"), InlineData("MOP (bar),100", "Design pressure (bar),100")]
    [InlineData("Design factor,0.5", "Design factor,0.65"), InlineData("Seam type,Lap welded", "Seam type,ERW")]
    [InlineData("Joint factor: 0.8", "Joint factor: 1.0"), InlineData("Operating temperature: 180 C", "Operating temperature: 60 C")]
    [InlineData("Pressure restricted to 6 MPa", "Pressure restricted to 8 MPa")]
    public void A_harsher_service_in_the_title_blocks_only_what_it_decides_until_the_owner_answers(string grave, string mild)
    {
        AssertBlocked(Assess(Line(), Titled(grave, Sound)), "service-disputed");
        Assess(Line(assessment: """, "rerated": true"""), Titled(grave, Sound)).AssertFit();
        Assess(Line(), Titled(mild, Sound)).AssertFit();
    }

    [Theory]
    [InlineData("MAOP [MPa]", "10", "8.5"), InlineData("Design factor", "0.5", "0.72"), InlineData("Seam type", "Lap weld", "DSAW")]
    public void So_does_one_on_a_row(string header, string grave, string mild)
    {
        AssertBlocked(Assess(Line(), With(header, grave)), "service-disputed");
        Assess(Line(), With(header, mild)).AssertFit();
    }

    [Fact]
    public void A_higher_pressure_that_only_a_defect_cannot_carry_names_it()
    {
        var result = Assess(Line(), Titled("MAOP,9.2 MPa", Run("2026-10-01", Joints, Pit("A", 101, 42, 150))));

        Assert.Contains("The result for A holds only", Assert.Single(result.Contradictions).ToString());
        Assess(Line(), Titled("MAOP,9.2 MPa", Sound)).AssertFit();
    }

    [Fact]
    public void A_heavier_wall_meets_its_own_design_factor() => Assess(Line(), With("Design factor,Wall [mm]", "0.5,12.7")).AssertFit();

    // 62 % of the yield strength, where 0.72 × 0.8 allows 58 %.
    [Theory]
    [InlineData("\"type\": \"furnace-welded\"", "\"type\": \"erw\""), InlineData("\"jointFactor\": 0.8", "\"jointFactor\": 0.9")]
    public void The_joint_factor_lowers_what_the_sound_wall_may_carry(string weak, string sound)
    {
        AssertBlocked(Assess(Made($$""" "seam": { {{weak}} }, """), Sound), "wall-overstressed");
        Assess(Made($$""" "seam": { {{sound}} }, """), Sound).AssertFit();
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
    [InlineData("X,metal loss,200,6:00,external,,15,30,30,In a wrinkle", "X,metal loss,200,6:00,external,,15,30,30,Near wrinkle")]
    [InlineData("X,valve,200,,,,,,,Body needs replacement", "X,valve,200,,,,,,,Immediately upstream of the road")]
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

        AssertBlocked(Assess(Line(), OnWelds("Local MAOP [MPa]", "10.2")), "service-disputed");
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

    private static Asset Made(string sections = "", string loads = "", double peak = 8) => AssetReader.Read(
        MadeLine.FileOf("structure.json", $$"""
            { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" }, {{sections}}
              "material": { "grade": "X65", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "8 MPa"{{loads}} } }
            """),
        Attachments.Of([MadeLine.FileOf("p.csv", $"pressure\n7.5\n7.8\n{peak}\n7.4\n7.9\n")]));
}
