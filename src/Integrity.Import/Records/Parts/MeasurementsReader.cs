using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Parts;
using Integrity.Import.Inspections;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Records.Parts;

/// <summary>Reads tables that have a column for each of a part's parameters.</summary>
internal static class MeasurementsReader
{
    public static readonly string[] IdNames = ["id", "part", "serial", "serial number", "part id"];

    private static readonly Dimension[] Convertible =
    [
        Dimension.Length with { Units = [.. Dimension.Length.Units, new("µm", 1e-3), new("μm", 1e-3), new("um", 1e-3)] },
        Dimension.Pressure,
        new("mass", new("kg", 1), new("g", 1e-3), new("lb", 0.45359237)),
    ];

    public static Inspection Read(PartType type, SourceFile file, ImportOptions options)
    {
        var table = new RecordTable(file, [.. IdNames, "date", .. type.Parameters.Select(parameter => parameter.Name)], options);
        var (id, date) = (table.Table.Find("id") is null ? table.Require(IdNames) : table.Require("id"), table.Find("date", "measured on"));
        var columns = Columns(table, type.Parameters);
        var parts = table.Rows().Select(row => new MeasuredPart(
            row.Number,
            table.Unique(row, id, row.RequiredText(id)),
            columns.Where(column => row.Text(column.Column) is not null)
                .ToDictionary(column => column.Parameter.Name, column => new Reading(column.Of(row), column.Parameter.Unit)),
            row.Date(date) is { } day && options.Date is null ? day : null)).ToList();
        return table.Inspection(new PartRecords(parts), parts.Max(part => part.Date));
    }

    public static List<ServiceRecord> ReadService(IReadOnlyList<Parameter> parameters, SourceFile file, List<string> notes)
    {
        var table = new RecordTable(file, ["service", "failed", .. parameters.Select(parameter => parameter.Name)]);
        var (service, failed, columns) = (table.Require("service"), table.Require("failed"), Columns(table, parameters));
        table.Find("id");
        List<ServiceRecord> records =
        [
            .. table.Rows().Select(row => new ServiceRecord(
                [.. columns.Select(column => column.Of(row))],
                row.Quantity(service, RecordFields.Time, RecordFields.Magnitude)
                    ?? throw row.Error(service, "The cell is empty.", "Fill it in."),
                YesOrNo.Read(row, failed) ?? throw row.Error(failed, "It is not said whether the part failed.", "Write yes or no."))),
        ];
        notes.AddRange(table.Notes);
        return records;
    }

    private static List<ParameterColumn> Columns(RecordTable table, IReadOnlyList<Parameter> parameters) =>
    [
        .. parameters.Select(parameter =>
        {
            var column = table.Require(parameter.Name);
            var written = HeaderText.Key(column.Header) == HeaderText.Key(parameter.Name) ? null : column.UnitOrRemark;
            if (written is null && parameter.Unit is not null)
                table.Notes.Add($"{table.Table.Place}: {column.Label} gives no unit, so it is read in the parameter's, {parameter.Unit}.");
            return new ParameterColumn(
                parameter, column, written is null ? 1 : Factor(written, parameter, $"{table.Table.Place}, {column.Label}"));
        }),
    ];

    private static double Factor(string written, Parameter parameter, string place)
    {
        static string? Usual(string? unit) => unit is null ? null : HeaderText.KnownUnit(unit) ?? unit;
        static Unit? In(Dimension dimension, string? unit) => Array.Find(dimension.Units, each => each.Symbol == Usual(unit));

        if (string.Equals(Usual(written), Usual(parameter.Unit), StringComparison.OrdinalIgnoreCase)) return 1;
        return Convertible.Max(dimension => In(dimension, written)?.Factor / In(dimension, parameter.Unit)?.Factor)
            ?? throw new BadInputException(
            place, $"The column is in {written}, but the parameter {(parameter.Unit is null ? "has no unit" : $"is in {parameter.Unit}")}.",
            "Give both the same unit.");
    }

    private sealed record ParameterColumn(Parameter Parameter, Column Column, double Factor)
    {
        // Rounded so that a converted reading which is exactly on a limit stays on it.
        public double Of(Row row) =>
            row.RequiredValue(Column, RecordFields.Signed) is var value && Factor == 1 ? value : double.Parse($"{value * Factor:G13}");
    }
}
