using Integrity.Engineering;
using Integrity.Import.Json;

namespace Integrity.Host.Forms;

internal enum FieldType
{
    Text,
    Number,
    Quantity,
    Choice,
    Flag,
    Date,

    /// <summary>A number, or else text.</summary>
    Either,
    Words,
    Numbers,

    /// <summary>Sentences, one a line.</summary>
    Lines,

    /// <summary>Rows of numbers.</summary>
    Grid,

    /// <summary>The colours of the risk matrix.</summary>
    Bands,
    Conditions,
    File,
    Files,
    Group,
    Rows,
}

/// <summary>One key of a JSON file, as a form shows it. <c>Key</c> is a dotted path from the enclosing group or row.</summary>
internal sealed record FormField(FieldType Type, string Key, string Label, string? Hint = null)
{
    public bool IsRequired { get; init; }

    public bool IsFixed { get; init; }

    /// <summary>Of a quantity, its units: the usual SI one, the usual US one, then the rest.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public IReadOnlyList<FormField> Children { get; init; } = [];

    /// <summary>What one of its rows is called.</summary>
    public string Noun { get; init; } = "";

    /// <summary>A plain number, or a list of them, that is typed with a choice of units.</summary>
    public bool IsDensity => Type is FieldType.Number or FieldType.Numbers && Choices.Count > 0;

    public FormField Required() => this with { IsRequired = true };
}

/// <summary>A part of a form. One that is not essential stays folded until it holds a value, and so do the further fields of one that is.</summary>
internal sealed record FormSection(string Title, string? Hint, IReadOnlyList<FormField> Fields, bool IsEssential = false);

/// <summary>The words in which forms are described.</summary>
internal static class FormFields
{
    private static readonly string[] UsUnits = ["in", "ft", "mi", "mil", "psi", "ksi", "kip", "lb", "°F", "degF", "F"];

    /// <summary>In a hint, <see cref="FormDefaults"/> replaces it with the value that an empty field takes.</summary>
    public const string Default = "{default}";

    /// <summary>The first US unit that a quantity offers, or else its first.</summary>
    public static string UsUnit(this FormField field) =>
        field.Choices.FirstOrDefault(unit => UsUnits.Contains(unit.Split('*', '/')[0])) ?? field.Choices[0];

    public static FormField Text(string key, string label, string? hint = null) => new(FieldType.Text, key, label, hint);

    public static FormField Number(string key, string label, string? hint = null) => new(FieldType.Number, key, label, hint);

    /// <summary>The file holds plain numbers per km². A US reader sees and types them per square mile.</summary>
    public static FormField InUnits(this FormField perKm2, DisplayUnits units) =>
        units.IsUs ? perKm2 with { Label = "People", Choices = [FieldText.SquareMile.Symbol, "per km²"] } : perKm2;

    public static FormField Flag(string key, string label, string? hint = null) =>
        new(FieldType.Flag, key, label, hint) { Choices = ["yes", "no"] };

    public static FormField Day(string key, string label, string? hint = null) => new(FieldType.Date, key, label, hint);

    public static FormField Words(string key, string label, string? hint = null) =>
        new(FieldType.Words, key, label, $"With commas between. {hint}");

    public static FormField Numbers(string key, string label, string? hint = null) =>
        new(FieldType.Numbers, key, label, $"With commas between. {hint}");

    public static FormField Upload(string key, string label, string? hint = null) => new(FieldType.File, key, label, hint);

    public static FormField Choice(string key, string label, string? hint, params IEnumerable<string> choices) =>
        new(FieldType.Choice, key, label, hint) { Choices = [.. choices] };

    public static FormField Choice<T>(string key, string label, string? hint = null)
        where T : struct, Enum => Choice(key, label, hint, Enum.GetValues<T>().Select(value => value.Word()));

    public static FormField Either(string key, string label, string hint, params string[] suggestions) =>
        new(FieldType.Either, key, label, hint) { Choices = suggestions };

    public static FormField Quantity(string key, string label, string? hint, params string[] units) =>
        new(FieldType.Quantity, key, label, hint) { Choices = units };

    public static FormField Quantity(string key, string label, string? hint, Dimension dimension) =>
        Quantity(key, label, hint, [.. dimension.Units.Select(unit => unit.Symbol)]);

    public static FormField Size(string key, string label, string? hint = null) => Quantity(key, label, hint, "mm", "in", "cm", "m", "ft", "mil");

    public static FormField Distance(string key, string label, string? hint = null) => Quantity(key, label, hint, "m", "ft", "km", "mi");

    public static FormField Stress(string key, string label, string? hint = null) =>
        Quantity(key, label, hint, "MPa", "psi", "ksi", "bar", "kPa", "GPa", "kgf/cm^2");

    public static FormField Toughness(string key, string label, string? hint = null) => Quantity(key, label, hint, Dimension.Toughness);

    public static FormField Temperature(string key, string label, string? hint = null) => Quantity(key, label, hint, "°C", "°F", "K");

    public static FormField Group(string key, string label, string? hint, params FormField[] children) =>
        new(FieldType.Group, key, label, hint) { Children = children };

    public static FormField Rows(string key, string label, string noun, params FormField[] children) =>
        new(FieldType.Rows, key, label) { Noun = noun, Children = children };

    public static FormField[] When(bool applies, params FormField[] fields) => applies ? fields : [];
}
