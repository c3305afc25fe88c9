using CsvHelper;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.MetalLoss;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Verification.Screening;

public class MetalLossVerification
{
    // Tolerance: two of the modified B31G values are printed to whole psi, which is 0.04 %.
    [Theory]
    [InlineData("B31G", MetalLossMethod.B31g)]
    [InlineData("MB31G", MetalLossMethod.ModifiedB31g)]
    [InlineData("MB31G_flow1.1", MetalLossMethod.ModifiedB31g)]
    [InlineData("DNV_B", MetalLossMethod.DnvRpF101)]
    [InlineData("SHELL92", MetalLossMethod.Shell92)]
    public void Failure_pressures_agree_with_other_programs(string name, MetalLossMethod method)
    {
        var flow = name.EndsWith("1.1", StringComparison.Ordinal) ? FlowStress.YieldTimes1Point1 : FlowStress.YieldPlus10Ksi;
        var onTensile = method is MetalLossMethod.DnvRpF101 or MetalLossMethod.Shell92;
        Reference.Agree(Pressures(name).Select(row =>
        {
            var (mm, mpa) = row.Cells["units_length/stress"] == "in/psi" ? (25.4, Stress.FromPsi(1).Megapascals) : (1, 1);
            var strength = row["strength_stress"] * mpa;
            var pipe = Structure.Pipeline(
                new(row["D_len"] * mm), new(row["t_len"] * mm), Reference.Steel(strength, onTensile ? strength : 2 * strength), new(1))
                with
            { Settings = new() { MetalLoss = method, FlowStress = flow } };
            var state = (CorrodedShell)LimitStates.Governing(pipe, Flaw.MetalLoss(new(row["d_len"] * mm), new(row["L_len"] * mm)));
            return state.FailurePressure(state.Nominal) / (row["Pf_stress"] * mpa);
        }), -0.05, 0.05, name);
    }

    [Fact]
    public void Pcorrc_agrees_once_its_constant_is_rounded_as_in_the_reference() => Reference.Same(Pressures("PCORRC_0.16").Select(row =>
        new Pcorrc(decay: 0.16).FailurePressure(new(row["D_len"], row["t_len"], row["d_len"], row["L_len"]), row["strength_stress"])
            / row["Pf_stress"]));

    // Tolerance: the 1991 program rounds the design pressure, and then the safe pressure, to whole psi.
    [Fact]
    public void Safe_pressures_agree_with_the_examples_of_B31G_1991() =>
        Reference.Agree(Reference.Rows("b31g_1991_appendix_a.csv").Select(row =>
        B31gTables.SafePressure(row["D_in"], row["t_in"], row["d_in"], row["L_in"], row["smys_psi"], row["F"]) / row["P_safe_psi"]), -0.3,
            0.3);

    // The examples print the depth to 0.001 in, from pressures rounded to whole psi. They give no tensile strength, and a
    // high one keeps the second check, which is not the standard's, out of the comparison.
    [Fact]
    public void Tolerable_depths_agree_with_the_examples_of_B31G_1991() => Assert.All(Reference.Rows("b31g_1991_appendix_a.csv"), row =>
    {
        var smys = Stress.FromPsi(row["smys_psi"]);
        var pipe = Structure.Pipeline(
            Length.FromInches(row["D_in"]), Length.FromInches(row["t_in"]), new(smys, new(2000)), Stress.FromPsi(row["maop_psi"]))
            with
        { Settings = new() { MetalLoss = MetalLossMethod.B31g, DesignFactor = row["F"] } };
        var result =
            pipe.Screen(Flaw.MetalLoss(Length.FromInches(Math.Min(row["d_in"], 0.8 * row["t_in"])), Length.FromInches(row["L_in"])));
        Assert.Equal(row["d_allow_at_maop_in"], result.Limits.TolerableDepthMm.Value / 25.4, 0.0015);
    });

    [Fact]
    public void Allowable_lengths_agree_with_the_tables_to_their_rounding() =>
        Assert.All(Reference.Rows("b31g_allowable_length.csv"), row =>
        Assert.Equal(row["L_allow_in"], B31gTables.AllowableLength(row["D_in"], row["t_in"], row["d_in"]), row["rounding_in"] + 1e-9));

