using Integrity.Engineering.Fatigue;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Tables;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Frames;

/// <summary>Reads a frame's damage zones. Each gives its life, its overload, or its channel and fatigue curve.</summary>
internal sealed class ZonesReader
{
    private static readonly Bounds Rank = Bounds.Whole(1, 10);
    private static readonly Bounds Factor = Bounds.Between(0.1, 20);
    private static readonly Dimension Percent = new("percentage", new("%", 1), new("fraction", 100));

    private static readonly string[] Optional =
    [
        "assembly", "joint", "date", "occurrence", "redesign cost", "mean life", "life sd", "overload", "overload sd", "channel",
        "stress factor", "endurance limit", "design factor", "manufacturing factor", "slope", "knee cycles", "mean sensitivity", "life cov",
    ];

    private readonly Frame frame;
    private readonly RecordTable table;
    private readonly Dictionary<string, Column?> columns;
    private readonly SortedSet<string> defaults = new(StringComparer.Ordinal);

    private ZonesReader(Frame frame, RecordTable table) =>
        (this.frame, this.table, columns) = (frame, table, Optional.ToDictionary(name => name, name => table.Find(name)));

    public static Bounds Cov { get; } = Bounds.Between(0.001, 1);

    public static Inspection Read(Frame frame, SourceFile file, ImportOptions options) =>
        new ZonesReader(frame, new RecordTable(file, ["zone", "severity", "detection", .. Optional], options)).Read();

    private Inspection Read()
    {
        var (id, severity, detection) = (table.Require("zone", "id", "damage zone"), table.Require("severity"), table.Require("detection"));
        var (zones, dates) = (new List<DamageZone>(), new List<DateOnly?>());
        foreach (var row in table.Rows())
        {
            dates.Add(row.Date(columns["date"]));
            zones.Add(WithBasis(row, new DamageZone
            {
                Row = row.Number,
                Id = table.Unique(row, id, row.RequiredText(id)),
                Assembly = row.Text(columns["assembly"]),
                Joint = row.Text(columns["joint"]),
                Severity = (int)row.RequiredValue(severity, Rank),
                Occurrence = (int?)row.Value(columns["occurrence"], Rank),
                Detection = (int)row.RequiredValue(detection, Rank),
                RedesignCost = row.Value(columns["redesign cost"], Amount),
            }));
        }

        if (defaults.Count > 0) table.Notes.Add($"{table.Table.Place}: defaults for empty cells: {string.Join(", ", defaults)}.");
        return table.Inspection(new FrameRecords(zones), dates.Max());
    }

    private DamageZone WithBasis(Row row, DamageZone zone)
    {
        var life = row.Quantity(columns["mean life"], Distance, Magnitude);
        var overload = row.Quantity(columns["overload"], Percent, Bounds.Between(-100, 1e5));
        var hasChannel = row.Text(columns["channel"]) is not null;
        return (life, overload, hasChannel) switch
        {
            ({ } mean, null, false) => zone with
            {
                LifeKm = new Scattered(
                    mean, row.Quantity(columns["life sd"], Distance, Magnitude) ?? mean * row.Value(columns["life cov"], Cov)
                        ?? throw Missing(row, "life sd")),
            },
            (null, { } mean, false) => zone with
            {
                OverloadPercent = new Scattered(
                    mean, row.Quantity(columns["overload sd"], Percent, Magnitude) ?? throw Missing(row, "overload sd")),
            },
            (null, null, true) => zone with { Loading = Loading(row) },
            _ => throw row.Error(
                null, "A zone needs exactly one of \"mean life\", \"overload\" and \"channel\".",
                "Fill in one. To judge a zone in two ways, give it two rows with their own names."),
        };
    }

    private ZoneLoading Loading(Row row) => new()
    {
        Channel = frame.Loads is { } loads
            ? RecordTable.OneOf(row, columns["channel"], [.. loads.Channels])!
            : throw row.Error(
                columns["channel"], "The structure has no loads.", "Add \"loads\" to structure.json, or give the zone's mean life."),
        StressFactor = Or(row, "stress factor",
            new Bounds("from 0.001 to 1000, or the same negative", value => Math.Abs(value) is >= 1e-3 and <= 1e3), 1),
        EnduranceLimitMPa = row.Quantity(columns["endurance limit"], Dimension.Pressure, Bounds.Between(1, 5000))
            ?? throw Missing(row, "endurance limit"),
        DesignFactor = Or(row, "design factor", Factor, 1),
        ManufacturingFactor = Or(row, "manufacturing factor", Factor, 1),
        Slope = row.Value(columns["slope"], Bounds.Between(2, 30)) ?? throw Missing(row, "slope"),
        KneeCycles = Or(row, "knee cycles", Bounds.Between(1e4, 1e10), 2e6),
        MeanSensitivity = Or(row, "mean sensitivity", Bounds.Share, 0.1),
        LifeCov = row.Value(columns["life cov"], Cov),
    };

    private double Or(Row row, string name, Bounds bounds, double fallback)
    {
        if (row.Value(columns[name], bounds) is { } given) return given;
        defaults.Add($"{name} {fallback}");
        return fallback;
    }

    private Engineering.BadInputException Missing(Row row, string name) =>
        row.Error(columns[name], $"This zone needs its \"{name}\".", "Fill it in.");
}
