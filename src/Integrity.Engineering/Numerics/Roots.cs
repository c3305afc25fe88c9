namespace Integrity.Engineering.Screening;

internal interface IFunction
{
    double At(double x);
}

/// <summary>
/// Finds where a function rises through zero. Unlike a library's solver it takes a struct, so that sampling allocates nothing,
/// and at a jump it answers from the safe side.
/// </summary>
internal static class Roots
{
    /// <summary>The function must be below 0 at <paramref name="low"/>, and not at <paramref name="high"/>.</summary>
    public static double Rising<T>(in T function, double low, double high, double tolerance) where T : struct, IFunction
    {
        // False position with the Illinois step, and a halving at every fourth turn because some functions jump.
        var (below, above, side) = (function.At(low), function.At(high), 0);
        for (var turn = 1; turn <= 200 && high - low > tolerance * high; turn++)
        {
            var middle = turn % 4 == 0 ? (low + high) / 2 : low + (high - low) * below / (below - above);
            var value = function.At(middle);
            if (Math.Abs(value) < tolerance) return middle;
            if (value < 0) (low, below, above, side) = (middle, value, side < 0 ? above / 2 : above, -1);
            else (high, above, below, side) = (middle, value, side > 0 ? below / 2 : below, 1);
        }

        return low;
    }

    public static double Rising(Func<double, double> function, double low, double high) => Rising(new Delegated(function), low, high, 1e-8);

    private readonly struct Delegated(Func<double, double> function) : IFunction
    {
        public double At(double x) => function(x);
    }
}
