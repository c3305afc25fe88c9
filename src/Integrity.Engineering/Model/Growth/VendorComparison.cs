namespace Integrity.Engineering.Growth;

/// <summary>The vendor's pressures and repair factors against ours.</summary>
/// <param name="Tolerance">The relative difference beyond which two figures disagree.</param>
/// <param name="Columns">One for each kind of figure that the file gives.</param>
/// <param name="Disagreements">The largest difference first.</param>
public sealed record VendorComparison(
    double Tolerance, IReadOnlyList<VendorColumn> Columns, IReadOnlyList<VendorDisagreement> Disagreements);

/// <param name="Quantity">What the column gives.</param>
/// <param name="Method">The method that its header names.</param>
/// <param name="Rows">The defects that have the figure.</param>
/// <param name="Compared">Those on which it could be checked.</param>
/// <param name="Disagreeing">Those beyond the tolerance.</param>
/// <param name="LargestDifference">Ours over the vendor's, less one.</param>
public sealed record VendorColumn(
    VendorQuantity Quantity, string? Method, int Rows, int Compared, int Disagreeing, double? LargestDifference);

/// <param name="Row">The defect's row.</param>
/// <param name="Id">The defect's id.</param>
/// <param name="Figure">What the vendor gave.</param>
/// <param name="Ours">Null where we give no figure.</param>
/// <param name="VendorIsMoreCautious">The vendor thinks it weaker than we do, and may know something that the file does not say.</param>
public sealed record VendorDisagreement(int Row, string Id, VendorFigure Figure, double? Ours, bool VendorIsMoreCautious);
