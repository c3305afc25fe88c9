using Integrity.Engineering;
using Integrity.Import.Json;
using Integrity.Import.Records;

namespace Integrity.Tests.Unit.Records;

public class SeriesReaderTests
{
    [Theory]
    [InlineData("1.5\n-2\n+3\n"), InlineData("load\r\n1.5\r\n-2\r\n3"), InlineData("load\r1.5\r-2\r3\r"), InlineData("load\n1,5\n-2\n3\n")]
    [InlineData("t;load\n0;1,5\n0,5;-2\n1;3\n"), InlineData("\"time\",\"load\"\n0,\"1.5\"\n1,-2\n2,3\n"), InlineData("0,1.5\n1,-2\n2,3\n")]
    [InlineData("Rig 4\n\nindex,load\n1,1.5\n2,-2\n3,3\n"), InlineData("sep=;\nt;load\n0;1.5\n1;-2\n2;3\n")]
    [InlineData("load\n1,5\n-2,0\n3,0\n"), InlineData("t,stress\ns,MPa\n0,1.5\n1,-2\n2,3\n")]
    [InlineData("  0.0   1.5\n  0.1  -2.0\n  0.2   3.0\n"), InlineData("time  load\n 0.0   1.5\n 0.1  -2.0\n 0.2   3.0\n")]
    public void Finds_the_readings(string text) => Assert.Equal([1.5, -2, 3], Read(text).Values);

    [Theory]
    [InlineData("t,load\n0,1.5,\n1,-2,\n2,3,\n"), InlineData("t,load,\n0,1.5,\n1,-2,\n2,3,\n"), InlineData("t,load\n0,1.5\n1,-2,\n2,3\n")]
    [InlineData("0,1.5,\r\n1,-2,\r\n2,3,\r\n"), InlineData("load,\n1.5,\n-2,\n3,\n"), InlineData("load\n1.5,\n-2,\n3,\n")]
    public void A_comma_at_the_end_of_a_row_adds_no_column(string text) => Assert.Equal([1.5, -2, 3], Read(text).Values);

    [Theory]
    [InlineData("p\n1\n\n5\nNaN\n2\n"), InlineData("t,p\n0,1\n1,\n2,5\n3,#N/A\n4,2\n"), InlineData("t,\"p\"\n0,1\n1,\n2,5\n3,NA\n4,2\n")]
    public void Blank_readings_are_passed_over_and_counted(string text)
    {
        var series = Read(text);

        Assert.Equal([1, 5, 2], series.Values);
        Assert.Equal(2, series.Blanks);
    }

    [Theory]
    [InlineData("time,p", "2025-10-26 "), InlineData("time,p", "26.10.2025 "), InlineData("date,time,p", "2025-10-26,")]
    public void A_clock_that_steps_back_does_not_reorder_the_record(string header, string day)
    {
        var series = Read($"{header}\n{day}02:00,1\n{day}02:30,9\n{day}02:00,2\n{day}02:30,8\n{day}03:00,3\n");

        Assert.Equal([1, 9, 2, 8, 3], series.Values);
        Assert.Equal(TimeSpan.FromHours(1), series.Duration);
        Assert.Contains("steps back at row 4", Assert.Single(series.Notes));
    }

    [Fact]
    public void A_time_without_a_unit_gives_no_duration()
    {
        Assert.Null(Read("time,p\n0,1\n30,2\n").Duration);
        Assert.Equal(TimeSpan.FromMinutes(30), Read("time [min],p\n0,1\n30,2\n").Duration);
    }

    [Fact]
    public void A_named_column_is_converted_from_its_unit()
    {
        var series = Read("flow,Pressure (bar)\n7,10\n8,20\n", "pressure");

        Assert.Equal([1, 2], series.In(Dimension.Pressure));
        Assert.Throws<BadInputException>(() => series.In(Dimension.Pressure, "psi"));
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,4\n", "which column"), InlineData("p\n1\n2\nx\n", "row 4"), InlineData("p\n1\nInfinity\n", "row 3")]
    [InlineData("p\n", "no readings"), InlineData("t,p\n0,1.5\n1,2,5\n2,3.5\n", "row 3"), InlineData("p\n1\n1e200\n", "row 3")]
    [InlineData("1,5\n2,5\n3,0\n", "decimal commas"), InlineData("0.0  1.5  7\n0.1       8\n0.2  3.0  9\n", "row 2")]
    public void Refuses_what_it_cannot_read(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(text)).Message);

    private static Series Read(string text, string column = null) => SeriesReader.Read(RecordCases.Text("loads.csv", text), column);
}
