using Integrity.Engineering.Thickness;
using Integrity.Engineering.Units;
using Integrity.Tests.Verification.Screening;

namespace Integrity.Tests.Verification.Thickness;

// The pressure formulas hold in any consistent units, so the references' inches and psi go in as they are.
public class RequiredThicknessVerification
{
    // Reference: computed by another program from an inside diameter. Ours starts from the outside one.
    [Fact]
    public void Vessel_parts_agree_with_another_program()
    {
        var rows = Reference.Rows("thickness_required.csv").FindAll(row =>
            !row.Cells["shape"].StartsWith("pipe", StringComparison.Ordinal));
        VesselWall Wall(Reference row, double wall) => new(row["D_in"] + 2 * wall, row.Cells["shape"] switch
        {
            "cylinder" => VesselForm.Cylinder,
            "sphere" => VesselForm.Sphere,
            "ellipsoidal" => VesselForm.Ellipsoidal(2),
            "torispherical" => VesselForm.Torispherical(row["crown_in"], row["knuckle_in"]),
            _ => VesselForm.Cone(row["half_angle_deg"]),
        })
        {
            Load = row["P_psi"],
            StressMPa = row["S_psi"],
            Efficiency = row["E"],
        };
        Assert.Equal(10, rows.Count);
        Reference.Same(rows.Select(row => Wall(row, row["exp_t_required_in"]).RequiredMm / row["exp_t_required_in"]));
        Reference.Same(rows.Select(row => Wall(row, row["t_in"]).Rating(row["t_in"]).Value / row["exp_mawp_psi"]));
    }

    // Reference: printed by other programs; the thickness to three decimals.
    [Fact]
    public void Pipe_agrees_with_other_programs()
    {
        var rows = Reference.Rows("thickness_required.csv").FindAll(row => row.Cells["shape"].StartsWith("pipe", StringComparison.Ordinal));
        static PipeWall Wall(Reference row) => new(row["D_in"]) { StressMPa = row["S_psi"], Efficiency = row["E"] };
        Assert.Equal(rows[0]["exp_t_required_in"], Wall(rows[0]).HoopMm(rows[0]["P_psi"]), 0.0005);
        Reference.Same(
        [
            Wall(rows[1]).HoopRating(rows[1]["t_in"]).Value / rows[1]["exp_mawp_psi"],
            Wall(rows[2]).AxialRating(rows[2]["t_in"]) / rows[2]["exp_mawp_psi"],
        ]);
    }

    // Reference: published inspection reports, which print three decimals.
    [Fact]
    public void Tank_courses_agree_with_published_reports() => Assert.All(Reference.Rows("tank_shell.csv"), row =>
    {
        var course = new CourseWall(304.8 * row["D_ft"], 0, row["G"])
        {
            Load = 0.3048 * row["H_ft"],
            StressMPa = Stress.FromPsi(row["S_psi"]).Megapascals,
            Efficiency = row["E"],
            MinimumMm = CourseWall.LeastMm,
        };
        Assert.Equal(row["exp_t_min_in"], course.RequiredMm / 25.4, 0.0006);
        Assert.Equal(course.Load, course.HoopRating(course.HoopMm(course.Load)).Value, 1e-9);
    });

    // Reference: the same reports' stresses for unknown steel, which tables round to 100 psi.
    [Theory]
    [InlineData(true, 23_600)]
    [InlineData(false, 26_000)]
    public void Unknown_tank_steel_has_the_published_stresses(bool isLow, double psi) => Assert.Equal(
        psi, new Stress(CourseWall.AllowableStressMPa(Stress.FromPsi(30_000).Megapascals, Stress.FromPsi(55_000).Megapascals, isLow)).Psi,
        50.0);

    [Fact]
    public void Each_formula_names_the_end_of_its_range()
    {
        Assert.NotNull(new PipeWall(100) { Load = 60, StressMPa = 138 }.OutOfRange);
        Assert.NotNull(new VesselWall(1000, VesselForm.Cylinder) { Load = 54, StressMPa = 138 }.OutOfRange);
        Assert.Null(new VesselWall(1000, VesselForm.Cylinder) { Load = 53, StressMPa = 138 }.OutOfRange);
        Assert.NotNull(new CourseWall(61_000, 0, 1).OutOfRange);
    }
}

