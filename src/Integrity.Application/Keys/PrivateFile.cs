namespace Integrity.Application.Keys;

/// <summary>A file that only its owner can read, from its first byte on. It appears whole and on disk, or not at all.</summary>
internal sealed class PrivateFile : IDisposable
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string path;

    public PrivateFile(string path)
    {
        this.path = path;
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (!OperatingSystem.IsWindows()) options.UnixCreateMode = ReadWrite;
        Stream = new FileStream($"{path}.{Guid.NewGuid():N}.part", options);
    }

    public FileStream Stream { get; }

    public static void CreateFolder(string path)
    {
        if (OperatingSystem.IsWindows()) Directory.CreateDirectory(path);
        else Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);
    }

    public void Keep(bool overwrite)
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(Stream.Name, path, overwrite);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(Stream.Name);
        }
    }
}
