using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Integrity.Application;

/// <summary>Shares pieces of work of any size between the cores, in their order. An error is thrown as itself.</summary>
internal static class Cores
{
    public static void Each(int count, Action<int> work)
    {
        try
        {
            var pieces = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(pieces, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException many)
        {
            ExceptionDispatchInfo.Throw(many.InnerExceptions[0]);
        }
    }

    public static TResult[] Map<TResult>(int count, Func<int, TResult> work)
    {
        var results = new TResult[count];
        Each(count, number => results[number] = work(number));
        return results;
    }
}
