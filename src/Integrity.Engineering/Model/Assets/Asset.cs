namespace Integrity.Engineering.Assessments;

/// <summary>Anything that is assessed. Its kind supplies levels 1 and 2, and what the shared steps need after them.</summary>
public abstract partial record Asset
{
    public required string Id { get; init; }

    /// <summary>As written in structure.json: "pipeline", "plate", "fleet".</summary>
    public required string Kind { get; init; }

    public string? Name { get; init; }

    /// <summary>Made-up data, which every report says on its face.</summary>
    public bool Synthetic { get; init; }

    /// <summary>"si" or "us": the units in which results are shown, unless the reader chooses.</summary>
    internal string? ShownIn { get; init; }

    /// <summary>Null where it has none.</summary>
    internal Labels? Labels { get; init; }

    public RiskSettings Risk { get; init; } = new();

    /// <summary>Each value that the owner gave, as it was written.</summary>
    public IReadOnlyList<Setting> Inputs { get; init; } = [];

    /// <summary>Each value that the owner left to us.</summary>
    public IReadOnlyList<Setting> Defaults { get; init; } = [];

    /// <summary>The reader of structure.json, where one made it.</summary>
    internal MethodUsed? ReadBy { get; init; }
}

/// <param name="Key">The path in structure.json, such as "assessment.designFactor".</param>
/// <param name="Value">The value with its unit.</param>
public sealed record Setting(string Key, string Value);
