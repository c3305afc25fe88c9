using System.Security.Cryptography;
using Integrity.Application.Embedded;
using Integrity.Application.Storage;
using Integrity.Engineering;

namespace Integrity.Application.Keys;

/// <summary>This node's private keys: one file each, named by fingerprint, that only the owner can read.</summary>
internal sealed class KeyFolder(StoreSettings settings)
{
    public const string Name = "keys";
    public const int NameDigits = 16;

    private readonly string folder = Path.Combine(settings.DataFolder, Name);

    public string PathOf(string fingerprint) => Path.Combine(folder, $"{fingerprint[..NameDigits]}.pem");

    /// <summary>Null where this node does not have the key.</summary>
    public SigningKey? Open(string fingerprint)
    {
        var path = PathOf(fingerprint);
        if (!File.Exists(path)) return null;

        try
        {
            var key = SigningKey.FromPem(File.ReadAllText(path));
            if (key.Public.Fingerprint == fingerprint) return key;
            key.Dispose();
            throw Unusable(path, "the file holds another key");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw Unusable(path, "the file cannot be read as a key with its certificate");
        }
    }

    public void Save(SigningKey key)
    {
        try
        {
            PrivateFile.CreateFolder(settings.DataFolder);
            PrivateFile.CreateFolder(folder);
            using var file = new PrivateFile(PathOf(key.Public.Fingerprint));
            file.Stream.Write(System.Text.Encoding.ASCII.GetBytes(key.ToPem()));
            FolderOwner.Of(settings.DataFolder)?.Give(folder);
            file.Keep(overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                folder, $"The signing key cannot be written: {error.Message}", "Name a data folder of your own with --data.");
        }
    }

    public static BadInputException Unusable(string path, string why) => new(
        path,
        $"This node cannot use the store's signing key: {why}.",
        "Name the data folder that holds it with --data, or copy the file from another node or a backup. "
        + "If it is lost, see: integrity key rotate --help");
}
