using Integrity.Domain;
using Integrity.Domain.Libraries;
using Integrity.Domain.Structures;
using Integrity.Import;
using Integrity.Import.Rules;

namespace Integrity.Application.Libraries;

/// <summary>A structure that holds another edition of a file than the one in force. Both are SHA-256 hashes.</summary>
internal sealed record OutdatedUse(string StructureId, string File, string Pinned, string Current);

/// <summary>A structure keeps the library's files as they were when it was registered or last corrected.</summary>
internal static class Pinning
{
    public static IEnumerable<OutdatedUse> Outdated(StructureRecord structure, Shelves shelves) =>
        from file in structure.Definition?.Attachments ?? []
        let current = Successor(file, shelves)
        where current is not null && current != file.Sha256
        select new OutdatedUse(structure.Id, file.Name, file.Sha256, current);

    /// <summary>The hash of what a correction would take in this file's place; null for a file that is the structure's own.</summary>
    public static string? Successor(StoredFile file, Shelves shelves)
    {
        var shipped = Attachments.Shipped(file.Name) is { } content ? new SourceFile(file.Name, content).Sha256 : null;
        return file.Sha256 == shipped || IsEarlierVersion(file) || shelves.Editions.Exists(edition => edition.File == file)
            ? shelves.Current().FirstOrDefault(edition => edition.File.Name == file.Name)?.File.Sha256 ?? shipped
            : null;
    }

    // Each earlier version of a shipped rule set still ships, unchanged, under a name of its own.
    private static bool IsEarlierVersion(StoredFile file) => RuleSetReader.Shipped.Select(name => $"rules/{name}.json")
        .Where(name => name.StartsWith($"{Path.ChangeExtension(file.Name, null)}-", StringComparison.Ordinal))
        .Any(name => new SourceFile(name, Attachments.Shipped(name)!).Sha256 == file.Sha256);

    /// <summary>The given files first, then the fallbacks in their order, then the shipped ones.</summary>
    public static Attachments Over(this Attachments given, IReadOnlyList<SourceFile> fallbacks) => new(name =>
        given.Find(name)?.Content is { } content && !(Attachments.Shipped(name) is { } shipped && content.AsSpan().SequenceEqual(shipped))
            ? content
            : fallbacks.FirstOrDefault(file => file.Name == name)?.Content);
}
