using System.Collections.Concurrent;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Methods;

namespace Integrity.Tests.Verification.Versions;

/// <summary>
/// The files in Results hold what each version gave. They do not show that a figure is right; they show that it has not moved.
/// After raising a version, run these tests once with INTEGRITY_RECORD_RESULTS=1.
/// </summary>
public class MethodVersionTests
{
    private static readonly ConcurrentDictionary<string, Lazy<List<LevelResult>>> Results = new();
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true, IndentSize = 1 };

    public static TheoryData<string> Cases => [.. VersionCases.All.Keys];

    [Theory, MemberData(nameof(Cases))]
    public void No_figure_changes_under_unchanged_versions(string name)
    {
        var path = Path.Combine(Repository.Root, "tests", "Verification", "Versions", "Results", $"{name}.json");
        var recorded = File.Exists(path) ? JsonSerializer.Deserialize<List<LevelResult>>(File.ReadAllText(path), Json) : [];
        var now = ResultOf(name);

        var moved = Moved(recorded, now).ToList();
        Assert.True(moved.Count == 0, $"Raise the version of the method that moved these figures:\n{string.Join('\n', moved.Take(20))}");

        if (Environment.GetEnvironmentVariable("INTEGRITY_RECORD_RESULTS") == "1")
            File.WriteAllText(path, JsonSerializer.Serialize(Briefly(now), Json) + "\n");
        else
            Assert.True(recorded.Select(level => level.Methods).SequenceEqual(now.Select(level => level.Methods)),
                "Other methods ran than are recorded. Run this test with INTEGRITY_RECORD_RESULTS=1.");
    }

    [Fact]
    public void Every_method_of_the_catalogue_runs_in_some_case()
    {
        var ran = VersionCases.All.Keys.SelectMany(name => ResultOf(name)[^1].Methods.Split(' ')).Select(method => method.Split('@')[0]);

        var neverRan = MethodCatalogue.All.Select(method => method.Id).Except(ran).ToList();

        Assert.True(neverRan.Count == 0, $"Add a case to VersionCases for: {string.Join(", ", neverRan)}");
    }

    [Fact]
    public void A_moved_figure_is_excused_only_by_a_method_of_its_own_level()
    {
        List<LevelResult> Case(string pressure, string formula, string planner) =>
            [new(formula, new() { ["pressure"] = pressure }), new($"{formula} {planner}", new() { ["pressure"] = pressure })];
        var recorded = Case("12.5", "b31g@1", "plan@1");

        Assert.NotEmpty(Moved(recorded, Case("12.501", "b31g@1", "plan@2")));
        Assert.Empty(Moved(recorded, Case("12.501", "b31g@2", "plan@1")));
    }

    private static IEnumerable<string> Moved(List<LevelResult> recorded, List<LevelResult> now) =>
        from level in recorded.Zip(now)
        where level.First.Methods == level.Second.Methods
        from figure in level.First.Figures
        let value = level.Second.Figures.GetValueOrDefault(figure.Key)
        where !Figures.Agree(figure.Value, value)
        select $"{figure.Key} was {figure.Value}, and is {value ?? "gone"}";

    /// <summary>Each level keeps only what it added or changed.</summary>
    private static List<LevelResult> Briefly(List<LevelResult> levels) =>
    [
        levels[0],
        .. levels.Zip(levels.Skip(1), (before, level) => level with { Figures = new(level.Figures.Except(before.Figures).ToDictionary()) }),
    ];

    private static List<LevelResult> ResultOf(string name) => Results.GetOrAdd(name, _ => new(() => Assess(VersionCases.All[name]()))).Value;

    private static List<LevelResult> Assess(AssessmentCase input)
    {
        var screened = Levels.Screen(input, Work.Quiet);
        var first = Summary(screened);
        var estimated = Levels.Estimate(input, screened, Work.Quiet);
        var second = Summary(estimated);
        return [first, second, Summary(Levels.Plan(input, Levels.Rank(input, estimated, Work.Quiet), Work.Quiet))];
    }

    private static LevelResult Summary(Assessment result) =>
        new(string.Join(' ', result.Methods.Select(method => $"{method.Id}@{method.Version}")), Figures.Of(result));

    private sealed record LevelResult(string Methods, SortedDictionary<string, string> Figures);
}
