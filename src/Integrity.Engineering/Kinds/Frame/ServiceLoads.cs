namespace Integrity.Engineering.Fatigue;

/// <summary>One way of using the structure, such as a kind of road.</summary>
/// <param name="Name">As the report prints it.</param>
/// <param name="Share">Of the whole distance.</param>
/// <param name="DistanceKm">What its cycles stand for.</param>
/// <param name="Channels">Stress cycles in MPa, by the gauge or the computed point.</param>
/// <param name="IsRecord">Counted from a record, and so a sample that a spectrum can be fitted to.</param>
internal sealed record OperatingCondition(
    string Name, double Share, double DistanceKm, IReadOnlyDictionary<string, IReadOnlyList<Cycle>> Channels, bool IsRecord);

internal enum Spectrum
{
    Counted,
    Fitted,
}

internal sealed record ServiceLoads(
    IReadOnlyList<OperatingCondition> Conditions, double BlockKm, double ReferenceMeanMPa, Spectrum Spectrum)
{
    public IEnumerable<string> Channels => Conditions[0].Channels.Keys;

    /// <summary>A zone's block: each condition's cycles, reduced to the common mean and mixed by the shares.</summary>
    /// <remarks>Verified by: FatigueVerification.</remarks>
    public (LoadBlock Block, IReadOnlyList<ConditionSpectrum> Spectra) BlockFor(ZoneLoading zone)
    {
        var (mixed, spectra) = (new List<LoadLevel>(), new List<ConditionSpectrum>());
        foreach (var condition in Conditions)
        {
            var reduced = condition.Channels[zone.Channel]
                .Select(cycle => cycle with { Range = cycle.Range * Math.Abs(zone.StressFactor), Mean = cycle.Mean * zone.StressFactor })
                .Select(cycle => LoadLevel.Reduced(cycle, zone.MeanSensitivity, ReferenceMeanMPa));
            var counted = new LoadBlock(reduced, zone.Slope);
            var fit = condition.IsRecord ? SpectrumFit.Of(counted.Levels) : null;
            var repeats = condition.Share * BlockKm / condition.DistanceKm;
            var fitted = Spectrum == Spectrum.Fitted && fit is not null;
            mixed.AddRange(fitted
                ? fit!.Levels(counted.Cycles * repeats)
                : counted.Levels.Select(level => level with { Cycles = level.Cycles * repeats }));
            spectra.Add(new ConditionSpectrum(
                condition.Name, condition.Share, counted.Cycles / condition.DistanceKm, counted.LargestMPa, fit, fitted));
        }

        return (new LoadBlock(mixed, zone.Slope), spectra);
    }
}
