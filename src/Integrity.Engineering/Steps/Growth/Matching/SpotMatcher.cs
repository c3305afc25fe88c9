namespace Integrity.Engineering.Growth;

/// <summary>Two defects taken for one, by their indices in their runs.</summary>
internal readonly record struct Pair(int Earlier, int Later, double Confidence);

/// <summary>Matches defects one to one under a given alignment, learning the two tools' scatter from the pairs it is sure of.</summary>
internal sealed class SpotMatcher
{
    private const int Passes = 3;
    private const int EnoughToLearn = 15;
    private const int MostScanned = 150;
    private const int MostCandidates = 6;
    private const int Neighbours = 4;
    private const double LeastOdds = 0.05;
    private const double LeastConfidence = 0.4;
    private const double SectorDeg = 45;
    private const double DriftPerMetre = 0.002;
    private const double AlikeM = 0.06;

    // However well the tools place a pit, vendors draw the edges of a box differently.
    private const double LeastEdgeM = 0.02;
    private const double LeastEdgeDeg = 3.5;

    private readonly Spot[] earlier;
    private readonly Spot[] later;
    private readonly double[] along;
    private readonly double degreesPerMm;
    private readonly (double AlongM, double AngleDeg)[] shift;
    private (double AlongM, double AngleDeg, double Length, double Width) scatter;
    private double priorOdds = 8;

    public SpotMatcher(Spot[] earlier, Spot[] later, DistanceMap map, double? diameterMm)
    {
        Map = map;
        this.later = [.. later.OrderBy(spot => spot.AlongM)];
        this.earlier = Array.ConvertAll(earlier, spot => map.Map(spot.AlongM) is var (at, fromAnchor)
            ? spot with { AlongM = at, FromAnchorM = fromAnchor } : spot);
        along = Array.ConvertAll(this.earlier, spot => spot.AlongM);
        Array.Sort(along, this.earlier);
        Clock = ClockMap.Find(this.earlier, along, this.later, map.IsReversed);
        degreesPerMm = diameterMm is { } diameter ? 360 / (Math.PI * diameter) : 0;
        shift = new (double, double)[later.Length];
        scatter = (map.Basis == AlignmentBasis.Distances ? 0.25 : 0.12, 10, 0.5, 0.6);
    }

    public DistanceMap Map { get; }

    public ClockMap Clock { get; private set; }

    public List<Pair> Pairs { get; private set; } = [];

    /// <summary>The log-likelihood ratio of the pairs under the opening assumptions, by which alignments are compared.</summary>
    public double Evidence { get; private set; }

    public (double AlongM, double AngleDeg) Scatter => (scatter.AlongM, scatter.AngleDeg);

    /// <summary>A first pass, which is enough to judge the alignment.</summary>
    public SpotMatcher Try()
    {
        Evidence = Pass();
        return this;
    }

    public void Refine()
    {
        for (var pass = 1; pass < Passes && Learn(); pass++) Pass();
    }

    /// <summary>Both runs' boxes in one frame.</summary>
    public Overlaps Overlay() => new(
        Array.ConvertAll(earlier, spot => spot with { AngleDeg = Clock.Map(spot.AngleDeg) }),
        [.. later.Select((spot, index) =>
            spot with { AlongM = spot.AlongM - shift[index].AlongM, AngleDeg = spot.AngleDeg - shift[index].AngleDeg })],
        (Math.Max(scatter.AlongM, LeastEdgeM), Math.Max(scatter.AngleDeg, LeastEdgeDeg)), degreesPerMm);

    /// <summary>The pairs and the further overlaps, by the defects' indices in their runs.</summary>
    public List<Pair> Links(Overlaps overlay) =>
        overlay.Links(Pairs).ConvertAll(pair => pair with { Earlier = earlier[pair.Earlier].Index, Later = later[pair.Later].Index });

    private double Pass()
    {
        var (candidates, own) = (new List<Candidate>(later.Length), new List<Candidate>());
        for (var index = 0; index < later.Length; index++)
        {
            Gather(index, own);
            candidates.AddRange(own.Count > MostCandidates ? own.OrderByDescending(candidate => candidate.Odds).Take(MostCandidates) : own);
        }

        var probabilities = Association.Probabilities(candidates, earlier.Length, later.Length);
        var (takenEarlier, takenLater, evidence) = (new bool[earlier.Length], new bool[later.Length], 0.0);
        Pairs = [];
        foreach (var index in Enumerable.Range(0, candidates.Count).Where(index => probabilities[index] >= LeastConfidence)
            .OrderByDescending(index => probabilities[index]))
        {
            var (first, second, odds) = candidates[index];
            if (takenEarlier[first] || takenLater[second]) continue;
            takenEarlier[first] = takenLater[second] = true;
            Pairs.Add(new Pair(first, second, probabilities[index]));
            evidence += Math.Log(1 + odds);
        }

        Pairs.Sort((one, other) => one.Later.CompareTo(other.Later));
        return evidence;
    }

