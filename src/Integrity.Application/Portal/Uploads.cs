using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Application.Portal;

/// <summary>Holds a person's file between its preview and its import, where every node can reach it.</summary>
internal sealed class Uploads(Database database, CaseLoader cases, TimeProvider clock)
{
    private const int KeptForEach = 10;
    private static readonly TimeSpan Life = TimeSpan.FromHours(24);

    public async Task<Guid> PutAsync(Caller caller, SourceFile file, CancellationToken cancel)
    {
        var (id, now) = (Guid.NewGuid(), clock.GetUtcNow());
        await database.ExecuteAsync(
            """
            delete from integrity.uploads where received_at < $1
                or id in (select id from integrity.uploads where account = $2 order by received_at desc offset $3)
            """,
            [now - Life, caller.Name, KeptForEach - 1],
            cancel);
        await database.ExecuteAsync(
            "insert into integrity.uploads values ($1, $2, $3, $4, $5)", [id, caller.Name, file.Name, file.Content, now], cancel);
        return id;
    }

    public async Task<SourceFile> GetAsync(Caller caller, Guid id, CancellationToken cancel) => (await database.RowsAsync(
        "select name, content from integrity.uploads where (id, account) = ($1, $2) and received_at >= $3",
        [id, caller.Name, clock.GetUtcNow() - Life],
        row => new SourceFile(row.GetString(0), row.GetFieldValue<byte[]>(1)),
        cancel)).FirstOrDefault() ?? throw RefusedException.NotFound("The uploaded file is no longer here. Upload it again.");

    /// <summary>The size of the largest file that is held for this person, which a small request can name.</summary>
    public Task<int> LargestAsync(Caller caller, CancellationToken cancel) =>
        database.ScalarAsync<int>("select max(octet_length(content)) from integrity.uploads where account = $1", [caller.Name], cancel);

    /// <summary>How the file would be read for this structure. Parts, frames, machines and fleets have no mapping, so no sheets.</summary>
    public async Task<ImportPreview> PreviewAsync(string structureId, SourceFile file, ImportOptions options, CancellationToken cancel)
    {
        var asset = await cases.AssetAsync(await cases.StructureAsync(structureId, cancel), cancel);
        return asset is Structure structure ? ImportPreview.Of(file, options, structure) : PreviewRecords(asset, file, options);
    }

    private static ImportPreview PreviewRecords(Asset asset, SourceFile file, ImportOptions options)
    {
        var preview = new ImportPreview { File = file.Name, Sha256 = file.Sha256, Problems = [], Sheets = [], Runs = [], Profile = new() };
        try
        {
            return preview with { Runs = [.. InspectionReader.Read(asset, file, options).Select(RunOf)] };
        }
        catch (BadInputException error)
        {
            return preview with { Problems = Question.In(error) };
        }

        static RunPreview RunOf(Inspection run) => new(run.Name, run.Date, run.Rows, 0, new Dictionary<string, int>(), 0, 0, run.Notes);
    }
}
