using System.Numerics;
using System.Security.Cryptography;

namespace Integrity.Application.Merkle;

/// <summary>The complete subtree of 2^Height leaves that ends with the leaf at <paramref name="LastLeaf"/>.</summary>
internal readonly record struct Subtree(long LastLeaf, int Height);

/// <summary>The leaves from <paramref name="From"/> up to, and without, <paramref name="To"/>: one node of the tree.</summary>
internal readonly record struct LeafRange(long From, long To)
{
    /// <summary>Left to right, so largest first.</summary>
    public IEnumerable<Subtree> Subtrees()
    {
        for (var start = From; start < To;)
        {
            var height = BitOperations.Log2((ulong)(To - start));
            start += 1L << height;
            yield return new Subtree(start - 1, height);
        }
    }

    public (LeafRange Left, LeafRange Right) Split()
    {
        var middle = From + (1L << BitOperations.Log2((ulong)(To - From - 1)));
        return (new LeafRange(From, middle), new LeafRange(middle, To));
    }
}

/// <summary>The Merkle hash tree, its audit paths and its consistency proofs.</summary>
/// <remarks>Source: RFC 6962, section 2.1. Verified by: MerkleTreeTests.</remarks>
internal static class MerkleTree
{
    public const int HashBytes = SHA256.HashSizeInBytes;

    public static byte[] LeafHash(ReadOnlySpan<byte> leaf) => SHA256.HashData([0, .. leaf]);

    public static byte[] NodeHash(byte[] left, byte[] right) => SHA256.HashData([1, .. left, .. right]);

    /// <summary>The hash of a node, from those of its complete subtrees, left to right.</summary>
    public static byte[] Join(IEnumerable<byte[]> subtrees) =>
        subtrees.Reverse().DefaultIfEmpty(SHA256.HashData([])).Aggregate((right, left) => NodeHash(left, right));

    /// <summary>The nodes whose hashes prove a leaf, from the leaf up.</summary>
    public static List<LeafRange> InclusionPath(long position, long size)
    {
        var path = new List<LeafRange>();
        for (var node = new LeafRange(0, size); node.To - node.From > 1;)
        {
            var (left, right) = node.Split();
            path.Insert(0, position < left.To ? right : left);
            node = position < left.To ? left : right;
        }

        return path;
    }

    /// <summary>The nodes whose hashes prove that the tree of <paramref name="size"/> leaves only added to the earlier one.</summary>
    public static List<LeafRange> ConsistencyPath(long earlierSize, long size)
    {
        var path = new List<LeafRange>();
        if (earlierSize == 0) return path;

        var node = new LeafRange(0, size);
        while (node.To != earlierSize)
        {
            var (left, right) = node.Split();
            path.Insert(0, earlierSize <= left.To ? right : left);
            node = earlierSize <= left.To ? left : right;
        }

        // A node that starts at 0 is the earlier tree itself, whose hash the checker has.
        if (node.From != 0) path.Insert(0, node);
        return path;
    }

    public static bool ProvesInclusion(byte[] leafHash, long position, long size, IReadOnlyList<byte[]> proof, byte[] root)
    {
        if (position < 0 || position >= size) return false;
        var path = InclusionPath(position, size);
        if (!Fits(proof, path)) return false;

        var hash = leafHash;
        foreach (var (node, sibling) in path.Zip(proof)) hash = node.From > position ? NodeHash(hash, sibling) : NodeHash(sibling, hash);
        return hash.SequenceEqual(root);
    }

    public static bool ProvesConsistency(long earlierSize, byte[] earlierRoot, long size, byte[] root, IReadOnlyList<byte[]> proof)
    {
        if (earlierSize < 0 || earlierSize > size) return false;
        var path = ConsistencyPath(earlierSize, size);
        if (!Fits(proof, path)) return false;
        if (earlierSize == 0) return earlierRoot.SequenceEqual(Join([])) && (size > 0 || root.SequenceEqual(earlierRoot));

        var (earlier, later) = (earlierRoot, earlierRoot);
        foreach (var (node, hash) in path.Zip(proof))
        {
            if (node.To == earlierSize) (earlier, later) = (hash, hash);
            else if (node.To < earlierSize) (earlier, later) = (NodeHash(hash, earlier), NodeHash(hash, later));
            else later = NodeHash(later, hash);
        }

        return earlier.SequenceEqual(earlierRoot) && later.SequenceEqual(root);
    }

    private static bool Fits(IReadOnlyList<byte[]> proof, List<LeafRange> path) =>
        proof.Count == path.Count && proof.All(hash => hash.Length == HashBytes);
}

/// <summary>Builds the tree a leaf at a time, and holds only its right edge.</summary>
internal sealed class GrowingTree
{
    private readonly Stack<byte[]> edge = new();

    public long Size { get; private set; }

    public byte[] Root => MerkleTree.Join(edge.Reverse());

    /// <summary>Gives the leaf's hash and those of the subtrees that it completes, as a row of the log holds them.</summary>
    public byte[] Append(byte[] leafHash)
    {
        var (node, ended) = (leafHash, leafHash);
        for (var carry = Size++; (carry & 1) == 1; carry >>= 1)
        {
            node = MerkleTree.NodeHash(edge.Pop(), node);
            ended = [.. ended, .. node];
        }

        edge.Push(node);
        return ended;
    }
}
