namespace Integrity.Engineering.Growth;

/// <summary>
/// Pairs two rising lists of positions by following the offset between two odometers, which drifts slowly and now and then jumps.
/// It is a beam search over chains of pairs, scored by log-likelihood ratio, so its work grows with the lists' length.
/// </summary>
/// <param name="earlier">Positions in the earlier run.</param>
/// <param name="later">Positions in the later run.</param>
/// <param name="likeness">How many times likelier than chance it is that these two are one thing, their positions aside.</param>
internal sealed class OffsetTracker(double[] earlier, double[] later, Func<int, int, double> likeness)
{
    private const int Beam = 12;
    private const int MostCandidates = 60;
    private const double JumpChance = 0.02;
    private const double DriftPerMetre = 0.004;
    private const double HintedJumpCost = 6;

    /// <summary>The scatter of one position.</summary>
    public double ScatterM { get; init; } = 0.04;

    /// <summary>The cost of leaving a later item unpaired.</summary>
    public double MissCost { get; init; } = 1;

    /// <summary>Earlier items that a later one may be, however far the offset must jump.</summary>
    public IReadOnlyDictionary<int, int> Hints { get; init; } = new Dictionary<int, int>();

    public (List<Anchor> Anchors, double Score) Follow()
    {
        List<Link> chains = [new Link(-1, -1, 0, null)];
        var grown = new Dictionary<int, Link>();
        for (var index = 0; index < later.Length; index++)
        {
            grown.Clear();
            foreach (var chain in chains) Extend(chain, index, grown);
            // The empty chain stays, so that a run can start anywhere.
            var now = index;
            chains = [.. chains.Concat(grown.Values).OrderByDescending(chain => chain.Previous is null)
                .ThenByDescending(chain => ScoreAt(chain, now)).Take(Beam)];
        }

        var best = chains.MaxBy(chain => ScoreAt(chain, later.Length - 1))!;
        var anchors = new List<Anchor>();
        for (var link = best; link.Previous is not null; link = link.Previous)
            anchors.Add(new Anchor(earlier[link.Earlier], later[link.Later]));
        anchors.Reverse();
        return (anchors, best.Score);
    }

    private double ScoreAt(Link chain, int index) => chain.Score - MissCost * (index - chain.Later);

    private void Extend(Link chain, int index, Dictionary<int, Link> grown)
    {
        var isFirst = chain.Previous is null;
        var travelled = isFirst ? Math.Abs(later[index]) : later[index] - later[chain.Later];
        var expected = isFirst ? later[index] : earlier[chain.Earlier] + travelled;
        var scatter = (isFirst ? 2 : ScatterM) + DriftPerMetre * travelled;
        var reach = (isFirst ? 50 : 7) + 4 * scatter;

        var centre = Robust.FirstFrom(earlier, expected);
        var from = Math.Max(Math.Max(chain.Earlier + 1, centre - MostCandidates / 2), Robust.FirstFrom(earlier, expected - reach));
        for (var other = from; other < Math.Min(earlier.Length, centre + MostCandidates / 2) && earlier[other] <= expected + reach; other++)
        {
            var density = (1 - JumpChance) * Robust.Density(earlier[other] - expected, scatter) + JumpChance / (2 * reach);
            Offer(other, Math.Log(density * Spacing(other)));
        }

        if (Hints.TryGetValue(index, out var hinted) && hinted > chain.Earlier) Offer(hinted, isFirst ? HintedJumpCost : -HintedJumpCost);

        void Offer(int other, double gain)
        {
            if (likeness(other, index) is not (> 0 and var ratio)) return;
            var score = ScoreAt(chain, index - 1) + gain + Math.Log(ratio);
            if (!grown.TryGetValue(other, out var rival) || score > rival.Score) grown[other] = new Link(other, index, score, chain);
        }
    }

    // The closer the earlier items stand, the less it means to land on one.
    private double Spacing(int index)
    {
        var (first, last) = (Math.Max(index - 3, 0), Math.Min(index + 3, earlier.Length - 1));
        return last == first ? 100 : Math.Clamp((earlier[last] - earlier[first]) / (last - first), 0.01, 1000);
    }

    private sealed class Link(int earlier, int later, double score, Link? previous)
    {
        public int Earlier => earlier;

        public int Later => later;

        public double Score => score;

        public Link? Previous => previous;
    }
}
