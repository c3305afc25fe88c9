namespace Integrity.Engineering.Records;

internal static class Threshold
{
    /// <summary>The last value on the way from <paramref name="holding"/> to <paramref name="failing"/> for which the test holds.</summary>
    /// <remarks>
    /// Bisection, because the tests step and a root finder needs a continuous function. The answer always passes the test.
    /// </remarks>
    public static double Find(double holding, double failing, Func<double, bool> holds)
    {
        for (var step = 0; step < 60; step++)
        {
            var middle = (holding + failing) / 2;
            if (holds(middle)) holding = middle;
            else failing = middle;
        }

        return holding;
    }
}
