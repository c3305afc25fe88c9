using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Integrity.Engineering;

/// <summary>Shares long lists between the cores. The answers keep their order, so no result depends on the threads.</summary>
internal static class Batches
{
    private static readonly ParallelOptions EveryCore = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    /// <param name="items">What to work on.</param>
    /// <param name="answer">Must be safe to call from several threads.</param>
    /// <param name="size">Of a batch. A list no longer than this stays on the calling thread.</param>
    public static TAnswer[] Map<T, TAnswer>(this IReadOnlyList<T> items, Func<T, TAnswer> answer, int size = 1024)
    {
        var answers = new TAnswer[items.Count];
        For(items.Count, index => answers[index] = answer(items[index]), size);
        return answers;
    }

    public static void For(int count, Action<int> work, int size = 1024)
    {
        try
        {
            if (count <= size) Between(0, count);
            else Parallel.ForEach(Partitioner.Create(0, count, size), EveryCore, batch => Between(batch.Item1, batch.Item2));
        }
        catch (AggregateException many)
        {
            // An error is thrown as itself, however long the list.
            ExceptionDispatchInfo.Throw(many.InnerExceptions[0]);
        }

        void Between(int first, int end)
        {
            for (var index = first; index < end; index++) work(index);
        }
    }
}
