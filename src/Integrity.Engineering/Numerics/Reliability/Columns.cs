using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Integrity.Engineering.Reliability;

/// <summary>A block of samples, one column for each variable, so that every operation runs along a column in vectors.</summary>
internal sealed class Columns
{
    /// <summary>Small enough that a limit state's working columns stay in the first-level cache.</summary>
    public const int Rows = 256;

    /// <summary>Every length is a multiple of this, whatever the processor, so results do not depend on its vectors.</summary>
    public const int Lanes = 8;

    private readonly double[] values;
    private readonly int start;

    public Columns(int count)
    {
        // A vector that straddles two cache lines costs two loads, so the block is pinned and aligned.
        values = GC.AllocateArray<double>(count * Rows + Lanes, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & 63) / sizeof(double);
    }

    /// <summary>The rows in use.</summary>
    public int Length { get; private set; } = Rows;

    public Span<double> this[int column] => values.AsSpan(start + column * Rows, Length);

    public void Use(int rows) => Length = (rows + Lanes - 1) / Lanes * Lanes;

    public static Span<Vector512<double>> Vectors(Span<double> column) => MemoryMarshal.Cast<double, Vector512<double>>(column);

    public static void Scale(Span<double> column, double factor, double offset)
    {
        var (factors, offsets) = (Vector512.Create(factor), Vector512.Create(offset));
        foreach (ref var vector in Vectors(column)) vector = vector * factors + offsets;
        foreach (ref var value in column[(column.Length / Lanes * Lanes)..]) value = value * factor + offset;
    }
}
