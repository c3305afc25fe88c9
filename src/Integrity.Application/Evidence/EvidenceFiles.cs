using System.IO.Compression;
using System.Text;
using Integrity.Application.Chunks;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>Packs all that is needed to check a certificate or an approved report without the store, and signs it.</summary>
internal sealed class EvidenceFiles(
    Journal journal, EventLog log, Checkpoints checkpoints, Keyring keyring, FileStore files, ResultStore results, ChunkStore chunks,
    ResultAllowance allowance)
{
    public const string Suffix = ".evidence.zip";

    private const int LongestName = 100;

    /// <summary>The history in it runs to the present, so the evidence of a superseded certificate says so.</summary>
    public async Task<SourceFile> GetAsync(string structureId, string number, CancellationToken cancel)
    {
        var logged = await log.StreamAsync(StructureRecord.StreamPrefix + structureId, cancel);
        if (logged.Count == 0) throw new RefusedException(Registration.NotRegistered(structureId));

        using var signer = await keyring.SignerAsync(cancel);
        var checkpoint = await checkpoints.SignAsync(signer, cancel);
        var proofs = await ProveAsync(logged, checkpoint, cancel);

        var history = logged.ConvertAll(line => (RecordedEvent<StructureRecord>)line.Entry.Read());
        var state = Journal.Fold(structureId, history);
        var document = state.Documents.Find(issued => issued.Number == number)
            ?? throw RefusedException.NotFound($"{structureId} has no certificate or report {number}.");
        var subject = EvidenceSubject.Of(state, document);
        var methods = await journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel);

        using var room = await allowance.ReserveAsync(state.FindRun(document.Run), cancel);
        using var packed = new MemoryStream();
        using (var zip = new ListingZip(packed, checkpoint.SignedAt))
        {
            zip.Add("README.txt", Encoding.UTF8.GetBytes(EvidenceGuide.For(subject)));
            await ApprovedResult.AddAsync(zip, state.FindRun(document.Run)!.Result!.File, files, results, chunks, cancel);
            foreach (var (name, file) in Originals(state, history, document))
            {
                await using var content = await files.OpenAsync(file, cancel);
                zip.Add(name, content.CopyTo);
            }

            zip.Add(Manifest.HistoryName, [.. logged.SelectMany(line => line.Entry.Json.Append((byte)'\n'))]);
            zip.Add("history.txt", Encoding.UTF8.GetBytes(EvidenceGuide.History(history)));
            zip.Add(Manifest.ProofsName, EvidenceJson.Write(proofs));
            zip.Add(Manifest.CheckpointName, EvidenceJson.Write(checkpoint));

            var withdrawn = methods.Withdrawn.FindAll(method => method.IsUsedBy(state.FindRun(document.Run)));
            var manifest = EvidenceJson.Write(
                new Manifest(Manifest.CurrentFormat, Manifest.ThisProgram, subject, withdrawn, [.. zip.Listed], signer.Chain));
            zip.Add(Manifest.Name, manifest);
            zip.Add(Manifest.SignatureName, signer.Key.Sign(manifest));
        }

        return new SourceFile(number + Suffix, packed.ToArray());
    }

    private async Task<List<InclusionProof>> ProveAsync(
        List<(long Position, LogEntry Entry)> logged, Checkpoint checkpoint, CancellationToken cancel)
    {
        var paths = await log.InclusionProofsAsync(logged.Select(line => line.Position), checkpoint.Size, cancel);
        var proofs = new List<InclusionProof>();
        foreach (var ((position, entry), path) in logged.Zip(paths))
        {
            var isIncluded = MerkleTree.ProvesInclusion(entry.LeafHash(), position, checkpoint.Size, path, Hex.Bytes(checkpoint.Root));
            if (!isIncluded || entry.Version != proofs.Count + 1)
                throw EventLog.Damaged($"Event {proofs.Count + 1} of {entry.Stream} is not what the log recorded.");
            proofs.Add(new InclusionProof(entry.Version, entry.Type, position, [.. path.Select(Hex.Of)]));
        }

        return proofs;
    }

    /// <summary>The names are for people. The verifier finds each file by the hash that the history gives.</summary>
    private static List<(string Name, StoredFile File)> Originals(
        StructureRecord state, List<RecordedEvent<StructureRecord>> history, IssuedDocument document)
    {
        var run = state.FindRun(document.Run)!;
        var inputs = Journal.Fold(state.Id, history.Take((int)run.InputsVersion));
        return
        [
            (Plain(document.File.Name), document.File),
            ("inputs/structure.json", inputs.Definition!.File),
            .. inputs.Definition.Attachments.Select((file, index) => ($"inputs/{index + 1}-{Plain(file.Name)}", file)),
            .. inputs.Inspections.DistinctBy(read => read.File.Sha256)
                .Select(read => ($"inspections/{read.Date:O}/{Plain(read.File.Name)}", read.File)),
            .. state.Orders.SelectMany(order => (order.Files ?? [])
                .Select((file, index) => ($"field/order-{order.Number}/{index + 1}-{Plain(file.Name)}", file))),
        ];
    }

    // A user's name for a file must not lead whoever unpacks it into another folder.
    private static string Plain(string name) =>
        string.Concat(name.Split('/', '\\')[^1].TakeLast(LongestName).Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' ? c : '_'))
            .TrimStart('.').PadLeft(1, '_');
}

/// <summary>Writes a zip file, and lists the size and hash of all that goes into it.</summary>
internal sealed class ListingZip(Stream target, DateTimeOffset written) : IDisposable
{
    private readonly ZipArchive zip = new(target, ZipArchiveMode.Create, leaveOpen: true);

    public List<ListedFile> Listed { get; } = [];

    public void Add(string name, byte[] content) => Add(name, stream => stream.Write(content));

    public void Add(string name, Action<Stream> write)
    {
        using var hashing = Open(name);
        write(hashing);
        Listed.Add(new ListedFile(name, hashing.Length, hashing.Finish()));
    }

    public async Task AddAsync(string name, Func<Stream, Task> write)
    {
        await using var hashing = Open(name);
        await write(hashing);
        Listed.Add(new ListedFile(name, hashing.Length, hashing.Finish()));
    }

    public void Dispose() => zip.Dispose();

    private HashingStream Open(string name)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Optimal);
        entry.LastWriteTime = written;
        return new HashingStream(entry.Open());
    }
}