public class ThicknessLifeVerification
{
    // Reference: published answer keys and a report. Each is held to half a unit of its last printed digit.
    [Fact]
    public void Rates_lives_and_intervals_agree_with_published_answers() => Assert.All(Reference.Rows("thickness_life.csv"), row =>
    {
        var life = CorrosionRates.Life(row["t_now_in"], row["t_required_in"], row["rate_in_per_year"]);

        // The report's intervals are uncapped. At a tenth of its life no cap binds.
        var ours = row.Cells["quantity"] switch
        {
            "rate" => CorrosionRates.Rate(row["t_earlier_in"], row["t_now_in"], row["years_between"]),
            "life" => life,
            "api510-interval" => InspectionIntervals.Vessel(row["life_years"], rateIsKnown: true),
            "api653-external-uncapped" => 10 * InspectionIntervals.External(InspectionCode.Api653, life / 10, 0),
            _ => 10 * InspectionIntervals.TankShell(life / 10, rateIsKnown: true),
        };
        var decimals = row.Cells["exp_value"].Split('.') is [_, var digits] ? digits.Length : 2;
        Assert.Equal(row["exp_value"], ours, 0.5001 * Math.Pow(10, -decimals));
    });

    [Fact]
    public void The_caps_are_the_codes()
    {
        Assert.Equal([10, 2, 1.5], new[] { 50, 3.5, 1.5 }.Select(life => InspectionIntervals.Vessel(life, true)));
        Assert.Equal([5.0, 10, 10], Enumerable.Range(1, 3).Select(pipingClass => InspectionIntervals.Piping(50, true, pipingClass, false)));
        Assert.Equal(3, InspectionIntervals.Piping(50, true, 2, isInjectionPoint: true));
        Assert.Equal((15, 5), (InspectionIntervals.TankShell(50, true), InspectionIntervals.TankShell(50, false)));
        Assert.Equal((20, 10, 12),
            (InspectionIntervals.TankFloor(50, true), InspectionIntervals.TankFloor(50, false), InspectionIntervals.TankFloor(12, true)));
    }
}

public class ThinAreaVerification
{
    private static readonly PipeWall Pipe = new(3.5) { StressMPa = 20_000 };

    // Reference: another program's table, to three decimals. The polynomial is a fit of it.
    [Fact]
    public void The_folias_factor_agrees_with_its_table() =>
        Reference.Agree(Reference.Rows("api579_mt.csv").Select(row => LocalMetalLoss.Bulging(row["lambda"], false) / row["exp_Mt"]),
            -0.1, 0.1);

    [Fact]
    public void The_strength_factor_agrees_with_another_program() => Reference.Agree(
        Reference.Rows("api579_rsf.csv").SelectMany(row =>
        {
            var factor = LocalMetalLoss.StrengthFactor(row["Rt"], LocalMetalLoss.Bulging(row["lambda"], false));
            return new[] { factor / row["exp_RSF"], LocalMetalLoss.Reduced(row["mawp"], factor) / row["exp_mawp_reduced"] };
        }),
        -0.05,
        0.05);

    [Fact]
    public void Point_readings_agree_with_another_program()
    {
        var (hoop, axial) = (Example("part4-points-hoop"), Example("part4-points-axial"));
        var left = GeneralMetalLoss.MeanOfPoints(Readings(hoop)).Value - hoop["FCA_in"];
        Reference.Same([Pipe.HoopRating(left).Value / hoop["exp_pressure_psi"], Pipe.AxialRating(left) / axial["exp_pressure_psi"]]);
        Assert.Null(GeneralMetalLoss.MeanOfPoints(Readings(hoop)[..14]));
        Assert.Null(GeneralMetalLoss.MeanOfPoints(Readings(Example("part4-profile-hoop"))));
    }

    // The reference centres the length on the least reading. We place it where the mean is least, which must allow less.
    [Theory]
    [InlineData("part4-profile-hoop")]
    [InlineData("part4-profile-axial")]
    public void A_profile_agrees_with_another_program_where_it_is_centred_alike(string name)
    {
        var (row, profile) = (Example(name), new ThicknessProfile(Readings(Example(name)), 0.5));
        var length = GeneralMetalLoss.AveragingLengthMm(row["D_in"], row["t_nominal_in"] - row["FCA_in"], profile.Mm.Min() - row["FCA_in"]);
        double Pressure(double mean) => name.EndsWith("hoop", StringComparison.Ordinal)
            ? Pipe.HoopRating(mean - 0.05).Value
            : Pipe.AxialRating(mean - 0.05);
        double Mean(double centre) => profile.MeanBetween(centre - length / 2, centre + length / 2);

        var least = 0.5 * Readings(row).IndexOf(0.1);
        Reference.Same([Pressure(Mean(least)) / row["exp_pressure_psi"]]);
        Assert.Equal(Enumerable.Range(-500, 1000).Min(step => Mean(least + step / 1000.0)), profile.LeastMean(length), 1e-6);
        Reference.Agree([Pressure(profile.LeastMean(length)) / row["exp_pressure_psi"]], -10, -5);
    }

