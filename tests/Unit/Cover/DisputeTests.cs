using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Documents;
using static Integrity.Tests.Unit.Cover.MadeRuns;
using static Integrity.Tests.Unit.Cover.SoundRun;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Defects that pass by their sizes, while their own files say otherwise. Each stands beside a sound twin.</summary>
public class DisputeTests
{
    internal const string Girder = """
        { "id": "girder", "kind": "plate", "geometry": { "width": "400 mm", "wall": "25 mm" },
          "material": { "yield": "345 MPa", "tensile": "450 MPa", "toughness": "95 MPa*m^0.5" }, "loads": { "membraneStress": "120 MPa" } }
        """;

    private const string Vessel = """
        { "id": "vessel", "kind": "vessel", "geometry": { "outerDiameter": "2000 mm", "wall": "20 mm" },
          "material": { "yield": "260 MPa", "tensile": "485 MPa" }, "loads": { "pressure": "2 MPa" } }
        """;

    // By Modified B31G, the pit fails at 14.3 MPa. Its safe pressure is 10.3 MPa, and its ERF 0.78. Sound pipe yields at 12.8 MPa.
    [Theory]
    [InlineData("ERF", "1.18", "0.95"), InlineData("Psafe [MPa]", "6.8", "8.5"), InlineData("Burst pressure [MPa]", "9", "12")]
    [InlineData("FPR", "1.1", "1.5"), InlineData("RPR", "0.7", "1.05"), InlineData("Calculated MAWP [bar]", "62", "103")]
    [InlineData("Remaining life (years)", "0", ">25"), InlineData("Repair by", "2026-10-20", "2045-01-01")]
    [InlineData("RSF", "0.71", "0.97"), InlineData("Utilisation (%)", "118", "78"), InlineData("Safety factor", "0.9", "1.8")]
    [InlineData("Repair criteria", "Immediate", "Non-immediate"), InlineData("Immediate", "Yes", "No")]
    [InlineData("Recommendation", "Excavate immediately", "No immediate action"), InlineData("Acceptable", "No", "Yes")]
    [InlineData("Action", "Repair within 5 days", "Monitor"), InlineData("Notes", "Actual depth 71%", "Field depth 24.5%")]
    [InlineData("Notes", "Found 60% deep", "Field verified and coating 80% intact")]
    [InlineData("Notes", "Urgent dig", "In the immediate vicinity of a bend"), InlineData("Result", "Fail", "Pass")]
    [InlineData("Notes", "Requires repair", "Coating repair required"), InlineData("Priority", "1", "3")]
    [InlineData("Severity", "Critical", "Minor"), InlineData("Notas", "Reparación inmediata", "Sin novedad")]
    [InlineData("Recommendation", "Kaivettava esiin", "Re-inspect at the next run")]
    public void The_files_call_for_action_orders_an_examination(string header, string grave, string mild)
    {
        var result = Assess(Line(), With(header, grave));

        AssertBlocked(result, "disputed");
        Assert.Equal((Measure.Examine, "A"), (Assert.Single(result.Repairs).Measure, Assert.Single(result.Repairs[0].Defects)));
        Assert.Equal((ResponseClass.Scheduled, result.Repairs[0].Due), (result.Named("A").Standing.Class, result.Named("A").Standing.Due));
        Assess(Line(), With(header, mild)).AssertFit();
    }

    [Theory]
    [InlineData("pipeline"), InlineData(Girder), InlineData(Vessel)]
    public void A_dig_an_examination_a_repair_or_a_ruling_settles_it_on_every_kind(string structure)
    {
        MadeRun Saying(string remark) => structure == "pipeline" ? With("Notes", remark)
            : new("list-2026-10-01.csv", $"id,type,depth [mm],length [mm],width [mm],remarks\nA,metal loss,2,40,30,{remark}");
        var asset = structure == "pipeline" ? Line() : Read(structure);
        var input = Case(asset, Saying("Repair immediately"));
        AssessmentCase Done(AssessmentCase before, Finding? finding) => before with
        {
            Repairs = [.. before.Repairs, new(input.Latest.Id, Assert.Single(Assess(before).Repairs), Today) { Finding = finding }],
        };

        AssertBlocked(Assess(input), "disputed");
        Assert.Equal(Today, Assess(input).Named("A").Standing.Due);
        Assess(asset, Saying("No repair needed")).AssertFit();
        Assess(input with { FieldMeasurements = [new(input.Latest.Id, "A", Today, 1.9)] }).AssertFit();
        Assess(input with { Rulings = [new(input.Latest.Id, "A", Today, "Vendor's letter") { OverrulesFile = true }] }).AssertFit();

        var harmless = Assess(Done(input, Finding.Harmless));
        harmless.AssertFit();
        Assert.Equal(DefectStatus.Assessed, harmless.Named("A").Status);

        var confirmed = Done(input, Finding.Confirmed);
        Assert.Equal(Verdict.Incomplete, Assess(confirmed).Verdict);
        var repaired = Assess(Done(confirmed, null));
        Assert.Equal((Verdict.Fit, DefectStatus.Repaired), (repaired.Verdict, repaired.Named("A").Status));
    }

