using System.Text.Json.Nodes;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Host.Forms;

/// <summary>A field at its place in a form. <c>Name</c> is its whole path, such as "loads.cases[2].name".</summary>
internal sealed record Slot(FormDraft Draft, FormField Field, string Name)
{
    /// <summary>A group or a list holds nothing itself, though a plain field may share its name as the key's other form.</summary>
    public Typed Typed => Field.Type is FieldType.Rows or FieldType.Group ? Typed.Empty : Draft.Values.GetValueOrDefault(Name, Typed.Empty);

    /// <summary>A row is known by its place in the original file, so that it keeps its hidden keys when others are removed.</summary>
    public List<int> RowKeys => Draft.RowKeys[Name];

    public bool IsFilled => FormDraft.Under([this]).Any(slot => !slot.Typed.IsEmpty);

    public IEnumerable<Slot> Children(int? row = null) =>
        Field.Children.Select(child => new Slot(Draft, child, $"{Name}{(row is null ? "" : $"[{row}]")}.{child.Key}"));
}

/// <summary>A JSON file being edited through a form. Only what the user changes is written, so every other key stays as it is.</summary>
internal sealed class FormDraft
{
    private readonly JsonObject original;
    private readonly Dictionary<string, Typed> before;

    /// <summary>For each row as written, "units[0]", its name in the form.</summary>
    private readonly Dictionary<string, string> rowNames = [];

    public FormDraft(IReadOnlyList<FormSection> sections, JsonObject original)
    {
        (Sections, this.original) = (sections, original);
        Fill(Top, original);
        before = new(Values);
    }

    public IReadOnlyList<FormSection> Sections { get; }

    public Dictionary<string, Typed> Values { get; } = [];

    public Dictionary<string, List<int>> RowKeys { get; } = [];

    /// <summary>By the field's name.</summary>
    public Dictionary<string, string> Errors { get; } = [];

    /// <summary>The files sent so far, newest first, which the server holds so that a refused form does not lose them.</summary>
    public List<(Guid Id, SourceFile File)> Uploads { get; } = [];

    /// <summary>The field whose rows have just changed.</summary>
    public string? Touched { get; private set; }

    public IEnumerable<Slot> All => Under(Top);

    private IEnumerable<Slot> Top => Sections.SelectMany(SlotsOf);

    /// <summary>These slots and all within them.</summary>
    public static IEnumerable<Slot> Under(IEnumerable<Slot> slots) => slots.SelectMany(slot => Under(
        slot.Field.Type == FieldType.Rows ? slot.RowKeys.SelectMany(row => slot.Children(row)) : slot.Children()).Prepend(slot));

    public IEnumerable<Slot> SlotsOf(FormSection section) => section.Fields.Select(field => new Slot(this, field, field.Key));

    /// <summary>Takes what was typed. A field that the form did not send keeps its value.</summary>
    public void Take(IFormCollection form)
    {
        foreach (var name in RowKeys.Keys.Where(name => form.ContainsKey($"{name}[]")).ToList())
        {
            RowKeys[name] = [.. form[$"{name}[]"].ToString().Split(',').Select(key => int.TryParse(key, out var row) ? row : -1)
                .Where(row => row >= 0).Distinct().Take(1000)];
        }

        foreach (var slot in All.Where(slot => !slot.Field.IsFixed && form.ContainsKey(slot.Name)))
        {
            var text = slot.Field.Type == FieldType.Bands
                ? form.ContainsKey($"{slot.Name}:own") ? string.Concat<string?>(form[slot.Name]) : ""
                : string.Join<string?>('\n', form[slot.Name]).ReplaceLineEndings("\n").Trim();
            Values[slot.Name] = new Typed(text, form[$"{slot.Name}:unit"].ToString());
        }
    }

    /// <summary>Adds a row for "name", or removes one for "name[key]".</summary>
    public void ChangeRows(string change)
    {
        var name = change.Split('[')[0];
        if (!RowKeys.TryGetValue(name, out var keys)) return;
        Touched = name;
        if (name == change) keys.Add(Math.Max(keys.DefaultIfEmpty(-1).Max() + 1, (original.Find(name) as JsonArray)?.Count ?? 0));
        else keys.RemoveAll(key => change == $"{name}[{key}]");
    }

    /// <summary>Notes every field that is missing or unreadable in <see cref="Errors"/>, and throws for the first.</summary>
    public JsonObject Build()
    {
        var built = original.DeepClone().AsObject();
        Write([.. Top], built);
        if (Errors.Count == 0) return built;
        var (name, remark) = Errors.First();
        throw new BadInputException(name, remark, "");
    }

