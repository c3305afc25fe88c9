namespace Integrity.Engineering.Growth;

/// <summary>How much deeper a run reads than the run before it, where nothing grew.</summary>
/// <param name="DeeperMm">Negative where it reads shallower.</param>
/// <param name="SdMm">The doubt in that figure.</param>
/// <param name="Defects">The mill features, sleeved defects and digs that it rests on.</param>
internal sealed record ToolBias(double DeeperMm, double SdMm, int Defects);
