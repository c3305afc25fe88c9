using System.Threading.RateLimiting;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;

namespace Integrity.Application.Runs;

/// <summary>Shares this node's memory among steps, uploads and requests for whole results. What does not fit waits its turn.</summary>
internal sealed class ResultAllowance : IDisposable
{
    /// <summary>A run of a million defects peaks near 2 GB. Its evidence, or a second inspection, takes more.</summary>
    private const int BytesEachDefect = 3500;

    private const int FileBytesEachDefect = 50;
    private const long ProgramBytes = 300L << 20;

    /// <summary>From the memory that the runtime may use, which heeds a container's limit.</summary>
    public static int Defects { get; } =
        1000 * (int)Math.Clamp((GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - ProgramBytes) / BytesEachDefect / 1000, 12, 100_000);

    /// <summary>Larger work counts as this much. So it runs as the only large one, and small work still has room beside it.</summary>
    private static int Largest => Defects / 6 * 5;

    // Newest first, so that a small result that fits need not queue behind the large ones.
    private readonly ConcurrencyLimiter limiter = new(new ConcurrencyLimiterOptions
    {
        PermitLimit = Defects,
        QueueLimit = int.MaxValue,
        QueueProcessingOrder = QueueProcessingOrder.NewestFirst,
    });

    /// <summary>Waits for room for the run's result. Dispose of the lease when the result is no longer held.</summary>
    public Task<IDisposable> ReserveAsync(Run? run, CancellationToken cancel) => RoomAsync(run?.Screening?.Defects ?? 0, cancel);

    /// <summary>For a step, which holds the defects of every inspection.</summary>
    public Task<IDisposable> ReserveAsync(StructureRecord state, CancellationToken cancel) =>
        RoomAsync(state.Inspections.Sum(inspection => (long)inspection.Rows.Defects), cancel);

    public Task<IDisposable> ReserveForFilesAsync(long bytes, CancellationToken cancel) => RoomAsync(bytes / FileBytesEachDefect, cancel);

    public void Dispose() => limiter.Dispose();

    private async Task<IDisposable> RoomAsync(long defects, CancellationToken cancel)
    {
        while (true)
        {
            // A full queue turns its oldest away, which then joins it again.
            var lease = await limiter.AcquireAsync((int)Math.Clamp(defects, 1, Largest), cancel);
            if (lease.IsAcquired) return lease;
            await Task.Delay(TimeSpan.FromSeconds(1), cancel);
        }
    }
}
