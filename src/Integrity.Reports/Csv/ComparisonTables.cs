using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;

namespace Integrity.Reports.Csv;

/// <summary>The whole lists of which a report shows the head.</summary>
internal static class ComparisonTables
{
    public static IEnumerable<CsvTable> Of(Assessment result)
    {
        if (result.Comparisons is [.., var last])
        {
            yield return CsvTable.Of(
                "matches", result.Defects.Where(defect => !defect.IsCarriedForward),
                ("row", defect => defect.Row), ("id", defect => defect.Id),
                ("identity", defect => defect.History?.Identity),
                ("match", defect => defect.History?.Match), ("confidence", defect => defect.History?.Confidence),
                ("previous row", defect => defect.PreviousRow),
                ("distance [m]", defect => defect.DistanceM),
                ("earlier depth [mm]", defect => defect.History?.Earlier is [.., var before] ? before.DepthMm : null),
                ("depth [mm]", defect => defect.DepthMm),
                ("growth basis", defect => defect.History?.GrowthBasis), ("growth [mm/year]", defect => defect.Growth?.MeanMmPerYear),
                ("growth sd [mm/year]", defect => defect.Growth?.SdMmPerYear));
            yield return CsvTable.Of(
                "missing", last.Missing, ("previous row", defect => defect.Row), ("previous id", defect => defect.Id),
                ("type", defect => defect.Type),
                ("expected at [m]", defect => defect.DistanceM), ("earlier depth [mm]", defect => defect.DepthMm),
                ("wall [mm]", defect => defect.WallMm),
                ("under repair", defect => defect.UnderRepair));
        }

        if (result.Vendor is { Disagreements.Count: > 0 } vendor)
        {
            yield return CsvTable.Of(
                "vendor-disagreements", vendor.Disagreements, ("row", row => row.Row), ("id", row => row.Id),
                ("figure", row => row.Figure.Quantity switch
                {
                    VendorQuantity.FailurePressureMPa => Pressure("failure"),
                    VendorQuantity.SafePressureMPa => Pressure("safe"),
                    var ratio => ratio,
                }),
                ("method", row => row.Figure.Method), ("vendor", row => Value(row.Figure, row.Figure.Value)),
                ("ours", row => Value(row.Figure, row.Ours)),
                ("vendor is more cautious", row => row.VendorIsMoreCautious));
        }
    }

    private static Statement Pressure(string name) => Statement.Of("figure", $"{name} pressure [{new UnitWord("MPa")}]");

    private static object? Value(VendorFigure figure, double? value) =>
        value is { } known && figure.Quantity is VendorQuantity.FailurePressureMPa or VendorQuantity.SafePressureMPa ? Quantity.MPa(known) : value;
}
