using Integrity.Engineering.Diagnosis;

namespace Integrity.Tests.Verification.Diagnosis;

public class DiagnosisVerification
{
    private static readonly MachineResults Tractor = RecordCases.Sample("tractor").Assess(1).Records.Machine;

    // Reference: Polyanski, Voinalovych and Motrich, recomputed from their counts to six places.
    [Theory]
    [InlineData("111", 0.006677, 0.021956), InlineData("011", 0.011955, 0.017414), InlineData("101", 0.039500, 0.035157)]
    [InlineData("110", 0.484831, 0.889886), InlineData("001", 0.068922, 0.027963), InlineData("100", 0.852014, 0.929167)]
    [InlineData("010", 0.628805, 0.864501), InlineData("000", 0.911997, 0.911942)]
    public void The_posteriors_are_as_published(string signs, double hitch, double steering)
    {
        double Serviceable(string name) =>
            Tractor.Units.Single(unit => unit.Unit == name
                && unit.Signs.SequenceEqual(signs.Select(sign => (bool?)(sign == '1')))).Posterior[0];

        Assert.Equal(hitch, Serviceable("hitch"), 5e-7);
        Assert.Equal(steering, Serviceable("steering"), 5e-7);
    }

    [Fact]
    public void A_medium_crack_in_the_hitch_or_a_large_one_in_the_steering_is_as_published() =>
        Assert.Equal(0.98242, Tractor.FaultTree.Machines.Single(top => top.Machine == "T1").Probability, 5e-6);

    // With only a small crack looked for and found, the units on record are 6 serviceable and 18 faulty.
    [Fact]
    public void A_sign_that_was_not_inspected_does_not_count() =>
        Assert.Equal(0.25, Tractor.Matrices[0].Matrix.Posterior([true, null, null])[0], 1e-12);

    // Priors 9, 3 and 3 in 15; the sign has probability 1/10, 2/4 and 3/4.
    [Fact]
    public void Smoothing_keeps_every_state_possible()
    {
        StateCounts[] counts = [new(8, [new(0, 8)]), new(2, [new(1, 2)]), new(2, [new(2, 2)])];

        Assert.Null(DiagnosticMatrix.Learn(counts, 0).Posterior([true]));
        Assert.Equal(
            [0.193548, 0.322581, 0.483871], DiagnosticMatrix.Learn(counts, 1).Posterior([true]).Select(value => Math.Round(value, 6)));
    }

    [Fact]
    public void Many_signs_do_not_underflow()
    {
        var state = new StateCounts(1000, [.. Enumerable.Repeat(new SignCount(1, 1000), 400)]);

        Assert.Equal([0.5, 0.5], DiagnosticMatrix.Learn([state, state], 0).Posterior([.. Enumerable.Repeat((bool?)true, 400)]));
    }

    // With a uniform prior, 10 faulty of 11 give the posterior Beta(11, 2),
    // whose 2.5 % and 97.5 % points are 0.6152 and 0.9791. Tolerance: three standard errors of such a quantile in 4,000 draws.
    [Fact]
    public void Drawn_matrices_follow_the_beta_distribution()
    {
        StateCounts[] counts = [new(1, [new(1, 1)]), new(10, [new(1, 10)])];
        var random = Engineering.Records.Chance.Generator(1, 0);

        var interval = Engineering.Records.Estimate.Around(
            0.9, [.. Enumerable.Range(0, 4000).Select(_ => DiagnosticMatrix.Draw(counts, 1, random).Posterior([null])[1])]);

        Assert.Equal(0.6152, interval.Low, 0.022);
        Assert.Equal(0.9791, interval.High, 0.004);
    }

    // (a OR b) AND (a OR c) is a OR (b AND c): 0.1 + 0.9·0.06. Gate by gate it would be 0.1036.
    [Fact]
    public void An_event_that_appears_twice_counts_once()
    {
        Gate[] gates = [new("top", GateType.And, ["l", "r"]), new("l", GateType.Or, ["a", "b"]), new("r", GateType.Or, ["a", "c"])];
        var events = "abc".Index().ToDictionary(each => $"{each.Item}", each => new BasicEvent(each.Index, [false, true]));

        Assert.Equal(0.154, new FaultTree("top", gates, events, "").Probability([[0.9, 0.1], [0.8, 0.2], [0.7, 0.3]]), 1e-12);
    }

    [Fact]
    public void Random_trees_agree_with_enumeration()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 100; trial++)
        {
            var events = Enumerable.Range(0, 10)
                .ToDictionary(index => $"e{index}", index => new BasicEvent(index / 2, [false, index % 2 == 0, index % 3 != 0]));
            var states = Enumerable.Range(0, 5).Select(_ => (A: random.NextDouble() / 2, B: random.NextDouble() / 2))
                .Select(share => new[] { 1 - share.A - share.B, share.A, share.B }).ToArray();
            var gates = new List<Gate>();
            for (var gate = 0; gate < 7; gate++)
                gates.Add(
                    new Gate($"g{gate}", (GateType)random.Next(2), random.GetItems<string>(
                        [.. events.Keys, .. gates.Select(each => each.Name)], 3)));

            var enumerated = Enumerable.Range(0, 243)
                .Select(code => Enumerable.Range(0, 5).Select(variable => code / (int)Math.Pow(3, variable) % 3).ToArray())
                .Where(world => Occurs("g6", world))
                .Sum(world => world.Select((state, variable) => states[variable][state]).Aggregate((product, factor) => product * factor));
            Assert.Equal(enumerated, new FaultTree("g6", gates, events, "").Probability(states), 1e-12);

            bool Occurs(string name, int[] world) => gates.Find(gate => gate.Name == name) switch
            {
                null => events[name].InState[world[events[name].Variable]],
                { Type: GateType.And } gate => gate.Inputs.All(input => Occurs(input, world)),
                var gate => gate.Inputs.Any(input => Occurs(input, world)),
            };
        }
    }
}
