using System.Runtime.CompilerServices;

namespace Integrity.Engineering;

/// <summary>
/// Holds the properties of a record that are nearly always null, so that they take no room then. A property is known by its name.
/// A change makes a new array, so copies of a record never affect each other.
/// </summary>
internal struct RareValues : IEquatable<RareValues>
{
    private (string Name, object Value)[]? entries;

    public readonly T? Get<T>([CallerMemberName] string name = "") => entries is null ? default : (T?)Find(name);

    public void Set<T>(T value, [CallerMemberName] string name = "")
    {
        if (value is not null || entries is not null) Put(name, value);
    }

    public readonly bool Equals(RareValues other) =>
        (entries?.Length ?? 0) == (other.entries?.Length ?? 0)
        && Array.TrueForAll(entries ?? [], entry => entry.Value.Equals(other.Find(entry.Name)));

    public override readonly bool Equals(object? obj) => obj is RareValues other && Equals(other);

    public override readonly int GetHashCode() => (entries ?? []).Aggregate(0, (hash, entry) => hash ^ entry.GetHashCode());

    private readonly object? Find(string name) => PlaceOf(name) is >= 0 and var place ? entries![place].Value : null;

    private readonly int PlaceOf(string name)
    {
        var all = entries.AsSpan();
        for (var place = 0; place < all.Length; place++)
        {
            if (all[place].Name == name) return place;
        }

        return -1;
    }

    private void Put(string name, object? value)
    {
        var place = PlaceOf(name);
        if (place >= 0) entries = entries!.Length == 1 ? null : [.. entries.AsSpan(0, place), .. entries.AsSpan(place + 1)];
        if (value is not null) entries = [.. entries.AsSpan(), (name, value)];
    }
}
