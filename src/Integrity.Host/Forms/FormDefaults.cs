using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Host.Forms;

/// <summary>Takes the defaults in the forms' hints from the reader itself, by reading structures that leave out all they can.</summary>
internal static class FormDefaults
{
    // A default is listed only where it matters, so each structure has what makes it matter: a toughness, cycles, a weld.
    // The first to list a key gives its default.
    private static readonly string[] BareStructures =
    [
        """
        "kind": "vessel", "geometry": { "outerDiameter": "1 m", "wall": "10 mm" }, "weld": {},
        "material": { "grade": "X60", "charpy": "40 J", "ctod": "0.2 mm", "masterCurve": { "t0": "-60 °C" } },
        "loads": { "pressure": "1 MPa", "temperature": "10 °C", "cycles": [{ "range": "1 MPa", "perYear": 1 }] }
        """,
        """
        "kind": "pipeline", "geometry": { "outerDiameter": "1 m", "wall": "10 mm" }, "material": { "grade": "X60", "charpy": "40 J" },
        "loads": { "pressure": "1 MPa" }, "assessment": { "rules": "us-gas" }
        """,
        """
        "kind": "storage-tank", "geometry": { "outerDiameter": "10 m", "wall": "10 mm" }, "material": { "grade": "X60" },
        "loads": { "liquidHeight": "1 m" }
        """,
        """
        "kind": "plate", "geometry": { "width": "1 m", "wall": "10 mm" }, "material": { "grade": "X60" },
        "loads": { "membraneStress": "1 MPa" }
        """,
        """
        "kind": "part", "parameters": [{ "name": "size", "nominal": 2, "lower": 1 }], "assessment": { "admissibleRisk": 0.5 }
        """,
        """
        "kind": "frame", "requirement": { "life": "1000 km", "built": 1, "allowedPpm": 1, "allowedRpn": 1 },
        "loads": { "channels": ["stress"], "conditions": [{ "name": "road", "share": 1, "distance": "1 km", "record": "load.csv" }] }
        """,
        """
        "kind": "machine", "units": [{ "name": "hitch", "signs": ["crack"] }]
        """,
        """
        "kind": "fleet", "duty": { "running": "1 h", "restoreWithin": "1 h", "storage": "1 h" },
        "forecast": { "running": "1 h", "storage": "1 h" }, "assessment": { "targetK": 0.5 }
        """,
    ];

    private static readonly Lazy<List<Asset>> BareAssets = new(() => [.. BareStructures.Select(Read)]);

    /// <summary>A kind's own default counts first, since a key such as actionDays differs between kinds.</summary>
    public static IReadOnlyList<FormSection> Fill(string kind, IReadOnlyList<FormSection> sections, DisplayUnits units)
    {
        var assets = BareAssets.Value.OrderBy(asset => asset.Kind != kind);
        var defaults = assets.SelectMany(asset => asset.Defaults)
            .ToLookup(setting => setting.Key, setting => units.ValueOf(setting.Value));
        return [.. sections.Select(section => section with { Fields = [.. section.Fields.Select(field => Fill(field, "", defaults))] })];
    }

    private static FormField Fill(FormField field, string parent, ILookup<string, string> defaults)
    {
        var path = parent + field.Key;
        var within = field.Type == FieldType.Rows ? $"{path}[0]." : $"{path}.";
        field = field with { Children = [.. field.Children.Select(child => Fill(child, within, defaults))] };
        if (field.Hint?.Contains(FormFields.Default, StringComparison.Ordinal) != true) return field;

        var keys = field.Type == FieldType.Group ? field.Children.Select(child => within + child.Key) : [path];
        var values = keys.Select(key => defaults[key].FirstOrDefault()
            ?? throw new InvalidOperationException($"No bare structure leaves {key} to its default."));
        var shown = string.Join(", ", values.Distinct());
        if (field.Type == FieldType.Flag) shown = bool.Parse(shown) ? "yes" : "no";
        return field with { Hint = field.Hint.Replace(FormFields.Default, $"Default: {shown}.", StringComparison.Ordinal) };
    }

    private static Asset Read(string keys) => AssetReader.Read(
        TextFile("structure.json", $$"""{ "id": "bare", {{keys}} }"""),
        Attachments.Of([TextFile("load.csv", "stress [MPa]\n0\n1\n0\n")]));

    private static SourceFile TextFile(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
}
