using Integrity.Application.Runs;
using Integrity.Engineering.Assessments;
using Microsoft.Extensions.Caching.Memory;

namespace Integrity.Application.ResultViews;

/// <summary>Makes the <see cref="Parts"/> of a small result when someone looks: most structures of a campaign are never opened.</summary>
internal sealed class SmallResults(ResultStore results, CaseLoader cases) : IDisposable
{
    // The limit counts defects and segments.
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = 30_000 });

    public async Task<byte[]?> FindAsync(ResultHeading heading, string name, CancellationToken cancel) =>
        ResultProjection.ArraysOf(heading, await ResultAsync(heading, cancel)).FirstOrDefault(part => part.Name == name)?.Make();

    public async Task<IReadOnlyList<object>> ListAsync(ResultHeading heading, string list, CancellationToken cancel)
    {
        var result = await ResultAsync(heading, cancel);
        return list switch
        {
            Parts.Defects => result.Defects,
            Parts.Segments => result.Segments ?? [],
            Parts.Repairs => result.Repairs ?? [],
            Parts.Reported => ResultProjection.Reported(await InputAsync(), result),
            _ => throw new ArgumentOutOfRangeException(nameof(list)),
        };

        async Task<AssessmentCase> InputAsync()
        {
            var state = await cases.StructureAsync(result.StructureId, cancel);
            return await cases.OfRunAsync(state.Id, state.Runs[heading.Run - 1], cancel);
        }
    }

    public void Dispose() => recent.Dispose();

    private async Task<Assessment> ResultAsync(ResultHeading heading, CancellationToken cancel)
    {
        var (file, size) = (heading.File!, heading.Defects + heading.Segments + 100);
        var limits = new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromMinutes(5) };
        return recent.Get<Assessment>(file) ?? recent.Set(file, await results.GetAsync(file, cancel), limits);
    }
}
