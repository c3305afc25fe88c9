using Integrity.Engineering;

namespace Integrity.Host.CommandLine;

/// <summary>Where a command leaves its files. Each appears whole or not at all.</summary>
internal sealed class OutputFolder(string folder)
{
    public string PathOf(string name) => Path.Combine(folder, name);

    public void Create()
    {
        if (string.IsNullOrWhiteSpace(folder)) throw new BadInputException("--out", "The folder's name is empty.", "Name a folder.");
        Guard(folder, () => Directory.CreateDirectory(folder));
    }

    public string Write(string name, byte[] content) => Write(name, stream => stream.Write(content));

    public string Write(string name, Action<Stream> write) => WriteAll([(name, write)])[0];

    /// <summary>
    /// All are written, side by side, before any is put in place. So a failure does not leave a new report beside old tables.
    /// </summary>
    public IReadOnlyList<string> WriteAll(IReadOnlyList<(string Name, Action<Stream> Write)> files)
    {
        Create();
        var paths = files.Select(file => PathOf(file.Name)).ToList();
        try
        {
            Batches.For(files.Count, index => Guard(paths[index], () => WriteDraft(paths[index], files[index].Write)), size: 1);
            foreach (var path in paths) Guard(path, () => File.Move(DraftOf(path), path, overwrite: true));
            return paths;
        }
        finally
        {
            foreach (var draft in paths.Select(DraftOf).Where(File.Exists)) File.Delete(draft);
        }
    }

    public void Delete(string name) => Guard(PathOf(name), () => File.Delete(PathOf(name)));

    private static string DraftOf(string path) => $"{path}.{Environment.ProcessId}.part";

    private static void WriteDraft(string path, Action<Stream> write)
    {
        using var stream = File.Create(DraftOf(path));
        write(stream);
    }

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                path, $"It cannot be written: {error.Message}", "Close it in other programs, or give --out another folder.");
        }
    }
}
