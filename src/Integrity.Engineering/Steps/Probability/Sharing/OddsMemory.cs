using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// The odds that one assessment calculated in full, for the next one to reuse. Each is filed under a fingerprint of all that it depends
/// on, this build of the program included. So after a repair or a dig only what changed is calculated, and the result is the same.
/// </summary>
/// <remarks>Verified by: ReassessmentTests.</remarks>
internal sealed class OddsMemory
{
    /// <summary>About 60 MB. Any more are simply calculated again.</summary>
    private const int MostKept = 250_000;

    private const int SealLength = HMACSHA256.HashSizeInBytes;

    private static readonly Guid Build = typeof(OddsMemory).Module.ModuleVersionId;

    private readonly Dictionary<UInt128, FlawOdds> earlier = [];
    private readonly ConcurrentDictionary<UInt128, FlawOdds> used = new();
    private int calculated;
    private int asked;

    /// <summary>How many flaws had to be calculated, as they were not remembered.</summary>
    public int Calculated => calculated;

    /// <summary>From <see cref="ToBytes"/>. What another build wrote, or what is damaged, is passed over.</summary>
    public static OddsMemory Read(byte[]? bytes)
    {
        var memory = new OddsMemory();
        if (bytes is not { Length: > SealLength } || !bytes.AsSpan().StartsWith(SealOf(bytes.AsSpan(SealLength)))) return memory;

        using var reader = new BinaryReader(new MemoryStream(bytes, SealLength, bytes.Length - SealLength));
        for (var left = reader.ReadInt32(); left > 0; left--)
            memory.earlier[new UInt128(reader.ReadUInt64(), reader.ReadUInt64())] = ReadOdds(reader);
        return memory;
    }

    /// <summary>Only what was used since it was read, so that it does not grow from run to run.</summary>
    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var (all, places) = (used.ToArray(), MethodCatalogue.All.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index));
        writer.Write(all.Length);
        foreach (var (key, odds) in all)
        {
            writer.Write((ulong)(key >> 64));
            writer.Write((ulong)key);
            Write(writer, odds, places);
        }

        var content = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        return [.. SealOf(content), .. content];
    }

    /// <param name="setting">All that the odds depend on, besides the question.</param>
    public Shelf For(object setting) => new(this, Fingerprint.Of(setting));

    private static byte[] SealOf(ReadOnlySpan<byte> content) => HMACSHA256.HashData(Build.ToByteArray(), content);

    private static void Write(BinaryWriter writer, FlawOdds odds, Dictionary<string, int> places)
    {
        var (curves, asFound) = (odds.Curves, odds.AsFound);
        writer.Write7BitEncodedInt(curves.Leak.Length);
        foreach (var probability in curves.Leak.Concat(curves.Burst)) writer.Write(probability);
        writer.Write(curves.RelativeError95);
        writer.Write7BitEncodedInt(curves.Samples ?? 0);
        foreach (var moments in new[] { asFound.Load, asFound.Resistance, asFound.Reserve })
        {
            writer.Write(moments.Mean);
            writer.Write(moments.Sd);
        }

        writer.Write(asFound.Shortfall);
        writer.Write(odds.CanLeak);
        writer.Write(odds.DoubtsProof);
        writer.Write7BitEncodedInt(odds.Methods.Count);
        foreach (var method in odds.Methods) writer.Write7BitEncodedInt(places[method.Id]);
    }

    private static FlawOdds ReadOdds(BinaryReader reader)
    {
        var years = reader.Read7BitEncodedInt();
        var (leak, burst) = (Several(years, reader.ReadDouble), Several(years, reader.ReadDouble));
        var (error, samples) = (reader.ReadDouble(), reader.Read7BitEncodedInt());
        var moments = Several(3, () => new Moments(reader.ReadSingle(), reader.ReadSingle()));
        var asFound = new AsFound(moments[0], moments[1], moments[2], reader.ReadDouble());
        return new(new(leak, burst, error, samples == 0 ? null : samples), asFound, CanLeak: reader.ReadBoolean())
        {
            DoubtsProof = reader.ReadBoolean(),
            Methods = Several(reader.Read7BitEncodedInt(), () => MethodCatalogue.All[reader.Read7BitEncodedInt()]),
        };
    }

    private static T[] Several<T>(int count, Func<T> read)
    {
        var values = new T[count];
        for (var index = 0; index < count; index++) values[index] = read();
        return values;
    }

    /// <summary>The memory for one structure, seed and record of held pressures. Safe to share between threads.</summary>
    public sealed class Shelf(OddsMemory memory, UInt128 setting)
    {
        public FlawOdds? Recall(OddsQuestion question, Func<OddsQuestion, FlawOdds?> calculate)
        {
            var key = Fingerprint.Of(question, setting);
            if (!memory.earlier.TryGetValue(key, out var odds))
            {
                Interlocked.Increment(ref memory.calculated);
                odds = calculate(question);
            }

            if (odds is not null && Interlocked.Increment(ref memory.asked) <= MostKept) memory.used[key] = odds;
            return odds;
        }
    }
}
