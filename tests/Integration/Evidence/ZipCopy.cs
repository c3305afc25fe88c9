using System.IO.Compression;

namespace Integrity.Tests.Integration.Evidence;

/// <summary>A zip file's entries in memory, to be changed and written out again.</summary>
internal sealed class ZipCopy
{
    public ZipCopy(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        foreach (var entry in zip.Entries)
        {
            using var content = new MemoryStream();
            using (var source = entry.Open()) source.CopyTo(content);
            Entries.Add((entry.FullName, content.ToArray()));
        }
    }

    public List<(string Name, byte[] Content)> Entries { get; } = [];

    public byte[] this[string name]
    {
        get => Entries.Single(entry => entry.Name == name).Content;
        set => Entries[Entries.FindIndex(entry => entry.Name == name)] = (name, value);
    }

    public string Write(TempFolder folder)
    {
        var path = folder[$"{Guid.NewGuid():N}.zip"];
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var (name, content) in Entries)
        {
            using var target = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            target.Write(content);
        }

        return path;
    }
}