    [Fact]
    public void A_ruling_on_a_dispute_does_not_rule_the_defect_away()
    {
        var input = Case(Line(), Run("2024-10-01", Joints, $"{Pit("A", 101, 45)}Urgent"), Run("2026-10-01", Joints, Pit("B", 301, 12)));
        var ruled = input with { Rulings = [new(input.Inspections[0].Id, "A", Today, "Vendor's letter") { OverrulesFile = true }] };

        Assert.True(Assess(input).Named("A").Disputed);
        Assert.Equal((true, null), (Assess(ruled).Named("A").IsCarriedForward, Assess(ruled).Named("A").Disputed));
    }

    [Fact]
    public void The_call_outlasts_the_run_of_another_tool()
    {
        var caliper = Run("2026-10-05", Joints).Called("caliper");

        AssertBlocked(Assess(Line(), With("ERF", "1.18"), caliper), "disputed");
        Assess(Line(), With("ERF", "0.9"), caliper).AssertFit();
    }

    [Fact]
    public void An_erf_at_the_pressure_before_a_derating_does_not_condemn()
    {
        Assess(Line(), Titled("MAOP,9.2 MPa", With("ERF", "1.1"))).AssertFit();
        Assess(Line(), With("ERF,Local MAOP [MPa]", "1.1,9.2")).AssertFit();
        Assess(Line(), With("ERF,Psafe [MPa]", "1.1,8.4")).AssertFit();
    }

    [Theory]
    [InlineData("Remaining life [years]", "4"), InlineData("Action", "Repair within 24 months"), InlineData("Due date", "2028-10-01")]
    public void The_files_term_brings_work_or_the_next_inspection_before_it_ends(string header, string value)
    {
        var result = Assess(Line(), With(header, value));

        result.AssertFit();
        Assert.InRange((result.Named("A").Standing.Due ?? result.NextInspection).Value, Today, new(2028, 10, 1));
    }

    [Theory]
    [InlineData("Feature A must be repaired before restart", "Immediate repairs required: 0")]
    [InlineData("Line is not fit for service", "Immediate = ERF above 1")]
    public void A_title_or_a_note_that_calls_for_action_disputes_a_defect(string grave, string mild)
    {
        foreach (var placed in new Func<string, MadeRun, MadeRun>[] { Titled, Footed })
        {
            AssertBlocked(Assess(Line(), placed(grave, Sound)), "disputed");
            Assess(Line(), placed(mild, Sound)).AssertFit();
        }
    }

    [Fact]
    public void What_was_not_understood_stands_on_the_first_page()
    {
        var limits = CoverSection.Limits(Assess(Line(), With("Notes,Zone code", "Vaatii huomiota,K7")));

        Assert.Contains(limits, limit =>
            limit.ToString().Contains("1 remark: \"Vaatii huomiota\" (row 53); nor of the column \"Zone code\""));
        Assert.DoesNotContain(CoverSection.Limits(Assess(Line(), With("Notes", "Near girth weld"))), limit =>
            limit.Code == UnjudgedRemarks.Code);
    }

    [Fact]
    public void Metal_loss_that_grows_under_a_wrap_is_disputed()
    {
        static MadeRun Wrapped(string date, double depth) =>
            Run(date, Joints, "S,composite wrap,100.8,,,,,800,,", Pit("A", 101, depth, 100));
        var result = Assess(Line(), Wrapped("2021-10-01", 35), Wrapped("2026-10-01", 78));

        AssertBlocked(result, "disputed");
        Assert.Equal(ResponseClass.Scheduled, result.Named("A").Standing.Class);
        Assess(Line(), Wrapped("2021-10-01", 55), Wrapped("2026-10-01", 58)).AssertFit();
    }
}
