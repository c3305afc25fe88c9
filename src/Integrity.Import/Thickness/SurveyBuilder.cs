using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;

namespace Integrity.Import.Thickness;

/// <summary>Gathers a file's readings by location and date, and refuses those that cannot be true.</summary>
/// <param name="structure">Null in a preview, which then checks no names and no walls.</param>
internal sealed class SurveyBuilder(Structure? structure)
{
    /// <summary>Fittings are made thicker than their nominal wall, but a gauge that reads the second echo doubles it.</summary>
    private const double MostOfNominal = 1.75;

    /// <summary>Where only the structure's geometry says how thick it is.</summary>
    private const double MostOfGeometry = 2.5;

    private const double MostOfUnknown = 5;

    private readonly NamedComponents? components = structure is null ? null : new(structure);
    private readonly Dictionary<((string?, string?), string?, string), Entry> byName = [];
    private readonly OrderedDictionary<((string?, string?), string), Entry> byKey = [];
    private readonly Dictionary<string, double> leastByComponent = [];
    private (DateOnly Date, SurveySheet Sheet, int Row)? latest;
    private bool hasUndated;

    public double LeastMm { get; private set; } = double.PositiveInfinity;

    public bool HasReadings => double.IsFinite(LeastMm);

    public bool HasBreach { get; private set; }

    /// <summary>Null where some readings have none, and so take the day that the inspection is given.</summary>
    public DateOnly? Date => hasUndated ? null : latest?.Date;

    /// <summary>The least reading so far of a component, or of all where none is named. Null where it has none.</summary>
    public double? LeastOf(string? component) => component is null
        ? LeastMm
        : leastByComponent.TryGetValue(LocationNames.Key(component), out var least) ? least : null;

    public Entry At(string? component, string name, SurveySheet sheet, int row)
    {
        if (byName.TryGetValue((sheet.Section, component, name), out var known)) return known;

        var fresh = Unlisted(component, name, sheet, row);
        var key = (sheet.Section, fresh.Key);
        return byName[(sheet.Section, component, name)] = byKey.TryAdd(key, fresh) ? fresh : byKey[key];
    }

    public Entry Unlisted(string? component, string name, SurveySheet sheet, int row)
    {
        var found = components is null ? null : components.Find(component) ?? throw Unknown(component, sheet.Place(row));
        return new Entry(new(found?.IsDeclared == true ? found.Id : component, name, row, []), found, sheet);
    }

    /// <summary>Throws where the reading cannot be one of this location.</summary>
    /// <param name="entry">The location.</param>
    /// <param name="mm">The reading.</param>
    /// <param name="mayBeInches">True where the file says millimetres, and the cell itself does not.</param>
    /// <param name="place">Asked only for an error.</param>
    public void Check(Entry entry, double mm, bool mayBeInches, Func<string> place)
    {
        if (mm is not > 0)
        {
            throw new BadInputException(
                place(), "The reading is zero or less.",
                "Leave the cell empty if none was taken. For a hole, give the least wall and the remark \"hole\".");
        }

        if (structure is null) return;
        var own = entry.Location.NominalMm ?? entry.Component!.WallMm;
        var nominal = own ?? structure.Geometry.Wall.Millimetres;
        var most = own is null ? MostOfUnknown : entry.Location.NominalMm is null && !entry.Component!.IsDeclared
            ? MostOfGeometry
            : MostOfNominal;
        if (mm > most * nominal)
        {
            throw new BadInputException(
                place(), $"The reading, {mm:0.###} mm, is far above the nominal wall of {nominal:0.###} mm.",
                "Check it and its unit. If the part is that thick, give its nominal wall in a column or under components.");
        }

        if (mayBeInches && mm * 25.4 <= 1.3 * nominal)
        {
            throw new BadInputException(
                place(), $"The reading, {mm:0.###} mm on a wall of {nominal:0.###} mm, looks like inches among millimetres.",
                $"Use one unit in the column. If it is true, write it with its unit: \"{mm:0.###} mm\".");
        }
    }

    public void Add(Entry entry, ThicknessReading reading, SurveySheet sheet)
    {
        entry.Readings.Add(reading);
        LeastMm = Math.Min(LeastMm, reading.Mm);
        if (reading.Mm < leastByComponent.GetValueOrDefault(entry.ComponentKey, double.PositiveInfinity))
            leastByComponent[entry.ComponentKey] = reading.Mm;
        HasBreach |= reading.Mark == ReadingMark.Breached;
        hasUndated |= reading.On is null;
        if (reading.On is { } date && !(date <= latest?.Date)) latest = (date, sheet, reading.Row);
    }

    public ThicknessSurvey Build() => new(
        [.. SurveySections.Joined([.. byKey.Values]).Select(entry =>
            entry.Location with { Readings = OneADay(entry), Remarks = entry.Remarks.Count > 0 ? entry.Remarks : null })],
        latest?.Date,
        latest?.Sheet.Place(latest.Value.Row));

    private static List<ThicknessReading> OneADay(Entry entry)
    {
        var readings = entry.Readings;
        if (!readings.Zip(readings.Skip(1)).All(pair => pair.First.On < pair.Second.On))
            readings = [.. readings.GroupBy(reading => reading.On).OrderBy(day => day.Key ?? DateOnly.MaxValue).Select(Least)];
        return entry.Location.Name == LocationNames.Unnamed ? readings.ConvertAll(reading => reading with { PointsMm = null }) : readings;
    }

    // Spots that are added to a grid, or a second grid, do not fit its lattice. The least reading then stands alone.
    private static ThicknessReading Least(IEnumerable<ThicknessReading> day)
    {
        var all = day.ToList();
        var least = all.MinBy(reading => (reading.Mm, reading.Grid is null))!;
        var points = all.DistinctBy(reading => (reading.Row, reading.Mm)).Select(reading => reading.Mm).ToList();
        var arePoints = points.Count >= GeneralMetalLoss.FewestPoints
            && all.TrueForAll(reading => reading is { Grid: null, PointsMm: null });
        return least with
        {
            Mark = all.Exists(reading => reading.Mark == ReadingMark.Breached) ? ReadingMark.Breached : all.Max(reading => reading.Mark),
            Grid = all.Count(reading => reading.Grid is not null) == 1 ? least.Grid : null,
            PointsMm = arePoints ? points : all.Count == 1 ? least.PointsMm : null,
        };
    }

    private BadInputException Unknown(string? component, string place)
    {
        var ids = structure!.Equipment!.Components.Select(known => known.Id).ToList();
        var choices = $"The components are {string.Join(", ", ids.Take(20))}{(ids.Count > 20 ? " and more" : "")}.";
        return component is null
            ? new(place, "The reading names no component.",
                $"Add a column \"component\", or a line \"Component: {ids[0]}\" above the readings. {choices}")
            : new(place, $"The structure has no component \"{component}\".",
                $"Did you mean \"{Spelling.Nearest(component, ids)}\"? {choices}");
    }

    internal sealed class Entry(SurveyedLocation location, PlantComponent? component, SurveySheet sheet)
    {
        public SurveyedLocation Location { get; set; } = location;

        public PlantComponent? Component => component;

        public string ComponentKey { get; } = LocationNames.Key(location.Component ?? "");

        public string Key => LocationNames.Key($"{Location.Component}:{Location.Name}");

        public SurveySheet Sheet => sheet;

        public (string? Sheet, string? Heading) Section { get; } = sheet.Section;

        public List<ThicknessReading> Readings { get; } = [];

        public List<SurveyRemark> Remarks { get; } = [];
    }
}
