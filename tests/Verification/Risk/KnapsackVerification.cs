using Integrity.Engineering.Planning;

namespace Integrity.Tests.Verification.Risk;

public class KnapsackVerification
{
    // Reference: every combination. Whole numbers give ties, and values near the weights defeat the greedy start.
    [Theory]
    [InlineData(false, false), InlineData(true, false), InlineData(false, true), InlineData(true, true)]
    public void Agrees_with_exhaustive_search(bool whole, bool correlated)
    {
        var random = new Random(7);
        double Draw() => whole ? random.Next(8) : 8 * random.NextDouble();
        for (var trial = 0; trial < 1000; trial++)
        {
            var groups = Enumerable.Range(0, random.Next(9))
                .Select(_ => Enumerable.Range(0, random.Next(1, 4)).Select(_ => Draw())
                    .Select(weight => new Choice(weight, correlated ? weight + Draw() / 8 : Draw() - 4)).ToArray())
                .ToList();
            var capacity = groups.Sum(group => group.Min(choice => choice.Weight)) + 2 * Draw();

            var (picks, proven) = Knapsack.Solve(groups, capacity + 1e-9);

            var chosen = groups.Zip(picks, (group, pick) => group[pick]).ToList();
            Assert.True(proven);
            Assert.InRange(chosen.Sum(choice => choice.Weight), 0, capacity + 2e-9);
            Assert.Equal(Best(groups, 0, capacity + 1e-9), chosen.Sum(choice => choice.Value), 1e-9);
        }
    }

    // Reference: the textbook table over whole-number weights.
    [Fact]
    public void Agrees_with_the_table_method_on_500_digs_and_says_when_it_is_cut_short()
    {
        const int Capacity = 9_001;
        var random = new Random(8);
        var digs = Enumerable.Range(0, 500).Select(_ => random.Next(25, 100))
            .Select(cost => new Choice(cost, cost + 5 * random.NextDouble())).ToList();
        var table = new double[Capacity + 1];
        foreach (var dig in digs)
        {
            for (var room = Capacity; room >= dig.Weight; room--)
                table[room] = Math.Max(table[room], table[room - (int)dig.Weight] + dig.Value);
        }

        List<Choice[]> groups = [.. digs.Select(dig => new[] { default, dig })];
        var (picks, proven) = Knapsack.Solve(groups, Capacity);
        var (hasty, hastyProven) = Knapsack.Solve(groups, Capacity, mostSteps: 2);

        Assert.Equal(table[Capacity], digs.Zip(picks, (dig, pick) => pick * dig.Value).Sum(), 1e-6);
        Assert.Equal((true, false), (proven, hastyProven));
        Assert.InRange(digs.Zip(hasty, (dig, pick) => pick * dig.Weight).Sum(), Capacity - 100, Capacity);
    }

    private static double Best(List<Choice[]> groups, int next, double room) => room < 0
        ? double.NegativeInfinity
        : next == groups.Count ? 0 : groups[next].Max(choice => choice.Value + Best(groups, next + 1, room - choice.Weight));
}
