using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Storage;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Json;

namespace Integrity.Application.Structures;

/// <summary>A structure.json that has been read, with the files that the store must keep for it.</summary>
internal sealed record DefinitionFiles(Asset Asset, Definition Definition, IReadOnlyList<PackedFile> Originals)
{
    public static DefinitionFiles Read(SourceFile file, Attachments attachments)
    {
        var asset = AssetReader.Read(file, attachments);
        List<PackedFile> originals = [PackedFile.Of(file), .. attachments.Used.Select(PackedFile.Of)];
        var definition = new Definition(
            asset.Kind, asset.Name, asset.Synthetic, originals[0].File, [.. originals.Skip(1).Select(packed => packed.File)], asset.Inputs)
        {
            Labels = asset.Labels,
        };
        return new(asset, definition, originals);
    }

    /// <summary>Compares whole files and not their settings, since an empty section is no setting and can still change a result.</summary>
    public static bool DifferInLabelsAtMost(SourceFile one, SourceFile other) => JsonNode.DeepEquals(Unlabelled(one), Unlabelled(other));

    public async Task PutAsync(Commit commit)
    {
        foreach (var original in Originals) await commit.PutAsync(original);
    }

    private static JsonObject Unlabelled(SourceFile file)
    {
        // The reader names the place of a repeated key or of a root that is no object.
        JsonSection.Parse(file);
        var root = JsonSerializer.SerializeToNode(JsonFile.Parse(file))!.AsObject();
        foreach (var key in Labels.Keys) root.Remove(key);
        return root;
    }
}
