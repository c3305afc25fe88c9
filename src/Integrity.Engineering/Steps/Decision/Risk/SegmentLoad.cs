namespace Integrity.Engineering.Risk;

/// <summary>What one segment carries at the as-of date.</summary>
/// <param name="Failures">Expected in a year. It is not cut off at 1, so that each repair lowers the risk.</param>
/// <param name="Risk">The expected loss a year.</param>
/// <param name="Consequence">The mean cost of a failure.</param>
internal readonly record struct SegmentLoad(double Failures, double Risk, double Consequence)
{
    /// <summary>The sum of the base rates, the defects not yet seen, and the flaws, of which those of one joint count together.</summary>
    /// <param name="model">The flaws in their places.</param>
    /// <param name="shareLeft">Of a flaw's risk, once the work in mind is done.</param>
    /// <param name="take">Is told each flaw's part.</param>
    public static SegmentLoad[] Of(
        RiskModel model, Func<RankedFlaw, double> shareLeft, Action<RankedFlaw, (double Pf, double Risk)>? take = null)
    {
        var (segments, now) = (model.Layout.Segments, model.Now);
        var failures = segments.Select(segment => segment.BaseRates.Sum() + segment.UnseenPfAt(now)).ToArray();
        var risks = segments.Select(segment => segment.BaseRisk + segment.UnseenRiskAt(now)).ToArray();
        var joints = SharedJoint.Of(model.Flaws).ToList()
            .Map(joint => (joint, joint.SharesNow(model, flaw => shareLeft(flaw) == 1)), size: 256).ToDictionary();
        foreach (var flaw in model.Flaws)
        {
            var left = shareLeft(flaw);
            var (ofPf, ofRisk) = left == 1 && flaw.Joint is { } joint ? joints[joint] : (left, left);
            var part = (Pf: flaw.ChanceThere * ofPf * flaw.PfNow(model), Risk: flaw.ChanceThere * ofRisk * flaw.RiskAt(now));
            failures[flaw.Segment.Index] += part.Pf;
            risks[flaw.Segment.Index] += part.Risk;
            take?.Invoke(flaw, part);
        }

        return [.. segments.Select(segment => Of(segment, failures[segment.Index], risks[segment.Index]))];
    }

    private static SegmentLoad Of(Segment segment, double failures, double risk) => segment.Leaks == LeakCosts.AsRuptures || failures == 0
        ? new(failures, failures * segment.Consequence, segment.Consequence)
        : new(failures, risk, risk / failures);
}
