using MathNet.Numerics.LinearAlgebra;

namespace Integrity.Engineering.Reliability;

/// <summary>FORM and SORM: the failure surface as a plane, or a paraboloid, at its design point.</summary>
/// <remarks>Verified by: ApproximationVerification.</remarks>
internal static class Approximations
{
    private const double Difference = 1e-2;

    /// <summary>Below this, 1 + βκ is so near 0 that Breitung's formula is far too high.</summary>
    private const double LeastCurvatureTerm = 0.05;

    /// <summary>Pf = Φ(−β).</summary>
    public static ReliabilityResult FirstOrder(StandardSpace space, DesignPoint point) => new()
    {
        Pf = StandardNormal.Tail(Math.Min(point.Beta, StandardNormal.Limit)),
        Method = ReliabilityMethod.Form,
        DesignPoint = space.Values(point.Point),
        Shares = space.Shares([.. space.Decorrelation()(point.Normal).Select(cosine => cosine * cosine)]),
    };

    /// <summary>Pf = Φ(−β)·Π(1 + βκ)^−½ (Breitung, 1984), taken for the safe side where β is negative. Null where it is singular.</summary>
    public static ReliabilityResult? SecondOrder(StandardSpace space, DesignPoint point)
    {
        if (Curvatures(space, point) is not { } curvatures) return null;
        var terms = Array.ConvertAll(curvatures, curvature => 1 + point.Beta * curvature);
        if (!terms.All(term => term >= LeastCurvatureTerm)) return null;

        var beyond = StandardNormal.Tail(Math.Min(Math.Abs(point.Beta), StandardNormal.Limit)) * Math.Exp(-0.5 * terms.Sum(Math.Log));
        return beyond is > 0 and < 1
            ? FirstOrder(space, point) with { Pf = point.Beta >= 0 ? beyond : 1 - beyond, Method = ReliabilityMethod.Sorm }
            : null;
    }

    /// <summary>The eigenvalues of the Hessian in the tangent plane, over the slope; the normal itself adds a 0. Null at a kink.</summary>
    private static double[]? Curvatures(StandardSpace space, DesignPoint point)
    {
        var (fine, coarse) = (Hessian(space, point, Difference), Hessian(space, point, 2 * Difference));
        if (!((fine - coarse).FrobeniusNorm() <= 0.01 + 0.1 * fine.FrobeniusNorm())) return null;

        var normal = Vector<double>.Build.Dense(point.Normal);
        var tangent = Matrix<double>.Build.DenseIdentity(space.Dimension) - normal.OuterProduct(normal);
        return [.. (tangent * fine * tangent).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)];
    }

    private static Matrix<double> Hessian(StandardSpace space, DesignPoint point, double difference)
    {
        var hessian = Matrix<double>.Build.Dense(space.Dimension, space.Dimension);
        for (var row = 0; row < space.Dimension; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var corners = space.At([Corner(1, 1), Corner(-1, -1), Corner(1, -1), Corner(-1, 1)]);
                hessian[row, column] = hessian[column, row] =
                    (corners[0] + corners[1] - corners[2] - corners[3]) / (4 * difference * difference * point.Slope);

                double[] Corner(int alongRow, int alongColumn)
                {
                    double[] corner = [.. point.Point];
                    corner[row] += alongRow * difference;
                    corner[column] += alongColumn * difference;
                    return corner;
                }
            }
        }

        return hessian;
    }
}
