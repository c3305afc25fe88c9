using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Common;
using MathNet.Numerics.Statistics;

namespace Integrity.Benchmarks.Inspections;

/// <summary>Predicts the depths of the fourth run from the first three. Takes the folder of four-runs-year1.csv and its fellows.</summary>
internal sealed class FourRunsBenchmark : IBenchmark
{
    private const double Years = 2;
    private const double Z90 = 1.6449;
    private const double DeepMm = 1;

    public string Name => "four-runs";

    public Task RunAsync(string[] args)
    {
        var folder = args is [var given] ? given : Path.Combine("..", "shared", "data", "inspections");
        // The data give only the wall. The diameter enters matching alone, and grade and pressure do not enter at all.
        var line = SyntheticRuns.Line;
        var runs = Enumerable.Range(0, 4).Select(index => InspectionReader.Read(
            line, SourceFile.Open(Path.Combine(folder, $"four-runs-year{2 * index + 1}.csv")),
            new ImportOptions { Date = new DateOnly(2001 + 2 * index, 1, 1) })[0]).ToList();

        var known = new Lineage(line, new AssessmentCase(line, runs[..3], runs[2].Date.Value), Work.Quiet);
        var estimator = new GrowthEstimator(line, known);
        var outcome = new RunMatch(line, runs[2], [], runs[3], [], Work.Quiet);
        foreach (var match in known.Matches.Append(outcome))
        {
            var difference = RunDifferences.Of(line, match);
            Console.WriteLine($"{difference.Later}: {difference.Matched:N0} matched ({difference.Doubtful:N0} doubtful), "
                + $"{difference.New:N0} new, "
                + $"{difference.Missing.Count:N0} missing; mean change {difference.MeanDepthChangeMm:+0.00;-0.00} mm");
        }

        var cases = outcome.Partners.Select((partner, index) => (Partner: partner, Actual: runs[3].Defects[index].DepthMm.Value))
            .Where(pair => pair.Partner?.Confidence >= RunDifference.SureConfidence)
            .Select(pair => (Track: known.Latest[pair.Partner.Value.Index.Value], pair.Actual))
            .Where(pair => pair.Track.Before is not null)
            .Select(pair => new Case(pair.Track, estimator.Of(pair.Track), pair.Actual)).ToList();

        var assumed = line.Uncertainty.GrowthMmPerYear;
        (string Name, Func<Case, (double Mean, double Sd)> Rate)[] methods =
        [
            ("No growth", _ => (0, 0)),
            ("Constant rate, each defect's own line", item => (Slope(known, item.Track), 0)),
            ("Constant rate, own line but not below zero", item => (Math.Max(0, Slope(known, item.Track)), 0)),
            ($"Constant rate, the default {assumed.Mean} mm/year", _ => (assumed.Mean, assumed.Sd)),
            ("Integrity, before its cautious rules", item => (item.Estimate.Learned.MeanMmPerYear, item.Estimate.Learned.SdMmPerYear)),
            ("Integrity, as assessed", item => item.Estimate.Rate is { } rate
                ? (rate.MeanMmPerYear, rate.SdMmPerYear) : (assumed.Mean, assumed.Sd)),
        ];
        Print("All", cases, methods);
        Print($"{DeepMm} mm or deeper in year 5", cases.FindAll(item => item.Track.DepthMm >= DeepMm), methods);
        return Task.CompletedTask;
    }

    // Every method gets the same sizing error for the two readings, so the intervals differ only by the rate.
    private static void Print(string title, List<Case> cases, (string Name, Func<Case, (double Mean, double Sd)> Rate)[] methods)
    {
        Console.WriteLine(
            $"\n| {title} ({cases.Count:N0}) | Bias, mm | Mean error, mm | RMS, mm | In 90 % interval | Above it | Half-width, "
                + "mm |\n|---|---|---|---|---|---|---|");
        foreach (var (name, rateOf) in methods)
        {
            var results = cases.ConvertAll(item => (
                Error: item.Track.DepthMm.Value + Years * rateOf(item).Mean - item.Actual,
                Half: Z90 * double.Hypot(Years * rateOf(item).Sd, Math.Sqrt(2) * item.Estimate.SizingSdMm)));
            Console.WriteLine($"| {name} | {results.Average(r => r.Error):+0.000;-0.000} | {results.Average(r => Math.Abs(r.Error)):0.000} "
                + $"| {results.Select(r => r.Error).RootMeanSquare():0.000} | "
                + $"{results.Average(r => Math.Abs(r.Error) <= r.Half ? 1.0 : 0):P1} "
                + $"| {results.Average(r => -r.Error > r.Half ? 1.0 : 0):P1} | {results.Average(r => r.Half):0.00} |");
        }
    }

    private static double Slope(Lineage lineage, Track track) =>
        MathNet.Numerics.Fit.Line([.. track.Back().Select(seen => lineage.YearOf(seen.Run))],
            [.. track.Back().Select(seen => seen.DepthMm.Value)]).B;

    private sealed record Case(Track Track, GrowthEstimate Estimate, double Actual);
}
