using Integrity.Engineering;

namespace Integrity.Host.CommandLine;

/// <summary>Where a command leaves its files. Each appears whole or not at all.</summary>
internal sealed class OutputFolder(string folder)
{
    public string Write(string name, Action<Stream> write)
    {
        var path = Path.Combine(folder, name);
        var partial = $"{path}.{Environment.ProcessId}.part";
        try
        {
            Directory.CreateDirectory(Path.GetFullPath(folder));
            using (var stream = File.Create(partial)) write(stream);
            File.Move(partial, path, overwrite: true);
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, $"The file cannot be written: {error.Message}", "Close it in other programs, or choose another folder with --out.");
        }
        finally
        {
            if (File.Exists(partial)) File.Delete(partial);
        }
    }

    public string Write(string name, byte[] content) => Write(name, stream => stream.Write(content));
}
