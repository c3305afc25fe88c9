using Integrity.Import.Tables;

namespace Integrity.Tests.Unit.Tables;

public class ReadAheadTests
{
    private bool isClosed;

    [Theory]
    [InlineData(0), InlineData(4096), InlineData(4608), InlineData(20_001)]
    public void Every_line_comes_in_its_order(int count) =>
        Assert.Equal(Enumerable.Range(1, count), ReadAhead.Of(Lines(count)).Select(line => line.Number));

    [Fact]
    public void An_error_comes_after_all_the_lines_before_it()
    {
        var read = 0;

        Assert.Throws<InvalidDataException>(() => ReadAhead.Of(Lines(9001, thenFails: true)).All(_ => ++read > 0));

        Assert.Equal(9001, read);
    }

    [Fact]
    public void Stopping_early_closes_the_source()
    {
        Assert.Equal(5000, ReadAhead.Of(Lines(int.MaxValue)).ElementAt(4999).Number);

        Assert.True(isClosed);
    }

    private IEnumerable<Line> Lines(int count, bool thenFails = false)
    {
        try
        {
            foreach (var number in Enumerable.Range(1, count)) yield return new(number, []);
            if (thenFails) throw new InvalidDataException();
        }
        finally
        {
            isClosed = true;
        }
    }
}
