namespace Integrity.Application.Runs;

/// <summary>Estimates when a stage of long work will end, from its pace so far. It is for one thread at a time.</summary>
internal sealed class TimeLeft(TimeProvider time)
{
    /// <summary>A shorter look says more about warming up than about the pace.</summary>
    private static readonly TimeSpan ShortestLook = TimeSpan.FromSeconds(1);

    private (string? Stage, long At, double Share) first;

    /// <summary>Null until there is a pace to go by, and at the end.</summary>
    public static TimeSpan? AtPace(TimeSpan taken, double shareDone, double shareLeft) =>
        taken >= ShortestLook && shareDone >= 0.001 && shareLeft > 0 ? taken * (shareLeft / shareDone) : null;

    /// <summary>Rounded up, and no finer than such an estimate deserves.</summary>
    public static string InWords(TimeSpan left) => left.TotalSeconds switch
    {
        <= 10 and var seconds => $"about {Math.Max(1, Math.Ceiling(seconds))} s left",
        <= 90 and var seconds => $"about {5 * Math.Ceiling(seconds / 5)} s left",
        <= 90 * 60 => $"about {Math.Ceiling(left.TotalMinutes)} min left",
        _ => $"about {Math.Ceiling(2 * left.TotalHours) / 2} h left",
    };

    public TimeSpan? After(string stage, double share)
    {
        // Threads report a little out of order. A far lower share is the same stage begun again.
        if (stage != first.Stage || share < first.Share - 0.1) first = (stage, time.GetTimestamp(), share);
        return AtPace(time.GetElapsedTime(first.At), share - first.Share, 1 - share);
    }
}
