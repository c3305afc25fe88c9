using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Reliability;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Records;

internal static class FramePlots
{
    private const int MostLines = 5;
    private const double LeastPpm = 0.01;

    /// <summary>No plot where every zone is judged by overload.</summary>
    public static IEnumerable<Plot> Lives(FrameRequirement required, IEnumerable<ZoneResult> worstFirst)
    {
        var zones = worstFirst.Where(zone => zone.LifeKm is not null || zone.Loads is not null).Take(MostLines).ToList();
        if (zones.Count == 0) yield break;
        yield return new Plot(
            "life-scatter",
            "Share that has cracked, by distance",
            $"At the required life each line must lie below the allowed level. Less than {LeastPpm} PPM is drawn at the foot.",
            () =>
            {
                var farthest = 1.5 * required.LifeKm;
                var model = PlotStyle.Model(PlotStyle.Linear("Distance [km]", 0, farthest), PlotStyle.Log("PPM", LeastPpm, 1e6));
                foreach (var (index, zone) in zones.Index())
                {
                    var cracked = zone.Loads?.Cracked ?? Enumerable.Range(0, 151).Select(step => farthest * step / 150)
                        .Select(km => new CrackedBy(km, 1e6 * StandardNormal.Cdf((km - zone.LifeKm!.Mean) / zone.LifeKm.Sd)));
                    model.AddLine(zone.Id, cracked.Select(point => (point.Km, Math.Max(LeastPpm, point.Ppm))), index);
                }

                model.AddLevel(required.AllowedPpm, "allowed");
                model.AddUpright(required.LifeKm, "required life");
                if (required.WarrantyKm is { } warranty) model.AddUpright(warranty, "warranty");
                return model;
            });
    }

    public static Plot Block(ZoneResult zone, LoadedLife loads) => new(
        $"load-block-{Uri.EscapeDataString(zone.Id).Replace('%', '_')}",
        $"Load block and fatigue curve: {zone.Id}",
        "The cycles of one block that reach each class of amplitude, beside the cycles that the zone bears at each amplitude.",
        () =>
        {
            var (limit, top) = (loads.EnduranceLimitMPa, 1.25 * Math.Max(loads.EnduranceLimitMPa, loads.Block[0].AmplitudeMPa));
            var (least, most) =
                (Math.Min(1, loads.Block[0].Cycles / 2), 10 * Math.Max(loads.KneeCycles, loads.Block.Sum(level => level.Cycles)));
            var model = PlotStyle.Model(PlotStyle.Log("Cycles", least, most), PlotStyle.Linear("Amplitude [MPa]", 0, top));

            var (steps, reached) = (new List<(double, double)>(), 0.0);
            foreach (var level in loads.Block)
            {
                steps.Add((Math.Max(least, reached), level.AmplitudeMPa));
                steps.Add((reached += level.Cycles, level.AmplitudeMPa));
            }

            model.AddLine("load block", [.. steps, (reached, 0)]);
            var curve = Enumerable.Range(0, 41).Select(step => top + (limit - top) * step / 40)
                .Select(amplitude => (loads.KneeCycles * Math.Pow(limit / amplitude, loads.Slope), amplitude));
            model.AddLine("fatigue curve", [.. curve, (most, limit)], 1);
            return model;
        })
    { Height = 170 };
}
