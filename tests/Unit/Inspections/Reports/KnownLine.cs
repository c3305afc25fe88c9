namespace Integrity.Tests.Unit.Inspections.Reports;

internal enum Thing
{
    Weld,
    Loss,
    Dent,
    Bend,
    Valve,
}

/// <param name="Percent">Of the wall, or for a dent of the diameter.</param>
internal sealed record Item(Thing Thing, int Id, int Joint, double DistanceM, double OffsetM, double WallMm)
{
    public double? Percent { get; init; }

    public int? LengthMm { get; init; }

    public int? WidthMm { get; init; }

    public int? ClockMinutes { get; init; }

    public bool IsFlaw => Thing is Thing.Loss or Thing.Dent;
}

/// <summary>An invented line of 12 joints, three of them thin, with metal loss, dents, bends and a valve.</summary>
internal sealed class KnownLine
{
    public KnownLine(Random random)
    {
        var start = 0.0;
        for (var joint = 1; joint <= 12; joint++)
        {
            var wall = joint is >= 5 and <= 7 ? 7.1 : 10;
            Add(Thing.Weld, 0);
            if (joint % 4 == 2) Add(Thing.Bend, 1.5);
            if (joint == 1) Add(Thing.Valve, 0.8);
            for (var offset = 2.0 + random.Next(300) / 100.0; offset < 9; offset += 1 + random.Next(600) / 100.0)
                Add(Thing.Loss, offset, random.Next(20, 86));
            if (joint % 5 == 0) Add(Thing.Dent, 10, random.Next(11, 86) / 10.0);
            start += 11.5 + random.Next(90) / 100.0;

            void Add(Thing thing, double offset, double? percent = null)
            {
                var item = new Item(thing, Items.Count + 1, joint * 10, Math.Round(start + offset, 2), Math.Round(offset, 2), wall);
                Items.Add(percent is null ? item : item with
                {
                    Percent = percent,
                    LengthMm = random.Next(15, 300),
                    WidthMm = random.Next(15, 120),
                    ClockMinutes = random.Next(60, 720),
                });
            }
        }

        Date = new DateOnly(2023, random.Next(1, 11), random.Next(13, 29));
    }

    public List<Item> Items { get; } = [];

    public DateOnly Date { get; }

    /// <summary>In our own layout.</summary>
    public string Plain => "type,distance [m],clock,depth [mm],length [mm],width [mm],wall [mm]\n" + string.Join('\n', Items.Select(item =>
        $"{item.Thing switch { Thing.Loss => "metal-loss", var other => $"{other}" }},{item.DistanceM},"
        + $"{(item.ClockMinutes is { } minutes ? $"{minutes / 60}:{minutes % 60:00}" : "")},"
        + $"{item.Percent / 100 * (item.Thing == Thing.Dent ? 500 : item.WallMm):0.######},{item.LengthMm},{item.WidthMm},{item.WallMm}"));
}
