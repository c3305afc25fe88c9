using System.Runtime.InteropServices;

namespace Integrity.Application.ResultViews;

/// <summary>A radix sort, whose time grows only as the count of keys does. Equal keys keep their order.</summary>
internal static class StableSort
{
    private const int DigitBits = 11, Digits = 1 << DigitBits;

    /// <summary>Puts the items in the order of their keys, and spoils the keys.</summary>
    public static void ByKey(Span<double> keys, Span<int> items)
    {
        var isSorted = true;
        for (var at = 1; at < keys.Length && isSorted; at++) isSorted = keys[at - 1] <= keys[at];
        if (isSorted) return;

        // So changed, the bits of two numbers compare as the numbers do. Adding zero takes the sign from a negative zero.
        var from = MemoryMarshal.Cast<double, ulong>(keys);
        for (var at = 0; at < keys.Length; at++)
        {
            var raw = BitConverter.DoubleToInt64Bits(keys[at] + 0.0);
            from[at] = (ulong)(raw < 0 ? ~raw : raw ^ long.MinValue);
        }

        Span<ulong> to = new ulong[keys.Length];
        Span<int> fromItems = items, toItems = new int[keys.Length], starts = new int[Digits + 1];
        for (var shift = 0; shift < 64; shift += DigitBits)
        {
            starts.Clear();
            foreach (var key in from) starts[(int)((key >> shift) % Digits) + 1]++;
            if (starts.Contains(keys.Length)) continue;

            for (var digit = 0; digit < Digits; digit++) starts[digit + 1] += starts[digit];
            for (var at = 0; at < from.Length; at++)
            {
                var target = starts[(int)((from[at] >> shift) % Digits)]++;
                (to[target], toItems[target]) = (from[at], fromItems[at]);
            }

            Swap(ref from, ref to);
            Swap(ref fromItems, ref toItems);
        }

        fromItems.CopyTo(items);
    }

    private static void Swap<T>(ref Span<T> one, ref Span<T> other)
    {
        var first = one;
        one = other;
        other = first;
    }
}
