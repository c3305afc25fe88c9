using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;
using Integrity.Import.Json;

namespace Integrity.Import.Records;

/// <summary>The kinds of asset that are judged by records, not by flaws.</summary>
internal static class RecordAssets
{
    public static IReadOnlyList<string> Kinds { get; } = [];

    public static Asset Read(string id, string kind, JsonSection root, Attachments attachments) => throw new NotSupportedException(kind);

    public static Inspection ReadRecords(Asset asset, SourceFile file, ImportOptions options) => throw new NotSupportedException(asset.Kind);
}
