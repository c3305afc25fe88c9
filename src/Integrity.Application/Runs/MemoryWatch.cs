using System.Runtime.ExceptionServices;

namespace Integrity.Application.Runs;

/// <summary>
/// Counts the times that this process has run out of memory. A library may swallow that, keep a half-filled cache, and fail later with
/// another error. Such an error says nothing about the run.
/// </summary>
internal sealed class MemoryWatch : IDisposable
{
    private int shortages;

    public MemoryWatch() => AppDomain.CurrentDomain.FirstChanceException += Notice;

    public int Shortages => Volatile.Read(ref shortages);

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= Notice;

    private void Notice(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (thrown.Exception is OutOfMemoryException and not InsufficientMemoryException) Interlocked.Increment(ref shortages);
    }
}
