using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>What a defect's own row says of the welds beside it.</summary>
/// <param name="Words">From its type, description, comments and flags.</param>
/// <param name="ToNextWeldM">From its start to the girth weld downstream.</param>
/// <param name="SeamDeg">The seam's position on the clock.</param>
/// <param name="ToSeamMm">Around the pipe to the seam.</param>
internal sealed record WeldClues(WeldWords Words, double? ToNextWeldM, double? SeamDeg, double? ToSeamMm)
{
    public static WeldClues None { get; } = new(WeldWords.Silent, null, null, null);

    public static WeldClues Read(RowValues values, WeldWords words)
    {
        var toNextWeld = values.Lenient(values.Filled(Field.DownstreamOffset)) / 1000;
        var seam = values.LenientAngle(Field.SeamClock);
        var toSeam = values.Lenient(values.Filled(Field.SeamDistance));
        return words == WeldWords.Silent && (toNextWeld ?? seam ?? toSeam) is null ? None : new(words, toNextWeld, seam, toSeam);
    }
}

/// <summary>A row that gives the position of a joint's seam. Pipe made of two plates has two.</summary>
/// <param name="Place">Anywhere in the joint.</param>
/// <param name="AngleDeg">Clockwise from the top.</param>
/// <param name="SecondDeg">The other seam.</param>
/// <param name="IsWeldsClock">It is a girth weld's clock, which some vendors use for the seam and others fill with 12:00.</param>
internal sealed record SeamMark(Place Place, double AngleDeg, double? SecondDeg = null, bool IsWeldsClock = false)
{
    /// <summary>The welds, each with the seam of the joint that it starts.</summary>
    public static IReadOnlyList<GirthWeld> Onto(
        IReadOnlyList<GirthWeld> welds, IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        var marks = listings.SelectMany(listing => listing.Seams).ToList();
        var clocksVary = marks.Where(mark => mark.IsWeldsClock).DistinctBy(mark => mark.AngleDeg).Skip(1).Any();
        var seamed = welds.ToArray();
        var starts = Array.ConvertAll(seamed, weld => weld.DistanceM);
        foreach (var mark in marks.Where(mark => clocksVary || !mark.IsWeldsClock).OrderBy(mark => mark.IsWeldsClock))
        {
            if (mark.Place.Along(jointStarts) is not { } distance) continue;
            var joint = WeldContacts.LastAtOrBefore(starts, distance);
            if (joint >= 0 && seamed[joint].SeamDeg is null)
                seamed[joint] = seamed[joint] with { SeamDeg = mark.AngleDeg, SecondSeamDeg = mark.SecondDeg };
        }

        return seamed;
    }
}
