using Integrity.Engineering.Assessments;
using Integrity.Import.Json;

namespace Integrity.Import.Assets;

internal static class LabelsReader
{
    private const int Longest = 100;

    public static Labels? Read(JsonSection root)
    {
        string? One(string key) => root.Text(key) is { } text ? Checked(root, key, text) : null;

        var (site, system, owner) = (One("site"), One("system"), One("owner"));
        var tags = root.Texts("tags").Select(tag => Checked(root, "tags", tag)).DistinctBy(Labels.Fold).ToList();
        if (tags.Find(tag => tag.AsSpan().ContainsAny(",;|")) is { } several)
            throw root.Error("tags", $"The tag \"{several}\" holds a comma, a semicolon or a bar.", "Give each tag by itself.");

        var labels = new Labels(site, system, owner, tags.Count > 0 ? tags : null);
        return labels == Labels.None ? null : labels;
    }

    private static string Checked(JsonSection root, string key, string text) => text.Length <= Longest && !text.Any(char.IsControl)
        ? text
        : throw root.Error(key, "This is too long for a label, or not on one line.", $"Use up to {Longest} characters.");
}
