using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Screening;

/// <summary>The phrases are model-written.</summary>
public class SeamTests
{
    private const string Header = "type,distance [m],depth [%],length [mm],width [mm],comment";

    private static readonly Defect InSeam = Given.Crack(3, 100) with { AtWeld = WeldContact.Seam };

    // Reference: the energies of 49 CFR 192.712(e)(2), given as the body's to a crack that is in no seam.
    [Theory]
    [InlineData("", 4), InlineData("'type': 'erw'", 4), InlineData("'type': 'seamless'", 4), InlineData("'crackIncident': true", 1)]
    [InlineData("'type': 'submerged-arc'", 13), InlineData("'type': 'submerged-arc', 'crackIncident': true", 5)]
    [InlineData("'type': 'erw', 'charpy': '20 ft*lbf'", 20)]
    public void A_seam_takes_its_own_energy_or_the_default(string seam, int footPounds)
    {
        const string Steel = "'material': { 'yield': '240 MPa', 'toughness': null }";
        var asBody = Given.Structure([Steel, $"'material': {{ 'charpy': '{footPounds} ft*lbf' }}"]).Screen(Given.Crack(3, 100));

        Assert.Equal(asBody.Kr.Value, Given.Structure([Steel, $"'seam': {{ {seam} }}"]).Screen(InSeam).Kr.Value, 1e-9);
    }

    [Fact]
    public void A_rows_seam_overrides_the_lines_and_never_lifts_a_crack_above_the_body()
    {
        var line = Given.Structure("'seam': { 'type': 'submerged-arc', 'toughness': '80 MPa*m^0.5' }");
        double Toughness(Defect crack) =>
            line.Screen(crack) is var result ? Math.Round(result.KDeepestMPaSqrtM.Value / result.Kr.Value, 6) : 0;

        Assert.Equal(80, Toughness(InSeam));
        Assert.Equal(100, Toughness(InSeam with { AtWeld = null }));
        Assert.Equal(40, Toughness(InSeam with { Seam = new(null, new(null, 40)) }));
        Assert.Equal(100, Toughness(InSeam with { Seam = new(null, new(null, 400)) }));
        Assert.Equal(20, Toughness(InSeam with { Seam = new(SeamType.Erw) }));
        Assert.Equal(60, Toughness(InSeam with { Toughness = new(null, 60) }));
    }

    [Fact]
    public void The_defaults_are_for_pipelines()
    {
        var vessel = Given.Structure("'kind': 'vessel'");

        Assert.Equal(vessel.Screen(Given.Crack(3, 100)).Kr, vessel.Screen(InSeam).Kr);
    }

    [Fact]
    public void Cracks_that_join_keep_the_weaker_seam()
    {
        var line = Given.Structure("'seam': { 'toughness': '90 MPa*m^0.5' }");
        var weak = InSeam with { DistanceM = 1, Seam = new(null, new(null, 30)) };

        var results = line.Screened(weak, InSeam with { DistanceM = 1.101 });

        Assert.InRange(results[1].Interaction.ReserveFactor.Value, 0, results[0].ReserveFactor.Value);
    }

    [Theory]
    [InlineData("erw", 5, "surface-crack"), InlineData("erw", 40, "metal-loss"), InlineData("submerged-arc", 5, "metal-loss")]
    public void A_slot_along_a_bond_line_is_selective_corrosion_without_the_words(string seam, double width, string type) => Assert.Equal(
        type,
        Given.Structure($"'seam': {{ 'type': '{seam}' }}").Screen(Given.Loss(3, 100) with { WidthMm = width, AtWeld = WeldContact.Seam })
            .Type);

    [Theory]
    [InlineData("SSWC", "", "selective-seam-corrosion"), InlineData("Selective seam weld corrosion", "", "selective-seam-corrosion")]
    [InlineData("ML", "preferential attack of the ERW seam", "selective-seam-corrosion")]
    [InlineData("ML", "SSWC", "selective-seam-corrosion")]
    [InlineData("ML", "grooving corrosion on long seam", "selective-seam-corrosion"), InlineData("ML", "on long seam", "")]
    [InlineData("ML", "no SSWC", ""), InlineData("ML", "preferential corrosion at girth weld", "")]
    [InlineData("SCC", "", "stress-corrosion"), InlineData("Crack field", "", "stress-corrosion")]
    [InlineData("КРН", "", "stress-corrosion")]
    [InlineData("crack", "near-neutral pH stress corrosion cracking", "stress-corrosion"), InlineData("crack", "not SCC", "")]
    public void Words_tell_the_cause(string type, string comment, string cause)
    {
        var defect = Imports.Only($"{Header}\n{type},5,30,100,8,{comment}");

        Assert.Equal((cause, null), (defect.Cause is { } known ? Engineering.Words.Word(known) : "", defect.Problem));
    }

    [Theory]
    [InlineData("Hook crack", ""), InlineData("crack", "cold weld"), InlineData("crack", "on the bond line")]
    [InlineData("crack", "in ERW weld")]
    public void A_flaw_that_only_a_seam_has_is_in_the_seam(string type, string comment) =>
        Assert.Equal(WeldContact.Seam, Imports.Only($"{Header}\n{type},5,30,100,,{comment}").AtWeld);

    [Fact]
    public void Columns_give_the_seam_and_the_toughness()
    {
        const string Columns = "Seam type,Seam Charpy [ft-lb],seam toughness [ksi*in^0.5],CVN (J),Toughness [MPa√m]";

        var crack = Imports.Only($"{Header},{Columns}\ncrack,5,30,100,,,LF-ERW,10,50,40,120");

        Assert.Equal((SeamType.Erw, new StatedToughness(40, 120)), (crack.Seam.Type, crack.Toughness));
        Assert.Equal(13.56, crack.Seam.Toughness.CharpyJoules.Value, 0.01);
        Assert.Equal(54.94, crack.Seam.Toughness.KMPaSqrtM.Value, 0.01);
        Assert.Null(crack.AtWeld);
        Assert.Contains("no unit", Imports.Refusal($"{Header},Charpy\ncrack,5,30,100,,,40"));
    }
}
