using System.Text.Encodings.Web;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>A saved description of one vendor's layout.</summary>
internal sealed record MappingProfile
{
    private const string Suffix = ".profile.json";
    private static readonly JsonSerializerOptions Readable =
        new(AssessmentJson.Indented) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public string? Name { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>"point" or "comma".</summary>
    public string? Decimal { get; init; }

    public IReadOnlyList<ColumnRule> Columns { get; init; } = [];

    public IReadOnlyDictionary<string, FeatureKind> Types { get; init; } = new Dictionary<string, FeatureKind>();

    public static IReadOnlyList<MappingProfile> Shipped { get; } =
    [
        .. typeof(MappingProfile).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(Suffix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(name => Read(new SourceFile(name, Attachments.Shipped(name)!))),
    ];

    public static MappingProfile Parse(string json) => Read(new SourceFile("the profile", System.Text.Encoding.UTF8.GetBytes(json)));

    public bool Fits(Table table) => Columns.All(rule => table.Columns.Any(column => Mapping.SameHeader(rule.Header, column)));

    public string ToJson() => JsonSerializer.Serialize(this, Readable) + "\n";

    private static MappingProfile Read(SourceFile file)
    {
        var root = JsonSection.Parse(file);
        var types = root.Section("types");
        var profile = new MappingProfile
        {
            Name = root.Text("name"),
            Sheet = root.Text("sheet"),
            Encoding = root.Text("encoding"),
            Decimal = root.OneOf("decimal", "point", "comma"),
            Columns = [.. root.Sections("columns").Select(ReadRule)],
            Types = types.Keys.ToDictionary(
                key => key, key => types.Choice<FeatureKind>(key) ?? throw types.Missing(key, "\"metal-loss\"")),
        };
        root.Finish();
        return profile;
    }

    private static ColumnRule ReadRule(JsonSection section)
    {
        var values = section.Section("values");
        var rule = new ColumnRule(
            section.Text("header") ?? throw section.Missing("header", "\"Depth\""),
            section.Choice<Field>("field") ?? throw section.Missing("field", "\"depth\""))
        {
            Unit = section.Text("unit"),
            Rows = section.Choice<FeatureKind>("rows"),
            Values = values.Keys.Count == 0 ? null : values.Keys.ToDictionary(key => key, key => values.Text(key) ?? ""),
        };
        var measure = rule.Field.Measure();
        return rule.Unit is null || ColumnUnit.Of(rule.Unit, measure) is not null ? rule : throw section.Error(
            "unit", $"\"{rule.Unit}\" is not a unit of {rule.Field.Word()}.",
            measure is Measure.Text or Measure.Plain ? "Remove it." : $"Write {ColumnUnit.Choices(measure)}.");
    }
}
