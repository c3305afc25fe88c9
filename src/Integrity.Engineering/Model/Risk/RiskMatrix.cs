namespace Integrity.Engineering.Risk;

/// <summary>The 5 × 5 matrix as it is drawn.</summary>
/// <param name="ProbabilityLimits">The inclusive upper limits of rows 1 to 4, a year.</param>
/// <param name="ConsequenceLimits">The inclusive upper limits of columns A to D.</param>
/// <param name="Cells">All 25, from 1A, 1B to 5E.</param>
public sealed record RiskMatrix(
    IReadOnlyList<double> ProbabilityLimits, IReadOnlyList<double> ConsequenceLimits, IReadOnlyList<MatrixCell> Cells);

/// <param name="Cell">Such as "3C".</param>
/// <param name="Probability">The row, 1 to 5.</param>
/// <param name="Consequence">The column, 1 (A) to 5 (E).</param>
/// <param name="Band">Its colour.</param>
/// <param name="Segments">How many segments lie in it.</param>
public sealed record MatrixCell(string Cell, int Probability, int Consequence, RiskBand Band, int Segments);

public enum RiskBand
{
    Low,
    Medium,
    High,
}

public enum RiskDriver
{
    Probability,
    Consequence,
}

/// <summary>The owner's categories. The default limits follow API 581.</summary>
internal sealed record MatrixScale
{
    private const int Size = 5;

    private static readonly string[] Names =
        [.. Enumerable.Range(0, Size * Size).Select(at => $"{at / Size + 1}{(char)('A' + at % Size)}")];

    public IReadOnlyList<double> Probability { get; init; } = [3.06e-5, 3.06e-4, 3.06e-3, 3.06e-2];

    public IReadOnlyList<double> Consequence { get; init; } = [1e4, 1e5, 1e6, 1e7];

    /// <summary>The owner's colours, from 1A, 1B to 5E. Without them the acceptable risk sets the colours.</summary>
    public IReadOnlyList<RiskBand>? Bands { get; init; }

    public string CellOf(double annualPf, double consequence) =>
        Names[Category(Probability, annualPf) * Size + Category(Consequence, consequence)];

    /// <summary>The axis on which the point lies further out.</summary>
    public RiskDriver DriverOf(double annualPf, double consequence) =>
        Position(Probability, annualPf) > Position(Consequence, consequence) ? RiskDriver.Probability : RiskDriver.Consequence;

    public RiskMatrix Draw(IEnumerable<SegmentRisk> segments, double acceptable)
    {
        var counts = segments.CountBy(segment => segment.Cell).ToDictionary();
        var cells = Names.Select((name, at) => new MatrixCell(
            name, at / Size + 1, at % Size + 1, Bands?[at] ?? BandOf(at / Size, at % Size, acceptable), counts.GetValueOrDefault(name)));
        return new RiskMatrix(Probability, Consequence, [.. cells]);
    }

    // A cell is judged at its middle: medium is within a factor of ten below the acceptable risk.
    private RiskBand BandOf(int row, int column, double acceptable) =>
        (Middle(Probability, row) * Middle(Consequence, column) / acceptable) switch
        {
            > 1 => RiskBand.High,
            > 0.1 => RiskBand.Medium,
            _ => RiskBand.Low,
        };

    private static int Category(IReadOnlyList<double> limits, double value) => limits.Count(limit => value > limit);

    // The two open-ended categories are taken to be as wide, on a log scale, as their neighbours.
    private static (double Low, double High) Range(IReadOnlyList<double> limits, int category) => category switch
    {
        0 => (limits[0] * limits[0] / limits[1], limits[0]),
        Size - 1 => (limits[^1], limits[^1] * limits[^1] / limits[^2]),
        _ => (limits[category - 1], limits[category]),
    };

    private static double Middle(IReadOnlyList<double> limits, int category)
    {
        var (low, high) = Range(limits, category);
        return Math.Sqrt(low * high);
    }

    private static double Position(IReadOnlyList<double> limits, double value)
    {
        var category = Category(limits, value);
        var (low, high) = Range(limits, category);
        return category + Math.Log(value / low) / Math.Log(high / low);
    }
}
