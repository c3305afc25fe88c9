using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Host.Assess;

/// <summary>A structure and the paths of its inspection files, as a command names them.</summary>
internal sealed record AssessInputs(Asset Asset, string StructurePath, Attachments Attachments, IReadOnlyList<string> InspectionPaths)
{
    private const string StructureFile = "structure.json";

    // The last two cannot be read, but left out in silence they would let an older inspection pass for the latest.
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"];
    private static readonly string[] ProseNames = ["readme", "licence", "license", "notes"];

    /// <summary>The folder, where the inspections were found in one rather than named.</summary>
    public string? Folder { get; private init; }

    /// <summary>Every file that the assessment reads.</summary>
    public IEnumerable<string> AllPaths => [StructurePath, .. InspectionPaths, .. AttachmentPaths(StructurePath, Attachments)];

    /// <param name="paths">A folder alone, or a structure (its file or its folder) and then its inspections.</param>
    public static AssessInputs Open(IReadOnlyList<string> paths)
    {
        var isFolder = Directory.Exists(paths[0]);
        var structurePath = isFolder ? Path.Combine(paths[0], StructureFile) : paths[0];
        if (isFolder && !File.Exists(structurePath))
            throw new BadInputException(paths[0], $"This folder has no {StructureFile}.", "Add one, or name the structure's file.");
        if (IsTable(structurePath))
            throw new BadInputException(structurePath, "This is a table, not a structure.", $"Give {StructureFile} first.");

        var attachments = Attachments.In(FolderOf(structurePath));
        var asset = AssetReader.Read(SourceFile.Open(structurePath), attachments);
        if (paths.Count > 1) return new AssessInputs(asset, structurePath, attachments, [.. paths.Skip(1)]);
        if (!isFolder)
            throw new BadInputException(structurePath, "No inspection is given.", "Name its file after the structure, or give the folder.");

        var tables = Directory.EnumerateFiles(paths[0]).Where(IsTable)
            .Where(path => !AttachmentPaths(structurePath, attachments).Contains(Path.GetFullPath(path), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal).ToList();
        return tables.Count > 0
            ? new AssessInputs(asset, structurePath, attachments, tables) { Folder = paths[0] }
            : throw new BadInputException(paths[0], "This folder holds no inspection.", $"Put a CSV or Excel file beside {StructureFile}.");
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;

    private static IEnumerable<string> AttachmentPaths(string structurePath, Attachments attachments) =>
        attachments.Used.Select(file => Path.GetFullPath(file.Name, FolderOf(structurePath)));

    // Names that start with a dot or "~$" are editors' lock files.
    public static bool IsTable(string path)
    {
        var (name, extension) = (Path.GetFileNameWithoutExtension(path).ToLowerInvariant(), Path.GetExtension(path).ToLowerInvariant());
        return TableExtensions.Contains(extension)
            && !name.StartsWith('.')
            && !name.StartsWith("~$", StringComparison.Ordinal)
            && !(extension == ".txt" && ProseNames.Contains(name));
    }
}
