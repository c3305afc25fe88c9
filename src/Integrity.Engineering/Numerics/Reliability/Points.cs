using System.Numerics.Tensors;

namespace Integrity.Engineering.Reliability;

/// <summary>Arithmetic on points of standard normal space.</summary>
internal static class Points
{
    /// <summary>Summed in one fixed order, which a library's vector sum is not: its order follows the array's address.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (even, odd) = (0.0, 0.0);
        for (var index = 1; index < a.Length; index += 2)
        {
            even += a[index - 1] * b[index - 1];
            odd += a[index] * b[index];
        }

        return even + odd + (a.Length % 2 == 1 ? a[^1] * b[a.Length - 1] : 0);
    }

    public static double Norm(ReadOnlySpan<double> point) => Math.Sqrt(Dot(point, point));

    public static double[] Times(double[] point, double factor)
    {
        var result = new double[point.Length];
        TensorPrimitives.Multiply(point, factor, result);
        return result;
    }

    /// <summary>start + factor × direction.</summary>
    public static double[] Along(double[] start, double[] direction, double factor)
    {
        var result = new double[start.Length];
        for (var axis = 0; axis < result.Length; axis++) result[axis] = start[axis] + factor * direction[axis];
        return result;
    }

    public static double[] OnAxis(int dimension, int axis, double distance)
    {
        var point = new double[dimension];
        point[axis] = distance;
        return point;
    }

    public static double[][] Normal(VectorRandom random, int count, int dimension, double sd = 1)
    {
        var (draws, points) = (new double[count * dimension], new double[count][]);
        random.FillNormal(draws);
        if (sd != 1) Columns.Scale(draws, sd, 0);
        for (var index = 0; index < count; index++) points[index] = draws[(index * dimension)..((index + 1) * dimension)];
        return points;
    }
}
