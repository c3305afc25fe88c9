using Integrity.Engineering.Assessments;
using Integrity.Engineering.Parts;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using static Integrity.Tests.Unit.Records.Made;

namespace Integrity.Tests.Unit.Records;

public class VerdictTests
{
    [Theory]
    [InlineData("9.5,0.2", "fit", Verdict.Fit), InlineData("12,0.2", "fit", Verdict.Fit)]
    [InlineData("9.5,1.1", "correct", Verdict.NotFit), InlineData("9.5,0.9", "correct", Verdict.NotFit)]
    [InlineData("8.3,0", "limitLife", Verdict.Fit)]
    [InlineData("7.9,0", "reject", Verdict.NotFit), InlineData("8.01,0", "reject", Verdict.NotFit)]
    [InlineData("7.9,", "reject", Verdict.NotFit)]
    [InlineData("9.5,", "notAssessable", Verdict.Incomplete), InlineData("79,0", "notAssessable", Verdict.Incomplete)]
    [InlineData("9.5,-1.5", "notAssessable", Verdict.Incomplete)]
    public void A_part_gets_its_verdict(string readings, string ofPart, Verdict ofAll)
    {
        var result = RecordCases.Of(Part, $"{Parts}a,{readings}\n").Assess();

        Assert.Equal((Enum.Parse<PartVerdict>(ofPart, ignoreCase: true), ofAll), (result.Records.Part.Parts[0].Verdict, result.Verdict));
    }

    // 1.5 mm less the guard band, at 0.5 mm a year, lasts 1,078 days.
    [Fact]
    public void A_fit_part_that_wears_out_within_the_horizon_says_so()
    {
        var result = RecordCases.Of(Part.Replace("\"lower\": 8,", "\"lower\": 8, \"driftPerYear\": -0.5,"), $"{Parts}a,9.5,0\n").Assess();

        Assert.Equal((Zone.Acceptable, 1), (result.Defects[0].Zone, result.Defects[0].PfByYear[^1]));
        Assert.EndsWith($"its life ends on {result.InspectedOn.AddDays(1078):O}.", result.Records.Part.Parts[0].Reason);
        Assert.Contains(result.Notes, note => note.Contains("never measured or replaced"));
    }

    [Fact]
    public void Readings_are_converted_to_the_parameters_unit() => Assert.Equal(
        [0.5, 0.25], RecordCases.Of(Part, "id,wall [cm],runout [µm]\na,0.9,250\n").Assess(1).Records.Part.Parts[0].Deviations);

    // A millimetre in 365 days leaves 0.5 mm, less a guard band of 0.0233 mm: 174 days.
    [Fact]
    public void A_parts_own_wear_limits_its_life()
    {
        var result = Worn().Assess();

        Assert.Equal(new DateOnly(2027, 5, 24), result.Records.Part.Parts[0].LifeEnds);
        Assert.Equal((Measure.Replace, new DateOnly(2027, 5, 24)), (Assert.Single(result.Repairs).Measure, result.Repairs[0].Due));
        Assert.Equal(2, result.Records.Part.Parts[0].Passport.Count);
        Assert.Equal(2, result.Defects[0].PreviousRow);
    }

    [Fact]
    public void A_life_that_has_run_out_rejects_the_part() =>
        Assert.Equal(Verdict.NotFit, (Worn() with { AsOf = new DateOnly(2027, 6, 1) }).Assess().Verdict);

    [Fact]
    public void A_correction_neither_clears_nor_postpones_what_it_cannot_mend()
    {
        Assert.Equal(Verdict.NotFit, RecordCases.Of(Part, $"{Parts}a,7.9,1.1\n").After(Measure.Correct, "a").Assess().Verdict);
        Assert.Equal(Measure.Replace, Assert.Single(Worn().After(Measure.Correct, "a").Assess().Repairs).Measure);
    }

    [Fact]
    public void A_high_RPN_alone_asks_for_a_redesign()
    {
        var zone = RecordCases.Of(Frame, $"{Zones}a,10,10,2000,300\n").Assess().Records.Frame.Zones[0];

        Assert.InRange(zone.Conformity.Ppm, 400, 500);
        Assert.Equal((400, 6.7), (zone.Conformity.Rpn, zone.Redesign.TargetPpm));
    }

