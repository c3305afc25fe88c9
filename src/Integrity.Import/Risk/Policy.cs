using Integrity.Import.Json;

namespace Integrity.Import.Risk;

/// <summary>
/// One section of the risk policy, through all its layers: structure.json, the file it names, the organisation's file, and the shipped
/// one, which is last. The first layer to give a key wins, and every layer is checked.
/// </summary>
/// <param name="layers">In that order.</param>
/// <param name="origins">How the list of defaults names each layer.</param>
/// <param name="usedIllustrative">Called when an illustrative figure applies.</param>
/// <param name="applies">False where the keys do not concern this kind of asset, so that they are not listed as defaults.</param>
internal sealed class Policy(IReadOnlyList<JsonSection> layers, IReadOnlyList<string> origins, Action usedIllustrative, bool applies = true)
{
    public const string Illustrative = "illustrative";

    public IEnumerable<string> Keys => layers.SelectMany(layer => layer.Keys).Distinct();

    public Policy Section(string key) => new([.. layers.Select(layer => layer.Section(key))], origins, usedIllustrative, applies);

    public Policy Where(bool concerned) => new(layers, origins, usedIllustrative, applies && concerned);

    /// <summary>For settings that are conventions, not estimates.</summary>
    public Policy NotIllustrative() =>
        new(layers, [.. origins.Select(origin => origin == Illustrative ? "" : origin)], usedIllustrative, applies);

    public double? Optional(string key, Bounds bounds) => First(key, layer => layer.Number(key, bounds));

    public double Number(string key, Bounds bounds) => Optional(key, bounds) ?? throw Missing(key, "1");

    public double Metres(string key, Bounds bounds) =>
        First(key, layer => layer.Quantity(key, Dimension.Length, bounds)) / 1000 ?? throw Missing(key, "\"3 m\"");

    /// <summary>The first layer that gives the key, from 0 for structure.json.</summary>
    public int LayerOf(string key) => layers.TakeWhile(layer => !layer.Has(key)).Count();

    public T? First<T>(string key, Func<JsonSection, T?> read)
    {
        var values = layers.Select(read).ToList();
        var at = values.FindIndex(value => value is not null);
        if (at > 0 && applies)
        {
            var written = string.Join(' ', layers[at].Peek(key).ToString()!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            layers[0].Default(key, 0, origins[at].Length == 0 ? written : $"{written} ({origins[at]})");
            if (origins[at] == Illustrative) usedIllustrative();
        }

        return at < 0 ? default : values[at];
    }

    public Engineering.BadInputException Missing(string key, string example) =>
        (layers.FirstOrDefault(layer => layer.Keys.Count > 0) ?? layers[0]).Missing(key, example);
}
