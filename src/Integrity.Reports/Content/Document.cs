namespace Integrity.Reports.Content;

/// <summary>A whole report, free of any renderer.</summary>
/// <param name="Title">What kind of document it is.</param>
/// <param name="Subject">The structure's name.</param>
/// <param name="Reference">Identifies it at the foot of every page.</param>
/// <param name="Created">Goes into the file's properties; never the clock, so that the same content gives the same bytes.</param>
/// <param name="Blocks">The content.</param>
internal sealed record Document(string Title, string Subject, string Reference, DateTimeOffset Created, IReadOnlyList<Block> Blocks)
{
    public Documents.Issuer? Issuer { get; init; }

    /// <summary>Go into the file's properties, unseen. Their values are ASCII.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>False where each page stands alone, so that the first has no title of its own.</summary>
    public bool HasTitlePage { get; init; } = true;

    /// <summary>US Letter in place of A4.</summary>
    public bool IsOnLetter { get; init; }

    /// <summary>Warnings that stand at the head of every page, such as "Not approved".</summary>
    public IReadOnlyList<string> Stamps { get; init; } = [];
}
