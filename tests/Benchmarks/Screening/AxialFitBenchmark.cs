using Integrity.Engineering.Fracture;
using MathNet.Numerics.LinearAlgebra;

namespace Integrity.Benchmarks.Screening;

/// <summary>Fits <see cref="AxialSurfaceFit"/> again from a table of G0 and G1, and compares the result with what is shipped.</summary>
internal sealed class AxialFitBenchmark : IBenchmark
{
    public string Name => "fit-axial";

    public async Task RunAsync(string[] args)
    {
        if (args is not [var path])
        {
            Console.WriteLine("Give a CSV of side, t/Ri, a/c, a/t, then G0 and G1 at the deepest point and at the surface.");
            return;
        }

        var rows = (await File.ReadAllLinesAsync(path)).Skip(1).Select(line => line.Split(','))
            .ToLookup(cells => cells[0], cells => Array.ConvertAll(cells[1..8], double.Parse));
        Fit("inside, deepest", [.. rows["inside"]], true, 3, AxialSurfaceFit.InsideDeepest);
        Fit("inside, surface", [.. rows["inside"]], true, 5, AxialSurfaceFit.InsideSurface);
        Fit("outside, deepest", [.. rows["outside"]], false, 3, AxialSurfaceFit.OutsideDeepest);
        Fit("outside, surface", [.. rows["outside"]], false, 5, AxialSurfaceFit.OutsideSurface);
    }

    private static void Fit(string name, double[][] rows, bool inside, int column, ReadOnlySpan<double> shipped)
    {
        var terms = Matrix<double>.Build.DenseOfRowArrays(rows.Select(row =>
        {
            var filled = new double[AxialSurfaceFit.Terms];
            AxialSurfaceFit.Fill(filled, row[0], row[1], row[2]);
            return filled;
        }));
        var logs = Vector<double>.Build.DenseOfEnumerable(
            rows.Select(row => Math.Log(row[column] + row[2] * row[0] * (inside ? -1 : 1 / (1 + row[0])) * row[column + 1])));

        var fitted = terms.QR().Solve(logs);
        var errors = 100 * ((terms * fitted - logs).PointwiseExp() - 1);
        var drift = (fitted - Vector<double>.Build.Dense(shipped.ToArray())).AbsoluteMaximum();
        Console.WriteLine($"{name}: {errors.Minimum():F1} % to {errors.Maximum():F1} % with no margin; shipped within {drift:G2}");
        Console.WriteLine($"  {string.Join(", ", fitted.Select(value => $"{value:F4}"))}");
    }
}
