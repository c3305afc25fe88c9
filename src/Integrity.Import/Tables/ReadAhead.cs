using System.Collections.Concurrent;

namespace Integrity.Import.Tables;

/// <summary>Splits a long file into lines on another core, while the caller makes sense of those before.</summary>
internal static class ReadAhead
{
    private const int Batch = 512;
    private const int BatchesAhead = 4;

    /// <summary>A short file, and a look at the top of a long one, need no second thread.</summary>
    private const int ReadDirectly = 4096;

    /// <summary>The same lines, and any error at the same place among them.</summary>
    public static IEnumerable<Line> Of(IEnumerable<Line> lines)
    {
        using var source = lines.GetEnumerator();
        for (var count = 0; count < ReadDirectly; count++)
        {
            if (!source.MoveNext()) yield break;
            yield return source.Current;
        }

        using var stop = new CancellationTokenSource();
        using var batches = new BlockingCollection<List<Line>>(BatchesAhead);
        var reading = Task.Factory.StartNew(
            () => Fill(batches, source, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (var line in batches.GetConsumingEnumerable().SelectMany(batch => batch)) yield return line;
            reading.GetAwaiter().GetResult();
        }
        finally
        {
            // The caller may stop early, and the source must not be closed while it is read.
            stop.Cancel();
            Task.WaitAny(reading);
        }
    }

    private static void Fill(BlockingCollection<List<Line>> batches, IEnumerator<Line> source, CancellationToken stop)
    {
        var batch = new List<Line>(Batch);
        try
        {
            while (source.MoveNext())
            {
                batch.Add(source.Current);
                if (batch.Count < Batch) continue;
                batches.Add(batch, stop);
                batch = new(Batch);
            }
        }
        finally
        {
            try
            {
                batches.Add(batch, stop);
            }
            finally
            {
                batches.CompleteAdding();
            }
        }
    }
}
