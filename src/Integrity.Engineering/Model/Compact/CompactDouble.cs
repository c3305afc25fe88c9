namespace Integrity.Engineering;

/// <summary>Holds a <c>double?</c> in 8 bytes instead of 16, for the types of which there are a million.</summary>
internal readonly record struct CompactDouble
{
    /// <summary>A NaN that no arithmetic gives stands for null. Values are kept relative to it, so that the default is null.</summary>
    private const long NullBits = 0x7FF8_0000_00A5_5E55;

    private readonly long bits;

    private CompactDouble(long bits) => this.bits = bits;

    public static implicit operator CompactDouble(double? value) =>
        value is { } given ? new(BitConverter.DoubleToInt64Bits(given) ^ NullBits) : default;

    public static implicit operator double?(CompactDouble value) =>
        value.bits == 0 ? null : BitConverter.Int64BitsToDouble(value.bits ^ NullBits);

    public bool Equals(CompactDouble other) => Nullable.Equals<double>(this, other);

    public override int GetHashCode() => ((double?)this).GetHashCode();
}
