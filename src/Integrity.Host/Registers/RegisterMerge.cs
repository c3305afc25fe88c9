using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Engineering;
using Integrity.Host.Forms;
using Integrity.Import;

namespace Integrity.Host.Registers;

/// <summary><c>From</c> is absent for a key that is new, and <c>To</c> for one that is taken out.</summary>
internal sealed record KeyChange(string Key, string? From, string? To);

/// <summary>A row laid over a structure's file. Only what the row gives is written, so every other key stays as it is.</summary>
internal sealed class RegisterMerge
{
    private const string FileName = "structure.json";
    private static readonly JsonSerializerOptions Indented = new(RegisterValues.Written) { WriteIndented = true, NewLine = "\n" };

    private readonly RegisterRow row;
    private readonly JsonObject merged;

    /// <param name="row">What the sheet gives.</param>
    /// <param name="stored">Null for a new structure.</param>
    public RegisterMerge(RegisterRow row, SourceFile? stored)
    {
        this.row = row;
        var before = stored is null ? [] : JsonPaths.Parse(stored);
        merged = stored is null ? new JsonObject { ["id"] = row.Id } : before.DeepClone().AsObject();
        RefuseRivals();
        foreach (var (column, value) in row.Values.OrderBy(given => given.Value is not null))
        {
            var (path, present) = (column.Field.Key, merged.Find(column.Field.Key));
            if (value is null) merged.Clear(path);
            else if (present is null || !RegisterValues.AreSame(column.Field, present, value)) merged.Put(path, value.DeepClone());
        }

        var (was, now) = (Shown(before), Shown(merged));
        Changes =
        [
            .. was.Keys.Union(now.Keys).Select(key => new KeyChange(key, was.GetValueOrDefault(key), now.GetValueOrDefault(key)))
                .Where(change => change.From != change.To && change.Key != "id"),
        ];
        RefuseHiddenGrade();
    }

    public IReadOnlyList<KeyChange> Changes { get; }

    public SourceFile ToFile() => new(FileName, Encoding.UTF8.GetBytes(merged.ToJsonString(Indented) + "\n"));

    /// <summary>Moves an objection to the merged file to its place in the sheet, and words its remedy for a sheet.</summary>
    public BadInputException Blame(BadInputException error)
    {
        if (error.Place.Split(", ", 2) is not [FileName, var path])
            return row.Row.Error(null, $"{error.Place}: {error.Problem}", error.Remedy);

        if (path == "id") return row.Row.Error(null, error.Problem, error.Remedy);

        var column = row.Values.Select(given => given.Column).FirstOrDefault(given => IsWithin(path, given.Field.Key));
        if (column is not null)
            return row.Row.Error(column.Column, path == column.Field.Key ? error.Problem : $"At {path}: {error.Problem}", error.Remedy);
        if (!error.Remedy.StartsWith("Add it, as in", StringComparison.Ordinal))
            return row.Row.Error(null, $"At {path}: {error.Problem}", error.Remedy);

        var needed = RegisterKeys.RequiredUnder($"{merged["kind"]}", path).Select(field => field.Key).DefaultIfEmpty(path);
        var remedy = path switch
        {
            "material" or "material.yield" or "material.tensile" => "Give \"grade\", or both \"yield\" and \"tensile\".",
            "geometry" when needed.SequenceEqual([path]) => "Give \"outer diameter\" and \"wall\".",
            _ => $"Give {string.Join(" and ", needed.Select(key => $"\"{RegisterKeys.HeaderOf(key) ?? key}\""))}.",
        };
        return row.Row.Error(null, $"{row.Id} has no {path}.", remedy);
    }

    private static bool IsWithin(string path, string key) =>
        path.StartsWith(key, StringComparison.Ordinal) && path[key.Length..] is "" or ['.' or '[', ..];

    private static Dictionary<string, string> Shown(JsonObject file) =>
        RegisterValues.Flatten(file).ToDictionary(value => value.Path, value => RegisterValues.Show(value.Path, value.Value));

    private void RefuseRivals()
    {
        var filled = row.Values.Where(given => given.Value is not null).Select(given => given.Column).ToList();
        foreach (var column in filled)
        {
            if (filled.Find(other => other != column && IsWithin(column.Field.Key, other.Field.Key)) is { } rival)
                throw row.Row.Error(column.Column, $"The {rival.Column.Label} gives {rival.Field.Key} too.", "Fill in only one of them.");
        }
    }

    // Strengths go before the grade, so a weaker grade would be recorded while the old strengths went on being used.
    private void RefuseHiddenGrade()
    {
        if (Changes.FirstOrDefault(change => change.Key == "material.grade") is not { To: not null }) return;

        var kept = ((string[])["material.yield", "material.tensile"])
            .FirstOrDefault(key => merged.Find(key) is not null && row.Values.All(given => given.Column.Field.Key != key));
        if (kept is null) return;
        throw row.Row.Error(
            row.Values.Select(given => given.Column).FirstOrDefault(given => given.Field.Key == "material.grade")?.Column,
            $"{row.Id} has {kept} {merged.Find(kept)}, which would go before the new grade.",
            $"Give \"yield\" and \"tensile\" too, or write {RegisterValues.Remove} under them.");
    }
}