    // Tolerance: the examples round the depth factor to two decimals, which moves the third, a deep flaw, most.
    [Fact]
    public void Part_A_agrees_with_the_examples_of_DNV() => Reference.Agree(Reference.Rows("dnv_rp_f101_part_a.csv").Select(row =>
    {
        var settings = new DnvPartASettings(SafetyClass.Medium, row["StD"], row["gamma_m"] == 0.88, row["derating_MPa"]);
        var axial = double.IsNaN(row["sigma_L_MPa"]) ? 0 : row["sigma_L_MPa"];
        var pipe = Structure.Pipeline(new(row["D_mm"]), new(row["t_mm"]), Reference.Steel(300, row["smts_MPa"]), new(3)) with
        {
            Loads = new(new(3), new(axial)),
            Settings = new() { MetalLoss = MetalLossMethod.DnvRpF101PartA, DnvPartA = settings },
        };
        var flaw = Flaw.MetalLoss(new(row["d_over_t"] * row["t_mm"]), new(row["L_mm"]), axial == 0 ? null : new Length(row["width_mm"]));
        return pipe.Screen(flaw).SafePressureMPa.Value / row["p_corr_MPa"];
    }), -1, 1);

    // No published example was found, so the reference is the definition, tried on every interval.
    [Fact]
    public void Effective_area_is_the_least_over_every_interval()
    {
        var random = new Random(3);
        var pipe = Reference.Pipe(295, 10, 5) with { Settings = new() { MetalLoss = MetalLossMethod.EffectiveArea } };
        Reference.Same(Enumerable.Range(0, 50).Select(_ =>
        {
            var (step, depths) =
                (random.Next(5, 60), Enumerable.Range(0, random.Next(2, 25)).Select(_ => 8 * random.NextDouble()).ToArray());
            var least = (from first in Enumerable.Range(0, depths.Length)
                         from last in Enumerable.Range(first + 1, depths.Length - first - 1)
                         let lost = (depths[first..(last + 1)].Sum() - (depths[first] + depths[last]) / 2) / (last - first) / 10
                         let z = Math.Pow((last - first) * step, 2) / 6100
                         let bulging = z > 50 ? 3.3 + 0.032 * z : Math.Sqrt(1 + 0.6275 * z - 0.003375 * z * z)
                         select 20.0 / 610 * 518.9476 * (1 - lost) / (1 - lost / bulging)).Min();
            var flaw = Flaw.MetalLoss(new(depths.Max()), new(step * (depths.Length - 1))) with { DepthProfileMm = depths };
            return pipe.Screen(flaw).FailurePressureMPa.Value / least;
        }));
    }

    [Theory]
    [InlineData(MetalLossMethod.ModifiedB31g, "Mod B31G Pburst [PSI]", 500)]
    [InlineData(MetalLossMethod.B31g, "B31G Pburst [PSI]", 1100)]
    public void Burst_pressures_agree_with_the_vendor_on_a_real_line(MetalLossMethod method, string column, int atLeast)
    {
        var path = Repository.SharedData("inspections/line24-2015.csv");
        var steel = new Material(Stress.FromPsi(65_000), Stress.FromPsi(77_000));
        var line = Structure.Pipeline(Length.FromInches(24), Length.FromInches(0.344), steel, Stress.FromPsi(1160))
            with
        { Settings = new() { MetalLoss = method } };
        var results = Levels.Assess(new(line, InspectionReader.Read(line, SourceFile.Open(path), new()), new(2015, 5, 6)), 1).Defects;

        using var csv = new CsvReader(new StreamReader(path), System.Globalization.CultureInfo.InvariantCulture);
        var rows = csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>().ToList();
        var pairs = results.Where(result => result.Type == "metal-loss" && result.DepthMm <= 0.8000001 * result.WallMm)
            .Select(result => (Ours: result.FailurePressureMPa, Theirs: (string)rows[result.Row - 2][column]))
            .Where(pair => pair.Theirs.Length > 0).ToList();

        Assert.InRange(pairs.Count, atLeast, int.MaxValue);
        Reference.Agree(pairs.Select(pair => pair.Ours.Value / Stress.FromPsi(double.Parse(pair.Theirs)).Megapascals), -0.2, 0.2, column);
    }

    // One point inside each class of the Pipeline Operators Forum's chart, and its corners; the unit is 10 mm.
    [Theory]
    [InlineData(30, 30, PofClass.General), InlineData(29, 30, PofClass.Pitting), InlineData(10, 10, PofClass.Pitting)]
    [InlineData(40, 20, PofClass.AxialGrooving), InlineData(20, 40, PofClass.CircumferentialGrooving), InlineData(9, 9, PofClass.Pinhole)]
    [InlineData(10, 9, PofClass.AxialSlotting), InlineData(9, 10, PofClass.CircumferentialSlotting)]
    public void Dimension_classes_follow_the_chart(double length, double width, PofClass expected) =>
        Assert.Equal(expected, PofClasses.Of(length, width, 7));

    private static IEnumerable<Reference> Pressures(string method) =>
        Reference.Rows("metal_loss_failure_pressure.csv").Where(row => row.Cells["method"] == method);
}
