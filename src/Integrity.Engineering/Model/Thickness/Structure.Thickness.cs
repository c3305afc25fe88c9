namespace Integrity.Engineering.Structures;

public sealed partial record Structure
{
    /// <summary>Null for a kind that takes no thickness readings, and where a program built the structure.</summary>
    internal Equipment? Equipment { get; init; }
}
