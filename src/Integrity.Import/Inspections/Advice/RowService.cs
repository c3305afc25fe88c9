using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>Gathers where the rows of a sheet state a harsher service than the structure's.</summary>
internal sealed class RowService(Layout layout, Structure? structure)
{
    private readonly Dictionary<string, int> open = [];
    private readonly Dictionary<string, bool> furnaceWelded = [];
    private StatedService? highest;

    private readonly List<StatedService> stretches = [];

    public IEnumerable<StatedService> Stated => highest is null ? stretches : stretches.Append(highest);

    /// <summary>Takes the row of a defect or a weld.</summary>
    public void Read(RowValues values, Place place, Pipe pipe)
    {
        if (structure is null) return;
        if (layout[Field.OperatingPressure].Length > 0 && values.Filled(Field.OperatingPressure) is { } column
            && values.Lenient(column) is { } pressure && !(pressure <= highest?.Value))
            highest = new(Quote(values, column), StatedService.Pressure, pressure);

        if (values.Filled(Field.DesignFactor) is { } factors)
        {
            var factor = values.Lenient(factors) is > 0 and var given && given < structure.Settings.DesignFactor ? given : (double?)null;
            Extend(StatedService.DesignFactor, factor, factors);
        }

        if (values.Filled(Field.SeamType) is { } seams && values.Text(seams) is var seam)
        {
            if (!furnaceWelded.TryGetValue(seam, out var isSo)) furnaceWelded[seam] = isSo = ServiceWords.NamesFurnaceWeld(seam);
            Extend(StatedService.JointFactor, isSo ? Seams.FurnaceFactor(structure) : null, seams);
        }

        void Extend(string key, double? value, Binding source)
        {
            if (value is null)
            {
                open.Remove(key);
            }
            else if (open.TryGetValue(key, out var index) && stretches[index] is { Pipe: { } so } last && last.Value == value
                && (so.WallMm, so.YieldMPa) == (pipe.WallMm, pipe.YieldMPa) && !(place.DistanceM < so.ToM))
            {
                stretches[index] = last with { Pipe = so with { ToM = place.DistanceM } };
            }
            else
            {
                open[key] = stretches.Count;
                var here = new StatedPipe(place.DistanceM, place.DistanceM, pipe.WallMm, pipe.YieldMPa);
                stretches.Add(new(Quote(values, source), key, value.Value) { Pipe = here });
            }
        }
    }

    private static string Quote(RowValues values, Binding column) => $"{column.Column.Header}: {values.Text(column)}";
}
