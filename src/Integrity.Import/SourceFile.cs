using System.Security.Cryptography;
using Integrity.Engineering;

namespace Integrity.Import;

/// <summary>A user's file, held as bytes so that what is read is exactly what is stored.</summary>
internal sealed record SourceFile(string Name, byte[] Content)
{
    public const long MaxBytes = 512L << 20;

    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(Content));

    public static SourceFile Open(string path)
    {
        if (Directory.Exists(path)) throw new BadInputException(path, "This is a folder.", "Give a file.");
        if (!File.Exists(path)) throw new BadInputException(path, "There is no such file.", "Check the path.");
        if (new FileInfo(path).Length > MaxBytes)
            throw new BadInputException(path, $"The file is larger than {MaxBytes >> 20} MiB.", "Split it, or remove the columns that are not needed.");

        try
        {
            return new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, $"The file cannot be read: {error.Message}", "Close it in other programs and check its permissions.");
        }
    }
}
