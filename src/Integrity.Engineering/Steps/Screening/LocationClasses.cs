namespace Integrity.Engineering.Screening;

/// <summary>Holds each flaw to the location class of its own stretch, where that is above the class of the line.</summary>
internal sealed class LocationClasses
{
    private readonly Structure line;
    private readonly Structure[] byClass;
    private readonly double[] ends;

    public LocationClasses(Structure structure)
    {
        line = structure;
        ends = [.. line.Risk.Stretches.Select(stretch => stretch.ToM)];
        Highest = line.Risk.Stretches.Select(stretch => stretch.Surroundings).Append(line.Risk.Surroundings)
            .Max(place => place.LocationClass);
        byClass = [.. Enumerable.Range(1, Highest).Select(Raised)];
    }

    /// <summary>The highest class that the owner gives to any place.</summary>
    public int Highest { get; }

    /// <summary>The structure as it is screened in each class, from 1 to the highest.</summary>
    public IReadOnlyList<Structure> All => byClass;

    /// <summary>The structure with the factors and the class that hold at a flaw. One that could lie anywhere takes the highest.</summary>
    public Structure At(double? distanceM, double? lengthMm) =>
        byClass[(distanceM is { } from && double.IsFinite(from) ? Touched(from, from + (lengthMm ?? 0) / 1000) : Highest) - 1];

    private int Touched(double from, double to)
    {
        var (stretches, elsewhere) = (line.Risk.Stretches, line.Risk.Surroundings.LocationClass);
        var first = Array.BinarySearch(ends, from);
        var highest = 1;
        var reached = from;
        for (var at = first < 0 ? ~first : first; at < ends.Length && stretches[at].FromM <= to; at++)
        {
            highest = Math.Max(highest, stretches[at].Surroundings.LocationClass);
            if (stretches[at].FromM > reached) highest = Math.Max(highest, elsewhere);
            reached = ends[at];
            if (reached > to) return highest;
        }

        return Math.Max(highest, elsewhere);
    }

    private Structure Raised(int place)
    {
        var (own, usual) = (line.Settings, ScreeningSettings.ClassFactors[place - 1]);
        return place <= own.ScreenedClass ? line : line with
        {
            Settings = own with
            {
                LocationClass = place,
                DesignFactor = Math.Min(own.DesignFactor, usual),
                SafetyFactor = Math.Max(own.SafetyFactor, 1 / usual),
            },
        };
    }
}
