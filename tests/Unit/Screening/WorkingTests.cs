using System.Text.RegularExpressions;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Content;
using Integrity.Tests.Unit.LineView;
using Integrity.Tests.Unit.Thickness;

namespace Integrity.Tests.Unit.Screening;

public partial class WorkingTests
{
    // A checker's calculator: each printed line must give its printed value, from the printed numbers alone.
    // Tolerance: the numbers have six digits, and a difference of near neighbours loses some.
    [Fact]
    public void Every_step_can_be_followed_by_hand()
    {
        var steps = RandomCases.Take(1500, 20).Concat(RandomCases.Take(200, 21, derivedToughness: true))
            .SelectMany(each => each.Structure.Explain(each.Defect)).ToList();
        AssertFollowable(steps);
        Assert.InRange(steps.DistinctBy(step => step.Formula).Count(), 150, 1000);
    }

    [Theory]
    [InlineData("'cracks': { 'model': 'corlas' }", "σJ"), InlineData("'cracks': { 'model': 'ln-secant' }", "xt")]
    [InlineData("'dents': { 'fatigue': 'eprg' }", "N95"), InlineData("'dents': { 'fatigue': 'prci-level-0' }", "N0")]
    public void So_can_those_of_pipeline_cracks_and_dents(string choice, string symbol)
    {
        var line =
            Given.Structure([choice, "'material': { 'charpy': '40 J' }, 'loads': { 'cycles': [{ 'range': '1 MPa', 'perYear': 9 }] }"]);
        var dent = Given.Dent(3, 0);

        var steps =
            new[] { Given.Crack(3, 80), dent, dent with { FlawInDent = new(1, 60, IsSharp: true) } }.SelectMany(line.Explain).ToList();

        AssertFollowable(steps);
        Assert.Superset(new HashSet<string> { symbol, "εi", "b2", "Tf" }, steps.Select(step => step.Symbol).ToHashSet());
    }

    [Fact]
    public void So_can_those_of_thickness_readings()
    {
        const string readings = "location,date,thickness [mm]\nA,2020-01-01,7.9\nA,2023-01-01,7.2\nA,2026-01-01,6.9\n";
        var vessel = Plant.Read("""
            "kind": "vessel", "geometry": { "outerDiameter": "40 in", "wall": "0.375 in" }, "loads": { "pressure": "150 psi" },
            "material": { "yield": "38 ksi", "tensile": "70 ksi" }
            """);
        AssessmentCase[] cases =
        [
            Plant.Case(Plant.Pipe, readings), Plant.Case(vessel, readings), Plant.Case(Plant.Tank, readings),
            Plant.Case(Plant.Read(Sample("structure.json").Replace("\"id\": \"sample-piping-circuit\",", "").Trim()[1..^1]), Sample("grid-2026-10-13.csv")),
        ];

        var workings = cases.SelectMany(input => Levels.Assess(input, 1).Defects.Select(each => ThicknessSteps.Explain(input, each.Id).Steps))
            .ToList();

        Assert.All(workings, AssertFollowable);
        Assert.Superset(
            new HashSet<string> { "thoop", "taxial", "rS", "RL", "RSF" }, workings.SelectMany(steps => steps).Select(step => step.Symbol).ToHashSet());

        static string Sample(string name) => File.ReadAllText(Path.Combine(Repository.Sample("piping-circuit"), name));
    }

    /// <summary>In SI and in US units. A constant with units that was left as it is in SI fails here.</summary>
    private static void AssertFollowable(IReadOnlyList<WorkingStep> steps)
    {
        var inUs = steps.In(DisplayUnits.Us);
        Assert.DoesNotContain(inUs.Select(step => $"{step.Title} {step.Unit}").Distinct(), UnitsTests.Si.IsMatch);

        var wrong = steps.Concat(inUs).Where(step => step.Numbers is not null).Select(step => (Step: step, Hand: new Calculator(step.Numbers).Value))
            .Where(each => !(Math.Abs(each.Hand - (each.Step.Value ?? double.NaN)) <= 2e-3 * Math.Max(Math.Abs(each.Hand), Small(each.Step))))
            .DistinctBy(each => each.Step.Formula)
            .Select(each => $"{each.Step.Symbol} = {each.Step.Formula} = {each.Step.Numbers} = {each.Hand}, printed {each.Step.Value}");

        Assert.False(wrong.Any(), string.Join('\n', wrong));
    }

