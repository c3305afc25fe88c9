using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Import;
using Integrity.Tests.Unit.Risk;

namespace Integrity.Tests.Unit.Cover;

/// <summary>Structures and inspection files as a user writes them, read by the real readers.</summary>
internal static class MadeRuns
{
    public const string Header = "id,type,distance [m],clock,surface,orientation,depth [%],length [mm],width [mm],comment";

    /// <summary>0.344 in.</summary>
    public const double WallMm = 8.7376;

    public static readonly DateOnly Today = new(2026, 11, 1);

    public static Asset Line(string geometry = "", string assessment = "", string loads = "") => Read($$"""
        { "id": "line", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in"{{geometry}} },
          "material": { "grade": "X65", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "1160 psi"{{loads}} },
          "assessment": { "locationClass": 1, "rules": "us-gas"{{assessment}} } }
        """);

    public static Asset Read(string json) => AssetReader.Read(MadeLine.FileOf("structure.json", json), Attachments.None);

    public static string Pit(string id, double at, double percent, double length = 30) =>
        $"{id},metal loss,{at},6:00,external,,{percent},{length},30,";

    public static string Crack(string id, double at, double percent, double length, string comment = "") =>
        $"{id},crack,{at},3:00,external,axial,{percent},{length},,{comment}";

    public static string Dent(string id, double at, double percent) => $"{id},dent,{at},12:00,external,,{percent},200,150,";

    /// <summary>The welds of one line, whose joints differ a little, between two distances. Both ends are welds.</summary>
    public static string Welds(double from, double to) => string.Join('\n', Enumerable.Range(0, 4000)
        .Select(joint => Math.Round(12 * joint + 0.9 * Math.Sin(joint * joint), 2)).Where(at => at > from + 1 && at < to - 1)
        .Prepend(from).Append(to).Select(at => $"W{at},girth weld,{at},,,,,,,"));

    public static MadeRun Run(string date, params string[] rows) => new($"run-{date}.csv", string.Join('\n', [Header, .. rows]));

    public static AssessmentCase Case(Asset asset, params IEnumerable<MadeRun> runs) => new(
        asset,
        [.. runs.SelectMany(run => InspectionReader.Read(asset, MadeLine.FileOf(run.Name, run.Text), new ImportOptions { Cover = run.Cover }))],
        Today);

    public static Assessment Assess(Asset asset, params IEnumerable<MadeRun> runs) => Assess(Case(asset, runs));

    /// <summary>Step by step and through JSON, as the store runs it.</summary>
    public static Assessment Assess(AssessmentCase input)
    {
        var quiet = Work.Quiet;
        var estimated = Levels.Estimate(input, MadeLine.ThroughJson(Levels.Screen(input, quiet)), quiet);
        return MadeLine.ThroughJson(Levels.Plan(input, Levels.Rank(input, MadeLine.ThroughJson(estimated), quiet), quiet));
    }

    public static DefectResult Named(this Assessment result, string id) => Assert.Single(result.Defects, defect => defect.Id == id);

    public static (Sought, double?, double?)[] Blocking(this Assessment result) =>
        [.. result.BlockingGaps.Select(gap => (gap.Flaws, gap.FromM, gap.ToM))];

    public static void AssertFit(this Assessment result) =>
        Assert.True(result.Verdict == Engineering.Risk.Verdict.Fit, string.Join(' ', result.VerdictReasons));
}

internal sealed record MadeRun(string Name, string Text, CoverOptions Cover = null)
{
    public MadeRun Finding(string flaws) => this with { Cover = (Cover ?? new()) with { Finds = flaws } };

    public MadeRun Covering(string stretch) => this with { Cover = (Cover ?? new()) with { Covers = stretch } };

    public MadeRun Called(string prefix) => this with { Name = $"{prefix}-{Name}" };
}
