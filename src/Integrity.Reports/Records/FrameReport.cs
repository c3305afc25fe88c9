using Integrity.Engineering;
using Integrity.Engineering.Fatigue;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Records;

internal sealed class FrameReport(FrameResults results, string? currency) : KindReport
{
    private const int MostInDetail = 6;
    private readonly FrameRequirement required = results.Requirement;

    private readonly List<ZoneResult> worstFirst =
    [
        .. results.Zones.OrderBy(zone => zone.Decision switch { ZoneDecision.Redesign => 0, ZoneDecision.NotAssessable => 1, _ => 2 })
            .ThenByDescending(zone => zone.Conformity?.Ppm),
    ];

    public override IEnumerable<Block> Summary() =>
    [
        new Heading("Damage zones"),
        new Paragraph(Statement.Of(
            "requirement",
            $"Required life {Quantity.Km(required.LifeKm):N0}; allowed {required.AllowedPpm:#,0.###} PPM and RPN {required.AllowedRpn}.")),
        .. Zones(RowsInSummary),
    ];

    public override IEnumerable<Block> Sections() =>
    [
        new Heading("Damage zones"),
        new Facts(
        [
            ("Required life", Wording.With($"{Quantity.Km(required.LifeKm):N0}")),
            ("Warranty", required.WarrantyKm is { } warranty ? Wording.With($"{Quantity.Km(warranty):N0}") : default),
            ("Built", $"{required.Built:N0}"),
            ("Allowed", $"{required.AllowedPpm:#,0.###} PPM and RPN {required.AllowedRpn}"),
        ]),
        .. Zones(RowsInReport),
        new Paragraph("PPM miss the required life, or are overloaded. RPN is severity × occurrence × detection. Each zone is judged alone.",
            IsNote: true),
        .. FramePlots.Lives(required, worstFirst).Select(plot => new Figure(plot)),
        .. Decisions(),
        .. worstFirst.Where(zone => zone.Loads is not null).Take(MostInDetail).SelectMany(Loads),
    ];

    public override IEnumerable<CsvTable> Tables()
    {
        yield return CsvTable.Of(
            "zones",
            results.Zones,
            ("assembly", zone => zone.Assembly),
            ("joint", zone => zone.Joint),
            ("zone", zone => zone.Id),
            ("decision", zone => zone.Decision),
            ("mean life [km]", zone => zone.LifeKm?.Mean),
            ("life sd [km]", zone => zone.LifeKm?.Sd),
            ("overload [%]", zone => zone.OverloadPercent?.Mean),
            ("ppm", zone => zone.Conformity?.Ppm),
            ("previous ppm", zone => zone.PreviousPpm),
            ("warranty ppm", zone => zone.Conformity?.WarrantyPpm),
            ("severity", zone => zone.Conformity?.Severity),
            ("occurrence", zone => zone.Conformity?.Occurrence),
            ("detection", zone => zone.Conformity?.Detection),
            ("rpn", zone => zone.Conformity?.Rpn),
            ("vehicles", zone => zone.Conformity?.Vehicles),
            ("loss", zone => zone.Conformity?.Loss),
            ("redesign cost", zone => zone.Redesign?.Cost),
            ("redesign pays", zone => zone.Redesign?.Pays),
            ("reason", zone => zone.Reason));
        if (results.Zones.All(zone => zone.Loads is null)) yield break;

        yield return new CsvTable(
            "lives",
            ["zone", "rule", "cycles", "blocks", "life [km]"],
            results.Zones.SelectMany(
                zone => zone.Loads?.Lives ?? [], object?[] (zone, life) => [zone.Id, life.Rule, life.Cycles, life.Blocks, life.Km]));
        yield return new CsvTable(
            "load-blocks",
            ["zone", "amplitude up to [MPa]", "cycles"],
            results.Zones
                .SelectMany(zone => zone.Loads?.Block ?? [], object?[] (zone, level) => [zone.Id, level.AmplitudeMPa, level.Cycles]));
    }

    private static string? Ppm(double? ppm) => ppm is > 0 and < 0.01 ? "<0.01" : ppm < 10 ? Format.Number(ppm, 2) : Format.Number(ppm, 0);

