using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Integrity.Domain;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Npgsql;

namespace Integrity.Application.Storage;

/// <summary>Keeps files by their hash, and checks the hash whenever one is read.</summary>
internal sealed class FileStore(Database database)
{
    private const int MostBytesWhole = 64 << 20;

    public static Task PutAsync(NpgsqlConnection connection, PackedFile packed, CancellationToken cancel) => connection.ExecuteAsync(
        "insert into integrity.files values ($1, $2, $3) on conflict do nothing", [packed.File.Sha256, packed.Size, packed.Gzipped], cancel);

    public static Task PutAsync(NpgsqlConnection connection, PackedFile[] files, CancellationToken cancel) => connection.ExecuteAsync(
        "insert into integrity.files select * from unnest($1, $2, $3) on conflict do nothing",
        [
            Array.ConvertAll(files, packed => packed.File.Sha256), Array.ConvertAll(files, packed => packed.Size),
            Array.ConvertAll(files, packed => packed.Gzipped.ToArray()),
        ],
        cancel);

    /// <summary>The file's bytes, from its row's content, which is null where there is no row.</summary>
    public static byte[] Checked(StoredFile file, byte[]? gzipped)
    {
        using var plain = new MemoryStream(Math.Clamp(DeclaredSize(gzipped ?? throw Missing(file)), 0, MostBytesWhole));
        using (var stream = Unzip(gzipped)) stream.CopyTo(plain);

        var content = plain.Length == plain.Capacity ? plain.GetBuffer() : plain.ToArray();
        return Convert.ToHexStringLower(SHA256.HashData(content)) == file.Sha256 ? content : throw Changed(file);
    }

    public async Task<SourceFile> GetAsync(StoredFile file, CancellationToken cancel) =>
        new(file.Name, Checked(file, await ContentAsync(file, cancel)));

    public async Task<T> GetJsonAsync<T>(StoredFile file, CancellationToken cancel)
    {
        await using var stream = await OpenAsync(file, cancel);
        return JsonSerializer.Deserialize<T>(stream, AssessmentJson.Options) ?? throw new InvalidDataException("The stored JSON is empty.");
    }

    public async Task<Stream> OpenAsync(StoredFile file, CancellationToken cancel)
    {
        var gzipped = await ContentAsync(file, cancel) ?? throw Missing(file);
        if (gzipped.Length <= MostBytesWhole / 64) return new MemoryStream(Checked(file, gzipped));

        // A large file is unpacked twice, so that it never stands in memory.
        await using var plain = Unzip(gzipped);
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(plain, cancel)) == file.Sha256 ? Unzip(gzipped) : throw Changed(file);
    }

    private static GZipStream Unzip(byte[] gzipped) => new(new MemoryStream(gzipped), CompressionMode.Decompress);

    // A gzip file ends with it.
    private static int DeclaredSize(byte[] gzipped) =>
        gzipped.Length < sizeof(int) ? 0 : BitConverter.ToInt32(gzipped.AsSpan(^sizeof(int)));

    private static InvalidDataException Missing(StoredFile file) =>
        new($"The stored file {file.Name} is missing. Restore the store from a backup.");

    private static InvalidDataException Changed(StoredFile file) =>
        new($"The stored file {file.Name} does not match its hash. Restore the store from a backup.");

    private async Task<byte[]?> ContentAsync(StoredFile file, CancellationToken cancel)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancel);
        return await connection.ScalarAsync<byte[]>("select content from integrity.files where sha256 = $1", [file.Sha256], cancel);
    }
}
