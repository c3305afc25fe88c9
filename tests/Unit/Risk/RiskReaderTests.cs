using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Risk;

namespace Integrity.Tests.Unit.Risk;

public class RiskReaderTests
{
    [Fact]
    public void The_shipped_policy_equals_the_librarys_defaults()
    {
        static string Figures(RiskSettings settings) => JsonSerializer.Serialize(new object[]
        {
            settings.Currency, settings.AcceptablePerKmYear, settings.AcceptablePerYear,
            settings.Matrix, settings.Planning, settings.SegmentLengthM,
            settings.Consequences with { Crossings = null }, settings.Threats with { Questions = null },
        });

        Assert.Equal(Figures(new RiskSettings()), Figures(MadeLine.Read("").Risk));
    }

    [Fact]
    public void The_structure_overrules_its_policy_file_which_overrules_the_organisations()
    {
        var asset = MadeLine.Read(
            """ "policy": "ours.json", "planning": { "costs": { "dig": 1 } } """,
            ("ours.json", """{ "planning": { "costs": { "dig": 2, "grind": 2 } } }"""),
            ("risk-policy.json", """{ "planning": { "costs": { "dig": 3, "grind": 3, "cutOut": 3 } } }"""));

        var costs = asset.Risk.Planning.Costs;
        Assert.Equal((1, 2, 3, 2000), (costs.Dig, costs.Grind, costs.CutOut, costs.Examine));
        var defaults = asset.Defaults.ToDictionary(setting => setting.Key, setting => setting.Value);
        Assert.Equal("2 (ours.json)", defaults["risk.planning.costs.grind"]);
        Assert.Equal("2000 (illustrative)", defaults["risk.planning.costs.examine"]);
        Assert.DoesNotContain("risk.planning.costs.dig", defaults.Keys);
        Assert.DoesNotContain("risk.planning.costs.access", defaults.Keys);
    }

    [Fact]
    public void The_owner_sets_the_matrix_and_its_colours()
    {
        var result = new MadeLine("""
            "matrix": { "probability": [1e-9, 1e-8, 1e-7, 1e-6], "consequence": [1e8, 2e8, 3e8, 4e8],
                        "bands": ["HLLLL", "LLLLL", "LLLLL", "LLLLL", "LLLLM"] }
            """).Assess();

        Assert.All(result.Segments, segment => Assert.Equal("5A", segment.Cell));
        Assert.Equal([("1E", RiskBand.Medium), ("5A", RiskBand.High)],
            result.Matrix.Cells.Where(cell => cell.Band != RiskBand.Low).Select(cell => (cell.Cell, cell.Band)));
    }

    [Fact]
    public void A_table_cuts_the_line_wherever_an_attribute_changes()
    {
        const string Table = """
            From [km];To [km];Location class;Crossing;Wall [mm];People per km2;Cathodic protection
            1,5;1,6;3;River;12;;
            0;0,5;1;;10;;
            0,5;1,5;1;none;10;;
            1,6;2;3;;8;250;none
            """;

        var result = new MadeLine("\"segments\": \"segments.csv\"", ("segments.csv", Table)).With("A", 1700, 1e-9).Assess();

        Assert.Equal(
            [(0, 1, null), (1500, 3, "river"), (1600, 3, null), (2000, 1, null)],
            result.Segments.OrderBy(segment => segment.FromM)
                .Select(segment => (segment.FromM.Value, segment.LocationClass.Value, segment.Crossing)));
        Assert.Contains(result.Notes, note => note.Contains("leaves out 1.000 km"));
        Assert.Contains(result.Notes, note => note.Contains("thicker wall"));
    }

    [Theory]
    [InlineData("People per square mile", 100), InlineData("people per km2", 259)]
    public void People_are_counted_on_the_area_that_the_header_names(string header, double perKm2)
    {
        var line = MadeLine.Read("\"segments\": \"s.csv\"", ("s.csv", $"from [mi],to [mi],{header}\n0,1,259"));

        Assert.Equal(perKm2, line.Risk.Stretches[0].Surroundings.PeoplePerKm2.Value, 0.001);
    }

    [Theory]
    [InlineData("from [m],to [m],people per km2,people per square mile\n0,100,1,1", "Keep one of them")]
    [InlineData("from [m],to [m]\n0,100\n50,200", "row 3: The stretch overlaps")]
    [InlineData("from [m],to [m]\n100,0", "row 2: The stretch does not end")]
    [InlineData("from,to\n0,100", "unit")]
    [InlineData("from [m],to [m],locaton class\n0,100,3", "Did you mean \"location class\"")]
    [InlineData("from [m],to [m],class\n0,100,5", "row 2, column \"class\"")]
    [InlineData("from [m],to [m],crossing\n0,100,canal", "The choices are none, road")]
    public void A_bad_table_is_refused_with_its_place(string table, string message) =>
        Assert.Contains(
            message, Assert.Throws<BadInputException>(() => MadeLine.Read("\"segments\": \"s.csv\"", ("s.csv", table))).Message);

    [Theory]
    [InlineData("\"aceptable\": {}", "Did you mean \"acceptable\"")]
    [InlineData("\"acceptable\": { \"perKmYear\": 0 }", "risk.acceptable.perKmYear")]
    [InlineData("\"matrix\": { \"consequence\": [4, 3, 2, 1] }", "do not rise")]
    [InlineData("\"matrix\": { \"probability\": [0.1] }", "four")]
    [InlineData("\"matrix\": { \"bands\": [\"LMH\"] }", "five rows")]
    [InlineData("\"answers\": { \"coating\": \"por\" }", "Did you mean \"poor\"")]
    [InlineData("\"answers\": { \"coatng\": \"poor\" }", "Did you mean \"coating\"")]
    [InlineData("\"questionnaire\": { \"theft\": { \"answers\": { \"yes\": 2 } } }", "risk.questionnaire.theft.threat")]
    [InlineData("\"consequences\": { \"weights\": { \"people\": 0, \"environment\": 0, \"money\": 0 } }", "Every weight is 0")]
    [InlineData("\"policy\": \"absent.json\"", "not found")]
    public void A_bad_key_is_refused_with_its_place(string risk, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => MadeLine.Read(risk)).Message);

    [Fact]
    public void An_unknown_key_in_a_policy_file_is_refused() => Assert.StartsWith(
        "risk-policy.json, curency",
        Assert.Throws<BadInputException>(() => MadeLine.Read("", ("risk-policy.json", """{ "curency": "EUR" }"""))).Message);
}
