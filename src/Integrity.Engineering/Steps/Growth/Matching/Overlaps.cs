namespace Integrity.Engineering.Growth;

/// <summary>
/// The boxes of two aligned runs that lie on one another. One vendor reports pits where another draws one long box over them,
/// so a call may continue many, and many may continue one.
/// </summary>
internal sealed class Overlaps
{
    // How far apart two boxes may lie and still touch, in standard deviations of the tools' positions.
    private const double Reach = 2;

    // A box holds a further call only if it outsizes its own partner by these shares of that call. Widths are the less exact.
    private const double RoomAlong = 0.7;
    private const double RoomAround = 1.5;

    // Shorter boxes say nothing of the reference point: their start and centre differ by less than the tools do.
    private const double LongBoxM = 0.1;
    private const double ClearLead = 4;
    private const double LeadPerCall = 0.05;

    // Unrelated calls in a colony, to a metre and degree.
    private const double Background = 0.005;
    private const double ShortBoxM = 0.5;

    private readonly Spot[] earlier;
    private readonly Spot[] later;
    private readonly (double AlongM, double AngleDeg) scatter;
    private readonly double degreesPerMm;
    private readonly List<(int Earlier, int Later)> near = [];

    /// <param name="earlier">In the later run's distances and angles, in order of distance.</param>
    /// <param name="later">With the local slip and turn of the tools taken out.</param>
    /// <param name="scatter">Of the difference between two positions of one defect.</param>
    /// <param name="degreesPerMm">Around the structure; 0 on a plate.</param>
    public Overlaps(Spot[] earlier, Spot[] later, (double AlongM, double AngleDeg) scatter, double degreesPerMm)
    {
        (this.earlier, this.later, this.scatter, this.degreesPerMm) = (earlier, later, scatter, degreesPerMm);

        // The few long boxes are searched apart, so that one of them does not widen the search for every call.
        foreach (var group in Enumerable.Range(0, earlier.Length).GroupBy(index => Math.ILogB(1 + earlier[index].AlongExtentM / ShortBoxM)))
        {
            int[] members = [.. group];
            var along = Array.ConvertAll(members, index => earlier[index].AlongM);
            var longest = members.Max(index => earlier[index].AlongExtentM);
            for (var index = 0; index < later.Length; index++) Gather(index, members, along, longest);
        }
    }

    /// <summary>The reference points under which the boxes lie on one another best. Anything but the start needs a clear lead.</summary>
    /// <param name="isReversed">The earlier run travelled the other way, so its boxes start at their other end.</param>
    public ReferencePoints BestReferences(bool isReversed)
    {
        var telling = near
            .Where(pair => !earlier[pair.Earlier].WasMissed)
            .Where(pair => Math.Max(earlier[pair.Earlier].AlongExtentM, later[pair.Later].AlongExtentM) >= LongBoxM)
            .GroupBy(pair => earlier[pair.Earlier].AlongExtentM < later[pair.Later].AlongExtentM ? ~pair.Earlier : pair.Later)
            .ToList();
        var scored = ReferencePoints.All.Select(points => (Points: points, Score: telling.Sum(hosts => Support(hosts, points)))).ToList();
        var earlierLead =
            ClearLead + LeadPerCall * telling.Count(hosts => hosts.Any(pair => earlier[pair.Earlier].AlongExtentM >= LongBoxM));
        var laterLead = ClearLead + LeadPerCall * telling.Count(hosts => hosts.Any(pair => later[pair.Later].AlongExtentM >= LongBoxM));
        return scored.MaxBy(option => option.Score - Lead(option.Points.Earlier, earlierLead) - Lead(option.Points.Later, laterLead))
            .Points;

        static double Lead(ReferencePoint point, double needed) => point == ReferencePoint.Start ? 0 : needed;

        double Support(IEnumerable<(int Earlier, int Later)> hosts, ReferencePoints points) => Math.Log(1 + hosts.Max(pair => Density(
            earlier[pair.Earlier].ReportedAt(points.Earlier, isReversed), later[pair.Later].ReportedAt(points.Later, isReversed: false)))
            / Background);
    }