    /// <summary>Puts a reader's objection beside its field, and gives that field; null if it concerns none.</summary>
    public Slot? Blame(BadInputException error)
    {
        if (Errors.ContainsKey(error.Place)) return All.First(slot => slot.Name == error.Place);
        var (file, path) = error.Place.Split(", ", 2) is [var first, var second] ? (first, second) : (error.Place, "");
        if (path.IndexOf(']') + 1 is > 0 and var end && rowNames.TryGetValue(path[..end], out var row)) path = row + path[end..];

        var ofFile = All.FirstOrDefault(slot => slot.Field.Type is FieldType.File or FieldType.Files && slot.Typed.Text.Split('\n').Contains(file));
        var blamed = ofFile
            ?? All.Where(slot => slot.Name == path).OrderByDescending(slot => slot.IsFilled).FirstOrDefault()
            ?? All.FirstOrDefault(slot => slot.Name.StartsWith(path + ".", StringComparison.Ordinal))
            ?? All.LastOrDefault(slot => path.StartsWith(slot.Name + ".", StringComparison.Ordinal));

        // The remedy for a missing key shows how to write it in JSON, which is of no use here.
        var remark = ofFile is not null ? error.Message
            : error.Remedy.StartsWith("Add it, as in", StringComparison.Ordinal) ? error.Problem
            : $"{error.Problem} {error.Remedy}";
        if (blamed is not null) Errors[blamed.Name] = remark;
        return blamed;
    }

    private void Fill(IEnumerable<Slot> slots, JsonNode? parent)
    {
        foreach (var slot in slots)
        {
            var node = parent.Find(slot.Field.Key);
            if (slot.Field.Type == FieldType.Rows)
            {
                var rows = node as JsonArray ?? [];
                RowKeys[slot.Name] = [.. Enumerable.Range(0, Math.Max(rows.Count, slot.Field.IsRequired ? 1 : 0))];
                foreach (var (key, row) in rows.Index()) Fill(slot.Children(key), row);
            }
            else if (slot.Field.Type == FieldType.Group)
            {
                Fill(slot.Children(), node);
            }
            else
            {
                Values[slot.Name] = FieldText.Show(slot.Field, node);
            }
        }
    }

    private void Write(List<Slot> slots, JsonObject target)
    {
        foreach (var twins in slots.Where(slot => slot.IsFilled).GroupBy(slot => slot.Name).Where(twins => twins.Count() > 1))
            Errors[twins.Key] = $"Fill in only one of \"{string.Join("\" and \"", twins.Select(slot => slot.Field.Label))}\".";

        // Some keys take a word or an object. Emptied fields go first, so that one form of a key can make way for the other.
        foreach (var slot in slots.OrderBy(slot => slot.IsFilled))
        {
            if (slot.Field.IsRequired && !slot.IsFilled) Errors[slot.Name] = "This is required.";
            else if (slot.Field.Type == FieldType.Rows) WriteRows(slot, target);
            else if (slot.Field.Type == FieldType.Group) WriteGroup(slot, target);
            else WriteValue(slot, target);
        }
    }

    private void WriteGroup(Slot slot, JsonObject target)
    {
        var known = target.Find(slot.Field.Key) as JsonObject;
        if (known is null && !slot.IsFilled) return;
        var group = known?.DeepClone().AsObject() ?? [];
        Write([.. slot.Children()], group);
        if (group.Count > 0) target.Put(slot.Field.Key, group);
        else if (known?.Count > 0) target.Clear(slot.Field.Key);
    }

    private void WriteRows(Slot slot, JsonObject target)
    {
        var (known, rows) = (target.Find(slot.Field.Key) as JsonArray, new JsonArray());
        foreach (var key in slot.RowKeys.Where(key => slot.Children(key).Any(child => child.IsFilled)))
        {
            var row = known?.ElementAtOrDefault(key)?.DeepClone() as JsonObject ?? [];
            Write([.. slot.Children(key)], row);
            rowNames[$"{slot.Name}[{rows.Count}]"] = $"{slot.Name}[{key}]";
            rows.Add(row);
        }

        if (rows.Count > 0) target.Put(slot.Field.Key, rows);
        else if (known?.Count > 0) target.Clear(slot.Field.Key);
    }

    private void WriteValue(Slot slot, JsonObject target)
    {
        var (was, now) = (before.GetValueOrDefault(slot.Name, Typed.Empty), slot.Typed);
        if (now.Text == was.Text && (now.Unit == was.Unit || was.Unit.Length == 0)) return;
        try
        {
            if (now.IsEmpty) target.Clear(slot.Field.Key);
            else target.Put(slot.Field.Key, FieldText.Read(slot.Field, now, slot.Name));
        }
        catch (BadInputException error)
        {
            Errors[slot.Name] = $"{error.Problem} {error.Remedy}";
        }
    }
}
