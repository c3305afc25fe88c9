using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Screening;

/// <summary>Invented cases that were once reported as safer than they are, each beside a sound twin.</summary>
public class CrackAndDentTrapTests
{
    private const string ToughSeam = "\"seam\": {\"type\": \"erw\", \"charpy\": \"100 J\"}, \"synthetic\"";

    [Fact]
    public void A_crack_is_no_stronger_than_metal_loss_of_its_size()
    {
        var (crack, loss) = (Assess("crack-stronger"), Assess("crack-stronger-as-loss"));

        Assert.Equal(1.28, loss.Defects[0].ReserveFactor.Value, 0.005);
        Assert.InRange(crack.Defects[0].ReserveFactor.Value, 1.2, loss.Defects[0].ReserveFactor.Value * (1 + 1e-9));
        Assert.Equal(Verdict.NotFit, crack.Verdict);
        AssertSound(Assess("crack-stronger", (",45,200,", ",15,40,")));
    }

    [Fact]
    public void Selective_seam_corrosion_is_a_crack_in_the_seam()
    {
        var groove = Assess("seam-corrosion").Defects[0];

        Assert.Equal(0.59, Assess("seam-corrosion-as-crack").Defects[0].ReserveFactor.Value, 0.005);
        Assert.Equal(0.59, groove.ReserveFactor.Value, 0.005);
        Assert.Equal(("surface-crack", ResponseClass.Immediate), (groove.Type, groove.Response.Class));
        AssertSound(Assess("seam-corrosion", (",45,150,5,selective seam weld corrosion", ",25,150,50,no selective seam corrosion")));
        AssertSound(Assess("seam-corrosion", (",45,150,", ",10,30,"), ("\"synthetic\"", ToughSeam)));
    }

    [Fact]
    public void A_seam_crack_takes_the_seams_toughness()
    {
        Assert.Equal(0.87, Assess("charpy-4").Defects[0].ReserveFactor.Value, 0.005);
        Assert.Equal(0.87, Assess("seam-crack").Defects[0].ReserveFactor.Value, 0.005);
        AssertSound(Assess("seam-crack", (",35,100,", ",20,60,"), ("\"synthetic\"", ToughSeam)));
    }

    [Fact]
    public void Less_Charpy_energy_is_never_milder()
    {
        var (one, four) = (Assess("charpy-1"), Assess("charpy-4"));

        Assert.Equal(ResponseClass.Immediate, one.Defects[0].Response.Class);
        Assert.InRange(one.Plan.TemporaryPressureLimitMPa.Value, 1, four.Plan.TemporaryPressureLimitMPa.Value);
        AssertSound(Assess("charpy-1", (",35,100,", ",5,10,"), ("708 psi", "250 psi")));
    }

    [Fact]
    public void Stress_corrosion_grows_at_a_stated_rate()
    {
        var usual = Assess("stress-corrosion");
        var slow = Assess("stress-corrosion", ("\"synthetic\"", "\"cracks\": {\"stressCorrosionRate\": \"0.01 mm/year\"}, \"synthetic\""));

        // From 40 % to 80 % of 8.74 mm takes 11.65 years at 0.3 mm a year, and fatigue adds a little.
        Assert.Equal(11.6, usual.Defects[0].Limits.YearsToFailure.Value, 0.1);
        Assert.InRange(usual.Defects[0].PfByYear[10] / usual.Defects[0].PfByYear[0], 100, double.MaxValue);
        Assert.InRange(Assert.Single(usual.Repairs).Due.Year, 2026, 2032);
        Assert.Contains(usual.Defaults, setting => setting.Key == "cracks.stressCorrosionRate");
        AssertSound(slow);
    }

    [Fact]
    public void A_crack_that_has_lengthened_goes_on()
    {
        var (growing, still) = (Assess("crack-lengthens"), Assess("crack-lengthens", (",30,120,", ",30,40,")));

        Assert.Equal(80 / 3.0, growing.Defects[0].Growth.Lengthening.MeanMmPerYear, 0.05);
        Assert.InRange(growing.Defects[0].Limits.YearsToAction.Value, 1, 6);
        Assert.Contains("C1", Assert.Single(growing.Repairs).Defects);
        AssertSound(still);
        Assert.Equal(new DateOnly(2036, 10, 1), still.NextInspection);
    }

    [Fact]
    public void A_dent_under_heavy_cycles_is_repaired()
    {
        var cycled = Assess("dent-cycling");

        Assert.InRange(cycled.Defects[0].Dent.FatigueLifeYears.Value, 0, 0.1);
        Assert.Equal((Verdict.NotFit, cycled.AsOf), (cycled.Verdict, Assert.Single(cycled.Repairs).Due));
        AssertSound(Assess("dent-cycling", (",5.9,", ",1.5,"), ("6 MPa", "0.5 MPa"), ("3000", "50")));
    }

    private static void AssertSound(Assessment twin) => Assert.Equal((Verdict.Fit, 0), (twin.Verdict, twin.Repairs.Count));

    private static Assessment Assess(string trap, params (string Old, string New)[] changes)
    {
        var folder = Path.Combine(Repository.Root, "tests", "Common", "Traps", trap);
        SourceFile Changed(string path) => new(
            Path.GetFileName(path),
            Encoding.UTF8.GetBytes(changes.Aggregate(File.ReadAllText(path), (text, change) => text.Replace(change.Old, change.New))));

        var asset = AssetReader.Read(Changed(Path.Combine(folder, "structure.json")), Attachments.None);
        var runs = Directory.GetFiles(folder, "*.csv").Order().SelectMany(path => InspectionReader.Read(asset, Changed(path), new()));
        return Levels.Assess(new AssessmentCase(asset, [.. runs], new DateOnly(2026, 11, 1)));
    }
}
