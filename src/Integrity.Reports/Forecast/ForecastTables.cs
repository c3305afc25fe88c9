using Integrity.Engineering.Growth;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Forecast;

/// <summary>Every joint, of which a report shows the head.</summary>
internal static class ForecastTables
{
    public static CsvTable Of(LineForecast forecast) => CsvTable.Of(
        "forecast", forecast.Joints, ("from [m]", joint => joint.FromM), ("to [m]", joint => joint.ToM),
        ("last found [%]", joint => joint.LastPercent), ("median [%]", joint => joint.DeepestPercent.P50),
        ("95 % bound [%]", joint => joint.DeepestPercent.P95));

    public static CsvTable Of(Backtest backtest) => CsvTable.Of(
        "backtest", backtest.Joints ?? [], ("from [m]", joint => joint.FromM), ("to [m]", joint => joint.ToM),
        ("before [%]", joint => joint.LastPercent), ("median [%]", joint => joint.DeepestPercent.P50),
        ("95 % bound [%]", joint => joint.DeepestPercent.P95), ("found [%]", joint => joint.FoundPercent));
}