    // Below this, a value is rounding left over from a difference.
    private static double Small(WorkingStep step) => step.Unit switch
    {
        "in" or "in/year" => 0.05 / 25.4,
        "psi" => 0.05 * 145,
        "1/MPa" or "1/psi" or "1/mm" => 0,
        _ => 0.05,
    };

    [Fact]
    public void The_working_ends_in_the_reported_reserve_factor() => Assert.All(RandomCases.Take(500, 22), each =>
    {
        if (each.Structure.Screen(each.Defect).ReserveFactor is { } reserve)
            Assert.Equal(reserve, each.Structure.Explain(each.Defect).Last(step => step.Symbol == "n").Value.Value, 1e-9 * reserve);
    });

    [Fact]
    public void The_working_of_a_group_member_shows_the_combined_flaw_too()
    {
        var input = Given.Case(Given.Structure(), Given.Loss(5, 100, 1), Given.Loss(4, 100, 1.11));
        var result = Levels.Assess(input, 1).Defects[1];

        var pressures = Explanation.Of(input, result, 1).Steps.Where(step => step is { Symbol: "Pf", Formula: not null });

        Assert.Equal([result.FailurePressureMPa, result.Interaction.FailurePressureMPa], pressures.Select(step => step.Value));
    }

    /// <summary>Evaluates a printed formula. A symbol left without a number gives NaN.</summary>
    private sealed partial class Calculator(string text)
    {
        private readonly Queue<string> tokens = new(Token().Matches(text).Select(match => match.Value));

        public double Value => Sum() is var value && tokens.Count == 0 ? value : double.NaN;

        private bool Take(string token) => tokens.TryPeek(out var next) && next == token && tokens.TryDequeue(out _);

        private double Sum()
        {
            for (var value = Product(); ;)
            {
                if (Take("+")) value += Product();
                else if (Take("−")) value -= Product();
                else return value;
            }
        }

        private double Product()
        {
            for (var value = Power(); ;)
            {
                if (Take("·")) value *= Power();
                else if (Take("/")) value /= Power();
                else return value;
            }
        }

        private double Power()
        {
            if (Take("−")) return -Power();
            var value = Atom();
            return Take("²") ? value * value : Take("^") ? Math.Pow(value, Power()) : value;
        }

        private double Atom()
        {
            var token = tokens.Dequeue();
            if (double.TryParse(token, out var number)) return number;
            if (token == "π") return Math.PI;
            if (token != "(" && !Take("(")) return double.NaN;

            var (first, second) = (Sum(), Take(",") ? Sum() : double.NaN);
            if (Take(",")) second = token == "max" ? Math.Max(second, Sum()) : Math.Min(second, Sum());
            return !Take(")") ? double.NaN : token switch
            {
                "(" => first,
                "√" => Math.Sqrt(first),
                "exp" => Math.Exp(first),
                "ln" => Math.Log(first),
                "sin" => Math.Sin(first),
                "cos" => Math.Cos(first),
                "tan" => Math.Tan(first),
                "asin" => Math.Asin(first),
                "acos" => Math.Acos(first),
                "min" => Math.Min(first, second),
                "max" => Math.Max(first, second),
                _ => double.NaN,
            };
        }

        [GeneratedRegex(@"\d[\d.]*(E[+-]\d+)?|\p{L}[\p{L}\d]*|\S")]
        private static partial Regex Token();
    }
}
