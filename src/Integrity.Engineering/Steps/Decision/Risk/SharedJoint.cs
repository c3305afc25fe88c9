namespace Integrity.Engineering.Risk;

/// <summary>The flaws of one joint, which together carry less than the sum of their parts: see <see cref="SharedFate"/>.</summary>
internal sealed class SharedJoint
{
    private readonly List<RankedFlaw> flaws;
    private readonly int years;

    private SharedJoint(List<RankedFlaw> flaws)
    {
        this.flaws = flaws;
        years = flaws[0].AsRuptures.Length;
    }

    public Reach Reach => flaws[0].Reach;

    /// <summary>Tells each located flaw whom it shares a joint with. A joint that lies in two reaches counts as two.</summary>
    public static List<SharedJoint> Gather(IEnumerable<RankedFlaw> flaws, RiskLayout layout)
    {
        var joints = flaws.Where(flaw => flaw.Counts && layout.JointOf(flaw.Leader) is not null)
            .GroupBy(flaw => (layout.JointOf(flaw.Leader), flaw.Reach))
            .Where(joint => joint.Count() > 1)
            .Select(joint => new SharedJoint([.. joint])).ToList();
        foreach (var joint in joints) joint.flaws.ForEach(flaw => flaw.Joint = joint);
        return joints;
    }

    public static IEnumerable<SharedJoint> Of(IEnumerable<RankedFlaw> flaws) =>
        flaws.Select(flaw => flaw.Joint).OfType<SharedJoint>().Distinct();

    /// <summary>The curve of what the plain sum of the risks counts twice, among the flaws that are left.</summary>
    public double[] Overcount(Func<RankedFlaw, bool> isLeft)
    {
        var left = flaws.FindAll(flaw => isLeft(flaw));
        return [.. Enumerable.Range(0, years).Select(year => OvercountIn(year, left))];
    }

    public double OvercountAt(double time, Func<RankedFlaw, bool> isLeft) => OvercountAt(time, flaws.FindAll(flaw => isLeft(flaw)));

    /// <summary>The shares of their summed probabilities and of their summed risks that the flaws left carry at the as-of date.</summary>
    public (double Pf, double Risk) SharesNow(RiskModel model, Func<RankedFlaw, bool> isLeft)
    {
        var left = flaws.FindAll(flaw => isLeft(flaw));
        var (pf, risk) = (left.Sum(flaw => flaw.PfNow(model)), left.Sum(flaw => flaw.RiskAt(model.Now)));
        var before = CountedTwice(left.ConvertAll(flaw => flaw.PfAroundNow.Before));
        var after = CountedTwice(left.ConvertAll(flaw => flaw.PfAroundNow.After));
        return (
            pf > 0 ? 1 - double.Lerp(before, after, model.ShareOfYear) / pf : 1,
            risk > 0 ? 1 - OvercountAt(model.Now, left) / risk : 1);
    }

    private static double CountedTwice(List<double> chances) => chances.Count < 2 ? 0 : chances.Sum() - SharedFate.AnyOf(chances);

    // Like every curve, it is straight between its years.
    private double OvercountAt(double time, List<RankedFlaw> left)
    {
        var within = Math.Clamp(time, 0, years - 1);
        var year = (int)within;
        var before = OvercountIn(year, left);
        return within == year ? before : double.Lerp(before, OvercountIn(year + 1, left), within - year);
    }

    // Risks are joined as probabilities of the joint's costliest failure, so that a likely leak hides no rupture.
    private double OvercountIn(int year, List<RankedFlaw> left)
    {
        var unit = flaws.Max(flaw => flaw.Segment.Consequence);
        return unit == 0 ? 0 : unit * CountedTwice(left.ConvertAll(flaw => flaw.RiskAt(year) / unit));
    }
}
