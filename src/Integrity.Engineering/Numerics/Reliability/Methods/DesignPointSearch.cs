namespace Integrity.Engineering.Reliability;

/// <summary>
/// Finds the design point of each failure region, by starting again from any failing point that none found so far explains.
/// </summary>
internal sealed class DesignPointSearch(StandardSpace space, CancellationToken cancellation)
{
    private const int MostPoints = 256;
    private const int MostFruitlessStarts = 8;

    /// <summary>A region this much less probable than the leading one is left out.</summary>
    private const double Negligible = 1e-4;

    private readonly List<DesignPoint> found = [];

    /// <summary>Those that matter, nearest first.</summary>
    public IReadOnlyList<DesignPoint> Found
    {
        get
        {
            var ordered = found.OrderBy(point => point.Beta).ToList();
            return ordered.FindAll(point => StandardNormal.Tail(point.Beta) >= Negligible * StandardNormal.Tail(ordered[0].Beta));
        }
    }

    /// <summary>Members of a series system for which the search did not converge.</summary>
    public List<StandardSpace> UnsolvedBranches { get; } = [];

    /// <summary>True where a search from a failing point did not converge, so its region may have no design point here.</summary>
    public bool LeftUnexplained { get; private set; }

    public bool MetNaN { get; private set; }

    /// <summary>From the origin, for the whole and for each member of a series system.</summary>
    public DesignPointSearch FromOrigin(VectorRandom random)
    {
        FromCentre(space, random);
        foreach (var branch in space.Branches().Take(MostPoints))
        {
            if (!FromCentre(branch, random)) UnsolvedBranches.Add(branch);
        }

        return this;
    }

    /// <summary>From both ends of each axis and from random directions, a little farther out than the nearest design point.</summary>
    public DesignPointSearch FromProbes(VectorRandom random, int directions)
    {
        var radius = (found.Count == 0 ? 5 : Math.Abs(found.Min(point => point.Beta))) + 2;
        var probes = Enumerable.Range(0, 2 * space.Dimension)
            .Select(index => Points.OnAxis(space.Dimension, index / 2, index % 2 == 0 ? radius : -radius))
            .Concat(Points.Normal(random, directions, space.Dimension).Select(point => Points.Times(point, radius / Points.Norm(point))))
            .ToArray();
        var margins = space.At(probes);
        MetNaN |= margins.Any(double.IsNaN);
        return From(probes.Where((_, index) => margins[index] < 0));
    }

    public DesignPointSearch From(IEnumerable<double[]> failingPoints)
    {
        var fruitless = 0;
        foreach (var start in failingPoints)
        {
            if (found.Count >= MostPoints || fruitless >= MostFruitlessStarts) break;
            if (found.Exists(point => point.Covers(start))) continue;
            cancellation.ThrowIfCancellationRequested();
            var reached = DesignPoint.Find(space, start);
            LeftUnexplained |= reached is null;
            fruitless = reached is not null && Add(reached) ? 0 : fruitless + 1;
        }

        return this;
    }

    private bool FromCentre(StandardSpace part, VectorRandom random)
    {
        // A symmetric limit state has no slope at the origin itself.
        var point = DesignPoint.Find(part, new double[part.Dimension])
            ?? DesignPoint.Find(part, Points.Normal(random, 1, part.Dimension, 0.5)[0]);
        if (point is not null) Add(point);
        return point is not null;
    }

    private bool Add(DesignPoint point)
    {
        if (found.Exists(known => Points.Norm(Points.Along(known.Point, point.Point, -1)) < 0.3)) return false;
        found.Add(point);
        return true;
    }
}
