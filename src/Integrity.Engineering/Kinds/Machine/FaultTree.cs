namespace Integrity.Engineering.Diagnosis;

internal enum GateType
{
    And,
    Or,
}

/// <param name="Name">What the gate's output means.</param>
/// <param name="Type">Whether all inputs are needed, or any.</param>
/// <param name="Inputs">Names of gates and of basic events.</param>
internal sealed record Gate(string Name, GateType Type, IReadOnlyList<string> Inputs);

/// <summary>That one of the independent variables is in one of some of its states.</summary>
internal sealed record BasicEvent(int Variable, IReadOnlyList<bool> InState);

/// <summary>The exact probability of a tree's top event, however often an event appears in it.</summary>
/// <remarks>
/// Source: Shannon's expansion, kept as a reduced decision diagram (Bryant, 1986) with one branch for each state.
/// Valid for: independent variables, and gates that form no cycle.
/// Verified by: DiagnosisVerification, against enumeration.
/// </remarks>
internal sealed class FaultTree
{
    private const int Never = 0;
    private const int Always = 1;
    private const int MostCombinations = 500_000;

    private readonly List<Node> nodes = [new(int.MaxValue, -1, []), new(int.MaxValue, -1, [])];
    private readonly Dictionary<string, int> unique = [];
    private readonly Dictionary<(GateType, int, int), int> combined = [];
    private readonly Dictionary<int, int> levels = [];
    private readonly string place;
    private readonly int top;

    public FaultTree(string topName, IReadOnlyList<Gate> gates, IReadOnlyDictionary<string, BasicEvent> events, string place)
    {
        (Top, Gates, this.place) = (topName, gates, place);
        var (byName, built) = (gates.ToDictionary(gate => gate.Name), new Dictionary<string, int>());
        top = Build(topName);

        int Build(string name) => built.TryGetValue(name, out var known) ? known : built[name] = byName.TryGetValue(name, out var gate)
            ? gate.Inputs.Select(Build).ToList().AsEnumerable().Reverse().Aggregate((rest, input) => Combine(gate.Type, input, rest))
            : Leaf(events[name]);
    }

    public string Top { get; }

    public IReadOnlyList<Gate> Gates { get; }

    public bool Uses(int variable) => levels.ContainsKey(variable);

    /// <param name="states">For each variable, the probability of each of its states.</param>
    public double Probability(IReadOnlyList<IReadOnlyList<double>> states)
    {
        // A node is made after its branches, so one pass in order suffices.
        var values = new double[Math.Max(top, Always) + 1];
        values[Always] = 1;
        for (var index = Always + 1; index <= top; index++)
        {
            var node = nodes[index];
            for (var state = 0; state < node.Branches.Length; state++)
                values[index] += states[node.Variable][state] * values[node.Branches[state]];
        }

        return Math.Min(1, values[top]);
    }

    // Variables are ordered as the tree first meets them, which keeps related ones together and the diagram small.
    private int Leaf(BasicEvent basic)
    {
        levels.TryAdd(basic.Variable, levels.Count);
        return Make(basic.Variable, [.. basic.InState.Select(occurs => occurs ? Always : Never)]);
    }

    private int Combine(GateType type, int left, int right)
    {
        var (decides, neutral) = type == GateType.And ? (Never, Always) : (Always, Never);
        if (left == decides || right == decides) return decides;
        if (left == neutral || left == right) return right;
        if (right == neutral) return left;

        var key = (type, Math.Min(left, right), Math.Max(left, right));
        if (combined.TryGetValue(key, out var known)) return known;
        if (combined.Count > MostCombinations) throw new BadInputException(place, "The tree is too tangled to solve exactly.", "Split it.");

        var first = nodes[left].Level <= nodes[right].Level ? nodes[left] : nodes[right];
        int Branch(int node, int state) => nodes[node].Level == first.Level ? nodes[node].Branches[state] : node;
        return combined[key] = Make(
            first.Variable, [.. first.Branches.Select((_, state) => Combine(type, Branch(left, state), Branch(right, state)))]);
    }

    private int Make(int variable, int[] branches)
    {
        if (Array.TrueForAll(branches, branch => branch == branches[0])) return branches[0];

        var key = $"{variable}:{string.Join(',', branches)}";
        if (unique.TryGetValue(key, out var known)) return known;
        nodes.Add(new Node(levels[variable], variable, branches));
        return unique[key] = nodes.Count - 1;
    }

    private sealed record Node(int Level, int Variable, int[] Branches);
}
