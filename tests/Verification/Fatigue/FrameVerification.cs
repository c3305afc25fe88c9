using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fatigue;

namespace Integrity.Tests.Verification.Fatigue;

public class FrameVerification
{
    private const string Structure = """
        { "id": "f", "kind": "frame",
          "requirement": { "life": "100000 km", "warranty": "50000 km", "built": 1000, "allowedPpm": 1000, "allowedRpn": 1000 },
          "costs": { "warrantyRepair": 1000, "lostCustom": 100 },
          "assessment": { "damageRule": "linear", "lifeCov": 0.2, "enduranceCov": 0.1 },
          "loads": { "channels": ["a"], "conditions": [
            { "name": "road", "share": 0.75, "distance": "3 km", "record": "road.csv" },
            { "name": "site", "share": 0.25, "distance": "10 km", "cases": "site.csv" } ] } }
        """;

    private static readonly IReadOnlyList<ZoneResult> Published = RecordCases.Sample("vehicle-frame").Assess(1).Records.Frame.Zones;

    // Reference: the published example, recomputed.
    [Fact]
    public void The_flange_is_as_published()
    {
        var flange = Published.Single(zone => zone.Id == "flange");

        Assert.Equal(52_017, flange.Conformity.Ppm, 0.5);
        Assert.Equal((8, 640), (flange.Conformity.Occurrence, flange.Conformity.Rpn));
        Assert.Equal(520, flange.Conformity.Vehicles, 0.5);
        Assert.Equal(52_000, flange.Conformity.Loss, 50.0);
        Assert.Equal((ZoneDecision.Redesign, 5000, true), (flange.Decision, flange.Redesign.Cost, flange.Redesign.Pays));
    }

    [Fact]
    public void The_rivets_are_as_published()
    {
        var rivets = Published.Single(zone => zone.Id == "rivets");

        Assert.Equal(1e6, rivets.Conformity.Ppm, 0.5);
        Assert.Equal((420, ZoneDecision.Redesign), (rivets.Conformity.Rpn, rivets.Decision));
    }

    [Theory]
    [InlineData(1.0001, true), InlineData(0.99, false)]
    public void The_life_that_a_redesign_needs_is_just_enough(double share, bool accepted)
    {
        var mean = share * Published.Single(zone => zone.Id == "flange").Redesign.MeanLifeKm;
        var structure = """
            { "id": "f", "kind": "frame", "requirement": { "life": "800000 km", "built": 10000, "allowedPpm": 2000, "allowedRpn": 200 } }
            """;

        var result = RecordCases.Of(structure, $"zone,severity,detection,mean life [km],life cov\nz,8,10,{mean},{184_547 / 1.1e6}\n")
            .Assess(1);

        Assert.Equal(accepted, result.Defects[0].Item.Acceptable);
    }

    // A block of 1,000 km holds 250 cycles of 200 MPa and 1,000 of 100 MPa: on N = 1e6·(100/σ)³, damage 0.002 + 0.001.
    [Fact]
    public void Conditions_mix_by_their_shares()
    {
        var zone = Loaded(enduranceLimit: 300, designFactor: 3, stressFactor: 1).Records.Frame.Zones[0];

        var linear = zone.Loads.Lives[0];
        Assert.Equal(1000 / 0.003, linear.Km.Value, 1e-6);
        Assert.Equal(1250 / 0.003, linear.Cycles.Value, 1e-6);
        Assert.Equal(1 / 0.003, linear.Blocks.Value, 1e-9);
    }

    // The life is 100,000 km where the limit is 0.3^(1/3) of its mean, 3.3057 sd below it: 473.7 PPM. By life alone, Φ(−3.5) is 232.6.
    [Fact]
    public void The_larger_of_the_two_scatters_counts() =>
        Assert.Equal(473.7, Loaded(300, 3, 1).Records.Frame.Zones[0].Conformity.Ppm, 0.1);

    // With a knee of 1e4 cycles the life is short as soon as the limit is under 200 MPa, which is 0.0498 sd below 201.
    [Fact]
    public void A_zone_just_below_its_endurance_limit_is_not_called_safe()
    {
        var zone = Loaded(201, 1, 1, knee: 1e4).Records.Frame.Zones[0];

        Assert.Null(zone.LifeKm);
        Assert.Equal(480_160, zone.Conformity.Ppm, 5.0);
    }

    [Theory]
    [InlineData(0.999, true), InlineData(1.01, false)]
    public void The_stress_that_a_redesign_needs_is_just_enough(double share, bool accepted)
    {
        var reduction = Loaded(300, 3, 2).Records.Frame.Zones[0].Redesign.StressReductionPercent.Value;

        Assert.Equal(accepted, Loaded(300, 3, share * 2 * (1 - reduction / 100)).Defects[0].Item.Acceptable);
    }

    [Theory]
    [InlineData(4.99, DefectStatus.Assessed), InlineData(5.01, DefectStatus.NotAssessable)]
    public void The_curve_is_not_extrapolated_below_a_thousand_cycles(double stressFactor, DefectStatus status) =>
        Assert.Equal(status, Loaded(300, 3, stressFactor).Defects[0].Status);

    // Φ(−1) = 0.158655 miss the life and lose 100 each; Φ(−3) = 0.0013499 miss the warranty and cost 1,000 more.
    [Fact]
    public void Losses_count_lost_custom_and_warranty_repairs() => Assert.Equal(
        17_215.4, Case("zone,severity,detection,mean life [km],life sd [km]\nz,1,1,125000,25000\n").Records.Frame.Zones[0].Conformity.Loss,
        0.1);

    private static Assessment Loaded(double enduranceLimit, double designFactor, double stressFactor, double knee = 1e6) => Case(
        "zone,severity,detection,channel,endurance limit [MPa],design factor,stress factor,slope,knee cycles,mean sensitivity\n"
        + $"z,1,1,a,{enduranceLimit},{designFactor},{stressFactor},3,{knee},0\n");

    private static Assessment Case(string zones) => RecordCases.Of(
        Structure,
        zones,
        RecordCases.Text("road.csv", "a [MPa]\n-200\n200\n"),
        RecordCases.Text("site.csv", "amplitude [MPa],mean [MPa],cycles\n100,0,40\n")).Assess(1);
}
