using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Integrity.Engineering.Reliability;

/// <summary>Nataf's model: the correlation of underlying normal variables that gives the variables the correlation asked for.</summary>
/// <remarks>Source: Liu and Der Kiureghian (1986), with the integral solved numerically. Verified by: DependenceVerification.</remarks>
internal static class Nataf
{
    private const double Spacing = 0.25;
    private const int HalfNodes = 32;

    /// <summary>The lower Cholesky factor over the <paramref name="random"/> variables, or null where they are independent.</summary>
    public static Matrix<double>? Factor(ReliabilityProblem problem, int[] random)
    {
        if (problem.Correlation is not { } given) return null;
        var place = $"{problem.Place}, correlation";
        Check(problem, given, place);
        if (random.Length == 0) return null;

        var normal = Matrix<double>.Build.DenseIdentity(random.Length);
        var solved = new Dictionary<(Distribution?, Distribution?, double), double>();
        for (var row = 0; row < random.Length; row++)
        {
            for (var column = 0; column < row; column++)
            {
                var (first, second) = (problem.Variables[random[column]], problem.Variables[random[row]]);
                var key = (first.Distribution, second.Distribution, Coefficient: given[random[row], random[column]]);
                if (key.Coefficient == 0) continue;
                if (!solved.TryGetValue(key, out var coefficient))
                    solved[key] = coefficient = Underlying(first, second, key.Coefficient, place);
                normal[row, column] = normal[column, row] = coefficient;
            }
        }

        return solved.Count == 0 ? null : Cholesky(normal) ?? throw new BadInputException(
            place,
            "With these distributions the underlying normal correlation matrix is not positive definite.",
            "Weaken the strongest coefficients, or use conditional distributions.");
    }

    private static void Check(ReliabilityProblem problem, double[,] given, string place)
    {
        var count = problem.Variables.Count;
        if (given.GetLength(0) != count || given.GetLength(1) != count)
            throw new BadInputException(
                place, $"The matrix is not {count} by {count}.", "Give a row and a column for each variable, in order.");

        for (var row = 0; row < count; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var mirror = row == column ? 1 : given[column, row];
                if (Math.Abs(given[row, column] - mirror) <= 1e-9) continue;
                throw new BadInputException(
                    place,
                    $"Row {row + 1}, column {column + 1} is {given[row, column]}, not {mirror}.",
                    "Make the matrix symmetric, with 1 on its diagonal.");
            }
        }

        if (Cholesky(Matrix<double>.Build.DenseOfArray(given)) is null)
        {
            throw new BadInputException(
                place,
                "The correlation matrix is not positive definite, so no variables can have these coefficients together.",
                "Check their signs, and write a variable that is fully tied to others into the limit state instead.");
        }
    }

    private static Matrix<double>? Cholesky(Matrix<double> matrix)
    {
        try
        {
            var factor = matrix.Cholesky().Factor;
            return factor.Diagonal().All(pivot => pivot > 1e-7) ? factor : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static double Underlying(RandomVariable first, RandomVariable second, double wanted, string place)
    {
        if (first.Distribution is not { } x || second.Distribution is not { } y)
        {
            throw new BadInputException(
                place,
                $"{first.Name} and {second.Name} are correlated, and one of them is conditional on other variables.",
                "State the dependence in one of the two ways.");
        }

        if (x is NormalDistribution && y is NormalDistribution) return wanted;
        var (least, most) = (Pearson(x, y, -1), Pearson(x, y, 1));
        return wanted > least && wanted < most
            ? Brent.FindRoot(normal => Pearson(x, y, normal) - wanted, -1, 1, 1e-9)
            : throw new BadInputException(
                place,
                $"The distributions of {first.Name} and {second.Name} cannot have a correlation of {wanted}.",
                $"Give one between {least:0.###} and {most:0.###}.");
    }

    /// <summary>The trapezoidal rule, which converges as fast as Gauss's for smooth functions of normal variables.</summary>
    private static double Pearson(Distribution x, Distribution y, double normal)
    {
        var nodes = Enumerable.Range(-HalfNodes, 2 * HalfNodes + 1).Select(node => node * Spacing).ToArray();
        var weights = Array.ConvertAll(nodes, node => Spacing * StandardNormal.Density(node));
        var values = new double[nodes.Length];
        var covariance = 0.0;
        for (var outer = 0; outer < nodes.Length; outer++)
        {
            nodes.CopyTo(values);
            Columns.Scale(values, Math.Sqrt(1 - normal * normal), normal * nodes[outer]);
            y.FromNormal(values);
            covariance += weights[outer] * (x.FromNormal(nodes[outer]) - x.Mean) * (Points.Dot(weights, values) - y.Mean);
        }

        return covariance / (x.Sd * y.Sd);
    }
}
