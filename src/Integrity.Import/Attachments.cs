using Integrity.Engineering;

namespace Integrity.Import;

/// <summary>
/// The files that a structure.json names: a rule set, a segment table, a pressure record. It remembers each one read,
/// shipped ones too, so that the store keeps them and an upgrade cannot change a registered structure.
/// </summary>
internal sealed class Attachments(Func<string, byte[]?> find)
{
    private readonly SortedDictionary<string, SourceFile> used = new(StringComparer.Ordinal);

    public IReadOnlyCollection<SourceFile> Used => used.Values;

    public static Attachments None => new(_ => null);

    public static Attachments In(string folder) =>
        new(name => Path.Combine(folder, name) is var path && File.Exists(path) ? SourceFile.Open(path).Content : null);

    public static Attachments Of(IEnumerable<SourceFile> files) => new(name => files.FirstOrDefault(file => file.Name == name)?.Content);

    /// <summary>The user's file of this name, or else the shipped one, such as "rules/us-gas.json".</summary>
    public SourceFile? Find(string name) => (find(name) ?? Shipped(name)) is { } content ? used[name] = new SourceFile(name, content) : null;

    public SourceFile Open(string name, string namedAt) =>
        Find(name) ?? throw new BadInputException(namedAt, $"The file \"{name}\" was not found.", "Put it beside structure.json, or correct the name.");

    public static byte[]? Shipped(string name)
    {
        using var resource = typeof(Attachments).Assembly.GetManifestResourceStream(name);
        if (resource is null) return null;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }
}
