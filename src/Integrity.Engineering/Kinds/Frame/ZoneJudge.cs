namespace Integrity.Engineering.Fatigue;

/// <summary>One zone against the requirement: its PPM, its RPN, its losses, and whether to redesign it.</summary>
/// <remarks>Verified by: FrameVerification, on the published vehicle frame.</remarks>
internal sealed class ZoneJudge(Frame frame, DamageZone zone)
{
    private const double Million = 1e6;
    private readonly FrameRequirement required = frame.Requirement;

    private readonly ZoneLife? loaded = zone.Loading is { } loading && frame.Loads?.Channels.Contains(loading.Channel) == true
        ? new ZoneLife(frame, loading)
        : null;

    /// <summary>Φ((required − mean)/sd). An overloaded zone does not wait for any distance.</summary>
    public double ShareFailingBy(double km) => zone switch
    {
        { LifeKm: { } life } => StandardNormal.Cdf((km - life.Mean) / life.Sd),
        { OverloadPercent: { } overload } => StandardNormal.Cdf((overload.Mean - required.AllowedOverloadPercent) / overload.Sd),
        _ => loaded!.ShareFailingBy(km),
    };

    public ZoneResult Judge()
    {
        var result = new ZoneResult
        {
            Id = zone.Id,
            Assembly = zone.Assembly,
            Joint = zone.Joint,
            Decision = ZoneDecision.NotAssessable,
            Reason = "",
            OverloadPercent = zone.OverloadPercent,
        };
        if (zone.Loading is { } loading
            && (loaded is null ? $"The structure has no channel {loading.Channel}." : loaded.Objection) is { } objection)
            return result with { Reason = objection };

        var conformity = Conform();
        result = result with { LifeKm = zone.LifeKm ?? loaded?.LifeKm, Loads = loaded?.Describe(), Conformity = conformity };
        if (Faults(conformity).ToList() is not [_, ..] faults)
            return result with { Decision = ZoneDecision.Accept, Reason = $"{conformity.Ppm:N0} PPM and RPN {conformity.Rpn} pass." };

        var redesign = Propose(conformity);
        return result with
        {
            Decision = ZoneDecision.Redesign,
            Reason = $"{string.Join(", and ", faults)}. It needs {Needs(redesign)}.",
            Redesign = redesign,
        };
    }

    private Conformity Conform()
    {
        var share = ShareFailingBy(required.LifeKm);
        var inWarranty = required.WarrantyKm is { } warranty && zone.OverloadPercent is null ? ShareFailingBy(warranty) : (double?)null;
        var occurrence = zone.Occurrence ?? required.Occurrence(share * Million);
        var costs = frame.Costs;
        var lossEach =
            share * (costs.LostCustom + (zone.OverloadPercent is null ? 0 : costs.Return)) + (inWarranty ?? 0) * costs.WarrantyRepair;
        return new Conformity(
            share * Million, inWarranty * Million, zone.Severity, occurrence, zone.Detection, zone.Severity * occurrence * zone.Detection,
            share * required.Built, lossEach * required.Built);
    }

    private IEnumerable<string> Faults(Conformity conformity)
    {
        if (conformity.Ppm > required.AllowedPpm)
            yield return $"{conformity.Ppm:N0} PPM is above the allowed {required.AllowedPpm:#,0.###}";
        if (conformity.WarrantyPpm > required.AllowedWarrantyPpm)
            yield return $"{conformity.WarrantyPpm:#,0.###} PPM in warranty is above the allowed {required.AllowedWarrantyPpm:#,0.###}";
        if (conformity.Rpn > required.AllowedRpn) yield return $"RPN {conformity.Rpn} is above the allowed {required.AllowedRpn}";
    }

    private Redesign Propose(Conformity now)
    {
        var rank = (int)(required.AllowedRpn / (zone.Severity * zone.Detection));
        var target = Math.Min(
            now.Ppm, Math.Min(required.AllowedPpm, rank >= 10 ? Million : required.OccurrenceScalePpm[Math.Max(rank, 1) - 1]));
        List<(double Share, double Km)> aims = [(target / Million, required.LifeKm)];
        if (now.WarrantyPpm > required.AllowedWarrantyPpm)
            aims.Add((required.AllowedWarrantyPpm!.Value / Million, required.WarrantyKm!.Value));

        var (cost, saving) = (zone.RedesignCost ?? frame.Costs.Redesign, now.Ppm == 0 ? 0 : now.Loss * (1 - target / now.Ppm));
        var redesign =
            new Redesign(cost, saving, saving > cost, target) { MostSeverityTimesDetection = rank < 1 ? (int)required.AllowedRpn : null };
        if (target == now.Ppm && aims.Count == 1) return redesign;
        if (zone.OverloadPercent is { } overload)
        {
            var margin = StandardNormal.Quantile(target / Million) * overload.Sd;
            return redesign with { MeanOverloadPercent = required.AllowedOverloadPercent + margin };
        }

        if (loaded is not null)
        {
            var reduction = aims.Max(aim => loaded.StressReductionFor(aim.Share, aim.Km));
            return redesign with { StressReductionPercent = reduction < 1 ? 100 * reduction : null };
        }

        var mean = aims.Max(aim => aim.Km / Math.Max(0, 1 + StandardNormal.Quantile(aim.Share) * zone.LifeKm!.Sd / zone.LifeKm.Mean));
        return redesign with { MeanLifeKm = double.IsFinite(mean) ? mean : null };
    }

    // Each figure is rounded toward the safe side.
    private string Needs(Redesign redesign)
    {
        var strength = redesign switch
        {
            { MeanLifeKm: { } km } => $"a mean life {Math.Ceiling(100 * km / zone.LifeKm!.Mean) / 100:0.##} times as long",
            { StressReductionPercent: { } percent } => $"stresses {Math.Ceiling(percent)} % lower",
            { MeanOverloadPercent: { } percent } => $"a mean overload of {Math.Floor(percent)} % or less",
            { MostSeverityTimesDetection: not null } => "the lowest occurrence",
            _ => zone.Occurrence is null ? "less scatter" : "a lower occurrence",
        };
        return redesign.MostSeverityTimesDetection is { } most ? $"{strength}, and severity × detection of {most} or less" : strength;
    }
}
