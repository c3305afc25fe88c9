namespace Integrity.Engineering.Risk;

/// <summary>Which defects count as one: those that screening found to interact, and a vendor's cluster with its members.</summary>
internal sealed class Groups
{
    private readonly Dictionary<int, int> parents = [];

    public Groups(IReadOnlyList<DefectResult> results, IReadOnlyList<Defect>? found)
    {
        var (interacting, clusters) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        for (var index = 0; index < results.Count; index++)
        {
            Link(interacting, results[index].Group, index);
            if (found is not null) Link(clusters, found[index].IsCluster == true ? found[index].Id : found[index].ClusterId, index);
        }
    }

    /// <summary>A number that the members of a group share; null for a lone defect.</summary>
    public int? Of(int index) => parents.ContainsKey(index) ? Root(index) : null;

    private void Link(Dictionary<string, int> firsts, string? name, int index)
    {
        if (name is null) return;
        parents.TryAdd(index, index);
        if (!firsts.TryAdd(name, index)) parents[Root(index)] = Root(firsts[name]);
    }

    private int Root(int index)
    {
        while (parents[index] != index) index = parents[index] = parents[parents[index]];
        return index;
    }
}
