using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public sealed class FileMatcherTests
{
    private static readonly FileMatcher Matcher = new(["line-2", "line-24", "line-24-north", "line-2025", "V-101", "7", "лінія-3"]);

    [Theory]
    [InlineData("line-24-2025-01-31.csv", "line-24")]
    [InlineData("line-2-2025-01-31.csv", "line-2")]
    [InlineData("MFL Line24 final 2025.xlsx", "line-24")]
    [InlineData("20250131_v101.csv", "V-101")]
    [InlineData("line_24_north.csv", "line-24-north")]
    [InlineData("deliveries/line-24/run-2025-01-31.csv", "line-24")]
    [InlineData("7_2025-01-31.csv", "7")]
    [InlineData("ЛІНІЯ 3.csv", "лінія-3")]
    public void A_name_that_holds_one_id_is_matched(string path, string id) => Assert.Equal(id, Matcher.Match(path).StructureId);

    [Theory]
    [InlineData("run-2025-01-31.csv", "")]
    [InlineData("line-2025-01-31.csv", "")]
    [InlineData("line-240.csv", "")]
    [InlineData("pipeline-24.csv", "")]
    [InlineData("line-24b.csv", "line-24")]
    [InlineData("line-2-4.csv", "line-2")]
    [InlineData("run-7.csv", "7")]
    [InlineData("line-24 to V-101.csv", "V-101 line-24")]
    [InlineData("line-2/line-24.csv", "line-2 line-24")]
    public void Any_other_is_asked_about(string path, string candidates)
    {
        var match = Matcher.Match(path);

        Assert.Equal((null, candidates), (match.StructureId, string.Join(' ', match.Candidates)));
    }
}
