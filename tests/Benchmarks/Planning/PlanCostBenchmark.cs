using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Measure = Integrity.Engineering.Planning.Measure;

namespace Integrity.Benchmarks.Planning;

/// <summary>Our plan beside "repair everything with ERF &gt; 1" on the 24 in line. Each is carried out and then assessed again.</summary>
internal sealed class PlanCostBenchmark : IBenchmark
{
    private const string Line = """
        { "id": "line-24", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "0.344 in" },
          "material": { "yield": "65 ksi", "tensile": "77 ksi" }, "loads": { "pressure": "1160 psi" } }
        """;

    private static readonly DateOnly Inspected = new(2015, 5, 6);

    public string Name => "plan-cost";

    public Task RunAsync(string[] args)
    {
        if (args is not [var path]) throw new ArgumentException("Give the path of line24-2015.csv.");
        var asset = AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(Line)), Attachments.None);
        var input = new AssessmentCase(asset, InspectionReader.Read(asset, SourceFile.Open(path), new ImportOptions { Date = Inspected }), Inspected);
        var planned = Levels.Assess(input);
        var model = new RiskModel(input, planned, Work.Quiet);

        var over = planned.Defects.Where(defect => defect is { Status: not DefectStatus.Repaired, Erf: > 1 }).OrderBy(defect => defect.DistanceM).ToList();
        Console.WriteLine($"{planned.Defects.Count} defects, {over.Count} unrepaired with ERF > 1; risk {planned.Plan.RiskBefore:N0} USD/year");
        Console.WriteLine("| Plan | Digs | Cost, USD | Risk after, USD/year | Unacceptable segments | Verdict after | Fit until |");
        Console.WriteLine("|---|--:|--:|--:|--:|---|---|");
        Report("ERF > 1, a dig for each flaw", input, Sleeves(model, over, joinWithinM: 0));
        Report("ERF > 1, neighbours in one dig", input, Sleeves(model, over, asset.Risk.Planning.JoinWithinM));
        Report("Ours, the mandatory part alone", input, [.. planned.Repairs.Where(repair => repair.Mandatory)]);
        Report("Ours", input, planned.Repairs);
        return Task.CompletedTask;
    }

    // Rows that overlap, as a cluster and its members do, always share a sleeve.
    private static List<PlannedRepair> Sleeves(RiskModel model, List<DefectResult> defects, double joinWithinM)
    {
        static double End(DefectResult defect) => defect.DistanceM.Value + defect.LengthMm.Value / 1000;
        List<List<DefectResult>> digs = [];
        foreach (var defect in defects)
        {
            var gap = digs.Count == 0 ? double.PositiveInfinity : defect.DistanceM.Value - digs[^1].Max(End);
            if (gap <= 0 || (gap <= joinWithinM && End(defect) - digs[^1][0].DistanceM <= model.Settings.Planning.LongestDigM)) digs[^1].Add(defect);
            else digs.Add([defect]);
        }

        return digs.ConvertAll(dig => new PlannedRepair
        {
            Measure = Measure.Sleeve,
            Defects = [.. dig.Select(defect => defect.Id)],
            FromM = Sites.Span(dig[0].DistanceM, dig.Max(End)).FromM,
            ToM = Sites.Span(dig[0].DistanceM, dig.Max(End)).ToM,
            Due = Inspected,
            Cost = Sites.CostOf(Measure.Sleeve, model, dig[0].DistanceM, dig.Max(End), dig.Count),
            Mandatory = true,
            Reason = "ERF > 1",
        });
    }

    private static void Report(string name, AssessmentCase input, IReadOnlyList<PlannedRepair> repairs)
    {
        var done = input with { Repairs = [.. repairs.Select(work => new CompletedRepair(input.Latest.Id, work, Inspected) { Finding = Finding.Harmless })] };
        var after = Levels.Assess(done);
        var model = new RiskModel(CompletedRepairs.Apply(done), after, Work.Quiet);
        var lasts = after.Verdict == Verdict.Fit ? new Schedule(model, Sites.Of(model), []).NextInspection.ToString("O") : "";
        Console.WriteLine(
            $"| {name} | {repairs.Count} | {repairs.Sum(repair => repair.Cost):N0} | {after.Plan.RiskBefore:N0} "
            + $"| {after.Segments.Count(segment => !segment.Acceptable)} | {after.Verdict} | {lasts} |");
    }
}
