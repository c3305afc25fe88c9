using System.Text.RegularExpressions;
using Integrity.Engineering.Assessments;
using Integrity.Host.Forms;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Tables;

namespace Integrity.Host.Registers;

/// <summary>The keys of structure.json as the columns of a register. They come from the forms, so a new key needs no entry here.</summary>
internal static partial class RegisterKeys
{
    /// <summary>A key in these sections goes by its last word too. "Type" or "model" alone would not say which is meant.</summary>
    private static readonly string[] MainSections = ["geometry", "material", "loads", "assessment", "risk", "duty", "requirement"];

    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["id"] = ["structure", "structure id", "asset", "asset id"],
        ["kind"] = ["type", "asset type"],
        ["tags"] = ["tag"],
        ["geometry.outerDiameter"] = ["od", "outside diameter"],
        ["geometry.wall"] = ["wt", "wall thickness", "nominal wall"],
        ["material.grade"] = ["steel grade"],
        ["material.yield"] = ["smys"],
        ["material.tensile"] = ["smts", "uts"],
        ["loads.pressure"] = ["maop", "mop", "operating pressure"],
    };

    private static readonly Dictionary<string, List<FormField>> OfKind = AssetReader.Kinds.ToDictionary(
        kind => kind,
        kind => Leaves(AssetForms.Of(kind, new FormChoices([], []), isNew: true).SelectMany(section => section.Fields), "").ToList());

    private static readonly List<FormField> All =
    [
        .. OfKind.Values.SelectMany(fields => fields).Prepend(FormFields.Choice("kind", "Kind", null, AssetReader.Kinds))
            .OrderBy(field => field.Type == FieldType.Rows).DistinctBy(field => field.Key),
    ];

    private static readonly Dictionary<string, FormField> ByName = Names()
        .DistinctBy(named => HeaderText.Key(named.Name)).ToDictionary(named => HeaderText.Key(named.Name), named => named.Field);

    /// <summary>A dotted path that no form has is passed on as it is, for the reader of structure.json to judge.</summary>
    public static FormField? Find(string name) => ByName.GetValueOrDefault(HeaderText.Key(name))
        ?? (DottedPath().IsMatch(name) ? new FormField(FieldType.Either, name, name) : null);

    /// <summary>The header that an export writes, without its unit. Null for a key that no header can name.</summary>
    public static string? HeaderOf(string path) =>
        new[] { string.Join(' ', HeaderText.Words(path.Split('.')[^1])), path }.FirstOrDefault(name => Find(name)?.Key == path);

    public static string Nearest(string name) => Spelling.Nearest(name, All.Select(field => HeaderOf(field.Key)).OfType<string>())!;

    public static IEnumerable<FormField> RequiredUnder(string? kind, string path) => OfKind.GetValueOrDefault(kind ?? "", [])
        .Where(field => field.IsRequired && field.Key.StartsWith($"{path}.", StringComparison.Ordinal));

    /// <summary>The place of a column in an export.</summary>
    public static int Rank(string path)
    {
        string[] first = ["id", "kind", "name", .. Labels.Keys, .. MainSections];
        return Array.IndexOf(first, path.Split('.')[0]) is >= 0 and var place ? place : first.Length;
    }

    /// <summary>Where two keys share a name, the earlier has it.</summary>
    private static IEnumerable<(string Name, FormField Field)> Names()
    {
        var main = All.Where(field => field.Key.Split('.') is [var section, _] && MainSections.Contains(section))
            .OrderBy(field => Rank(field.Key)).ToList();
        return
        [
            .. All.Select(field => (field.Key, field)),
            .. All.SelectMany(field => Synonyms.GetValueOrDefault(field.Key, []), (field, name) => (name, field)),
            .. main.Select(field => (field.Key.Split('.')[1], field)),
            .. main.Select(field => (field.Label, field)),
        ];
    }

    private static IEnumerable<FormField> Leaves(IEnumerable<FormField> fields, string prefix) => fields.SelectMany(field =>
        field.Type == FieldType.Group ? Leaves(field.Children, $"{prefix}{field.Key}.") : [field with { Key = prefix + field.Key }]);

    [GeneratedRegex(@"^[a-z][A-Za-z0-9]*(\.[\w-]+)+$")]
    private static partial Regex DottedPath();
}
