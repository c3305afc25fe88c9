namespace Integrity.Engineering.Thickness;

/// <summary>The spot of a location that reaches the limit first. Its loss hides while another spot gives the least reading.</summary>
/// <param name="Name">As its column has it.</param>
/// <param name="LifeYears">From the location's latest reading.</param>
internal sealed record FastSpot(string Name, double LifeYears)
{
    /// <summary>Null where no spot has lost clearly more than the gauge's error.</summary>
    public static FastSpot? Of(IReadOnlyList<ThicknessReading> readings, double limitMm, double measurementSdMm)
    {
        if (readings is not [_, .., { SpotsMm: { } spots } latest]) return null;
        FastSpot? Own(string name)
        {
            var own = readings.Where(reading => reading.SpotsMm?.ContainsKey(name) == true)
                .Select(reading => reading with { Mm = reading.SpotsMm![name] }).ToList();
            if (CorrosionRates.Of(own, measurementSdMm) is not { } rates) return null;
            var isClear = Math.Max(rates.First.Mm, rates.Previous.Mm) - spots[name] > 2 * Math.Sqrt(2) * measurementSdMm;
            return isClear ? new(name, CorrosionRates.Life(spots[name], limitMm, rates.Greater.MmPerYear)) : null;
        }

        return latest.Mm < limitMm ? null : spots.Keys.Select(Own).OfType<FastSpot>().MinBy(spot => spot.LifeYears);
    }
}
