namespace Integrity.Application;

/// <summary>
/// Each stage of work on a huge result leaves hundreds of megabytes of old garbage, and the collector would sooner grow the heap than
/// clear it.
/// </summary>
internal static class Heap
{
    public static bool IsHuge(int defects) => defects >= 500_000;

    public static void TrimAfter(int defects)
    {
        if (IsHuge(defects)) GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
