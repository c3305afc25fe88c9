namespace Integrity.Engineering.Fleets;

/// <summary>The log of one period.</summary>
internal sealed record FleetRecords(IReadOnlyList<Vehicle> Vehicles) : AssetRecords;

/// <param name="Row">The first row that names it.</param>
/// <param name="Id">Its fleet number.</param>
/// <param name="Model">Vehicles of one model are taken to share their rates.</param>
/// <param name="RunningHours">In the period.</param>
/// <param name="StorageHours">In the period.</param>
/// <param name="Failures">None, for a vehicle that had none.</param>
internal sealed record Vehicle(int Row, string Id, string Model, double RunningHours, double StorageHours, IReadOnlyList<Failure> Failures);

/// <param name="Row">The row number that a spreadsheet shows.</param>
/// <param name="Kind">What caused it.</param>
/// <param name="RepairHours">From the failure until the vehicle was restored.</param>
/// <param name="OpenSince">When it failed, if it is not restored yet.</param>
internal sealed record Failure(int Row, FailureKind Kind, double? RepairHours = null, DateTimeOffset? OpenSince = null);

internal enum FailureKind
{
    /// <summary>Foreseeable: wear, fatigue, ageing.</summary>
    Failure,

    /// <summary>Unforeseeable.</summary>
    Accident,
    StorageFailure,
}
