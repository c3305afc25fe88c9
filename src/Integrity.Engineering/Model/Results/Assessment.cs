using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

/// <summary>
/// The result of an assessment, and the document that <c>assess --json</c> prints. Each level adds its fields in its own part.
/// </summary>
public sealed partial record Assessment
{
    [JsonPropertyOrder(-9)]
    public required string StructureId { get; init; }

    [JsonPropertyOrder(-8)]
    public required string Kind { get; init; }

    /// <summary>The highest level that ran.</summary>
    [JsonPropertyOrder(-7)]
    public required int Level { get; init; }

    [JsonPropertyOrder(-6)]
    public required DateOnly AsOf { get; init; }

    [JsonPropertyOrder(-5)]
    public required DateOnly InspectedOn { get; init; }

    [JsonPropertyOrder(-4)]
    public required long Seed { get; init; }

    [JsonPropertyOrder(-3)]
    public required RowTally Rows { get; init; }

    /// <summary>Those in which the owner reads results. The figures here are in SI all the same.</summary>
    [JsonInclude]
    internal string? ShownIn { get; init; }

    public IReadOnlyList<Setting> Defaults { get; init; } = [];

    public IReadOnlyList<MethodUsed> Methods { get; init; } = [];

    /// <summary>Assumptions and warnings that a reader must see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// One result for each defect of the last inspection, in the same order. For other kinds of asset, one for each thing
    /// judged: a part, a damage zone, a unit.
    /// </summary>
    [JsonPropertyOrder(9)]
    public IReadOnlyList<DefectResult> Defects { get; init; } = [];

    /// <summary>The heading that every screening starts from.</summary>
    internal static Assessment Begin(AssessmentCase input)
    {
        var latest = input.Latest;
        var notes = latest.Notes.Select(note => new Statement("file", note));
        if (latest.Date is null)
        {
            notes = notes.Prepend(
                Statement.Of("undated", $"{latest.Name} has no date, so it is taken as made on the as-of date, {input.AsOf:O}."));
        }

        return new()
        {
            StructureId = input.Asset.Id,
            Kind = input.Asset.Kind,
            Level = 1,
            AsOf = input.AsOf,
            InspectedOn = input.InspectedOn,
            Seed = input.Seed,
            ShownIn = input.Asset.ShownIn,
            Rows = latest.Rows,
            Defaults = input.Asset.Defaults,
            Methods = [.. input.Inspections.Select(run => run.ReadBy).Prepend(input.Asset.ReadBy).OfType<MethodUsed>().Distinct()],
            NoteFindings = [.. notes],
        };
    }
}

/// <param name="Id">A lasting name, such as "modified-b31g".</param>
/// <param name="Version">Raised whenever the method's numbers change.</param>
/// <param name="Description">What it is and what it follows, in one line.</param>
public sealed record MethodUsed(string Id, string Version, string Description);