    /// <summary>The one-to-one pairs, and for each call that has no sure partner, the box of the other run that it lies on.</summary>
    /// <param name="pairs">By position in the two lists, as is the result.</param>
    public List<Pair> Links(List<Pair> pairs)
    {
        var (ofEarlier, ofLater) = (new Pair?[earlier.Length], new Pair?[later.Length]);
        foreach (var pair in pairs) ofEarlier[pair.Earlier] = ofLater[pair.Later] = pair;

        var (hostOfEarlier, hostOfLater) = (new (int Index, double Density)[earlier.Length], new (int Index, double Density)[later.Length]);
        var (earlierLiesOnOne, laterLiesOnOne) = (new bool[earlier.Length], new bool[later.Length]);
        foreach (var (first, second) in near.Where(pair => Touch(earlier[pair.Earlier], later[pair.Later])))
        {
            var density = Density(earlier[first], later[second]);
            var laterHasRoom =
                ofLater[second] is not { } its || its.Earlier == first || HasRoom(later[second], earlier[its.Earlier], earlier[first]);
            var earlierHasRoom =
                ofEarlier[first] is not { } own || own.Later == second || HasRoom(earlier[first], later[own.Later], later[second]);
            if (laterHasRoom && density > hostOfEarlier[first].Density)
                (hostOfEarlier[first], earlierLiesOnOne[first]) = ((second, density), true);
            if (earlierHasRoom && density > hostOfLater[second].Density)
                (hostOfLater[second], laterLiesOnOne[second]) = ((first, density), true);
        }

        var links = new Dictionary<(int, int), double>();
        foreach (var pair in pairs)
        {
            var (one, other) = (earlier[pair.Earlier], later[pair.Later]);
            var isOutdone = earlierLiesOnOne[pair.Earlier] && laterLiesOnOne[pair.Later] && !Touch(one, other);
            if (isOutdone) ofEarlier[pair.Earlier] = ofLater[pair.Later] = null;
            else links[(pair.Earlier, pair.Later)] = Math.Max(pair.Confidence, ChanceOfOverlap(one, other));
        }

        for (var index = 0; index < earlier.Length; index++)
        {
            if (ofEarlier[index] is null && earlierLiesOnOne[index]) Add(index, hostOfEarlier[index].Index);
        }

        for (var index = 0; index < later.Length; index++)
        {
            if (ofLater[index] is null && laterLiesOnOne[index]) Add(hostOfLater[index].Index, index);
        }

        return [.. links.Select(link => new Pair(link.Key.Item1, link.Key.Item2, link.Value))];

        void Add(int first, int second) => links.TryAdd((first, second), ChanceOfOverlap(earlier[first], later[second]));
    }

    // The reach allows for any reference point: the start of a box, its centre or somewhere within it.
    private void Gather(int index, int[] members, double[] along, double longestM)
    {
        var spot = later[index];
        var slack = 1.5 * spot.AlongExtentM + 2 * Reach * scatter.AlongM;
        for (var at = Robust.FirstFrom(along, spot.AlongM - slack - 1.5 * longestM); at < along.Length; at++)
        {
            if (along[at] > spot.AlongM + slack + 1.5 * longestM) break;
            var other = earlier[members[at]];
            if (other.Family != spot.Family || Math.Abs(other.AlongM - spot.AlongM) > slack + 1.5 * other.AlongExtentM) continue;
            var around = (other.AroundExtentMm + spot.AroundExtentMm) * degreesPerMm + 2 * Reach * scatter.AngleDeg;
            var isElsewhereAround = Math.Abs(Robust.Turn(other.AngleDeg - spot.AngleDeg)) > around;
            if (!isElsewhereAround) near.Add((members[at], index));
        }
    }

    private static bool HasRoom(in Spot host, in Spot partner, in Spot guest) =>
        host.AlongExtentM - partner.AlongExtentM >= RoomAlong * guest.AlongExtentM
        || host.AroundExtentMm - partner.AroundExtentMm >= RoomAround * guest.AroundExtentMm;

    private bool Touch(in Spot one, in Spot other) => double.Hypot(Along(one, other).Gap, Around(one, other)?.Gap ?? 0) <= Reach;

    private double ChanceOfOverlap(in Spot one, in Spot other) => Along(one, other).Chance * (Around(one, other)?.Chance ?? 1);

    private double Density(in Spot one, in Spot other) => Along(one, other).Density * (Around(one, other)?.Density ?? 1.0 / 360);

    private Separation Along(in Spot one, in Spot other) => new(
        Math.Abs(one.AlongM - other.AlongM), one.AlongExtentM, other.AlongExtentM,
        double.Hypot(scatter.AlongM, double.Hypot(one.OffCentre * one.AlongExtentM, other.OffCentre * other.AlongExtentM)));

    private Separation? Around(in Spot one, in Spot other)
    {
        if (double.IsNaN(one.AngleDeg + other.AngleDeg)) return null;
        var (first, second) = (one.AroundExtentMm * degreesPerMm, other.AroundExtentMm * degreesPerMm);
        return new(
            Math.Abs(Robust.Turn(one.AngleDeg - other.AngleDeg)), first, second,
            double.Hypot(scatter.AngleDeg, double.Hypot(one.OffCentre * first, other.OffCentre * second)));
    }

    /// <summary>Two boxes in one direction: how far apart their centres are, their full sizes, and the doubt in that distance.</summary>
    private readonly record struct Separation(double Apart, double One, double Other, double Sd)
    {
        /// <summary>The clear space between them, in standard deviations.</summary>
        public double Gap => Math.Max(0, Apart - (One + Other) / 2) / Sd;

        public double Chance => Within((One + Other) / 2);

        /// <summary>Of this distance, if the smaller box lies anywhere within the larger.</summary>
        public double Density
        {
            get
            {
                var play = Math.Max(Math.Abs(One - Other) / 2, Sd / 10);
                return Within(play) / (2 * play);
            }
        }

        private double Within(double limit) => StandardNormal.Cdf((limit - Apart) / Sd) - StandardNormal.Cdf((-limit - Apart) / Sd);
    }
}
