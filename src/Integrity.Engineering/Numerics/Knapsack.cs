namespace Integrity.Engineering.Planning;

internal readonly record struct Choice(double Weight, double Value);

/// <summary>Takes one choice from each group, for the most value within a capacity.</summary>
/// <remarks>
/// Source: Lagrangian reduction of the multiple-choice knapsack, then dynamic programming over undominated states, outward from the
/// greedy solution. Exact unless it reports otherwise. Verified by: KnapsackVerification, against exhaustive search.
/// </remarks>
internal static class Knapsack
{
    /// <summary>The index chosen in each group. If not even the lightest choices fit, those are returned.</summary>
    public static (int[] Picks, bool Proven) Solve(IReadOnlyList<Choice[]> groups, double capacity, int mostSteps = 5_000_000)
    {
        var (picks, price) = Greedy(groups, capacity);
        var slack = capacity - Enumerable.Range(0, groups.Count).Sum(group => groups[group][picks[group]].Weight);
        if (slack < 0 || price == 0) return (picks, true);

        // At this price of weight the greedy picks are each group's best, so no solution gains more than price × slack over them,
        // and every change gives up some of that.
        double Net(Choice choice) => choice.Value - price * choice.Weight;
        double Regret(int group, int pick) => Net(groups[group][picks[group]]) - Net(groups[group][pick]);
        var order = Enumerable.Range(0, groups.Count)
            .Where(group => groups[group].Length > 1)
            .Select(group => (Group: group, Least: Others(groups[group], picks[group]).Min(pick => Regret(group, pick))))
            .OrderBy(candidate => candidate.Least);

        var mostStates = Math.Clamp(mostSteps / Math.Min(groups.Count, 1000), 16, 100_000);
        var (best, proven, steps) = (new State(0, 0, -1, -1, null), true, 0);
        List<State> states = [best];
        foreach (var (group, least) in order)
        {
            if (least >= price * slack - best.Value) break;
            if ((steps += states.Count) > mostSteps) return (best.ApplyTo(picks), false);

            var (current, known) = (groups[group][picks[group]], states.Count);
            foreach (var pick in Others(groups[group], picks[group]))
            {
                var (weight, value) = (groups[group][pick].Weight - current.Weight, groups[group][pick].Value - current.Value);
                for (var at = 0; at < known; at++)
                {
                    var next = new State(states[at].Weight + weight, states[at].Value + value, group, pick, states[at]);
                    if (next.Weight <= slack && next.Value > best.Value) best = next;
                    states.Add(next);
                }
            }

            double Promise(State state) => state.Value + price * (slack - state.Weight);
            states = Undominated(states.FindAll(state => Promise(state) > best.Value));
            if (states.Count > mostStates) (states, proven) = ([.. states.OrderByDescending(Promise).Take(mostStates)], false);
        }

        return (best.ApplyTo(picks), proven);
    }

    private static IEnumerable<int> Others(Choice[] group, int pick) => Enumerable.Range(0, group.Length).Where(other => other != pick);

    // Starts from the lightest choices and takes the steps of most value for their weight, until one does not fit.
    private static (int[] Picks, double Price) Greedy(IReadOnlyList<Choice[]> groups, double capacity)
    {
        var picks = new int[groups.Count];
        List<(int Group, int Pick, double Weight, double Rate)> steps = [];
        for (var group = 0; group < groups.Count; group++)
        {
            var choices = groups[group];
            var at = picks[group] = Enumerable.Range(0, choices.Length).MinBy(pick => (choices[pick].Weight, -choices[pick].Value));
            capacity -= choices[at].Weight;
            for (var ceiling = double.MaxValue; Steepest(choices, at) is var (next, rate); at = next)
                steps.Add((group, next, choices[next].Weight - choices[at].Weight, ceiling = Math.Min(ceiling, rate)));
        }

        foreach (var (group, pick, weight, rate) in steps.OrderByDescending(step => step.Rate))
        {
            if (weight > capacity) return (picks, rate);
            (picks[group], capacity) = (pick, capacity - weight);
        }

        return (picks, 0);
    }

    private static (int Pick, double Rate)? Steepest(Choice[] choices, int from)
    {
        (int Pick, double Rate)? steepest = null;
        for (var pick = 0; pick < choices.Length; pick++)
        {
            var (weight, value) = (choices[pick].Weight - choices[from].Weight, choices[pick].Value - choices[from].Value);
            if (weight > 0 && value > 0 && !(value / weight <= steepest?.Rate)) steepest = (pick, value / weight);
        }

        return steepest;
    }

    private static List<State> Undominated(List<State> states)
    {
        List<State> kept = [];
        foreach (var state in states.OrderBy(state => state.Weight).ThenByDescending(state => state.Value))
        {
            if (kept.Count == 0 || state.Value > kept[^1].Value) kept.Add(state);
        }

        return kept;
    }

    /// <summary>A chain of changes to the greedy picks, and what they add in all.</summary>
    private sealed record State(double Weight, double Value, int Group, int Pick, State? Previous)
    {
        public int[] ApplyTo(int[] picks)
        {
            for (var change = this; change.Previous is not null; change = change.Previous) picks[change.Group] = change.Pick;
            return picks;
        }
    }
}
