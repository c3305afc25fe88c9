using Integrity.Engineering;
using Integrity.Engineering.Fatigue;
using Integrity.Import.Json;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Frames;

/// <summary>Reads a frame's operating conditions, each from a stress record or from a table of computed load cases.</summary>
internal static class LoadsReader
{
    public static Bounds Stress { get; } = Bounds.Between(-1e5, 1e5);

    public static ServiceLoads Read(JsonSection section, Attachments attachments, List<string> notes)
    {
        var channels = section.Texts("channels") is [_, ..] given ? given : throw section.Missing("channels", "[\"cross-member\"]");
        section.CheckDistinct("channels", channels);

        var sections = section.RequiredSections(
            "conditions", 100, "{ \"name\": \"highway\", \"share\": 1, \"distance\": \"5 km\", \"record\": \"highway.csv\" }");
        var shares = section.SummingToOne(
            "conditions", "shares", [.. sections.Select(each => each.RequiredNumber("share", Bounds.Share, "0.5"))]);
        var conditions = sections.Zip(shares, (condition, share) =>
        {
            var (record, cases) = (condition.Text("record"), condition.Text("cases"));
            if ((record is null) == (cases is null))
                throw condition.Error("record", "A condition needs one source of loads.", "Give either \"record\" or \"cases\".");

            var file = attachments.Open(record ?? cases!, condition.Place(record is null ? "cases" : "record"));
            return new OperatingCondition(
                condition.RequiredText("name", "highway"),
                share,
                condition.RequiredQuantity("distance", Distance, "5 km"),
                record is null
                    ? Cases(file, channels, notes)
                    : channels.ToDictionary(channel => channel, IReadOnlyList<Cycle> (channel) => Counted(file, channel, notes)),
                IsRecord: record is not null);
        });
        return new ServiceLoads(
            [.. conditions],
            section.QuantityOr("block", Distance, Magnitude, "1000 km"),
            section.QuantityOr("referenceMean", Dimension.Pressure, Stress, "0 MPa"),
            section.ChoiceOr("spectrum", Spectrum.Counted));
    }

    private static List<Cycle> Counted(SourceFile file, string channel, List<string> notes)
    {
        var series = SeriesReader.Read(file, channel);
        notes.AddRange(series.Notes.Except(notes).ToList());
        var stresses = series.In(Dimension.Pressure);
        if (!Array.TrueForAll(stresses, stress => Stress.Holds(stress)))
            throw new BadInputException(
                series.Place, $"A stress is not {Stress.Words} MPa.", "Check the unit, and blank the readings of a failed gauge.");

        return Rainflow.CountRepeating(stresses) is [_, ..] cycles
            ? cycles
            : throw new BadInputException(series.Place, "The readings never change.", "Check the gauge.");
    }

    private static Dictionary<string, IReadOnlyList<Cycle>> Cases(SourceFile file, IReadOnlyList<string> channels, List<string> notes)
    {
        var table = new RecordTable(file, ["channel", "case", "amplitude", "mean", "cycles"]);
        var channel = channels.Count > 1 ? table.Require("channel") : table.Find("channel");
        var (amplitude, mean, cycles) = (table.Require("amplitude"), table.Require("mean"), table.Require("cycles"));
        table.Find("case");

        var cases = table.Rows().ToLookup(
            row => channel is null ? channels[0] : RecordTable.OneOf(row, channel, channels) ?? row.RequiredText(channel),
            row => new Cycle(
                2 * (row.Quantity(amplitude, Dimension.Pressure, Bounds.Between(0, 1e5)) ?? row.RequiredValue(amplitude)),
                row.Quantity(mean, Dimension.Pressure, Stress) ?? row.RequiredValue(mean),
                row.RequiredValue(cycles, Amount)));
        notes.AddRange(table.Notes);
        return channels.ToDictionary(name => name, IReadOnlyList<Cycle> (name) => cases.Contains(name)
            ? [.. cases[name]]
            : throw new BadInputException(
                table.Table.Place, $"Channel \"{name}\" has no load case.", "Add one, with 0 cycles if it is not loaded."));
    }
}
