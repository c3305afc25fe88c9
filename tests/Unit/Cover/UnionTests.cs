using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Several tools, several stretches, and what is left between them.</summary>
public class UnionTests
{
    private const string TwoKm = ", \"length\": \"2 km\"";

    private static readonly MadeRun Whole = Run("2026-10-01", Welds(0, 2000), Pit("M1", 100, 15));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Tools_of_one_day_are_assessed_together_in_either_order(bool isReversed)
    {
        MadeRun[] Tools(double crack) =>
        [
            Whole.Called("mfl"), Run("2026-10-01", Crack("M1", 700, crack, crack * 3)).Called("ut"),
            Run("2026-10-01", Welds(0, 2000), Dent("D1", 900, 1)).Called("caliper"),
        ];

        var sound = Assess(Line(TwoKm), isReversed ? Tools(12).Reverse() : Tools(12));

        sound.AssertFit();
        Assert.Empty(sound.Gaps);
        Assert.Equal(3, sound.Rows.Defects);
        Assert.Equal(3, sound.Defects.Where(defect => defect is { Row: > 0, IsCarriedForward: false }).DistinctBy(defect => defect.Id).Count());
        Assert.Equal(Verdict.NotFit, Assess(Line(TwoKm), isReversed ? Tools(65).Reverse() : Tools(65)).Verdict);
    }

    [Theory]
    [InlineData("2026-10-01", 1000, 2036)]
    [InlineData("2026-06-01", 1000, 2036)]
    [InlineData("2023-06-01", 1000, 2033)]
    [InlineData("2026-06-01", 1200, 2036)]
    [InlineData("2026-06-01", 990, 2036)]
    public void Stretches_add_up_to_the_line_and_the_oldest_sets_the_next_inspection(string first, double firstEnds, int due)
    {
        var result = Assess(
            Line(TwoKm), Run(first, Welds(0, firstEnds), Pit("A", 100, 15)).Called("a"), Run("2026-10-01", Welds(1000, 2000), Pit("B", 1500, 15)));

        result.AssertFit();
        Assert.Equal(100, result.Named("A").DistanceM.Value, 0.01);
        Assert.Equal(DateOnly.Parse($"{due}{first[4..]}"), result.NextInspection);
    }

    [Fact]
    public void A_hole_between_two_stretches_blocks() => Assert.Equal(
        [(Sought.MetalLoss, 900, 1000)],
        Assess(Line(), Run("2026-09-01", Welds(0, 900)), Run("2026-10-01", Welds(1000, 2000), Pit("B", 1500, 15))).Blocking());

    [Fact]
    public void A_stretch_whose_inspection_has_run_out_blocks()
    {
        var result = Assess(Line(), Run("2015-01-01", Welds(0, 2000)), Run("2026-10-01", Welds(0, 1200)));

        Assert.Equal(Verdict.Incomplete, result.Verdict);
        Assert.StartsWith("Not inspected for metal loss since 2015-01-01: 1200 to 2000", Assert.Single(result.VerdictReasons));
    }

    [Theory]
    [InlineData(TwoKm, 0, 1985, true)]
    [InlineData(TwoKm, 0, 1900, false)]
    [InlineData(TwoKm, 100, 2000, false)]
    [InlineData(TwoKm, 30_000, 32_000, true)]
    [InlineData(TwoKm, 30_000, 31_000, false)]
    [InlineData(TwoKm + ", \"start\": \"29 km\"", 30_000, 32_000, false)]
    public void A_run_must_reach_both_ends_within_the_odometer_s_error(string geometry, double from, double to, bool reaches) =>
        Assert.Equal(reaches ? Verdict.Fit : Verdict.Incomplete, Assess(Line(geometry), Run("2026-10-01", Welds(from, to))).Verdict);

    [Fact]
    public void A_bare_list_does_not_show_that_a_line_of_known_length_was_inspected()
    {
        var list = Run("2026-10-01", Pit("M1", 100, 15), Pit("M2", 300, 15));

        Assert.Equal([(Sought.MetalLoss, 300, 2000)], Assess(Line(TwoKm), list).Blocking());
        Assess(Line(TwoKm), list.Covering("0 m to 2 km")).AssertFit();
        Assess(Line(), list).AssertFit();
    }

