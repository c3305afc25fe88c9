namespace Integrity.Reports.Exports;

/// <summary>Lines that cross 180° of longitude, which RFC 7946 (3.1.9) cuts in two. A position is longitude, then latitude.</summary>
internal static class Antimeridian
{
    /// <summary>The position at this share of the shorter way from one to the other.</summary>
    public static double[] Between(double[] start, double[] end, double share)
    {
        var longitude = Math.IEEERemainder(start[0] + share * Eastward(start, end), 360);
        var latitude = start[1] + share * (end[1] - start[1]);
        return [Math.Round(longitude, 7), Math.Round(latitude, 7)];
    }

    /// <summary>One part for each side that the line runs on.</summary>
    public static List<List<double[]>> Cut(IReadOnlyList<double[]> line)
    {
        List<List<double[]>> parts = [[line[0]]];
        foreach (var (start, end) in line.Zip(line.Skip(1)))
        {
            if (Math.Abs(end[0] - start[0]) > 180)
            {
                var edge = Math.CopySign(180, start[0]);
                var way = Eastward(start, end);
                var latitude = Between(start, end, way == 0 ? 0 : (edge - start[0]) / way)[1];
                parts[^1].Add([edge, latitude]);
                parts.Add([[-edge, latitude]]);
            }

            parts[^1].Add(end);
        }

        return parts;
    }

    private static double Eastward(double[] start, double[] end) => Math.IEEERemainder(end[0] - start[0], 360);
}
