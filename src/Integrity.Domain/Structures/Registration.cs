using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;

namespace Integrity.Domain.Structures;

/// <summary>A structure.json as it was given, with every file that it names. The files rule; the rest is for reading.</summary>
internal sealed record Definition(
    string Kind, string? Name, bool Synthetic, StoredFile File, IReadOnlyList<StoredFile> Attachments, IReadOnlyList<Setting> Settings)
{
    /// <summary>Null where it has none. They are no input, so they are not among the settings.</summary>
    public Labels? Labels { get; init; }

    /// <summary>The units in which its owner reads results; null for SI.</summary>
    public string? ShownIn() => Settings.FirstOrDefault(setting => setting.Key == "displayUnits")?.Value.Trim().ToLowerInvariant();

    public bool SameFilesAs(Definition other) => File.Sha256 == other.File.Sha256 && Attachments.SequenceEqual(other.Attachments);

    /// <summary>The settings, and the names of the files, that are new, gone or different.</summary>
    public IEnumerable<string> KeysChangedFrom(Definition before) =>
        Values().Except(before.Values()).Concat(before.Values().Except(Values())).Select(value => value.Key).Distinct();

    public IReadOnlyList<Setting> Section(string name) =>
        [.. Settings.Where(setting => setting.Key.StartsWith(name + ".", StringComparison.Ordinal))];

    private IEnumerable<Setting> Values() => Settings.Concat(Attachments.Select(file => new Setting(file.Name, file.Sha256)));
}

internal sealed record StructureRegistered(Definition Definition) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with { Definition = Definition, DefinedBy = By };

    public override string Describe() => $"Registered as a {Definition.Kind}{(Definition.Name is null ? "" : $": {Definition.Name}")}.";
}

internal sealed record StructureCorrected(Definition Definition, IReadOnlyList<string> Changes, string Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with { Definition = Definition, DefinedBy = By };

    public override string Describe() => $"Corrected ({string.Join("; ", Changes.DefaultIfEmpty("no value changed"))}). Reason: {Reason}";
}

/// <summary>Only the site, system, owner or tags changed. Results, approvals and certificates stand.</summary>
internal sealed record StructureLabelled(Definition Definition, IReadOnlyList<string> Changes, string? Reason) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state with { Definition = Definition };

    public override string Describe() => $"Labels changed ({string.Join("; ", Changes)}).{(Reason is null ? "" : $" Reason: {Reason}")}";
}

/// <summary>The register of material properties, for the reader of the history.</summary>
internal sealed record MaterialRecorded(IReadOnlyList<Setting> Properties) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state;

    public override string Describe() => $"Material: {Registration.List(Properties)}.";

    public override Statement Says() => new(Statement.AsRecorded, Describe());
}

/// <summary>The register of loads, for the reader of the history.</summary>
internal sealed record LoadsRecorded(IReadOnlyList<Setting> Loads) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state;

    public override string Describe() => $"Loads: {Registration.List(Loads)}.";

    public override Statement Says() => new(Statement.AsRecorded, Describe());
}

internal static class Registration
{
    public static Decision Register(StructureRecord state, Definition definition) => state.Definition switch
    {
        null => new Accepted([new StructureRegistered(definition), .. Registers(null, definition)]),
        var known when known.SameFilesAs(definition) => new Accepted(),
        _ => new Refused(Refusal.AlreadyExists, $"{state.Id} is already registered with other values. Correct it, with a reason, or choose another id."),
    };

    /// <param name="state">The structure.</param>
    /// <param name="definition">Its corrected definition.</param>
    /// <param name="rereadings">The inspections that read differently under it, as a depth in % does when the wall changes.</param>
    /// <param name="reason">Why.</param>
    /// <param name="workflows">For the reassessment.</param>
    /// <param name="act">Who and when.</param>
    public static Decision Correct(
        StructureRecord state, Definition definition, IReadOnlyList<StructureEvent> rereadings, string reason, WorkflowCatalogue workflows, Act act)
    {
        if (state.Definition is not { } known) return NotRegistered(state.Id);
        if (known.SameFilesAs(definition)) return new Accepted();
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        if (known.Kind != definition.Kind)
            return new Refused(Refusal.KindCannotChange, $"{state.Id} is a {known.Kind}. Register the {definition.Kind} under a new id.");

        var corrected = new StructureCorrected(definition, Changes(known, definition), reason);
        return InputChange.Reassess(state, [corrected, .. Registers(known, definition), .. rereadings], "the structure was corrected", workflows, act);
    }

    /// <summary>For a file that differs from the present one in its labels alone.</summary>
    public static Decision Label(StructureRecord state, Definition definition, string? reason)
    {
        if (state.Definition is not { } known) return NotRegistered(state.Id);

        // Only the file and the labels are taken, so no input can change by this way.
        var labelled = known with { File = definition.File, Labels = definition.Labels };
        return known.Labels == labelled.Labels
            ? new Accepted()
            : new Accepted(new StructureLabelled(labelled, Changes(known, labelled), string.IsNullOrWhiteSpace(reason) ? null : reason));
    }

    public static Refused NotRegistered(string id) =>
        new(Refusal.NotFound, $"No structure is registered as \"{id}\". Check the id, or register it first.");

    public static string List(IEnumerable<Setting> settings) =>
        string.Join(", ", settings.Select(setting => $"{setting.Key[(setting.Key.IndexOf('.') + 1)..]} {setting.Value}"));

    private static IEnumerable<StructureEvent> Registers(Definition? before, Definition after)
    {
        bool Changed(string section) => !after.Section(section).SequenceEqual(before?.Section(section) ?? []);

        if (Changed("material")) yield return new MaterialRecorded(after.Section("material"));
        if (Changed("loads")) yield return new LoadsRecorded(after.Section("loads"));
    }

    private static List<string> Changes(Definition before, Definition after)
    {
        static Dictionary<string, string> ValuesOf(Definition definition) =>
            definition.Settings.Concat(definition.Labels?.AsSettings() ?? []).ToDictionary(given => given.Key, given => given.Value);

        var (old, now) = (ValuesOf(before), ValuesOf(after));
        var values = old.Keys.Union(now.Keys)
            .Where(key => old.GetValueOrDefault(key) != now.GetValueOrDefault(key))
            .Select(key => $"{key}: {old.GetValueOrDefault(key, "not given")} → {now.GetValueOrDefault(key, "not given")}");
        return [.. values, .. after.Attachments.Except(before.Attachments).Select(file => $"{file.Name}: new content")];
    }
}
