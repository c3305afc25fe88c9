namespace Integrity.Import.Tables;

/// <summary>Two names are one if they differ only in case or in white space: "Van 3.5 t" and "van 3.5t".</summary>
internal static class Names
{
    public static IEqualityComparer<string> Same { get; } = EqualityComparer<string>.Create(
        (one, other) => string.Equals(Packed(one), Packed(other), StringComparison.OrdinalIgnoreCase),
        name => StringComparer.OrdinalIgnoreCase.GetHashCode(Packed(name)!));

    // Between digits a space does part: "1 12" is not "11 2".
    private static string? Packed(string? name) => name?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Aggregate(
        "", (packed, word) => packed is [.., >= '0' and <= '9'] && char.IsAsciiDigit(word[0]) ? $"{packed} {word}" : packed + word);
}
