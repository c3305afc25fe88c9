using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections.Reports;

public class WholeReportTests
{
    /// <summary>INTEGRITY_REPORTS asks for more.</summary>
    public static TheoryData<int> Seeds { get; } =
        [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("INTEGRITY_REPORTS"), out var count) ? count : 54)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_whole_workbook_gives_what_the_plain_file_gives(int seed)
    {
        var random = new Random(seed);
        var line = new KnownLine(random);
        var writer = new ReportWriter(line, Tongue.All[seed % Tongue.All.Count], random);

        var (plain, run) = (Imports.Read(line.Plain), Imports.Read(writer.Write()));

        Assert.Equal(line.Items.Count(item => item.IsFlaw), plain.Defects.Count);
        Assert.Equal(Defects(plain), Defects(run));
        Assert.Equal(plain.Welds.Select(weld => weld.DistanceM), run.Welds.Select(weld => Math.Round(weld.DistanceM, 2)));
        Assert.Equal(3, run.Landmarks.Count(landmark => landmark.Kind == LandmarkKind.Bend));
        Assert.Equal(line.Date, run.Date);
        Assert.Equal(new VendorReport("Acme", "MFL + caliper", 500), run.Report);
        Assert.All(run.Defects.Where(defect => defect.IsMetalLoss), defect => Assert.Equal(
            writer.HasEarlierDepths ? Math.Round(defect.DepthMm.Value - 0.1 * defect.WallMm.Value, 6) : (double?)null,
            defect.EarlierDepths is [var earlier] ? Math.Round(earlier.DepthMm, 6) : null));
    }

    private static List<string> Defects(Inspection run) =>
    [
        .. run.Defects.OrderBy(defect => defect.DistanceM).Select(defect =>
            $"{defect.Type} {defect.DistanceM:0.00} {defect.AngleDeg} {defect.DepthMm:0.000} {defect.LengthMm} {defect.WidthMm} "
            + $"{defect.WallMm} {defect.Problem}"),
    ];
}
