using System.Globalization;

namespace Integrity.Import.Inspections;

/// <summary>Gives distances to a file that places its rows by weld and offset, by laying the joints end to end.</summary>
internal static class Odometer
{
    private const double UsualJointM = 12;

    /// <summary>The distance of each joint's upstream weld.</summary>
    public static Dictionary<string, double> JointStarts(IReadOnlyList<Listing> listings, List<string> notes)
    {
        var marks = listings.SelectMany(listing => listing.Marks).Where(mark => mark.Joint is not null).ToList();
        var starts = new Dictionary<string, double>();
        foreach (var mark in marks.Where(mark => mark.DistanceM is not null).OrderByDescending(mark => mark.IsWeld))
            starts.TryAdd(mark.Joint!, mark.DistanceM!.Value);
        if (listings.Any(listing => listing.Layout.HasOdometer) || marks.Count == 0) return starts;

        var joints = marks.GroupBy(mark => mark.Joint!)
            .Select(joint => (Label: joint.Key, Number: NumberOf(joint.Key),
                LengthM: joint.Max(mark => mark.LengthM > 0 ? mark.LengthM : null))).ToList();
        var numbered = joints.TrueForAll(joint => joint.Number is not null);
        if (numbered) joints = [.. joints.OrderBy(joint => joint.Number)];

        var furthest = listings.SelectMany(listing => listing.Drafts).Max(draft => draft.OffsetM) ?? 0;
        var known = joints.Select(joint => joint.LengthM).OfType<double>().Order().ToList();
        var usual = known.Count > 0 ? known[known.Count / 2] : Math.Max(UsualJointM, Math.Ceiling(furthest));
        var step = numbered && joints.Count(joint => joint.Number % 10 == 0) >= 0.9 * joints.Count ? 10 : 1;
        var (distance, guessed) = (0.0, joints.Count - known.Count);
        for (var index = 0; index < joints.Count; index++)
        {
            var unlisted = numbered && index > 0
                ? Math.Max(0, Math.Round((joints[index].Number - joints[index - 1].Number)!.Value / step) - 1)
                : 0;
            guessed += (int)Math.Min(unlisted, 1e6);
            starts[joints[index].Label] = Math.Round(distance += unlisted * usual, 6);
            distance += joints[index].LengthM ?? usual;
        }

        notes.Add($"There is no odometer, so distances run from weld {joints[0].Label} by adding up the joints"
            + (guessed == 0
                ? "." : $"; {guessed:N0} of unknown length are taken to be of the usual length. Find a defect by its weld and offset."));
        return starts;
    }

    private static double? NumberOf(string label) =>
        double.TryParse(label.AsSpan().TrimStart("GWJgwj-# "), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture,
            out var number) && number < 1e9 ? number : null;
}
