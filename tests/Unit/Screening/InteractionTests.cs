using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Unit.Screening;

public class InteractionTests
{
    private static readonly Structure Line = Given.Structure();

    [Fact]
    public void The_sweep_finds_the_same_sets_as_trying_every_pair()
    {
        var random = new Random(1);
        for (var turn = 0; turn < 150; turn++)
        {
            var (longest, widest) = (random.Next(1, 200), random.Next(1, 4) == 1 ? 400 : random.Next(1, 60));
            var patches = Enumerable.Range(0, 80).Select(_ => (From: random.Next(600), Angle: random.Next(-20, 380)))
                .Select(at => new Patch(at.From, at.From + random.Next(longest), at.Angle, at.Angle + random.Next(widest))).ToList();
            static bool Touch(Patch one, Patch other) => one.From <= other.To && other.From <= one.To
                && Enumerable.Range(-3, 7)
                .Any(turns => one.FromDeg <= other.ToDeg + 360 * turns && other.FromDeg + 360 * turns <= one.ToDeg);

            var label = Enumerable.Range(0, patches.Count).ToArray();
            foreach (var (one, other) in label.SelectMany(one => Enumerable.Range(0, one), (one, other) => (one, other)).ToList())
            {
                if (Touch(patches[one], patches[other])) label.AsSpan().Replace(label[one], label[other]);
            }

            var expected = Enumerable.Range(0, patches.Count).GroupBy(index => label[index]).Where(set => set.Count() > 1)
                .Select(set => set.ToArray());
            Assert.Equal(expected, Touching.Sets(patches));
        }
    }

    [Fact]
    public void Neighbours_worsen_the_zone_but_keep_their_own_figures()
    {
        var (alone, whole) = (Line.Screen(Given.Loss(6, 100)), Line.Screen(Given.Loss(6, 230)));

        var results = Line.Screened(Given.Loss(6, 100, 1), Given.Loss(2, 100, 1.13));

        Assert.Equal((Zone.Acceptable, Zone.Action), (alone.Zone, whole.Zone));
        Assert.Equal((alone.FailurePressureMPa, alone.Erf), (results[0].FailurePressureMPa, results[0].Erf));
        Assert.All(results, result =>
        {
            Assert.Equal((Zone.Action, ResponseClass.Scheduled, "group-2", 0),
                (result.Zone, result.Response.Class, result.Group, result.Limits.YearsToAction));
            Assert.Equal(whole.FailurePressureMPa.Value, result.Interaction.FailurePressureMPa.Value, 1e-9);
        });
    }

    // The wall is 10 mm, and 2·√(Dt) is 156.2 mm.
    [Theory]
    [InlineData("3t", 30, true), InlineData("3t", 31, false), InlineData("6t", 60, true), InlineData("6t", 61, false)]
    [InlineData("dnv", 156, true), InlineData("dnv", 157, false), InlineData("none", 0, false)]
    public void Each_rule_has_its_gap(string rule, double gap, bool interacts) => Assert.Equal(interacts,
        Given.Structure($"'assessment': {{ 'interaction': '{rule}' }}")
            .Screened(Given.Loss(3, 100, 1), Given.Loss(3, 100, 1.1 + gap / 1000))[0].Group is not null);

    [Theory]
    [InlineData(358, 2.0, true), InlineData(350, 10.0, false), InlineData(90, 270.0, false), InlineData(90, null, true)]
    public void The_clock_wraps_at_twelve_and_an_unknown_position_is_in_line(double one, double? other, bool interacts) =>
        Assert.Equal(interacts, Line.Screened(Given.Loss(3, 50, 1, one), Given.Loss(3, 50, 1, other))[0].Group is not null);

