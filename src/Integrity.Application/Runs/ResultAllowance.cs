using System.Threading.RateLimiting;
using Integrity.Domain.Runs;

namespace Integrity.Application.Runs;

/// <summary>Bounds the whole results that requests hold in memory at once. A million defects take about 2 GB.</summary>
internal sealed class ResultAllowance : IDisposable
{
    /// <summary>One result of any size, and room for small ones beside it.</summary>
    public const int Defects = Largest + 200_000;

    private const int Largest = 1_000_000;

    // Newest first, so that a small result that fits need not queue behind the large ones.
    private readonly ConcurrencyLimiter limiter = new(new ConcurrencyLimiterOptions
    {
        PermitLimit = Defects,
        QueueLimit = int.MaxValue,
        QueueProcessingOrder = QueueProcessingOrder.NewestFirst,
    });

    /// <summary>Waits for room for the run's result. Dispose of the lease when the result is no longer held.</summary>
    public async Task<IDisposable> ReserveAsync(Run? run, CancellationToken cancel)
    {
        while (true)
        {
            // A full queue turns its oldest away, which then joins it again.
            var lease = await limiter.AcquireAsync(Math.Clamp(run?.Screening?.Defects ?? 0, 1, Largest), cancel);
            if (lease.IsAcquired) return lease;
            await Task.Delay(TimeSpan.FromSeconds(1), cancel);
        }
    }

    public void Dispose() => limiter.Dispose();
}
