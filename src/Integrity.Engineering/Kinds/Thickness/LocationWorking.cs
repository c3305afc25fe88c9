namespace Integrity.Engineering.Thickness;

/// <summary>Writes out a location's readings, rates and life.</summary>
internal static class LocationWorking
{
    public static void Rates(Working working, MonitoredLocation location, CorrosionRates? rates, CorrosionRate rate)
    {
        var latest = location.Readings[^1];
        working.Section("Readings").From(ThicknessMethods.Life.Source);
        foreach (var reading in location.SetAside) working.Given($"Set aside: {reading.On:O}, row {reading.Row}", "t′", reading.Mm, "mm");
        foreach (var (index, reading) in location.Readings.SkipLast(1).Index())
            working.Given($"Reading of {reading.On:O}, row {reading.Row}", $"t{index + 1}", reading.Mm, "mm");
        var title = location.RenewedBy is { } work ? $"Nominal wall, after the {work}" : $"Reading of {latest.On:O}, row {latest.Row}";
        working.Given(title, "t", latest.Mm, "mm");
        foreach (var remark in location.Remarks) working.Say($"It has {remark}.");

        working.Section("Corrosion rate").From(ThicknessMethods.Life.Source);
        if (rates is null || rate.Basis == RateBasis.Given)
        {
            working.Given(Describe(rate.Basis), "r", rate.MmPerYear, "mm/year");
            return;
        }

        string Symbol(ThicknessReading reading) => $"t{location.Readings.TakeWhile(earlier => earlier != reading).Count() + 1}";
        double Since(ThicknessReading reading) => CorrosionRates.YearsBetween(reading.On!.Value, latest.On!.Value);
        working.Given("Time since the first reading", "TL", Since(rates.First), "years")
            .Step("Long-term rate", $"rL = max(0, {Symbol(rates.First)} − t)/TL", rates.LongTerm, "mm/year")
            .Given("Time since the previous reading", "TS", Since(rates.Previous), "years")
            .Step("Short-term rate", $"rS = max(0, {Symbol(rates.Previous)} − t)/TS", rates.ShortTerm, "mm/year")
            .Step("Rate that is used", "r = max(rL, rS)", rate.MmPerYear, "mm/year");
    }

    public static void Life(Working working, double limitMm, double lifeYears, double intervalYears, InspectionCode code)
    {
        working.Section("Life").From(ThicknessMethods.Life.Source).Given("Least reading at which it still passes", "tlim", limitMm, "mm");
        if (double.IsFinite(lifeYears)) working.Step("Remaining life", "RL = max(0, t − tlim)/r", lifeYears, "years");
        else working.Say("The readings show no loss, so they set no end to its life.");
        working.Given($"Longest time to the next reading, by the life and the caps of {Name(code)}", "T", intervalYears, "years");
    }

    public static string Name(InspectionCode code) => $"API {code.ToString()[3..]}";

    public static string Describe(RateBasis basis) => basis switch
    {
        RateBasis.LongTerm => "Long-term rate",
        RateBasis.ShortTerm => "Short-term rate",
        RateBasis.FromNominal => "Rate from the nominal wall since installation",
        RateBasis.BeforeRenewal => "Rate of the metal that was replaced",
        RateBasis.Given => "Rate that the owner gave",
        RateBasis.Assumed => "Assumed rate",
        _ => throw new ArgumentOutOfRangeException(nameof(basis)),
    };
}