    private void Gather(int index, List<Candidate> found)
    {
        found.Clear();
        var spot = later[index];
        var (at, angle) = (spot.AlongM - shift[index].AlongM, spot.AngleDeg - shift[index].AngleDeg);
        var reach = Math.Max(1, 8 * scatter.AlongM);
        var centre = Robust.FirstFrom(along, at);
        var (from, to) = (centre, centre);
        while (from > Math.Max(0, centre - MostScanned) && along[from - 1] >= at - reach) from--;
        while (to < Math.Min(along.Length, centre + MostScanned) && along[to] <= at + reach) to++;

        var crowd = 0;
        for (var other = from; other < to; other++)
        {
            var turn = Robust.Turn(angle - Clock.Map(earlier[other].AngleDeg));
            if (earlier[other].Family != spot.Family || Math.Abs(turn) > 2 * SectorDeg) continue;
            if (!(Math.Abs(turn) > SectorDeg)) crowd++;
            found.Add(new Candidate(other, index, Likelihood(earlier[other], spot, at - along[other], turn)));
        }

        // Where defects crowd, a close pair is more easily chance.
        var scanned = to - from >= MostScanned ? Math.Max(along[to - 1] - along[from], 0.01) : 2 * reach;
        var density = Math.Max(crowd - 1, 0.25) / (scanned * 2 * SectorDeg);
        for (var next = 0; next < found.Count; next++) found[next] = found[next] with { Odds = found[next].Odds * priorOdds / density };
        found.RemoveAll(candidate => candidate.Odds < LeastOdds);
    }

    // Two boxes of different size around one defect have different centres, by up to half the difference.
    private double Likelihood(in Spot one, in Spot other, double apartM, double turn)
    {
        var lengthSlack = double.Hypot(
            OrZero(Math.Abs(one.LengthMm - other.LengthMm)) / 4000,
            one.OffCentre * one.AlongExtentM + other.OffCentre * other.AlongExtentM);
        var widthSlack = OrZero(Math.Abs(one.WidthMm - other.WidthMm)) / 4 * degreesPerMm;
        var drift = DriftPerMetre * Math.Min(one.FromAnchorM, 200);
        return Robust.Density(apartM, Math.Sqrt(scatter.AlongM * scatter.AlongM + lengthSlack * lengthSlack + drift * drift))
            * (double.IsNaN(turn) ? 1 / (2 * SectorDeg) : Robust.Density(turn, double.Hypot(scatter.AngleDeg, widthSlack)))
            * Spot.SizeLikeness(one.LengthMm, other.LengthMm, scatter.Length)
            * Spot.SizeLikeness(one.WidthMm, other.WidthMm, scatter.Width)
            * (one.Surface is not null && other.Surface is not null && one.Surface != other.Surface ? 0.3 : 1)
            * (one.WasMissed ? 0.2 : 1);
    }

    private bool Learn()
    {
        var sure = Pairs.FindAll(pair => pair.Confidence >= 0.6);
        if (sure.Count < EnoughToLearn) return false;

        var turns = sure.Select(Turn).Where(turn => !double.IsNaN(turn)).ToList();
        Clock = Clock with { RotationDeg = Robust.Turn(Clock.RotationDeg + Robust.Median(turns)) };

        // Boxes of unlike size have different centres, whatever the tools' accuracy.
        var alike = sure.FindAll(pair => Math.Abs(later[pair.Later].AlongExtentM - earlier[pair.Earlier].AlongExtentM) <= AlikeM);
        if (alike.Count < EnoughToLearn) alike = sure;
        var (alongShift, alongScatter) = LocalShift(alike, pair => later[pair.Later].AlongM - along[pair.Earlier]);
        var (angleShift, angleScatter) = LocalShift(alike.FindAll(pair => !double.IsNaN(Turn(pair))), Turn);
        for (var index = 0; index < shift.Length; index++) shift[index] = (alongShift[index], angleShift[index]);

        scatter = (Math.Max(alongScatter, 0.015), Math.Max(angleScatter, 2), SizeScatter(spot => spot.LengthMm),
            SizeScatter(spot => spot.WidthMm));
        var (seenAgain, seenBefore) =
            (Math.Min(0.9, (double)Pairs.Count / earlier.Length), Math.Min(0.9, (double)Pairs.Count / later.Length));
        priorOdds = Math.Clamp(seenBefore / ((1 - seenAgain) * (1 - seenBefore)), 0.2, 20);
        return true;

        double Turn(Pair pair) => Robust.Turn(later[pair.Later].AngleDeg - Clock.Map(earlier[pair.Earlier].AngleDeg));

        double SizeScatter(Func<Spot, double> size) =>
            Math.Max(0.15,
                Robust.Spread(sure.Select(pair => Math.Log(size(later[pair.Later]) / size(earlier[pair.Earlier]))).Where(double.IsFinite)));
    }

    // A tool turns and slips as it goes, so a defect's neighbours, itself left out, may foretell its error better than the whole run does.
    private (double[] Shift, double Scatter) LocalShift(List<Pair> sure, Func<Pair, double> error)
    {
        var errors = sure.Select(error).ToArray();
        var overall = Robust.Median(errors);
        var local = new double[later.Length];
        Span<double> near = stackalloc double[2 * Neighbours];
        for (var (index, next) = (0, 0); index < later.Length; index++)
        {
            while (next < sure.Count && sure[next].Later < index) next++;
            var (after, count) = (next < sure.Count && sure[next].Later == index ? next + 1 : next, 0);
            for (var other = Math.Max(0, next - Neighbours); other < next; other++) near[count++] = errors[other];
            for (var other = after; other < Math.Min(sure.Count, after + Neighbours); other++) near[count++] = errors[other];
            near[..count].Sort();
            local[index] = count == 0 ? overall : (near[count / 2] + near[(count - 1) / 2]) / 2;
        }

        var byNeighbours = Robust.Spread(errors.Select((value, index) => value - local[sure[index].Later]));
        var byRun = Robust.Spread(errors.Select(value => value - overall));
        if (byRun <= byNeighbours) Array.Fill(local, overall);
        return (local, Math.Min(byRun, byNeighbours));
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;
}
