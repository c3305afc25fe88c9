namespace Integrity.Engineering.Risk;

/// <summary>Cuts a pipeline into segments and kilometres.</summary>
internal static class Segmentation
{
    private const int MostPieces = 200_000;

    /// <summary>An end shorter than this share of a step joins its neighbour: odometers often start a few metres below zero.</summary>
    private const double ShortestEnd = 0.1;

    /// <summary>All that the inspection, its defects and the segment table cover.</summary>
    public static (double FromM, double ToM) Extent(AssessmentCase input)
    {
        var (from, to) = (double.PositiveInfinity, double.NegativeInfinity);
        Cover(input.Latest.FromM);
        Cover(input.Latest.ToM);
        foreach (var defect in input.Latest.Defects) Cover(defect.DistanceM);
        foreach (var stretch in input.Asset.Risk.Stretches)
        {
            Cover(stretch.FromM);
            Cover(stretch.ToM);
        }

        if (from > to) return (0, 1000);
        return to - from < 1 ? (Math.Min(0, from), Math.Max(to, from + 1)) : (from, to);

        void Cover(double? distance)
        {
            if (distance is { } at) (from, to) = (Math.Min(from, at), Math.Max(to, at));
        }
    }

    /// <summary>Both ends, and the multiples of the step between them.</summary>
    public static List<double> Grid(double from, double to, double step, string place)
    {
        if (!((to - from) / step <= MostPieces && Math.Abs(from) / step <= 1e12))
        {
            throw new BadInputException(
                place,
                $"The distances run from {from:0.#} m to {to:0.#} m, which makes more than {MostPieces:N0} pieces of {step:0.#} m.",
                "Check the distances and their unit, or give a longer risk.segmentLength.");
        }

        List<double> cuts = [from];
        for (var count = Math.Ceiling(from / step + ShortestEnd); count <= to / step - ShortestEnd; count++) cuts.Add(count * step);
        cuts.Add(to);
        return cuts;
    }

    public static IEnumerable<Stretch> Cut(RiskSettings settings, double from, double to, string place) =>
        Uniform(settings, from, to).SelectMany(stretch =>
        {
            if (settings.SegmentLengthM is not { } step) return [stretch];
            var cuts = Grid(stretch.FromM, stretch.ToM, step, place);
            return cuts.Zip(cuts.Skip(1), (start, end) => stretch with { FromM = start, ToM = end });
        });

    /// <summary>The index of the piece that holds the distance, given where each piece starts.</summary>
    public static int Find(double[] starts, double distance)
    {
        var found = Array.BinarySearch(starts, distance);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    public static string Name(double from, double to) => Places.Span(from, to).ToString();

    // The table's rows, with the gaps filled and equal neighbours joined.
    private static List<Stretch> Uniform(RiskSettings settings, double from, double to)
    {
        List<Stretch> uniform = [];
        var reached = from;
        foreach (var stretch in settings.Stretches)
        {
            Extend(stretch.FromM, settings.Surroundings);
            Extend(stretch.ToM, stretch.Surroundings);
        }

        Extend(to, settings.Surroundings);
        return uniform;

        void Extend(double end, Surroundings place)
        {
            if (end <= reached) return;
            if (uniform.Count > 0 && uniform[^1].Surroundings.SameAs(place)) uniform[^1] = uniform[^1] with { ToM = end };
            else uniform.Add(new Stretch(reached, end, place));
            reached = end;
        }
    }
}
