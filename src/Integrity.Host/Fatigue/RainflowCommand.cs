using System.CommandLine;
using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fatigue;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Import.Records;
using Integrity.Import.Tables;

namespace Integrity.Host.Fatigue;

internal sealed class RainflowCommand : ICliCommand
{
    public Command Define()
    {
        var file = new Argument<string>("FILE") { Description = "A load record: CSV or XLSX, with or without a header." };
        var column =
            new Option<string?>("--column") { Description = "The column of readings; without a header, its number.", HelpName = "NAME" };
        var sheet = new Option<string?>("--sheet") { Description = "The sheet of a workbook.", HelpName = "NAME" };
        var json = CommonOptions.Json();
        var command = new Command("rainflow", "Count the cycles of a load record, following ASTM E1049.") { file, column, sheet, json };
        command.SetAction(parsed =>
        {
            var (histogram, cycles) = (new RangeHistogram(), parsed.GetValue(json) ? new List<Cycle>() : null);
            var counter = new RainflowCounter(cycle =>
            {
                histogram.Add(cycle);
                // Kept until the file is read, so that a bad row leaves no half-written document.
                cycles?.Add(cycle);
            });
            var series = SeriesReader.Stream(
                SourceFile.Open(parsed.GetRequiredValue(file)), parsed.GetValue(column), counter.Add,
                new TableOptions { Sheet = parsed.GetValue(sheet) });
            counter.Finish();

            if (cycles is null) PrintSummary(series, histogram);
            else PrintJson(series, histogram, cycles);
        });
        return command;
    }

    private static void PrintSummary(Series series, RangeHistogram histogram)
    {
        var unit = series.Unit is null ? "" : $" {series.Unit}";
        Console.WriteLine($"{series.Place}: {series.Readings:N0} readings, {histogram.Cycles:#,0.#} cycles");
        if (histogram.Cycles > 0)
        {
            var equivalent = Math.Cbrt(histogram.SumOfCubes / histogram.Cycles);
            Console.WriteLine($"Largest range {histogram.LargestRange:G6}{unit}; equivalent range at slope 3, {equivalent:G6}{unit}");
            Console.WriteLine($"\n{"Range above",14}{"up to",14}{"Cycles",14}");
            foreach (var (above, upTo, count) in histogram.Classes) Console.WriteLine($"{above,14:G9}{upTo,14:G9}{count,14:N1}");
        }

        foreach (var note in series.Notes) Console.WriteLine($"Note: {note}");
    }

    private static void PrintJson(Series series, RangeHistogram histogram, List<Cycle> cycles)
    {
        using var output = Console.OpenStandardOutput();
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = AssessmentJson.Options.Encoder });
        writer.WriteStartObject();
        writer.WriteString("column", series.Column);
        if (series.Unit is not null) writer.WriteString("unit", series.Unit);
        writer.WriteNumber("readings", series.Readings);
        writer.WriteNumber("blanks", series.Blanks);
        writer.WriteNumber("totalCycles", histogram.Cycles);
        writer.WriteStartArray("notes");
        foreach (var note in series.Notes) writer.WriteStringValue(note);
        writer.WriteEndArray();

        writer.WriteStartArray("cycles");
        foreach (var cycle in cycles)
        {
            writer.WriteStartObject();
            writer.WriteNumber("range"u8, cycle.Range);
            writer.WriteNumber("mean"u8, cycle.Mean);
            writer.WriteNumber("count"u8, cycle.Count);
            writer.WriteEndObject();
            if (writer.BytesPending > 1 << 16) writer.Flush();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
        writer.Flush();
        output.WriteByte((byte)'\n');
    }
}
