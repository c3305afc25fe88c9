namespace Integrity.Engineering.Thickness;

/// <summary>The thinning damage factor of a tank's floor. It carries no load, so the factor comes from a table.</summary>
/// <remarks>
/// Source: API 581, 3rd edition, Part 2, as one other program gives the table. Verified by: DamageFactorVerification.
/// </remarks>
internal static class FloorDamage
{
    /// <summary>API 650's thinnest floor plate, for a floor whose nominal wall is not known.</summary>
    public const double UsualNominalMm = 6;

    private const double RowStep = 0.05;

    // For a lost share of 0, 0.05, ... 1, by the grade of the one inspection that counts.
    private static readonly Dictionary<Effectiveness, double[]> Table = new()
    {
        [Effectiveness.A] = [0.1, 0.4, 0.7, 1, 1, 3, 6, 12, 21, 36, 58, 89, 133, 192, 270, 370, 498, 658, 856, 1098, 1390],
        [Effectiveness.B] = [0.1, 0.4, 0.7, 1, 2, 4, 9, 16, 29, 47, 73, 107, 158, 222, 305, 409, 538, 696, 888, 1118, 1390],
        [Effectiveness.C] = [0.1, 0.5, 1, 2, 6, 11, 21, 36, 57, 86, 124, 173, 234, 309, 401, 510, 638, 789, 963, 1163, 1390],
        [Effectiveness.D] = [0.1, 1, 3, 8, 18, 32, 53, 80, 115, 158, 211, 273, 346, 430, 527, 635, 757, 893, 1044, 1209, 1390],
        [Effectiveness.E] = [0.1, 4, 14, 32, 56, 87, 125, 170, 222, 281, 347, 420, 500, 587, 681, 782, 890, 1005, 1126, 1255, 1390],
    };

    /// <summary>Art = max(0, 1 − (t − rate·age)/(tmin + CA)). The corrosion allowance is all that the nominal wall has over tmin.</summary>
    public static double LostShare(double readingMm, double lostSinceMm, double nominalMm) =>
        Math.Clamp(1 - (readingMm - lostSinceMm) / nominalMm, 0, 1);

    /// <summary>Linear between the table's rows.</summary>
    public static double Factor(double lostShare, Effectiveness inspection)
    {
        var (column, position) = (Table[inspection], lostShare / RowStep);
        var below = Math.Min((int)position, column.Length - 2);
        return double.Lerp(column[below], column[below + 1], position - below);
    }
}
