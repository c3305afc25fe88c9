using System.Collections.Concurrent;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// Finds the crowds of a large inspection: flaws that differ only in depth and length. Each crowd shares a <see cref="SizeTable"/>.
/// </summary>
/// <remarks>Verified by: SizeTableVerification.</remarks>
internal sealed class LikeFlaws
{
    /// <summary>Fewer are soon calculated in full, and then no row's figures depend on how many others there are.</summary>
    public const int SmallestCrowd = 1000;

    private const int Batch = 1024;

    private readonly Structure structure;
    private readonly SizeTable.Entry[] entries = [];

    /// <param name="structure">Whose flaws they are.</param>
    /// <param name="count">Of flaws.</param>
    /// <param name="question">What is asked of each; null for one that needs no odds.</param>
    /// <param name="calculator">Gives the calling thread's.</param>
    /// <param name="threads">How the work is shared and stopped.</param>
    public LikeFlaws(Structure structure, int count, Func<int, OddsQuestion?> question, Func<OddsCalculator> calculator, ParallelOptions threads)
    {
        this.structure = structure;
        if (count < SmallestCrowd) return;

        entries = new SizeTable.Entry[count];
        var cells =
            from crowd in Crowds(question, threads)
            let table = TableOf(question(crowd[0])!.Value, calculator)
            from cell in crowd.GroupBy(index => SizeTable.CellOf(entries[index].Size))
            select (Table: table, Cell: cell.Key, Members: cell.ToArray());
        Parallel.ForEach(
            Partitioner.Create(cells, EnumerablePartitionerOptions.NoBuffering),
            threads,
            job => job.Table.Cover(job.Cell, job.Members, entries));
    }

    /// <summary>Null for a flaw that must be calculated in full.</summary>
    public FlawOdds? OddsOf(int index) => index < entries.Length ? entries[index].Patch?.At(entries[index].Size) : null;

    private List<List<int>> Crowds(Func<int, OddsQuestion?> question, ParallelOptions threads)
    {
        var (crowds, crowdOf) = (new ConcurrentDictionary<Likeness, List<int>>(), new List<int>?[entries.Length]);
        Parallel.ForEach(Partitioner.Create(0, entries.Length, Batch), threads, batch =>
        {
            for (var index = batch.Item1; index < batch.Item2; index++)
            {
                if (question(index) is not { } asked || Describe(asked) is not var (likeness, nominal)) continue;
                entries[index].Size = SizeTable.Size.Of(nominal);
                crowdOf[index] = crowds.GetOrAdd(likeness, _ => []);
            }
        });
        for (var index = 0; index < crowdOf.Length; index++) crowdOf[index]?.Add(index);
        return [.. crowds.Values.Where(crowd => crowd.Count >= SmallestCrowd)];
    }

    private SizeTable TableOf(OddsQuestion first, Func<OddsCalculator> calculator)
    {
        var (likeness, nominal) = Describe(first)!.Value;
        return new(1 - structure.Uncertainty.GuaranteedProbability, size =>
        {
            // A width matters only where the cross-section may part, and such a flaw is in no crowd.
            var (depthMm, lengthMm) = size.In(nominal.WallMm);
            var resized = first with { Defect = first.Defect with { DepthMm = depthMm, LengthMm = lengthMm, WidthMm = 0 } };
            return Describe(resized)?.Likeness == likeness ? calculator().Of(resized) : null;
        });
    }

    /// <summary>Null where more than one depth and one length describe the flaw.</summary>
    private (Likeness Likeness, FlawState Nominal)? Describe(OddsQuestion question)
    {
        if (question.Defect is not { Sized: null, DepthProfileMm: null } defect) return null;
        if (LimitStates.All(structure, defect) is not [var first, ..] states) return null;

        object? all = null;
        for (var index = 0; index < states.Count; index++)
        {
            if (states[index].Likeness is not { } own || states[index].Nominal.LengthMm != first.Nominal.LengthMm) return null;
            all = all is null ? own : (all, own);
        }

        return (new Likeness(all!, question.Growth, question.Errors, question.Required), first.Nominal);
    }

    private readonly record struct Likeness(object LimitStates, GrowthRate? Growth, Sizings.Errors Errors, double Required);
}
