using Integrity.Application.Storage;

namespace Integrity.Application.Runs;

/// <summary>Faults that say nothing about the inputs, so that the same work may succeed later or on another node.</summary>
internal static class MachineFault
{
    public static bool Is(Exception error) =>
        Database.IsUnavailable(error) || Causes(error).Any(cause => cause is OutOfMemoryException or IOException);

    public static bool IsLackOfMemory(Exception error) => Causes(error).Any(cause => cause is OutOfMemoryException);

    private static IEnumerable<Exception> Causes(Exception? error) => error switch
    {
        null => [],
        AggregateException many => many.InnerExceptions.SelectMany(Causes),
        _ => Causes(error.InnerException).Prepend(error),
    };
}

/// <summary>A step could not be done now, and stays queued. The job queue would not retry a bare lack of memory.</summary>
internal sealed class StepDelayedException(string message, Exception? cause = null) : Exception(message, cause);
