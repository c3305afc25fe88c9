using System.Globalization;
using System.Text;
using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Probabilistic;
using Integrity.Reports.Exports;

namespace Integrity.Tests.Unit.Reports;

/// <summary>The reference is the runtime's own writer.</summary>
public class JsonOutputTests
{
    [Fact]
    public void A_long_result_is_the_same_text_as_the_runtime_writes()
    {
        var repair = new PlannedRepair { Measure = Measure.Sleeve, Defects = ["é"], Due = default, Cost = 1, Mandatory = true, Reason = "<why>" };
        var result = Result(5000) with { Repairs = [.. Enumerable.Repeat(repair, 300)] };
        var output = new MemoryStream();

        JsonOutput.Write(output, result);

        Assert.Equal(JsonSerializer.Serialize(result, AssessmentJson.Indented), Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void A_NaN_in_a_long_result_is_an_error()
    {
        var result = Result(1000);

        Assert.Throws<ArgumentException>(
            () => JsonOutput.Write(Stream.Null, result with { Defects = [.. result.Defects, result.Defects[0] with { PfByYear = [double.NaN] }] }));
    }

    [Fact]
    public void A_number_is_written_as_the_runtime_writes_it()
    {
        var random = new Random(1);
        double[] edges = [0, -1.5, 1, 1e-15, 1e-5, 1e-4, 0.1, 0.999999, 9.99999e-5, 99999.9, 1e5, 1e21, 1.0 / 3];
        var rounded = Enumerable.Range(0, 50_000)
            .Select(_ => double.Parse($"{random.Next(1, (int)Math.Pow(10, random.Next(1, 9)))}e{random.Next(-24, 3)}", CultureInfo.InvariantCulture));
        var text = new byte[32];

        foreach (var number in edges.Concat(rounded))
        {
            Assert.Equal(number.ToString(CultureInfo.InvariantCulture), Encoding.UTF8.GetString(text, 0, ShortNumbers.Write(number, text)));
            Assert.Equal(((float)number).ToString(CultureInfo.InvariantCulture), Encoding.UTF8.GetString(text, 0, ShortNumbers.Write((float)number, text)));
        }
    }

    private static Assessment Result(int defects) => new()
    {
        StructureId = "line",
        Kind = "pipeline",
        Level = 2,
        AsOf = default,
        InspectedOn = default,
        Seed = 1,
        Rows = new(defects, defects, 0, 0),
        Defects =
        [
            .. Enumerable.Range(1, defects).Select(row =>
                new DefectResult { Row = row, Id = $"M{row}", Type = "metal-loss", Status = DefectStatus.Assessed, PfByYear = [1.0 / row] }),
        ],
    };
}
