using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;
using Integrity.Engineering;

namespace Integrity.Reports.Csv;

/// <summary>A table for a spreadsheet. Rows are made as they are written, so a million take no memory.</summary>
/// <param name="Name">Goes into the file's name: "defects".</param>
/// <param name="Header">Names with their units: "depth [mm]".</param>
/// <param name="Rows">Text, findings, numbers, dates, flags, enums and nulls. Pass a number as a number, or a negative one is marked as text.</param>
internal sealed record CsvTable(string Name, IReadOnlyList<string> Header, IEnumerable<object?[]> Rows)
{
    // Without the byte-order mark Excel reads Cyrillic text in a legacy code page.
    private static readonly UTF8Encoding Utf8WithMark = new(encoderShouldEmitUTF8Identifier: true);
    private static readonly ConcurrentDictionary<Enum, string> Words = new();

    public static CsvTable Of<T>(string name, IEnumerable<T> items, params (string Header, Func<T, object?> Value)[] columns) => new(
        name, [.. columns.Select(column => column.Header)], items.Select(item => Array.ConvertAll(columns, column => column.Value(item))));

    /// <summary>Text that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string AsText(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    /// <summary>Leaves the stream open.</summary>
    public void Write(Stream stream)
    {
        // A spreadsheet set to semicolons would split unquoted text there, and the rest could start a formula.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = field => ConfigurationFunctions.ShouldQuote(field) || field.Field.AsSpan().ContainsAny(';', '\t'),
        };
        using var csv = new CsvWriter(new StreamWriter(stream, Utf8WithMark, 1 << 16, leaveOpen: true), configuration);
        foreach (var row in Rows.Prepend([.. Header]))
        {
            foreach (var value in row) csv.WriteField(Field(value));
            csv.NextRecord();
        }
    }

    private string Field(object? value) => value switch
    {
        null => "",
        string text => AsText(text),
        double number when double.IsFinite(number) => number.ToString("G10"),
        float number when float.IsFinite(number) => number.ToString("G6"),
        double or float => throw new InvalidOperationException($"The table \"{Name}\" holds {value}."),
        Quantity quantity => Field(quantity.Value),
        bool flag => flag ? "yes" : "no",
        DateOnly date => date.ToString("O"),
        DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'"),
        Enum word => Words.GetOrAdd(word, static word => JsonNamingPolicy.KebabCaseLower.ConvertName(word.ToString())),
        int or long or decimal => value.ToString()!,
        _ => AsText(value.ToString() ?? ""),
    };
}
