using System.Text.Json;
using Integrity.Application.Chunks;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Engineering.Assessments;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.Runs;

/// <summary>Reads stored results, in either form of <see cref="PackedResult"/>.</summary>
internal sealed class ResultStore(FileStore files, ChunkStore chunks) : IDisposable
{
    // The limit counts chunks.
    private readonly MemoryCache indexes = new(new MemoryCacheOptions { SizeLimit = 50_000 });

    public async Task<Assessment> GetAsync(StoredFile file, CancellationToken cancel)
    {
        var result = await files.GetJsonAsync<Assessment>(file, cancel);
        if (!ResultIndex.Is(file)) return result;

        var index = await IndexAsync(file, cancel);
        var defects = await DefectsAsync(index, [.. Enumerable.Range(0, index.Figures.Count)], cancel);
        return result with { Defects = ChunkStore.Joined(defects) };
    }

    /// <summary>Of a result in chunks: the defects at these places, in the same order.</summary>
    public async Task<DefectResult[]> DefectsAtAsync(StoredFile file, IReadOnlyList<int> places, CancellationToken cancel)
    {
        var (index, found) = (await IndexAsync(file, cancel), new DefectResult[places.Count]);
        foreach (var batch in places.Index().GroupBy(wanted => wanted.Item / Chunk.Size).Chunk(ChunkStore.AtOnce))
        {
            var unpacked = await DefectsAsync(index, [.. batch.Select(chunk => chunk.Key)], cancel);
            foreach (var (wanted, defects) in batch.Zip(unpacked))
            {
                foreach (var (at, place) in wanted) found[at] = defects[place % Chunk.Size];
            }
        }

        return found;
    }

    /// <summary>Gives a writer of the document that <c>assess --json</c> would print, without its spaces.</summary>
    public async Task<Func<Stream, Task>> JsonAsync(StoredFile file, CancellationToken cancel)
    {
        if (ResultIndex.Is(file))
        {
            var result = await GetAsync(file, cancel);
            return target => JsonSerializer.SerializeAsync(target, result, AssessmentJson.Options, cancel);
        }

        var stored = await files.OpenAsync(file, cancel);
        return async target =>
        {
            await using (stored) await stored.CopyToAsync(target, cancel);
        };
    }

    public async Task<ResultIndex> IndexAsync(StoredFile file, CancellationToken cancel)
    {
        if (indexes.Get<ResultIndex>(file.Sha256) is { } known) return known;

        var index = (await files.GetJsonAsync<ResultIndex.Holder>(file, cancel)).DefectChunks;
        return indexes.Set(file.Sha256, index, new MemoryCacheEntryOptions
        {
            Size = index.Figures.Count,
            SlidingExpiration = TimeSpan.FromMinutes(20),
        });
    }

    public void Dispose() => indexes.Dispose();

    private async Task<DefectResult[][]> DefectsAsync(ResultIndex index, List<int> numbers, CancellationToken cancel)
    {
        // Most chunks of standings are one and the same.
        string[] distinct = [.. numbers.Select(number => index.Standings[number]).Distinct()];
        var standings = distinct.Zip(await chunks.GetAsync(distinct, (_, bytes) => Chunk.Unpack<Standing>(bytes), cancel)).ToDictionary();
        return await chunks.GetAsync(
            numbers.ConvertAll(number => index.Figures[number]),
            (at, bytes) => ResultIndex.Defects(bytes, standings[index.Standings[numbers[at]]]),
            cancel);
    }
}
