namespace Integrity.Engineering.Diagnosis;

internal sealed record MachineRecords(IReadOnlyList<InspectedUnit> Units) : AssetRecords;

/// <param name="Row">The row number that a spreadsheet shows.</param>
/// <param name="Machine">Left out where the file is of one machine.</param>
/// <param name="Unit">The name of its kind of unit.</param>
/// <param name="Signs">Whether each sign is present. One that was not inspected is left out.</param>
/// <param name="Outcome">The state that it proved to be in, once known.</param>
internal sealed record InspectedUnit(int Row, string? Machine, string Unit, IReadOnlyDictionary<string, bool> Signs, string? Outcome = null)
{
    internal string Id => Machine is null ? Unit : $"{Machine}/{Unit}";
}
