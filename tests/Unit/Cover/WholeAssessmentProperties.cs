using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Documents;
using Integrity.Reports.Plots;
using Integrity.Reports.Terminal;
using static Integrity.Tests.Unit.Cover.MadeRuns;

namespace Integrity.Tests.Unit.Cover;

/// <summary>What must hold of any assessment, tried on seeded lines with two inspections each.</summary>
public class WholeAssessmentProperties
{
    private const int LengthM = 600;

    /// <summary>INTEGRITY_SEEDS asks for a longer trial.</summary>
    private static readonly int SeedCount = int.TryParse(Environment.GetEnvironmentVariable("INTEGRITY_SEEDS"), out var asked) ? asked : 6;

    private static readonly ConcurrentDictionary<int, Assessment> Wholes = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, SeedCount)];

    [Theory, MemberData(nameof(Seeds))]
    public void Dropping_a_stretch_never_helps_unless_the_result_names_it(int seed)
    {
        var made = new Made(seed);
        var cut = made.Rows.Select(DistanceOf).Order().ElementAt(made.Rows.Count / 2) - 30;

        var result = made.With(made.Later with { Text = Run("2026-10-01", [Welds(0, Math.Max(cut, 24)), .. made.Rows.Where(row => DistanceOf(row) < cut)]).Text });

        Assert.Contains(result.Gaps, gap => gap is { Flaws: Sought.MetalLoss, ToM: > LengthM - 1 } && gap.FromM <= Math.Max(cut, 24) + 1);
        AssertKeepsWhatWasKnown(made, result, defect => defect.DistanceM > cut + 30);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Dropping_a_tool_never_helps_unless_the_result_names_it(int seed)
    {
        var made = new Made(seed);
        var (word, kind) = seed % 2 == 0 ? ("crack", Sought.Cracks) : ("dent", Sought.Geometry);

        var result = made.With(Run("2026-10-01", [Welds(0, LengthM), .. made.Rows.Where(row => !row.Contains(word))]));

        Assert.Contains(result.Gaps, gap => gap.Flaws == kind && gap.ToM - gap.FromM > LengthM - 1);
        AssertKeepsWhatWasKnown(made, result, defect => defect.Type.Contains(word));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Dropping_a_column_never_helps_unless_the_result_names_it(int seed)
    {
        var made = new Made(seed);
        var whole = made.Whole;
        foreach (var column in Enumerable.Range(0, 9).Where(column => (column + seed) % 3 == 0))
        {
            var text = string.Join('\n', made.Later.Text.Split('\n').Select(row => string.Join(',', row.Split(',').Where((_, at) => at != column))));
            Assessment result;
            try
            {
                result = made.With(made.Later with { Text = text });
            }
            catch (BadInputException)
            {
                continue;
            }

            var namesIt = result.Defects.Any(defect => defect.Status == DefectStatus.NotAssessable) || result.BlockingGaps.Any()
                || result.Noted.Any(note => note.Code == "unplaced");
            Assert.True(result.Verdict <= whole.Verdict || namesIt, $"Without {Header.Split(',')[column]} it is {result.Verdict}.");
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void No_defect_with_an_order_is_monitored_and_none_without_one_is_due(int seed)
    {
        var made = new Made(seed);

        var result = made.Whole;

        var dueOf = result.Repairs.SelectMany(order => order.Defects.Select(id => (id, order.Due))).ToLookup(each => each.id, each => each.Due);
        Assert.All(result.Defects, defect =>
        {
            Assert.Equal(dueOf.Contains(defect.Id), defect.Standing.Class != ResponseClass.Monitored);
            Assert.Equal(dueOf[defect.Id].Select(due => (DateOnly?)due).Min(), defect.Standing.Due);
        });
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Every_output_gives_the_same_counts(int seed)
    {
        var made = new Made(seed);
        var input = Case(Line(), made.Earlier, made.Later) with { AsOf = made.AsOf };
        var result = made.Whole;
        var csv = AssessmentTables.Defects(result);
        var terminal = AssessmentSummary.Blocks(input, result).OfType<Facts>().SelectMany(facts => facts.Given).Single(fact => fact.Key == "Standing");
        var tiles = AssessmentReport.Compose(input, result, null).Blocks.OfType<Tiles>().First().Items;
        var legend = PositionPlots.Clock(input, result).ToSvgs().Item1;

        foreach (var stands in Enum.GetValues<ResponseClass>())
        {
            var (count, word) = (result.Defects.Count(defect => defect.Standing.Class == stands), stands.Word());
            Assert.Equal(count, csv.Rows.Count(row => stands.Equals(row[csv.Header.ToList().IndexOf("standing")])));
            Assert.Equal(count, Number(terminal.Value, $@"(\d+) {word}"));
            Assert.Equal($"{count}", tiles.Single(tile => tile.Label == word).Value);
            Assert.Equal(count, Number(legend, $@"{word} \((\d+)\)"));
            if (stands == ResponseClass.Immediate) Assert.Equal(count, Number(string.Join(' ', result.VerdictReasons), @"(\d+) defects? needs? immediate"));
        }

        var worst = new Findings(result).Worst(least: 100, most: 100);
        Assert.Equal(worst.OrderByDescending(defect => defect.Standing.Class), worst);
        Assert.Equal(result.Defects.DistinctBy(defect => defect.Group ?? defect.Id).Count(), worst.Count);
    }

    [Fact]
    public void The_seeds_reach_every_standing_and_both_verdicts()
    {
        var results = Enumerable.Range(1, SeedCount).Select(seed => new Made(seed)).Select(made => made.Whole).ToList();

        Assert.Equal(3, results.SelectMany(result => result.Defects).DistinctBy(defect => defect.Standing.Class).Count());
        Assert.Contains(results, result => result.Verdict == Verdict.Fit);
        Assert.Contains(results, result => result.Verdict == Verdict.NotFit);
        Assert.Contains(
            results.SelectMany(result => result.Defects),
            defect => defect is { Response.Class: ResponseClass.Monitored, Standing.Class: > ResponseClass.Monitored });
    }

    /// <summary>What the dropped part would have seen again is still there, no smaller and no less urgent than if no run had followed.</summary>
    private static void AssertKeepsWhatWasKnown(Made made, Assessment result, Func<DefectResult, bool> wasDropped)
    {
        var before = Levels.Assess(Case(Line(), made.Earlier) with { AsOf = made.AsOf }, level: 1);
        Assert.All(before.Defects.Where(wasDropped), known =>
        {
            var carried = result.Named(known.Id);
            Assert.True(carried.IsCarriedForward && carried.DepthMm >= known.DepthMm);
            if (known.Standing.Class == ResponseClass.Immediate) Assert.Equal(ResponseClass.Immediate, carried.Standing.Class);
            if (known.Standing.Due <= made.AsOf) Assert.Equal(Verdict.NotFit, result.Verdict);
        });
    }

    private static double DistanceOf(string row) => double.Parse(row.Split(',')[2]);

    private static int Number(string text, string pattern) => Regex.Match(text, pattern) is { Success: true } found ? int.Parse(found.Groups[1].Value) : 0;

    /// <summary>Each defect has grown between the runs, some lie side by side, and the later run has new ones.</summary>
    private sealed class Made
    {
        private readonly int seed;

        public Made(int seed)
        {
            this.seed = seed;
            var random = new Random(seed);
            var severity = 0.15 + 0.85 * random.NextDouble();
            List<string> before = [];
            var at = 60.0;
            for (var index = 0; index < 12; index++)
            {
                at = Math.Round(at + (index % 4 == 3 ? 0.04 : 20 + 35 * random.NextDouble()), 2);
                var (depth, length) = (Math.Round(11 + 50 * severity * random.NextDouble()), Math.Round(25 + 150 * severity * random.NextDouble()));
                string Row(double percent) => index switch
                {
                    9 => Crack($"C{index}", at, Math.Round(percent * 0.6), length / 2),
                    4 or 8 => Dent($"D{index}", at, percent / 10),
                    _ => Pit($"M{index}", at, percent, length),
                };
                if (index != 5) before.Add(Row(depth));
                Rows.Add(Row(depth + Math.Round(18 * severity * random.NextDouble())));
            }

            Earlier = Run("2022-10-01", [Welds(0, LengthM), .. before]);
            Later = Run("2026-10-01", [Welds(0, LengthM), .. Rows]);
            AsOf = Today.AddYears(seed % 3 == 0 ? 5 : 0);
        }

        public List<string> Rows { get; } = [];

        public MadeRun Earlier { get; }

        public MadeRun Later { get; }

        public DateOnly AsOf { get; }

        public Assessment Whole => Wholes.GetOrAdd(seed, _ => With(Later));

        public Assessment With(MadeRun later) => Levels.Assess(Case(Line(), Earlier, later) with { AsOf = AsOf });
    }
}
