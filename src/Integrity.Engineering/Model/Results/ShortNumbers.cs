using System.Buffers.Text;
using System.Globalization;
using System.Numerics;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// Writes a number exactly as the runtime does, but several times faster where it has at most six digits, as every probability has.
/// </summary>
internal static class ShortNumbers
{
    private const int Digits = 6;

    public static int Write<T>(T value, Span<byte> text) where T : struct, IFloatingPoint<T>, IUtf8SpanFormattable
    {
        if (!T.IsFinite(value)) throw new ArgumentException("A result is not a finite number.", nameof(value));

        var number = double.CreateTruncating(value);
        if (number is >= 1e-16 and < 1e5)
        {
            // Both sides of the division are exact, so it gives what reading the digits back would.
            var (exponent, scale) = Probabilities.ScaleFor(number, Digits);
            var digits = (int)Math.Round(number * scale);
            if (digits is >= 100_000 and < 1_000_000 && T.CreateTruncating(digits / scale) == value) return Write(digits, exponent, text);
        }

        value.TryFormat(text, out var written, default, CultureInfo.InvariantCulture);
        return written;
    }

    private static int Write(int sixDigits, int exponent, Span<byte> text)
    {
        Span<byte> all = stackalloc byte[Digits];
        Utf8Formatter.TryFormat(sixDigits, all, out _);
        var digits = all.TrimEnd((byte)'0');
        var rest = text;
        if (exponent is < 0 and >= -4)
        {
            Append("0.000"u8[..(1 - exponent)], ref rest);
            Append(digits, ref rest);
            return text.Length - rest.Length;
        }

        var whole = Math.Max(0, exponent) + 1;
        Append(all[..whole], ref rest);
        if (digits.Length > whole)
        {
            Append("."u8, ref rest);
            Append(digits[whole..], ref rest);
        }

        if (exponent < 0) Append([(byte)'E', (byte)'-', (byte)('0' - exponent / 10), (byte)('0' - exponent % 10)], ref rest);
        return text.Length - rest.Length;
    }

    private static void Append(scoped ReadOnlySpan<byte> part, scoped ref Span<byte> rest)
    {
        part.CopyTo(rest);
        rest = rest[part.Length..];
    }
}