    [Fact]
    public void A_cluster_and_its_members_count_once()
    {
        var dnv = Given.Structure("'assessment': { 'metalLoss': 'dnv-rp-f101' }");
        var member = Given.Loss(4, 50, 1) with { ClusterId = "D0" };
        Defect[] rows = [Given.Loss(4, 200, 1) with { IsCluster = true }, member, member with { DistanceM = 1.06 }];

        var results = dnv.Screened(rows);
        var withNeighbour = dnv.Screened([.. rows, Given.Loss(4, 100, 1.2)])[0].Interaction;
        var unmarked = dnv.Screened(rows.Select(row => row with { ClusterId = null }))[0];

        Assert.All(results, result => Assert.Equal(("group-2", null), (result.Group, result.Interaction)));
        Assert.Equal((2, 4, 300), (withNeighbour.Members, Math.Round(withNeighbour.DepthMm, 6), Math.Round(withNeighbour.LengthMm, 6)));
        Assert.Equal(unmarked.FailurePressureMPa.Value, unmarked.Interaction.FailurePressureMPa.Value, 1e-9);
    }

    // (5 × 200 + 4 × 200)/420; the shallow third flaw would only dilute it.
    [Fact]
    public void DNV_averages_the_depth_over_the_worst_stretch()
    {
        var group = Given.Structure("'assessment': { 'metalLoss': 'dnv-rp-f101' }")
            .Screened(Given.Loss(5, 200, 1), Given.Loss(4, 200, 1.22), Given.Loss(0.5, 300, 1.55))[2].Interaction;
        Assert.Equal((4.2857, 420), (Math.Round(group.DepthMm, 4), Math.Round(group.LengthMm, 4)));
    }

    [Fact]
    public void Loss_on_both_sides_of_the_wall_adds_up() => Assert.All(
        Line.Screened(Given.Loss(4.5, 30, 1), Given.Loss(4, 30, 1.01) with { Surface = Surface.Internal }),
        result => Assert.Equal((8.5, Zone.Unacceptable), (result.Interaction.DepthMm, result.Zone)));

    [Fact]
    public void A_repaired_neighbour_takes_no_part() =>
        Assert.Null(Line.Screened(Given.Loss(3, 100, 1), Given.Loss(7, 100, 1.11) with { RepairedBy = "sleeve" })[0].Interaction);

    [Fact]
    public void Cracks_in_line_merge_and_others_do_not()
    {
        var merged = Line.Screened(Given.Crack(4, 40, 1), Given.Crack(2, 40, 1.042))[1].Interaction;

        Assert.Equal(Line.Screen(Given.Crack(4, 82)).ReserveFactor.Value, merged.ReserveFactor.Value, 1e-9);
        Assert.Null(Line.Screened(Given.Crack(4, 40, 1), Given.Crack(2, 40, 1.05))[0].Interaction);
        Assert.Null(Line.Screened(Given.Crack(4, 40, 1), Given.Crack(2, 40, 1.042, angle: 100))[0].Interaction);
    }

    // Eight degrees of a 610 mm pipe are 42.6 mm.
    [Fact]
    public void Girth_cracks_merge_across_twelve_o_clock()
    {
        Defect Girth(double angle) => Given.Crack(4, 40, 1, angle) with { Orientation = Orientation.Circumferential };
        Assert.Equal(82.6, Line.Screened(Girth(356), Girth(4))[0].Interaction.LengthMm, 0.05);
    }

    [Fact]
    public void Cracks_that_together_leave_the_formulas_range_are_not_assessable()
    {
        Defect Through(double at) => Given.Defect(DefectType.ThroughCrack, null, 250, at) with { Orientation = Orientation.Axial };
        Assert.All(Given.Structure("'loads': { 'pressure': '0.1 MPa' }").Screened(Through(1), Through(1.4)),
            result => Assert.Equal((DefectStatus.NotAssessable, null), (result.Status, result.Zone)));
    }

    [Fact]
    public void Metal_loss_in_a_dent_makes_both_immediate() => Assert.Equal(
        [ResponseClass.Immediate, ResponseClass.Immediate, ResponseClass.Monitored],
        Line.Screened(Given.Dent(1, 90), Given.Loss(1, 10, 5.1), Given.Loss(1, 10, 5.1, 270)).Select(result => result.Response.Class));