    private static IEnumerable<Block> Loads(ZoneResult zone)
    {
        var loads = zone.Loads!;
        yield return new Heading($"Life from loads: {zone.Id}", 2);
        yield return new Paragraph(Statement.Of(
            "curve",
            $"Endurance limit {Quantity.MPa(loads.EnduranceLimitMPa):0.#} at {loads.KneeCycles:N0} cycles, slope {loads.Slope}. "
            + $"A block is {Quantity.Km(loads.BlockKm):N0}. The corrected rule's critical sum is {loads.CriticalSum:0.00}."));
        yield return Table.Of(
            loads.Conditions,
            ("Condition", condition => condition.Name),
            (Column.Number("Share"), condition => Format.Number(condition.Share, 2)),
            (Column.Number("Cycles per km"), condition => Cell.Significant(condition.CyclesPerKm)),
            (Column.Number("Largest [MPa]"), condition => Cell.Significant(condition.LargestMPa)),
            (Column.Number("Fit m"), condition => Format.Significant(condition.Fit?.M)),
            (Column.Number("A"), condition => Format.Significant(condition.Fit?.A)),
            (Column.Number("B"), condition => Format.Significant(condition.Fit?.B)),
            (Column.Number("R²"), condition => Format.AtMost(condition.Fit?.RSquared, 3)),
            ("Used", condition => condition.FitIsUsed ? "fit" : "cycles"));
        yield return Table.Of(
            loads.Lives,
            ("Damage rule", life => Format.Spaced(life.Rule)
                .Replace("cut off", "cut-off") + (life.Rule == loads.GoverningRule.Word() ? " (governs)" : "")),
            (Column.Number("Cycles"), life => Format.AtMost(life.Cycles, 0)),
            (Column.Number("Blocks"), life => Format.Significant(life.Blocks)),
            (Column.Number("Life [km]"), life => life.Km is null ? new Cell("no damage") : Cell.AtMost(life.Km, 0)));
        yield return new Figure(FramePlots.Block(zone, loads));
    }

    private IEnumerable<Block> Zones(int most) => First(
        worstFirst,
        most,
        ("Zone", zone => zone.Id),
        ("Place", zone => most == RowsInSummary ? null : string.Join(", ", ((string?[])[zone.Assembly, zone.Joint]).OfType<string>())),
        (Column.Number("Mean life [km]"), zone =>
            zone is { LifeKm: null, Loads: not null } ? new Cell("no damage") : Cell.AtMost(zone.LifeKm?.Mean, 0)),
        (Column.Number("Overload [%]"), zone => Format.Significant(zone.OverloadPercent?.Mean)),
        (Column.Number("PPM"),
            zone => new Cell(Ppm(zone.Conformity?.Ppm), zone.Conformity?.Ppm > required.AllowedPpm ? Tone.Bad : Tone.Plain)),
        (Column.Number("PPM before"), zone => Ppm(zone.PreviousPpm)),
        (Column.Number("RPN"), zone => zone.Conformity is { } each
            ? new Cell(
                $"{each.Severity}·{each.Occurrence}·{each.Detection} = {each.Rpn}", each.Rpn > required.AllowedRpn ? Tone.Bad : Tone.Plain)
            : default),
        ("Decision", zone => new Cell(
            Format.Spaced(zone.Decision.Word()),
            zone.Decision switch { ZoneDecision.Redesign => Tone.Bad, ZoneDecision.NotAssessable => Tone.Warning, _ => Tone.Good })));

    private IEnumerable<Block> Decisions()
    {
        var open = worstFirst.FindAll(zone => zone.Decision is ZoneDecision.Redesign or ZoneDecision.NotAssessable);
        if (open.Count == 0) return [];
        var unit = currency is null ? "" : $" [{currency}]";
        return
        [
            new Heading("Redesign against losses", 2),
            .. First(
                open,
                RowsInReport,
                ("Zone", zone => zone.Id),
                (Column.Number("Vehicles"), zone => Format.Number(zone.Conformity?.Vehicles, 0)),
                (Column.Number($"Loss{unit}"), zone => Format.Money(zone.Conformity?.Loss)),
                (Column.Number($"Redesign{unit}"), zone => Format.Money(zone.Redesign?.Cost)),
                ("Pays", zone => zone.Redesign is null ? null : zone.Redesign.Pays ? "yes" : "no"),
                ("Reason", zone => zone.Reason)),
        ];
    }
}
