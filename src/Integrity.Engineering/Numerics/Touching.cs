namespace Integrity.Engineering.Screening;

/// <summary>A flaw's reach on the unrolled surface: along the structure in mm, and round it in degrees. It may pass 0° or 360°.</summary>
internal readonly record struct Patch(double From, double To, double FromDeg, double ToDeg);

/// <summary>Finds the sets of patches that touch, directly or through others, in O(n log n) however many overlap.</summary>
/// <remarks>
/// A sweep along the structure, with a segment tree over the angle, after Imai and Asano. Patches that cover one angle at one
/// distance all touch, so each node need only remember the one that reaches farthest.
/// </remarks>
internal sealed class Touching
{
    private const int None = -1;

    private readonly IReadOnlyList<Patch> patches;
    private readonly int[] parent;
    private Node[] nodes = [];

    private Touching(IReadOnlyList<Patch> patches) => (this.patches, parent) = (patches, [.. Enumerable.Range(0, patches.Count)]);

    /// <summary>Each set of two or more, as ascending indices.</summary>
    public static List<int[]> Sets(IReadOnlyList<Patch> patches)
    {
        var sweep = new Touching(patches);
        var order = Enumerable.Range(0, patches.Count).ToArray();
        Array.Sort([.. patches.Select(patch => patch.From)], order);
        for (int start = 0, end; start < order.Length; start = end)
        {
            var reach = patches[order[start]].To;
            for (end = start + 1; end < order.Length && patches[order[end]].From <= reach; end++)
                reach = Math.Max(reach, patches[order[end]].To);
            if (end - start > 1) sweep.JoinRun(order.AsSpan(start..end));
        }

        var sizes = new int[order.Length];
        foreach (var index in order) sizes[sweep.Root(index)]++;
        return [.. Enumerable.Range(0, order.Length).Where(index => sizes[sweep.Root(index)] > 1).GroupBy(sweep.Root)
            .Select(set => set.ToArray())];
    }

    private void JoinRun(ReadOnlySpan<int> run)
    {
        var arcs = new List<(int Patch, double From, double To)>(run.Length);
        foreach (var index in run)
        {
            var span = patches[index].ToDeg - patches[index].FromDeg;
            var from = span >= 360 ? 0 : (patches[index].FromDeg % 360 + 360) % 360;
            arcs.Add((index, from, Math.Min(from + span, 360)));
            if (span < 360 && from + span >= 360) arcs.Add((index, 0, from + span - 360));
        }

        var angles = arcs.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Order().ToArray();
        var size = 2 * (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)angles.Length);
        if (nodes.Length < size) nodes = new Node[size];
        nodes.AsSpan(0, size).Fill(new(None, None, true));
        foreach (var arc in arcs)
            Insert(1, 0, size / 2 - 1, Array.BinarySearch(angles, arc.From), Array.BinarySearch(angles, arc.To), arc.Patch);
    }

    private void Insert(int at, int low, int high, int from, int to, int patch)
    {
        if (to < low || from > high) return;

        ref var node = ref nodes[at];
        if (from <= low && high <= to)
        {
            JoinAllUnder(at, patch);
            node.Cover = Farther(node.Cover, patch);
        }
        else
        {
            JoinIfOpen(node.Cover, patch);
            Insert(2 * at, low, (low + high) / 2, from, to, patch);
            Insert(2 * at + 1, (low + high) / 2 + 1, high, from, to, patch);
            node.Joined = false;
        }

        node.Farthest = Farther(node.Farthest, patch);
    }

    // Each insertion unsets Joined on O(log n) nodes, which pays for this descent.
    private void JoinAllUnder(int at, int patch)
    {
        ref var node = ref nodes[at];
        JoinIfOpen(node.Farthest, patch);
        if (node.Joined) return;

        JoinIfOpen(node.Cover, patch);
        JoinAllUnder(2 * at, patch);
        JoinAllUnder(2 * at + 1, patch);
        node.Joined = true;
    }

    private void JoinIfOpen(int earlier, int patch)
    {
        if (earlier != None && patches[earlier].To >= patches[patch].From) parent[Root(patch)] = Root(earlier);
    }

    private int Farther(int kept, int patch) => kept == None || patches[patch].To > patches[kept].To ? patch : kept;

    private int Root(int index)
    {
        while (parent[index] != index) index = parent[index] = parent[parent[index]];
        return index;
    }

    /// <param name="Cover">Of the patches that cover the node's whole arc, the one that reaches farthest.</param>
    /// <param name="Farthest">The same, of all patches at or under the node.</param>
    /// <param name="Joined">Whether all open patches at or under the node are already one set.</param>
    private record struct Node(int Cover, int Farthest, bool Joined);
}
