using Integrity.Engineering.Growth;

namespace Integrity.Tests.Verification.Growth;

public class AssociationVerification
{
    // Reference: every one-to-one matching, enumerated and weighted. These candidates form a tree, on which the method is exact.
    [Fact]
    public void Agrees_with_enumeration()
    {
        Candidate[] pairs = [new(0, 0, 30), new(1, 0, 12), new(1, 1, 5), new(2, 1, 0.7), new(2, 2, 90), new(1, 3, 2)];
        var matchings = Enumerable.Range(0, 1 << pairs.Length)
            .Select(mask => pairs.Where((_, index) => (mask >> index & 1) == 1).ToList())
            .Where(set => set.DistinctBy(pair => pair.Earlier).Count() == set.Count
                && set.DistinctBy(pair => pair.Later).Count() == set.Count)
            .Select(set => (Set: set, Weight: set.Aggregate(1.0, (weight, pair) => weight * pair.Odds))).ToList();

        var found = Association.Probabilities(pairs, 3, 4);

        Assert.All(pairs, (pair, index) =>
            Assert.Equal(matchings.Where(m => m.Set.Contains(pair)).Sum(m => m.Weight) / matchings.Sum(m => m.Weight), found[index], 1e-4));
    }
}
