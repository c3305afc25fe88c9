using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Measure = Integrity.Engineering.Planning.Measure;

namespace Integrity.Tests.Unit.Risk;

/// <summary>Through all three levels: doing what a plan says makes the asset fit, and keeps it so until the next inspection.</summary>
public class PlanLeadsToFitTests
{
    private const string Steel = """ "material": { "yield": "360 MPa", "tensile": "460 MPa", "toughness": "100 MPa*m^0.5" } """;
    private const string Shell = """ "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" }, "loads": { "pressure": "7 MPa" } """;
    private const string Plate = """ "geometry": { "width": "600 mm", "wall": "10 mm" }, "loads": { "membraneStress": "170 MPa" } """;
    private const string CheapReduction = """ , "risk": { "planning": { "costs": { "pressureReductionPerPercent": 3000 } } } """;

    [Theory]
    [InlineData("pipeline", Shell), InlineData("pipeline", Shell + CheapReduction), InlineData("vessel", Shell), InlineData("plate", Plate)]
    public void For_random_flaws(string kind, string body)
    {
        var asset = AssetReader.Read(
            MadeLine.FileOf("structure.json", $$"""{ "id": "s", "kind": "{{kind}}", {{Steel}}, {{body}} }"""), Attachments.None);
        var random = new Random(3);
        HashSet<Measure> seen = [];
        var expected = body.Contains("Reduction") ? Measure.PressureReduction : kind == "pipeline" ? Measure.Sleeve : Measure.WeldRepair;
        for (var trial = 0; trial < 6 || (trial < 20 && !seen.Contains(expected)); trial++)
        {
            var run = MadeLine.Run(
                "run", MadeLine.Inspected, Enumerable.Range(0, random.Next(1, 16)).Select(index => RandomDefect(random, index)));
            seen.UnionWith(CarryOut(new AssessmentCase(asset, [run], MadeLine.Inspected.AddDays(random.Next(700))), random));
        }

        Assert.Contains(expected, seen);
    }

    [Theory]
    [InlineData("brake-disc"), InlineData("vehicle-frame"), InlineData("tractor"), InlineData("fleet")]
    [InlineData("pipeline"), InlineData("pressure-vessel"), InlineData("bridge-girder")]
    public void For_each_sample(string name)
    {
        var folder = Repository.Sample(name);
        var asset = AssetReader.Read(SourceFile.Open(Path.Combine(folder, "structure.json")), Attachments.In(folder));
        var runs = Directory.GetFiles(folder, "*-20??-??-??.csv").Order(StringComparer.Ordinal)
            .SelectMany(path => InspectionReader.Read(asset, SourceFile.Open(path), new ImportOptions())).ToList();

        CarryOut(new AssessmentCase(asset, runs, runs[^1].Date.Value.AddDays(10)), new Random(5));
    }

    [Fact]
    public void For_the_real_line()
    {
        var asset = AssetReader.Read(MadeLine.FileOf("structure.json", """
            { "id": "line-24", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
              "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" } }
            """), Attachments.None);
        var day = new DateOnly(2015, 5, 6);
        var runs = new[] { new DateOnly(2007, 6, 19), day }.SelectMany(date => InspectionReader.Read(
            asset, SourceFile.Open(Repository.SharedData($"inspections/line24-{date.Year}.csv")), new ImportOptions { Date = date }));

        var measures = CarryOut(new AssessmentCase(asset, [.. runs], day), new Random(4));

        Assert.Contains(Measure.Sleeve, measures);
    }

    internal static List<Measure> CarryOut(AssessmentCase input, Random random)
    {
        var planned = MadeLine.ThroughJson(Levels.Assess(input));
        Assert.Empty(planned.Plan.Unresolved);
        Assert.All(planned.Repairs, repair => Assert.InRange(repair.Due, input.AsOf, planned.NextInspection.Value));
        var repaired = planned.Defects.Where(defect => defect.Status == DefectStatus.Repaired).Select(defect => defect.Id);
        Assert.Empty(planned.Repairs.SelectMany(repair => repair.Defects).Intersect(repaired));

        var work = planned.Repairs.Select(repair => new CompletedRepair(input.Latest.Id, repair, repair.Due) { Finding = Finding.Harmless })
            .ToList();
        var judged = Levels.AsItStands(input, planned).Latest;
        Assert.All(work, done => Assert.Null(RecordingRules.WhyNot(done.Work, done, input.Asset, judged)));

        // Done at once, the plan leaves the risk that it promised.
        var atOnce = Levels.Assess(input with { Repairs = work.ConvertAll(done => done with { DoneOn = input.AsOf }) });
        AssertFit(atOnce);
        Assert.InRange(atOnce.Plan.RiskBefore, 0, planned.Plan.RiskAfter * 1.1);
        Assert.DoesNotContain(atOnce.Repairs, repair => repair.Mandatory && repair.Measure != Measure.PressureReduction);

        // Done on the last day allowed, it holds to the end, and a fit asset stays fit on the way.
        AssertFit(Levels.Assess(input with { Repairs = work, AsOf = planned.NextInspection.Value }));
        var between = input.AsOf.AddDays(random.Next(planned.NextInspection.Value.DayNumber - input.AsOf.DayNumber));
        if (planned.Verdict == Verdict.Fit) AssertFit(Levels.Assess(input with { Repairs = work, AsOf = between }));
        return [.. planned.Repairs.Select(repair => repair.Measure)];
    }

    private static void AssertFit(Assessment result) =>
        Assert.True(result.Verdict == Verdict.Fit, $"{result.AsOf:O}: {string.Join(' ', result.VerdictReasons)}");

    private static Defect RandomDefect(Random random, int index) => new()
    {
        Row = index + 2,
        Id = $"D{index}",
        Type = random.Next(3) > 0 ? DefectType.MetalLoss : random.GetItems(Enum.GetValues<DefectType>(), 1)[0],
        DistanceM = random.Next(12) == 0 ? null : 998 + random.Next(2) * 500 + 4 * random.NextDouble(),
        AngleDeg = 10 * random.Next(3),
        Surface = random.Next(3) == 0 ? Surface.Internal : Surface.External,
        Orientation = random.Next(3) == 0 ? Orientation.Circumferential : Orientation.Axial,
        DepthMm = random.Next(15) == 0 ? null : 0.5 + 8.5 * Math.Pow(random.NextDouble(), 2),
        LengthMm = 10 + 250 * Math.Pow(random.NextDouble(), 2),
        WidthMm = 40,
    };
}
