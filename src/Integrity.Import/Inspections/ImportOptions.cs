namespace Integrity.Import.Inspections;

/// <summary>What the user says about a file. It is stored as JSON beside the file, so that the import can be repeated.</summary>
internal sealed record ImportOptions
{
    public DateOnly? Date { get; init; }

    public string? Sheet { get; init; }

    /// <summary>A mapping profile's JSON text.</summary>
    public string? Profile { get; init; }
}
