namespace Integrity.Engineering.Risk;

internal static class SegmentRanking
{
    /// <summary>Highest risk first.</summary>
    public static List<SegmentRisk> Rank(RiskModel model)
    {
        var flaws = model.Flaws.ToLookup(flaw => flaw.Segment.Index);
        var pieces = model.Layout.Overlaps().ToLookup(piece => piece.Segment.Index, piece => (piece.Reach, piece.Share));
        return [.. InOrder(model)
            .Select((segment, at) => Describe(model, segment, at + 1, [.. flaws[segment.Index]], [.. pieces[segment.Index]]))];
    }

    public static IEnumerable<Segment> InOrder(RiskModel model) => model.Layout.Segments.OrderByDescending(model.RiskOf);

    private static SegmentRisk Describe(
        RiskModel model, Segment segment, int rank, List<RankedFlaw> flaws, List<(Reach Reach, double Share)> pieces)
    {
        var (failures, risk, consequence) = model.Loads[segment.Index];
        var annualPf = Math.Min(1, failures);
        var limited = pieces.Where(piece => double.IsFinite(piece.Reach.Limit));
        var ranked = new SegmentRisk
        {
            Rank = rank,
            Name = segment.Name,
            FromM = segment.FromM,
            ToM = segment.ToM,
            AnnualPf = annualPf,
            FailuresPerYear = failures > 1 ? failures : null,
            Consequence = consequence,
            Risk = risk,
            Cell = model.Settings.Matrix.CellOf(annualPf, consequence),
            Acceptable = !flaws.Exists(flaw => Condemns(model, flaw)) && !Overloads(model, segment, flaws, pieces)
                && !IsOverstressed(model, segment),
            AnnualPfPerKm = annualPf / segment.LengthKm,
            RiskPerKm = risk / segment.LengthKm,
            ShareOfAcceptable = limited.Max(piece => (double?)piece.Reach.ShareAt(model.Now)),
            Driver = model.Settings.Matrix.DriverOf(annualPf, consequence),
        };
        return model.Layout.Detail(ranked, segment, model, flaws);
    }

    private static bool Condemns(RiskModel model, RankedFlaw flaw) =>
        flaw.Duty == Duty.Immediate || model.Defects[flaw.Leader].Item?.Acceptable == false;

    private static bool IsOverstressed(RiskModel model, Segment segment) => model.Assessment.SoundWall?.Any(check =>
    {
        var isPoint = check.FromM == check.ToM;
        var isElsewhere = isPoint
            ? check.FromM < segment.FromM || check.FromM > segment.ToM
            : check.ToM <= segment.FromM || check.FromM >= segment.ToM;
        return !check.Holds && !isElsewhere;
    }) == true;

    // A kilometre that is over the limit condemns the segments that put more into it than their length's share. One always does.
    private static bool Overloads(RiskModel model, Segment segment, List<RankedFlaw> flaws, List<(Reach Reach, double Share)> pieces)
    {
        var over = pieces.FindAll(piece => piece.Reach.ShareAt(model.Now) > 1);
        if (over.Count == 0 || segment.LengthKm is not { } length) return over.Count > 0;

        var fromDefects = flaws.AggregateBy(flaw => flaw.Reach, 0.0, (sum, flaw) => sum + flaw.Now.Risk / flaw.ChanceThere)
            .ToDictionary();
        return over.Exists(piece =>
        {
            var carried = fromDefects.GetValueOrDefault(piece.Reach) + piece.Share * segment.BaseRisk + UnseenIn(piece.Reach, piece.Share);
            return carried >= piece.Reach.Limit * PartOf(piece.Reach, piece.Share);
        });

        double PartOf(Reach reach, double share) => share * length * 1000 / (reach.ToM - reach.FromM);
        double UnseenIn(Reach reach, double share) => reach.UnseenJudged.At(model.Now) * PartOf(reach, share);
    }
}
