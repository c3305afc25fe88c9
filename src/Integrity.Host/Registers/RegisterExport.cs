using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Portfolios;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Integrity.Host.Forms;
using Integrity.Import;
using Integrity.Reports.Csv;
using Integrity.Reports.Exports;

namespace Integrity.Host.Registers;

/// <summary>The register as a sheet that <see cref="RegisterSheet"/> reads. Values keep the units in which they were given.</summary>
internal static class RegisterExport
{
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int LongestCell = 32_000;

    /// <summary>With nothing to list, these make a sheet to fill in.</summary>
    private static string[] UsualColumns(DisplayUnits units) =>
        [$"outer diameter [{units.Size.Symbol}]", $"wall [{units.Size.Symbol}]", "grade", $"pressure [{units.Pressure.Symbol}]"];

    public static async Task<SourceFile> FileAsync(
        string name, StructureFilter filter, DisplayUnits units, IServiceProvider services, CancellationToken cancel)
    {
        var structures = await services.GetRequiredService<PortfolioReader>().StatesAsync(filter, new(PortfolioSort.Id), null, cancel);
        var definitions = new List<SourceFile>();
        foreach (var state in structures)
            definitions.Add(await services.GetRequiredService<FileStore>().GetAsync(state.Definition!.File, cancel));

        using var content = new MemoryStream();
        if (name.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)) XlsxExport.Write(content, TableOf(definitions, units));
        else TableOf(definitions, units).Write(content);
        return new SourceFile(name, content.ToArray());
    }

    public static CsvTable TableOf(IEnumerable<SourceFile> definitions, DisplayUnits? units = null)
    {
        var rows = definitions.Select(file => RegisterValues.Flatten(JsonPaths.Parse(file)).ToDictionary()).ToList();
        string[] always = ["id", "kind", "name", .. Labels.Keys];
        var columns = always.Union(rows.SelectMany(row => row.Keys)).OrderBy(RegisterKeys.Rank)
            .Select(path => (Path: path, Name: RegisterKeys.HeaderOf(path), Unit: CommonestUnit(path, rows)))
            .Where(column => column.Name is not null).ToList();
        return new CsvTable(
            "register",
            [.. columns.Select(column => column.Unit is null ? column.Name! : $"{column.Name} [{column.Unit}]"),
                .. rows.Count == 0 ? UsualColumns(units ?? DisplayUnits.Si) : []],
            rows.Select(row => columns.Select(column => CellOf(column.Path, row.GetValueOrDefault(column.Path), column.Unit)).ToArray()));
    }

    private static string? CommonestUnit(string path, List<Dictionary<string, JsonNode>> rows)
    {
        if (RegisterKeys.Find(path)?.Type != FieldType.Quantity) return null;
        return rows.Select(row => RegisterValues.Split($"{row.GetValueOrDefault(path)}")?.Unit).OfType<string>()
            .CountBy(unit => unit).OrderByDescending(unit => unit.Value).FirstOrDefault().Key;
    }

    private static object? CellOf(string path, JsonNode? value, string? unit)
    {
        if (value is null) return null;
        if (value.GetValueKind() == JsonValueKind.Number) return (double)value;

        var text = RegisterValues.Show(path, value);
        if (unit is not null && RegisterValues.Split(text) is var (number, own) && own == unit) return number;
        return text.Length > LongestCell ? RegisterValues.Kept : text;
    }
}
