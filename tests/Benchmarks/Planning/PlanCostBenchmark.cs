using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Units;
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
        if (args is not [var path, ..]) throw new ArgumentException("Give the path of line24-2015.csv, and then that of 2007 if you wish.");
        var asset = AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(Line)), Attachments.None);
        var run = InspectionReader.Read(asset, SourceFile.Open(path), new ImportOptions { Date = Inspected }).Single();
        var input = new AssessmentCase(asset, [run], Inspected);
        Compare("As inspected", input);

        // At its own pressure no single defect of this line has an ERF above 1.
        Compare("At 1,300 psi", new WhatIf { PressureMPa = Stress.FromPsi(1300).Megapascals }.Apply(input));
        if (args is [_, var earlierPath])
        {
            var earlier = InspectionReader.Read(asset, SourceFile.Open(earlierPath), new ImportOptions { Date = new(2007, 6, 19) }).Single();
            Compare("With the run of 2007", input with { Inspections = [earlier, run] });
        }

        return Task.CompletedTask;
    }

    private static void Compare(string title, AssessmentCase input)
    {
        var planned = Levels.Assess(input);
        var model = new RiskModel(Union.Of(input, planned), planned, Work.Quiet);
        var open = planned.Defects.Where(defect => defect is { Status: not DefectStatus.Repaired, IsCarriedForward: false })
            .OrderBy(defect => defect.DistanceM).ToList();
        var over = open.FindAll(defect => defect.Erf > 1);
        var wider = open.FindAll(defect => defect.Erf > 1 || defect.Interaction?.Erf > 1
            || (defect.Type == "metal-loss" && defect.DepthMm > 0.8 * defect.WallMm));

        Console.WriteLine($"\n{title}: {open.Count} defects, {over.Count} with ERF > 1; risk {planned.Plan.RiskBefore:N0} USD/year");
        Console.WriteLine("| Plan | Digs | Cost, USD | Risk after, USD/year | Unacceptable segments | Verdict after | Fit until |");
        Console.WriteLine("|---|--:|--:|--:|--:|---|---|");
        Report("ERF > 1", input, Sleeves(model, over));
        Report("ERF > 1, alone or in a group, or deeper than 80 %", input, Sleeves(model, wider));
        Report("Ours, the mandatory part alone", input, [.. planned.Repairs.Where(repair => repair.Mandatory)]);
        Report("Ours", input, planned.Repairs);
    }

    // Neighbours share a dig by the planner's own distances and prices.
    private static List<PlannedRepair> Sleeves(RiskModel model, List<DefectResult> defects)
    {
        static double End(DefectResult defect) => defect.DistanceM.Value + defect.LengthMm.Value / 1000;
        var planning = model.Settings.Planning;
        List<List<DefectResult>> digs = [];
        foreach (var defect in defects)
        {
            var gap = digs.Count == 0 ? double.PositiveInfinity : defect.DistanceM.Value - digs[^1].Max(End);
            if (gap <= planning.JoinWithinM && End(defect) - digs[^1][0].DistanceM <= planning.LongestDigM) digs[^1].Add(defect);
            else digs.Add([defect]);
        }

        return digs.ConvertAll(dig => new PlannedRepair
        {
            Measure = Measure.Sleeve,
            Defects = [.. dig.Select(defect => defect.Id)],
            FromM = Sites.Span(dig[0].DistanceM, dig.Max(End)).FromM,
            ToM = Sites.Span(dig[0].DistanceM, dig.Max(End)).ToM,
            Due = Inspected,
            Cost = model.Kind.CostOf(Measure.Sleeve, model.Settings.Planning.Costs, dig[0].DistanceM, dig.Max(End), dig.Count),
            Mandatory = true,
            Reason = "ERF > 1",
        });
    }

    private static void Report(string name, AssessmentCase input, IReadOnlyList<PlannedRepair> repairs)
    {
        var records = repairs.Select(work => new CompletedRepair(input.Latest.Id, work, Inspected) { Finding = Finding.Harmless });
        var done = input with { Repairs = [.. records] };
        var after = Levels.Assess(done);
        var model = new RiskModel(Union.Of(done.Kind.WithWorkDone(done), after), after, Work.Quiet);
        var lasts = after.Verdict == Verdict.Fit ? new Schedule(model, Sites.Of(model), []).NextInspection.ToString("O") : "";
        Console.WriteLine(
            $"| {name} | {repairs.Count} | {repairs.Sum(repair => repair.Cost):N0} | {after.Plan.RiskBefore:N0} "
            + $"| {after.Segments.Count(segment => !segment.Acceptable)} | {after.Verdict.Value.Word()} | {lasts} |");
    }
}
