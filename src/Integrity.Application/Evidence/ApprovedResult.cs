using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Integrity.Application.Chunks;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Evidence;

/// <summary>
/// A result inside an evidence file. The history pins a small result's JSON itself. Of a large one it pins the index, so the index and
/// its chunks go along, and the JSON is checked against them.
/// </summary>
internal static class ApprovedResult
{
    public const string JsonName = "result.json", ChunksName = "result-chunks.bin";

    public static async Task AddAsync(
        ListingZip zip, StoredFile file, FileStore files, ResultStore results, ChunkStore chunks, CancellationToken cancel)
    {
        await zip.AddAsync(JsonName, await results.JsonAsync(file, cancel));
        if (!ResultIndex.Is(file)) return;

        zip.Add(ResultIndex.FileName, (await files.GetAsync(file, cancel)).Content);
        var index = await results.IndexAsync(file, cancel);
        await zip.AddAsync(ChunksName, async target =>
        {
            using var writer = new BinaryWriter(target, Encoding.UTF8, leaveOpen: true);
            foreach (var batch in InOrder(index).Chunk(ChunkStore.AtOnce))
            {
                foreach (var bytes in await chunks.GetAsync(batch, (_, bytes) => bytes, cancel))
                {
                    writer.Write(bytes.Length);
                    writer.Write(bytes);
                }
            }
        });
    }

    /// <summary>The file that holds the whole result as JSON.</summary>
    /// <exception cref="InvalidDataException">It is not the result that the history pins.</exception>
    public static StoredFile JsonOf(Contents evidence, StoredFile pinned)
    {
        if (!ResultIndex.Is(pinned)) return pinned;

        var (json, result) = (evidence.Named(JsonName), Unpack(evidence, pinned));
        using var hashing = new HashingStream(Stream.Null);
        JsonSerializer.Serialize(hashing, result, AssessmentJson.Options);
        if (hashing.Finish() == json.Sha256) return json;

        // Another version may write the same result with other spaces or further fields. Each stated figure must still be the pinned one.
        var comparison = new ResultComparison(isSameProgram: evidence.Manifest.Program == Manifest.ThisProgram);
        using var stated = evidence.Open(json);
        comparison.Compare(stated, result);
        return comparison.Differences.ToList() is [var difference, ..]
            ? throw new InvalidDataException($"{JsonName} is not the result that was approved. {difference}")
            : json;
    }

    // Each chunk of standings once, then the figures in their order.
    private static IEnumerable<string> InOrder(ResultIndex index) => index.Standings.Distinct().Concat(index.Figures);

    private static Assessment Unpack(Contents evidence, StoredFile pinned)
    {
        var heading = evidence.Read(pinned).Content;
        var index = JsonSerializer.Deserialize<ResultIndex.Holder>(heading, AssessmentJson.Options)?.DefectChunks;
        if (index is not { Figures.Count: var count, Standings: not null } || index.Standings.Count != count)
            throw new InvalidDataException($"{ResultIndex.FileName} does not list its chunks.");

        using var reader = new BinaryReader(evidence.Open(evidence.Named(ChunksName)));
        var standings = index.Standings.Distinct().ToDictionary(hash => hash, hash => Chunk.Unpack<Standing>(Next(hash)));
        List<DefectResult> defects =
            [.. index.Figures.SelectMany((hash, number) => ResultIndex.Defects(Next(hash), standings[index.Standings[number]]))];
        return JsonSerializer.Deserialize<Assessment>(heading, AssessmentJson.Options)! with { Defects = defects };

        byte[] Next(string hash)
        {
            const int mostBytes = 64 << 20;
            var size = reader.ReadBytes(sizeof(int)) is { Length: sizeof(int) } prefix ? BitConverter.ToInt32(prefix) : 0;
            var bytes = reader.ReadBytes(Math.Clamp(size, 0, mostBytes));
            return Convert.ToHexStringLower(SHA256.HashData(bytes)) == hash
                ? bytes
                : throw new InvalidDataException($"{ChunksName} does not hold the chunk {hash} of the result that was approved.");
        }
    }
}
