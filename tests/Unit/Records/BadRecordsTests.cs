using Integrity.Engineering;
using static Integrity.Tests.Unit.Records.Made;

namespace Integrity.Tests.Unit.Records;

public class BadRecordsTests
{
    [Theory]
    [InlineData(Part, "\"lower\": 8", "\"lower\": 10", "parameters[0].lower", "equals its nominal")]
    [InlineData(Part, "\"upper\": 1", "\"upper\": -1", "parameters[1].upper", "wrong side")]
    [InlineData(Part, "\"upper\": 1,", "", "parameters[1].upper", "no limit")]
    [InlineData(Part, "\"weight\": 0.5", "\"weight\": 0.4", "parameters", "sum to 0.8")]
    [InlineData(Part, "\"runout\"", "\"Wall\"", "parameters", "twice")]
    [InlineData(Part, ", \"hoursPerYear\": 1000", "", "assessment.hoursPerYear", "required")]
    [InlineData(Part, "\"radius\": 1.2", "\"matrix\": [[1, 2], [2, 1]]", "limitState.matrix", "semi-definite")]
    [InlineData(Part, "\"radius\": 1.2", "\"matrix\": [[1, 0]]", "limitState.matrix", "2 rows")]
    [InlineData(Part, "\"radius\": 1.2", "\"expression\": \"delta_wall^2 - 1\"", "limitState.expression", "nominal")]
    [InlineData(Frame, "\"built\"", "\"warranty\": \"2000 km\", \"built\"", "requirement.warranty", "longer")]
    [InlineData(Frame, "\"built\"", "\"occurrenceScalePpm\": [1, 2], \"built\"", "requirement.occurrenceScalePpm", "nine")]
    [InlineData(Frame, "1000 km", "1000", "requirement.life", "no unit")]
    [InlineData(Machine, "[\"axle\"]", "[\"axle\", \"accident\"]", "faultTree.gates[1].inputs", "accident → wheel → accident")]
    [InlineData(Machine, "[\"axle\"]", "[\"axel\"]", "faultTree.gates[1].inputs", "not a gate")]
    [InlineData(Machine, ", \"wheel\"]", "]", "faultTree.gates[1].name", "does not lead")]
    [InlineData(Machine, "\"name\": \"axle\"", "\"name\": \"axle\", \"states\": [\"bad\", \"good\"]", "units[1].serviceable", "required")]
    [InlineData(Fleet, "0.8", "1", "assessment.targetK", "out of range")]
    public void A_bad_structure_is_refused_by_its_field(string structure, string good, string bad, string field, string problem)
    {
        var error = Refusal(structure.Replace(good, bad), "");

        Assert.Equal($"structure.json, {field}", error.Place);
        Assert.Contains(problem, error.Problem);
    }

    [Theory]
    [InlineData(Part, Parts + "a,9,0\na,9,0\n", "row 3, column \"id\"", "already on row 2")]
    [InlineData(Part, Parts + "a,NaN,0\n", "row 2, column \"wall [mm]\"", "not a number")]
    [InlineData(Part, "id,wall [MPa],runout\na,9,0\n", "column \"wall [MPa]\"", "is in mm")]
    [InlineData(Part, "id,wall\na,9\n", "row 1", "no column \"runout\"")]
    [InlineData(Part, Parts, ".csv", "no rows")]
    [InlineData(Frame, Zones + "a,11,1,5,1\n", "row 2, column \"severity\"", "out of range")]
    [InlineData(Frame, Zones + "a,1,1,5,\n", "row 2, column \"life sd [km]\"", "needs")]
    [InlineData(Frame, Zones + "a,1,1,,\n", "row 2", "exactly one")]
    [InlineData(Frame, "zone,severity,detection,design factr\na,1,1,2\n", "column \"design factr\"", "not known")]
    [InlineData(Machine, Signs + "1,hitch,-,no,\n", "row 2, column \"crack\"", "not yes or no")]
    [InlineData(Machine, Signs + "1,axle,no,yes,\n", "row 2, column \"play\"", "not a sign")]
    [InlineData(Machine, Signs + "1,hitch,no,no,broken\n", "row 2, column \"outcome\"", "not known")]
    [InlineData(
        Fleet, Log + "1,90,failure,2026-05-02 10:00,2026-05-02 09:00\n", "row 2, column \"restored\"", "ends (2026-05-02 09:00) before")]
    [InlineData(Fleet, Log + "1,90,failure,2026-05-02,2026-05-03\n", "row 2, column \"restored\"", "length")]
    [InlineData(Fleet, Log + "1,90,failure,01/02/2026 10:00,\n", "row 2, column \"failed\"", "one way")]
    [InlineData(Fleet, Log + "1,90,failure,2027-01-01 10:00,\n", "row 2, column \"failed\"", "after the log")]
    [InlineData(Fleet, Log + "1,90,,2026-05-02 10:00,\n", "row 2, column \"event\"", "no event")]
    [InlineData(Fleet, Log + "1,90,,,\n2,,failure,,\n", "row 3, column \"running [h]\"", "No row gives")]
    [InlineData(Fleet, Log + "1,90,failure,,\n1,90,failure,,\n", "row 2, column \"running [h]\"", "several rows")]
    [InlineData(Fleet, Log + "1,90,,,\nTotal:,90,,,\n", "row 3, column \"vehicle\"", "totals")]
    public void A_bad_table_is_refused_by_its_row(string structure, string records, string place, string problem)
    {
        var error = Refusal(structure, records);

        Assert.EndsWith(place, error.Place);
        Assert.Contains(problem, error.Problem);
    }

    [Fact]
    public void A_count_above_the_units_seen_is_refused() => Assert.Equal(
        "counts.csv, row 3, column \"crack\"", Refusal(Machine, "", Counts.Replace("20,16,10", "20,21,10")).Place);

    private static BadInputException Refusal(string structure, string records, string counts = Counts) => Assert.Throws<BadInputException>(
        () => RecordCases.Of(structure, records, structure.Contains("counts.csv") ? [RecordCases.Text("counts.csv", counts)] : []));
}