    [Fact]
    public void The_owners_scale_sets_the_occurrence()
    {
        var structure = Frame.Replace("\"built\"", "\"occurrenceScalePpm\": [100, 500, 600, 700, 800, 900, 1000, 2000, 3000], \"built\"");

        Assert.Equal(Verdict.Fit, RecordCases.Of(structure, $"{Zones}a,10,10,2000,300\n").Assess().Verdict);
    }

    [Theory]
    [InlineData("1,hitch,,,\n1,axle,no,,\n"), InlineData("1,axle,no,,\n")]
    public void A_unit_that_was_not_inspected_is_never_passed(string rows)
    {
        var result = MachineCase(rows).Assess();

        Assert.Equal(Verdict.Incomplete, result.Verdict);
        Assert.Equal("No sign was inspected.", result.Defects.Single(unit => unit.Id == "1/hitch").Reason);
    }

    [Fact]
    public void Outcomes_update_the_matrix_once_each()
    {
        var first = RecordCases.Text("a-2026-01-01.csv", $"{Signs}1,hitch,yes,,faulty\n2,hitch,yes,no,\n");
        var again = RecordCases.Text("b-2026-01-01.csv", $"{Signs}1,hitch,yes,,faulty\n2,hitch,yes,no,\n3,axle,no,,\n");

        var result = MachineCase("2,hitch,,,faulty\n2,axle,no,,\n", Machine, first, again).Assess();

        var faulty = result.Records.Machine.Matrices[0].Counts[1];
        Assert.Equal(22, faulty.Seen);
        Assert.Equal([new(18, 22), new(10, 21)], faulty.Signs);
        Assert.Equal(Zone.Unacceptable, result.Defects[0].Zone);
    }

    // Each unit is faulty with probability 4/50, and so one or the other with 0.1536.
    [Theory]
    [InlineData(0.16, 0), InlineData(0.1, 1), InlineData(0.05, 2)]
    public void Units_that_each_pass_can_fail_the_tree_together(double allowed, int replaced)
    {
        var structure = Machine.Replace("\"gates\"", $"\"allowedProbability\": {allowed}, \"gates\"");

        var result = MachineCase("1,hitch,no,no,\n1,axle,no,,\n", structure).Assess();

        Assert.Equal(0.1536, result.Records.Machine.FaultTree.Machines[0].Probability, 1e-12);
        Assert.Equal(replaced, result.Repairs.Count);
    }

    [Fact]
    public void A_sign_that_the_history_never_looked_for_is_not_explained_away()
    {
        var structure = Machine.Replace("\"signs\": [\"crack\"]", "\"signs\": [\"crack\", \"play\"]");

        Assert.Equal(Verdict.Incomplete, MachineCase("1,hitch,no,no,\n1,axle,no,yes,\n", structure).Assess().Verdict);
    }

    [Fact]
    public void A_machine_with_no_history_diagnoses_nothing() => Assert.Equal(
        Verdict.Incomplete,
        RecordCases.Of(Machine.Replace("\"counts.csv\"", ""), $"{Signs}1,hitch,no,no,\n1,axle,no,,\n").Assess().Verdict);

    [Theory]
    [InlineData(100, Verdict.Incomplete), InlineData(100_000, Verdict.Fit)]
    public void A_fleet_without_failures_passes_only_on_enough_hours(int hours, Verdict verdict)
    {
        var structure = Fleet.Replace("\"targetK\"", "\"meanRepairTime\": \"2 h\", \"targetK\"");

        Assert.Equal(verdict, RecordCases.Of(structure, $"{Log}1,{hours},,,\n").Assess().Verdict);
    }

    [Theory]
    [InlineData(Part, Parts + "a,,\n", "a"), InlineData(Fleet, Log + "1,90,,,\n", "fleet")]
    public void Replacing_clears_what_could_not_be_assessed(string structure, string records, string id)
    {
        var input = RecordCases.Of(structure, records);

        Assert.Equal(Verdict.Incomplete, input.Assess().Verdict);
        Assert.Equal(Verdict.Fit, input.After(Measure.Replace, id).Assess().Verdict);
    }

    private static AssessmentCase Worn() =>
        RecordCases.Of(Part, $"{Parts}a,8.5,0\n", RecordCases.Text("old-2025-12-01.csv", $"{Parts}a,9.5,0\n"));
}
