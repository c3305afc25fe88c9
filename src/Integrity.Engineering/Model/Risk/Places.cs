namespace Integrity.Engineering.Risk;

/// <summary>The names of stretches of a line, which end with their distances.</summary>
internal static class Places
{
    public static Statement Span(double fromM, double toM) =>
        Statement.Of("place", $"{UnitWord.Km} {Quantity.Km(fromM / 1000).Bare:0.000} to {Quantity.Km(toM / 1000).Bare:0.000}");

    /// <summary>A segment's name, with its distances as quantities. The owner's part of it stays as it was written.</summary>
    public static Statement Called(string name, double? fromM, double? toM) =>
        (fromM, toM) is ({ } from, { } to) && Span(from, to) is var span && name.EndsWith(span.ToString(), StringComparison.Ordinal)
            ? Statement.Of("place", $"{name[..^span.ToString().Length]}{span}")
            : new("place", name);
}