    // At level 2 the reference tries only stretches centred on a reading. We try all, so ours may only be lower.
    [Fact]
    public void A_local_thin_area_agrees_with_another_program()
    {
        var (first, second, area) = (Example("part5-level1"), Example("part5-level2"), new LocalMetalLoss(2.9, 0.3, IsSphere: false));
        double Pressure(double factor) => LocalMetalLoss.Reduced(Pipe.HoopRating(0.3).Value, factor);
        Reference.Same([Pressure(area.OfRectangle(first["s_in"], 0.1)) / first["exp_pressure_psi"]]);
        Reference.Agree([Pressure(area.OfProfile(new(Readings(second), 0.5), 0).Factor) / second["exp_pressure_psi"]], -2, 1e-3);
    }

    // Worked by hand: L = 3.7·√(60·0.2) = 12.82 in, over which a V of 0.15 in by 8 in takes 0.6/12.82 in off the mean of 0.35 in.
    [Fact]
    public void A_tanks_thin_patch_is_averaged_over_its_critical_height()
    {
        var course = new CourseWall(60 * 304.8, 0, 1) { StressMPa = Stress.FromPsi(23_600).Megapascals };
        double?[] upward = [.. new[] { 0.35, 0.35, 0.35, 0.2, 0.35, 0.35, 0.35 }.Select(inches => (double?)(25.4 * inches))];
        var reading = new ThicknessReading(1, null, 5.08) { Grid = new([upward], 4 * 25.4, 1, AxisRunsAcross: true) };
        Assert.Equal(0.3032 * 23_600 / (2.6 * 60), ThinArea.Of(course, reading, 9).Rate(0).Value.Load / 0.3048, 0.01);
    }

    private static Reference Example(string name) => Reference.Rows("api579_pipe_examples.csv").Single(row => row.Cells["check"] == name);

    private static List<double> Readings(Reference row) => [.. row.Cells["readings_in"].Split(' ').Select(double.Parse)];
}

public class DamageFactorVerification
{
    // Reference: two other programs, one of them in single precision.
    [Fact]
    public void The_base_factor_agrees_with_other_programs() => Reference.Agree(
        Reference.Rows("api581_thinning.csv").SelectMany(row =>
        {
            var lost = row["rate_mm_per_year"] * row["years"] / row["t_mm"];
            var flow = ThinningDamage.FlowStressMPa(row["yield_MPa"], row["tensile_MPa"], row["E"]);
            var ratio = ThinningDamage.StrengthRatio(row["P_MPa"], row["D_mm"], row["alpha"], flow, row["t_mm"]);
            var inspections = Enum.GetValues<Effectiveness>().SkipLast(1)
                .SelectMany(grade => Enumerable.Repeat(grade, (int)row[$"n{grade}"]));
            var weights = ThinningDamage.Weights(Enum.Parse<RateConfidence>(row.Cells["confidence"], ignoreCase: true), inspections);
            return ThinningDamage.States.Select((multiple, state) =>
                ThinningDamage.Beta(multiple * lost, ratio) / row[$"exp_beta{state + 1}"])
                .Append(ratio / row["exp_SR"]).Append(ThinningDamage.BaseFactor(lost, ratio, weights) / row["exp_base_DF"]);
        }),
        -0.01,
        0.01);

    // Reference: the table as one other program holds it. A floor of 10 mm that reads 10·(1 − Art) is at that row.
    [Fact]
    public void A_floors_factor_agrees_with_the_table() => Reference.Same(
        Reference.Rows("api581_tank_floor_table.csv").SelectMany(row => Enum.GetValues<Effectiveness>().Select(grade =>
            FloorDamage.Factor(FloorDamage.LostShare(10 * (1 - row["Art"]), 0, 10), grade)
            / row[grade == Effectiveness.E ? "DF_none" : $"DF_{grade}"])));
}
