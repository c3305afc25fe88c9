using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>
/// What a tool finds, by its name. A bare "UT" says nothing, since ultrasound tools are built for either walls or cracks.
/// </summary>
internal static class ToolWords
{
    public static List<Sought> Finds(string tool)
    {
        var words = Lexicon.Tools.Read(tool);
        return [.. Enum.GetValues<Sought>().Where(flaws => words.Has(flaws.Word()))];
    }

    /// <summary>"Tool" is a word that adds nothing to other headers, so its own column is found by its values.</summary>
    public static void FindColumn(Layout layout)
    {
        string[] hints = ["tool", "technolog", "sensor", "detected by", "прибор", "снаряд", "дефектоскоп"];
        foreach (var binding in layout.Bindings.Where(binding => binding is { Field: Field.Ignore or Field.Type, IsStated: false }))
        {
            if (!hints.Any(hint => binding.Column.Name.Contains(hint, StringComparison.Ordinal))) continue;
            var names = layout.Values(binding.Column).Distinct().Take(50).ToList();
            if (names.Count > 0 && names.TrueForAll(name => Finds(name).Count > 0 && !Feature.Named(name).NamesSizedFlaw))
                (binding.Field, binding.Note) = (Field.Tool, null);
        }
    }
}
