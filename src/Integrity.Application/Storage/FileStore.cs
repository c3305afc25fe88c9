using System.IO.Compression;
using System.Security.Cryptography;
using Integrity.Domain;
using Integrity.Import;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>Keeps files by their hash, and checks the hash whenever one is read.</summary>
internal sealed class FileStore(Database database)
{
    public static Task PutAsync(NpgsqlConnection connection, PackedFile packed, CancellationToken cancel) => connection.ExecuteAsync(
        "insert into integrity.files values ($1, $2, $3) on conflict do nothing", [packed.File.Sha256, packed.Size, packed.Gzipped], cancel);

    public async Task<SourceFile> GetAsync(StoredFile file, CancellationToken cancel)
    {
        using var plain = new MemoryStream();
        await using (var stream = await OpenAsync(file, cancel)) await stream.CopyToAsync(plain, cancel);
        return new SourceFile(file.Name, plain.ToArray());
    }

    public async Task<T> GetJsonAsync<T>(StoredFile file, CancellationToken cancel) => PackedFile.ReadJson<T>(await CheckedAsync(file, cancel));

    public async Task<Stream> OpenAsync(StoredFile file, CancellationToken cancel) => Unzip(await CheckedAsync(file, cancel));

    private static GZipStream Unzip(byte[] gzipped) => new(new MemoryStream(gzipped), CompressionMode.Decompress);

    private async Task<byte[]> CheckedAsync(StoredFile file, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        var gzipped = await connection.ScalarAsync<byte[]>("select content from integrity.files where sha256 = $1", [file.Sha256], cancel)
            ?? throw new InvalidDataException($"The stored file {file.Name} is missing. Restore the store from a backup.");

        await using var plain = Unzip(gzipped);
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(plain, cancel)) == file.Sha256
            ? gzipped
            : throw new InvalidDataException($"The stored file {file.Name} does not match its hash. Restore the store from a backup.");
    }
}
