using System.IO.Compression;
using Integrity.Application.Storage;
using Integrity.Engineering;

namespace Integrity.Application.Evidence;

/// <summary>Reads a zip file from outside. It writes nothing to disk, and never unpacks more than its caller allows.</summary>
internal sealed class ListedZip : IDisposable
{
    private const int MostEntries = 20_000;
    private const int MostListBytes = 16 << 20;

    private readonly ZipArchive zip;
    private readonly ILookup<string, ZipArchiveEntry> entries;

    private ListedZip(ZipArchive zip)
    {
        this.zip = zip;

        // Zip tools add an empty entry for each folder when a file is unpacked and packed again.
        entries = zip.Entries.Where(entry => !(entry.FullName.EndsWith('/') && entry.Length == 0)).ToLookup(entry => entry.FullName);
    }

    /// <summary>What the entries say that they unpack to.</summary>
    public long DeclaredBytes => zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, long.MaxValue / MostEntries));

    public static ListedZip Open(string path, string remedy) => Open(OpenFile(path, remedy), path, remedy);

    public static FileStream OpenFile(string path, string remedy)
    {
        if (!File.Exists(path))
            throw new BadInputException(path, Directory.Exists(path) ? "This is a folder." : "There is no such file.", remedy);

        try
        {
            var file = File.OpenRead(path);
            if (file.CanSeek) return file;
            file.Dispose();
            throw new IOException("It is a pipe, not a file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, $"It cannot be read. {error.Message}", remedy);
        }
    }

    /// <summary>The stream is closed with the zip, or here if it is none.</summary>
    public static ListedZip Open(Stream content, string name, string remedy)
    {
        try
        {
            var metered = new MeteredStream(content) { Allowance = MostListBytes };
            var zip = new ZipArchive(metered, ZipArchiveMode.Read);
            if (zip.Entries.Count > MostEntries) throw new InvalidDataException($"It has over {MostEntries:N0} entries.");
            metered.Allowance = long.MaxValue;
            return new ListedZip(zip);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or ArgumentException)
        {
            content.Dispose();
            throw new BadInputException(
                name, $"It cannot be read as a zip file, so it is damaged or of another kind. {error.Message}", remedy);
        }
    }

    public bool Has(string name) => entries.Contains(name);

    /// <exception cref="InvalidDataException">The entry is missing, doubled, damaged or too large.</exception>
    public byte[] Read(string name, long mostBytes)
    {
        using var content = new MemoryStream();
        Copy(name, content, mostBytes);
        return content.ToArray();
    }

    /// <summary>For an entry that <see cref="Check"/> has passed.</summary>
    public Stream OpenChecked(string name) => entries[name].Single().Open();

    /// <summary>How the zip differs from the list: files changed, missing, doubled or added.</summary>
    public List<string> Check(IReadOnlyList<ListedFile> listed, params string[] alsoExpected)
    {
        var problems = new List<string>();
        foreach (var file in listed)
        {
            try
            {
                using var hashing = new HashingStream(Stream.Null);
                Copy(file.Name, hashing, file.Size);
                if (hashing.Finish() != file.Sha256) problems.Add($"{file.Name} was changed: its SHA-256 is not the one listed.");
            }
            catch (InvalidDataException error)
            {
                problems.Add(error.Message);
            }
        }

        var added = entries.Select(entry => entry.Key).Except(listed.Select(file => file.Name)).Except(alsoExpected);
        return [.. problems, .. added.Select(name => $"{name} was added: it is not listed.")];
    }

    public void Dispose() => zip.Dispose();

    private void Copy(string name, Stream target, long mostBytes)
    {
        var found = entries[name].ToList();
        if (found is not [var entry])
            throw new InvalidDataException(found.Count == 0 ? $"{name} is missing." : $"{name} is there {found.Count} times.");
        if (entry.Length > mostBytes) throw new InvalidDataException($"{name} was changed: it is larger than {mostBytes:N0} bytes.");

        try
        {
            // The size that the zip declares may be false, so the bytes are counted too.
            using var source = entry.Open();
            var buffer = new byte[1 << 16];
            var left = entry.Length;
            for (int count; (count = source.Read(buffer)) > 0 && (left -= count) >= 0;) target.Write(buffer, 0, count);
            if (left != 0) throw new InvalidDataException("It does not have the size that it declares.");
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InvalidDataException($"{name} is damaged and cannot be unpacked. {error.Message}", error);
        }
    }
}
