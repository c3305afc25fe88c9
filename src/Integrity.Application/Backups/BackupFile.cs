using System.Text;
using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Storage;
using Integrity.Engineering;

namespace Integrity.Application.Backups;

/// <summary>A backup that has been read through once and found whole, before any store is touched.</summary>
internal sealed class BackupFile(string path, ListedZip zip, BackupContents contents) : IDisposable
{
    private const int MostBytesInMemory = 16 << 20;
    private const string Remedy = "Give a whole file that integrity backup wrote.";

    public string Path => path;

    public BackupContents Contents => contents;

    public static BackupFile Open(string path)
    {
        var zip = ListedZip.Open(path, Remedy);
        try
        {
            return new BackupFile(path, zip, Checked(path, zip));
        }
        catch
        {
            zip.Dispose();
            throw;
        }
    }

    public TextReader Rows(StoreTable table) =>
        new StreamReader(zip.OpenChecked(table.FileName()), new UTF8Encoding(false), detectEncodingFromByteOrderMarks: false);

    public SigningKey Key(string fingerprint) =>
        SigningKey.FromPem(Encoding.ASCII.GetString(zip.Read(BackupContents.FileOfKey(fingerprint), MostBytesInMemory)));

    public void Dispose() => zip.Dispose();

    private static BackupContents Checked(string path, ListedZip zip)
    {
        try
        {
            var json = zip.Read(BackupContents.Name, MostBytesInMemory);
            if (EvidenceJson.Read<Heading>(json).Format is var format and > StoreSchema.Format)
            {
                throw new BadInputException(
                    path, $"The backup has format {format}, and this program knows formats up to {StoreSchema.Format}.",
                    "Upgrade Integrity.");
            }

            var contents = EvidenceJson.Read<BackupContents>(json);
            if (contents.Files.Any(file => file is null) || contents.Tables.Any(table => table is null))
                throw new JsonException("A list has a gap.");

            var needed = contents.Tables.Select(table => table.FileName()).Concat(contents.Keys.Select(BackupContents.FileOfKey));
            if (!needed.Order().SequenceEqual(contents.Files.Select(file => file.Name).Order()))
                throw new InvalidDataException("Its lists of tables, keys and files do not agree.");
            return zip.Check(contents.Files, BackupContents.Name) is [var damage, ..] ? throw new InvalidDataException(damage) : contents;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new BadInputException(path, $"This is no backup, or a damaged one. {error.Message}", Remedy);
        }
    }

    private sealed record Heading(int Format);
}
