using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Risk;

internal static class SegmentRanking
{
    /// <summary>Highest risk first, each with the segment that it describes.</summary>
    public static List<(Segment Segment, SegmentRisk Risk)> Rank(RiskModel model)
    {
        var annualPf = model.AnnualPfBySegment(flaw => flaw.AnnualPf.At(model.Now));
        var flaws = model.Flaws.ToLookup(flaw => flaw.Segment.Index);
        var pieces = model.Layout.Overlaps().ToLookup(piece => piece.Segment.Index, piece => (piece.Reach, piece.Share));
        return
        [
            .. model.Layout.Segments
                .OrderByDescending(segment => annualPf[segment.Index] * segment.Consequence)
                .Select((segment, at) =>
                    (segment, Describe(model, segment, at + 1, annualPf[segment.Index], [.. flaws[segment.Index]], [.. pieces[segment.Index]]))),
        ];
    }

    private static SegmentRisk Describe(
        RiskModel model, Segment segment, int rank, double annualPf, List<Flaw> flaws, List<(Reach Reach, double Share)> pieces)
    {
        var risk = annualPf * segment.Consequence;
        var limited = pieces.Where(piece => double.IsFinite(piece.Reach.Limit));
        var ranked = new SegmentRisk
        {
            Rank = rank,
            Name = segment.Name,
            FromM = segment.FromM,
            ToM = segment.ToM,
            AnnualPf = annualPf,
            Consequence = segment.Consequence,
            Risk = risk,
            Cell = model.Settings.Matrix.CellOf(annualPf, segment.Consequence),
            Acceptable = !flaws.Exists(flaw => Condemns(model, flaw)) && !Overloads(model, segment, flaws, pieces),
            AnnualPfPerKm = annualPf / segment.LengthKm,
            RiskPerKm = risk / segment.LengthKm,
            ShareOfAcceptable = limited.Max(piece => (double?)piece.Reach.ShareAt(model.Now)),
            Driver = model.Settings.Matrix.DriverOf(annualPf, segment.Consequence),
        };
        if (model.Input.Asset is not Structure structure) return ranked;

        var byThreat = ThreatModel.All.ToDictionary(threat => threat, threat => segment.BaseRates[(int)threat]);
        foreach (var flaw in flaws) byThreat[flaw.Threat] += flaw.AnnualPf.At(model.Now);
        var worst = flaws.MaxBy(flaw => flaw.AnnualPf.At(model.Now));
        var unknown = flaws.Sum(flaw => flaw.Members.Count(member => Duties.IsUnknown(model.Defects[member])));
        return ranked with
        {
            LeadingThreat = byThreat.MaxBy(threat => threat.Value).Key,
            AnnualPfByThreat = byThreat.ToDictionary(threat => threat.Key, threat => Math.Min(1, threat.Value)),
            Losses = segment.Losses,
            ImpactRadiusM = ConsequenceModel.ImpactRadiusM(structure),
            LocationClass = model.Layout.IsLine ? segment.Place.LocationClass : null,
            Crossing = segment.Place.Crossing,
            Defects = flaws.Sum(flaw => flaw.Members.Count),
            NotAssessed = unknown > 0 ? unknown : null,
            WorstDefect = worst?.AnnualPf.At(model.Now) > 0 ? model.Defects[worst.Leader].Id : null,
        };
    }

    private static bool Condemns(RiskModel model, Flaw flaw) =>
        flaw.Duty == Duty.Immediate || model.Defects[flaw.Leader].Item?.Acceptable == false;

    // A kilometre that is over the limit condemns the segments that put more into it than their length's share. One always does.
    private static bool Overloads(RiskModel model, Segment segment, List<Flaw> flaws, List<(Reach Reach, double Share)> pieces)
    {
        var over = pieces.FindAll(piece => piece.Reach.ShareAt(model.Now) > 1);
        if (over.Count == 0 || segment.LengthKm is not { } length) return over.Count > 0;

        var fromDefects = flaws.AggregateBy(flaw => flaw.Reach, 0.0, (sum, flaw) => sum + flaw.RiskAt(model.Now)).ToDictionary();
        return over.Exists(piece =>
        {
            var carried = fromDefects.GetValueOrDefault(piece.Reach) + piece.Share * segment.BaseRates.Sum() * segment.Consequence;
            return carried >= piece.Reach.Limit * piece.Share * length * 1000 / (piece.Reach.ToM - piece.Reach.FromM);
        });
    }
}
