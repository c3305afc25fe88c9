using System.Text.RegularExpressions;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Methods;
using Integrity.Import.Json;
using Integrity.Import.Records;
using Integrity.Import.Risk;
using Integrity.Import.Structures;

namespace Integrity.Import.Assets;

/// <summary>Reads structure.json, for every kind of asset.</summary>
internal static partial class AssetReader
{
    public static IReadOnlyList<string> Kinds { get; } = [.. AssetKinds.All.Select(kind => kind.Name)];

    public static Asset Read(SourceFile file, Attachments attachments)
    {
        var root = JsonSection.Parse(file);
        var id = root.Text("id") ?? throw root.Missing("id", "\"line-24\"");
        if (!IsUsableId(id))
        {
            throw root.Error("id", $"\"{id}\" cannot be used in file names and links.",
                "Use up to 64 letters, digits, dots, hyphens and underscores, and put the full title in \"name\".");
        }

        var name = root.Text("name");
        var kind = root.OneOf("kind", Kinds) ?? throw root.Missing("kind", "\"pipeline\"");
        var synthetic = root.Flag("synthetic") ?? false;
        var units = root.OneOf("displayUnits", "si", "us");
        var labels = LabelsReader.Read(root);

        var asset = AssetKinds.Named(kind) is StructureKind flawed
            ? StructureReader.Read(id, flawed, root, attachments)
            : RecordAssets.Read(id, kind, root, attachments);
        var risk = RiskReader.Read(asset, root, attachments);
        root.Finish();

        return asset with
        {
            Name = name,
            Synthetic = synthetic,
            ShownIn = units,
            Risk = risk,
            Labels = labels,
            Inputs = [.. root.Inputs.Where(input => !Labels.Keys.Contains(input.Key))],
            Defaults = root.Defaults,
            ReadBy = ReaderMethods.Structures.Used(),
        };
    }

    public static bool IsUsableId(string id) => UsableId().IsMatch(id);

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}\z")]
    private static partial Regex UsableId();
}