    [Theory]
    [InlineData(Surface.External), InlineData(Surface.Internal)]
    public void A_crack_in_metal_loss_is_as_deep_as_both(Surface side)
    {
        var loss = Given.Loss(5.5, 60, 5) with { Surface = side };

        var result = Levels.Assess(Given.Case(Line, loss, Given.Crack(4, 30, 5.01), Given.Crack(4, 30, 5.01, angle: 200)));

        Assert.Equal([Zone.Unacceptable, Zone.Unacceptable, Zone.Acceptable], result.Defects.Select(defect => defect.Zone.Value));
        var combined = result.Defects[1].Interaction;
        Assert.Equal((DefectType.SurfaceCrack, 9.5, 60), (combined.Type, combined.DepthMm, combined.LengthMm));
        Assert.Equal(Verdict.NotFit, result.Verdict);
    }

    // 2 + 2 mm reaches 80 % of the wall in 8 years.
    [Fact]
    public void A_crack_in_metal_loss_deepens_with_it()
    {
        var line = Given.Structure("""
            'loads': { 'pressure': '2 MPa' }, 'uncertainty': { 'growth': { 'distribution': 'fixed', 'value': '0.5 mm/year' } }
            """);

        var results = Levels.Assess(Given.Case(line, Given.Loss(2, 30, 5), Given.Crack(2, 20, 5.005)), 2).Defects;

        Assert.Equal(8, results[1].Limits.YearsToFailure.Value, 0.01);
        Assert.Equal(0.5, results.Max(result => result.PfByYear[8]), 0.05);
    }

    [Theory]
    [InlineData(null, 60.0), InlineData(60.0, null)]
    public void An_edge_crack_runs_on_through_its_neighbour(double? depth, double? length)
    {
        var results = Given.Structure(Given.Plate).Screened(
            Given.Defect(DefectType.EdgeCrack, depth, length, 0), Given.Defect(DefectType.ThroughCrack, null, 100, 0.062));

        Assert.All(results, result => Assert.Equal((DefectType.EdgeCrack, 162), (result.Interaction.Type, result.Interaction.LengthMm)));
    }

    [Theory]
    [InlineData(0.0, 100.0), InlineData(0.46, 100.0), InlineData(0.5, 100.0), InlineData(0.6, null)]
    public void Edge_cracks_within_a_width_take_metal_from_one_section(double apartM, double? lostMm)
    {
        var results = Given.Structure(Given.Plate).Screened(
            Given.Defect(DefectType.EdgeCrack, null, 60, 0), Given.Defect(DefectType.EdgeCrack, null, 40, apartM));

        Assert.All(results, result => Assert.Equal(lostMm, result.Interaction?.LengthMm));
    }

    [Theory]
    [InlineData(0.3, 100.0), InlineData(0.6, null)]
    public void Separate_through_cracks_across_a_plate_take_metal_from_one_section(double apartM, double? lostMm)
    {
        var results = Given.Structure(Given.Plate).Screened(
            Given.Defect(DefectType.ThroughCrack, null, 60, 0), Given.Defect(DefectType.ThroughCrack, null, 40, apartM));

        Assert.All(results, result => Assert.Equal(lostMm, result.Interaction?.LengthMm));
        Assert.All(results, result => Assert.NotEqual(DefectType.EdgeCrack, result.Interaction?.Type));
    }

    [Fact]
    public void A_chain_of_edge_cracks_counts_only_its_worst_section()
    {
        var results = Given.Structure(Given.Plate)
            .Screened(Enumerable.Range(0, 20).Select(index => Given.Defect(DefectType.EdgeCrack, null, 10, 0.3 * index)));

        Assert.All(results, result => Assert.Equal(20, result.Interaction.LengthMm));
    }

    [Fact]
    public void A_crack_in_a_wrapped_dent_is_immediate() => Assert.Equal(
        [ResponseClass.Monitored, ResponseClass.Immediate],
        Line.Screened(Given.Dent(1, 90) with { RepairedBy = "wrap" }, Given.Crack(1, 10, 5.1)).Select(result => result.Response.Class));

    [Fact]
    public void Cracks_round_the_pipe_join_by_their_widths()
    {
        // Two cracks of 200 mm, whose centres lie 36° apart on a circle of π·610 mm.
        var crack = Given.Crack(4, 5, at: 10) with { Orientation = Orientation.Circumferential, WidthMm = 200 };

        var results = Line.Screened(crack, crack with { AngleDeg = 126 });

        Assert.Equal(200 + Math.PI * 61, results[0].Interaction.LengthMm, 6);
    }
}
