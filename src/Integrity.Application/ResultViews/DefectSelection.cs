using System.Text;

namespace Integrity.Application.ResultViews;

/// <summary>Finds the places of the defects that a query lists. It reads only the arrays that the query needs.</summary>
internal static class DefectSelection
{
    public static async Task<List<int>> PlacesAsync(PartReader parts, ResultHeading heading, DefectQuery query)
    {
        var dropped = new bool[heading.Defects];
        var admitted = heading.Counts.Select(count => query.Admits(count.Class)).ToArray();
        if (admitted.Contains(false)) DropByClass(dropped, await parts.GetAsync(Parts.Classes), admitted);
        if (query.FromM is not null || query.ToM is not null) DropByDistance(dropped, await parts.GetAsync(Parts.Distances), query);
        if (!string.IsNullOrWhiteSpace(query.Search))
        {
            var found = new bool[heading.Defects];
            foreach (var place in Holding(await parts.GetAsync(Parts.Ids), Encoding.UTF8.GetBytes(query.Search.Trim().ToLowerInvariant())))
                found[place] = true;
            for (var place = 0; place < dropped.Length; place++) dropped[place] |= !found[place];
        }

        return InOrder(Parts.AsArray<int>(await parts.GetAsync(Parts.Order(query.Sort))), query.Descending, dropped);
    }

    /// <summary>The places of the texts that are exactly this one.</summary>
    public static List<int> Equal(byte[] texts, string text) => Holding(texts, Parts.OfTexts([text]));

    private static List<int> Holding(ReadOnlySpan<byte> texts, ReadOnlySpan<byte> sought)
    {
        var (places, place) = (new List<int>(), -1);
        while (texts.IndexOf(sought) is >= 0 and var at)
        {
            place += texts[..(at + 1)].Count(Parts.Separator);
            places.Add(place);
            texts = texts[(at + 1)..];
            texts = texts[texts.IndexOf(Parts.Separator)..];
        }

        return places;
    }

    private static void DropByClass(bool[] dropped, byte[] part, bool[] admitted)
    {
        var classes = Parts.AsArray<int>(part);
        for (var place = 0; place < dropped.Length; place++) dropped[place] |= !admitted[classes[place]];
    }

    // A defect without a distance is stored as NaN, and lies in no stretch.
    private static void DropByDistance(bool[] dropped, byte[] part, DefectQuery query)
    {
        var distances = Parts.AsArray<double>(part);
        var (from, to) = (query.FromM ?? double.NegativeInfinity, query.ToM ?? double.PositiveInfinity);
        for (var place = 0; place < dropped.Length; place++) dropped[place] |= !(distances[place] >= from && distances[place] <= to);
    }

    private static List<int> InOrder(ReadOnlySpan<int> order, bool descending, bool[] dropped)
    {
        var (valued, places) = (order[0], new List<int>(dropped.AsSpan().Count(false)));
        for (var step = 1; step < order.Length; step++)
        {
            var place = order[descending && step <= valued ? valued + 1 - step : step];
            if (!dropped[place]) places.Add(place);
        }

        return places;
    }
}
