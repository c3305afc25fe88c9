using Integrity.Application.Merkle;

namespace Integrity.Tests.Integration.Evidence;

/// <summary>The leaves, roots and proofs are Certificate Transparency's reference vectors for RFC 6962.</summary>
public class MerkleTreeTests
{
    private static readonly byte[][] Leaves =
    [
        .. new[] { "", "00", "10", "2021", "3031", "40414243", "5051525354555657", "606162636465666768696a6b6c6d6e6f" }
            .Select(leaf => MerkleTree.LeafHash(Convert.FromHexString(leaf))),
    ];

    [Theory]
    [InlineData(0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")]
    [InlineData(1, "6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d")]
    [InlineData(2, "fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125")]
    [InlineData(3, "aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77")]
    [InlineData(4, "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7")]
    [InlineData(5, "4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4")]
    [InlineData(6, "76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef")]
    [InlineData(7, "ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c")]
    [InlineData(8, "5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328")]
    public void Roots_are_the_published_ones(int size, string root) => Assert.Equal(root, Hex.Of(HashOf(Leaves, new(0, size))));

    [Fact]
    public void Proofs_are_the_published_ones()
    {
        Assert.Equal(
            [
                "96a296d224f285c67bee93c30f8a309157f0daa35dc5b87e410b78630a09cfc7",
                "5f083f0a1a33ca076a95279832580db3e0ef4584bdff1f54c8a360f50de3031e",
                "6b47aaf29ee3c2af9af889bc1fb9254dabd31177f16232dd6aab035ca39bf6e4",
            ],
            Proof(Leaves, MerkleTree.InclusionPath(0, 8)).Select(Hex.Of));
        Assert.Equal(
            [
                "0ebc5d3437fbe2db158b9f126a1d118e308181031d0a949f8dededebc558ef6a",
                "ca854ea128ed050b41b35ffc1b87b8eb2bde461e9e3b5596ece6b9d5975a0ae0",
                "d37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7",
            ],
            Proof(Leaves, MerkleTree.ConsistencyPath(6, 8)).Select(Hex.Of));
    }

    [Fact]
    public void Paths_are_those_of_the_example_in_section_2_1_3()
    {
        LeafRange b = new(1, 2), c = new(2, 3), d = new(3, 4), f = new(5, 6), j = new(6, 7);
        LeafRange g = new(0, 2), h = new(2, 4), i = new(4, 6), k = new(0, 4), l = new(4, 7);

        Assert.Equal([b, h, l], MerkleTree.InclusionPath(0, 7));
        Assert.Equal([c, g, l], MerkleTree.InclusionPath(3, 7));
        Assert.Equal([f, j, k], MerkleTree.InclusionPath(4, 7));
        Assert.Equal([i, k], MerkleTree.InclusionPath(6, 7));
        Assert.Equal([c, d, g, l], MerkleTree.ConsistencyPath(3, 7));
        Assert.Equal([l], MerkleTree.ConsistencyPath(4, 7));
        Assert.Equal([i, j, k], MerkleTree.ConsistencyPath(6, 7));
    }

    [Fact]
    public void Every_true_proof_holds_and_none_with_a_wrong_part()
    {
        var leaves = Enumerable.Range(0, 20).Select(index => MerkleTree.LeafHash([(byte)index])).ToArray();
        var wrong = MerkleTree.LeafHash("wrong"u8);
        for (var size = 1; size <= leaves.Length; size++)
        {
            var root = HashOf(leaves, new(0, size));
            for (var at = 0; at < size; at++)
            {
                var inclusion = Proof(leaves, MerkleTree.InclusionPath(at, size));
                Assert.True(MerkleTree.ProvesInclusion(leaves[at], at, size, inclusion, root));
                Assert.False(MerkleTree.ProvesInclusion(wrong, at, size, inclusion, root));
                Assert.False(MerkleTree.ProvesInclusion(leaves[at], at + 1, size, inclusion, root));
                Assert.DoesNotContain(Spoiled(inclusion), proof => MerkleTree.ProvesInclusion(leaves[at], at, size, proof, root));

                var (earlier, consistency) = (HashOf(leaves, new(0, at + 1)), Proof(leaves, MerkleTree.ConsistencyPath(at + 1, size)));
                Assert.True(MerkleTree.ProvesConsistency(at + 1, earlier, size, root, consistency));
                Assert.False(MerkleTree.ProvesConsistency(at + 1, wrong, size, root, consistency));
                Assert.False(MerkleTree.ProvesConsistency(at + 1, earlier, size, wrong, consistency));
                Assert.DoesNotContain(Spoiled(consistency), proof => MerkleTree.ProvesConsistency(at + 1, earlier, size, root, proof));
            }
        }

        IEnumerable<byte[][]> Spoiled(byte[][] proof) =>
            [[.. proof, wrong], .. proof.Select((_, spoiled) => proof.Select((hash, index) => index == spoiled ? wrong : hash).ToArray())];
    }

    [Fact]
    public void A_proof_in_a_log_of_a_billion_events_reads_at_most_sixty_rows()
    {
        const long size = (1L << 30) - 1;
        Assert.InRange(MerkleTree.InclusionPath(12_345, size).Sum(node => node.Subtrees().Count()), 30, 60);
        Assert.InRange(MerkleTree.ConsistencyPath(12_345, size).Sum(node => node.Subtrees().Count()), 30, 60);
    }

    private static byte[][] Proof(byte[][] leaves, List<LeafRange> path) => [.. path.Select(node => HashOf(leaves, node))];

    private static byte[] HashOf(byte[][] leaves, LeafRange node)
    {
        var tree = new GrowingTree();
        foreach (var leaf in leaves[(int)node.From..(int)node.To]) tree.Append(leaf);
        return tree.Root;
    }
}
