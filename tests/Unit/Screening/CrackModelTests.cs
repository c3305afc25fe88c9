using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Screening;

public class CrackModelTests
{
    private const string Tough = "'material': { 'toughness': '600 MPa*m^0.5', 'charpy': '300 J', 'charpyCorrelation': 'rolfe-barsom' }";
    private const string LnSecant = "'cracks': { 'model': 'ln-secant' }";

    [Theory]
    [InlineData(""), InlineData(Given.Plate), InlineData("'kind': 'vessel', 'geometry': { 'shape': 'sphere' }")]
    [InlineData("'loads': { 'axialStress': '150 MPa' }"), InlineData("'assessment': { 'diagram': 'api579-level2' }")]
    [InlineData("'assessment': { 'metalLoss': 'shell92' }"), InlineData("'cracks': { 'model': 'corlas' }"), InlineData(LnSecant)]
    public void No_crack_is_stronger_than_metal_loss_of_its_size(string change)
    {
        var (structure, random) = (Given.Structure([Tough, change]), new Random(3));
        for (var draw = 0; draw < 60; draw++)
        {
            var (depth, length, runsRound) = (0.5 + 7.4 * random.NextDouble(), 10 + 230 * random.NextDouble(), draw % 2 == 0);
            var crack = Given.Crack(depth, length) with { Orientation = runsRound ? Orientation.Circumferential : Orientation.Axial };
            var loss = Given.Loss(depth, runsRound ? 1e-6 : length) with { WidthMm = runsRound ? length : 1e-6 };

            Assert.InRange(structure.Screen(crack).ReserveFactor.Value, 0.1, (1 + 1e-6) * structure.Screen(loss).ReserveFactor.Value);
        }
    }

    [Theory]
    [InlineData("'charpy': '10 J'"), InlineData("'charpy': null"), InlineData("'charpy': '60 J', 'toughness': '30 MPa*m^0.5'")]
    public void Ln_secant_is_refused_for_a_brittle_body(string steel) =>
        Assert.Contains(
            "refused", Assert.Throws<BadInputException>(() => Given.Structure([LnSecant, $"'material': {{ {steel} }}"])).Message);

    [Fact]
    public void And_leaves_a_brittle_seam_to_the_diagram()
    {
        var crack = Given.Crack(3, 100) with { AtWeld = WeldContact.Seam };

        var result = Given.Structure([Tough, LnSecant]).Screen(crack);

        Assert.True(result.Assumes("ln-secant-brittle"));
        Assert.Equal(Given.Structure(Tough).Screen(crack).ReserveFactor, result.ReserveFactor);
    }

    [Fact]
    public void The_chosen_model_is_listed_and_gives_the_probability()
    {
        const string Exact = """
            'uncertainty': { 'depthError': { 'distribution': 'fixed', 'value': 0 },
              'model': { 'distribution': 'lognormal', 'mean': 1, 'sd': 0.01 } }
            """;
        Assessment Assess(string model) => Levels.Assess(
            Given.Case(Given.Structure([Exact, $"'material': {{ 'charpy': '6 J' }}, 'cracks': {{ 'model': '{model}' }}"]),
                Given.Crack(4, 150)), 2);

        var (corlas, diagram) = (Assess("corlas"), Assess("diagram"));

        Assert.Contains(corlas.Methods, method => method.Id == "corlas");
        Assert.True(corlas.Defects[0] is { ReserveFactor: > 1.2, PfByYear: [< 0.01, ..] });
        Assert.True(diagram.Defects[0] is { ReserveFactor: < 0.8, PfByYear: [> 0.9, ..] });
    }

    [Fact]
    public void A_crack_of_unknown_cause_brings_the_next_inspection_forward_and_says_so()
    {
        Assessment Assess(string change, double depth) => Levels.Assess(Given.Case(Given.Structure(change), Given.Crack(depth, 20, at: 5)));

        var (shallow, deep) = (Assess("", 1), Assess("'loads': { 'pressure': '4 MPa' }", 6.2));

        Assert.Equal(5, (shallow.NextInspection.Value.DayNumber - Given.Inspected.DayNumber) / 365.25, 0.01);
        Assert.Contains(shallow.Noted, note => note.Code == "crack-cause-unknown");

        // Half of (8 − 6.2) mm at 0.3 mm a year.
        Assert.Equal(3, deep.Defects[0].YearsToRecheck.Value, 0.01);
        Assert.Equal(5, Assess("'loads': { 'cycles': [{ 'range': '1 MPa', 'perYear': 50 }] }", 1).Defects[0].YearsToRecheck);
        Assert.Null(Assess("'loads': { 'cycles': [{ 'range': '3 MPa', 'perYear': 500 }] }", 1).Defects[0].YearsToRecheck);
    }
}