    [Fact]
    public void A_kind_of_flaw_that_the_owner_declares_must_be_looked_for()
    {
        var line = Line(assessment: """, "knownFlaws": { "cracks": true }""");

        var result = Assess(line, Whole);

        Assert.Equal([(Sought.Cracks, 0, 2000)], result.Blocking());
        Assert.Contains("metal loss, cracks", result.Plan.InspectionScope);
        Assess(line, Whole.Finding("metal-loss, cracks")).AssertFit();
    }

    [Fact]
    public void Cracks_in_one_stretch_call_for_a_crack_tool_in_the_rest() => Assert.Equal(
        [(Sought.Cracks, 600, 2000)],
        Assess(Line(), Whole, Run("2026-10-02", Welds(0, 600), Crack("C1", 300, 12, 20))).Blocking());

    [Fact]
    public void The_scope_names_the_seam_where_it_has_flaws()
    {
        string Scope(string comment) => Assess(Line(), Run("2026-10-01", Welds(0, 200), Crack("C1", 30, 12, 20, comment))).Plan.InspectionScope;

        Assert.Contains("seam", Scope("in the long seam"));
        Assert.DoesNotContain("seam", Scope(""));
    }

    [Fact]
    public void Growth_is_learned_across_a_run_of_another_tool()
    {
        MadeRun[] losses = [Run("2018-10-01", Welds(0, 600), Pit("M1", 100, 12)), Run("2024-10-01", Welds(0, 600), Pit("M1", 100, 52))];
        var rate = Assess(Line(), losses).Named("M1").Growth;

        var result = Assess(
            Line(), losses[0], Run("2021-10-01", Welds(0, 600), Crack("C1", 300, 12, 20)), losses[1],
            Run("2026-10-01", Welds(0, 600), Crack("C1", 300, 12, 20)));

        Assert.True(rate.MeanMmPerYear > 0.3);
        Assert.Equal(rate, result.Named("M1").Growth);
        Assert.Equal(0.52 * WallMm + 2 * rate.MeanMmPerYear, result.Named("M1").DepthMm.Value, 0.002);
    }

    [Fact]
    public void A_whole_run_learns_from_each_earlier_stretch()
    {
        var result = Assess(
            Line(), Run("2020-01-01", Welds(0, 1000), Pit("A", 100, 12)), Run("2022-01-01", Welds(1000, 2000), Pit("B", 1500, 12)),
            Run("2026-10-01", Welds(0, 2000), Pit("A", 100, 50), Pit("B", 1500, 14)));

        Assert.Equal(["2020-01-01/A", "2022-01-01/B"], result.Defects.Select(defect => defect.History.Identity));
        Assert.True(result.Named("A").Growth.MeanMmPerYear > 0.3);
    }

    [Theory]
    [InlineData("vessel", "\"outerDiameter\": \"1200 mm\"", "\"pressure\": \"3 MPa\"")]
    [InlineData("gas-cylinder", "\"outerDiameter\": \"300 mm\"", "\"pressure\": \"12 MPa\"")]
    [InlineData("storage-tank", "\"outerDiameter\": \"30 m\"", "\"liquidHeight\": \"12 m\"")]
    [InlineData("plate", "\"width\": \"500 mm\"", "\"membraneStress\": \"180 MPa\"")]
    [InlineData("girder", "\"width\": \"500 mm\"", "\"membraneStress\": \"180 MPa\"")]
    public void Every_kind_of_structure_keeps_a_crack_that_a_later_survey_does_not_seek(string kind, string size, string load)
    {
        var asset = Read($$"""
            { "id": "a", "kind": "{{kind}}", "geometry": { {{size}}, "wall": "10 mm" }, "loads": { {{load}} },
              "material": { "yield": "355 MPa", "tensile": "490 MPa", "toughness": "60 MPa*m^0.5" } }
            """);
        var later = Run("2026-10-01", Pit("M1", 0.5, 12));

        var bad = Assess(asset, Run("2026-04-01", Crack("C1", 1, 78, 400)), later);

        Assert.Equal(Verdict.NotFit, bad.Verdict);
        Assert.True(bad.Named("C1").IsCarriedForward);
        Assert.Contains("crack", bad.Plan.InspectionScope);
        Assess(asset, Run("2026-04-01", Crack("C1", 1, 12, 5)), later).AssertFit();
        Assert.Equal([(Sought.Cracks, null, null)], Assess(asset, Run("2012-04-01", Crack("C1", 1, 12, 5)), later).Blocking());
    }
}
