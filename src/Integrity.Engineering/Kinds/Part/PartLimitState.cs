namespace Integrity.Engineering.Parts;

/// <summary>Limit states of a part, as functions of its parameters' values in their own units.</summary>
internal static class PartLimitState
{
    /// <summary>g = r² − δᵀBδ.</summary>
    /// <remarks>
    /// Source: Beherskiy, 2026, with the sign reversed: as printed, a perfect part fails.
    /// Verified by: PartVerification, against the χ² distribution.
    /// </remarks>
    public static PerformanceFunction Quadratic(IReadOnlyList<Parameter> parameters, double radius, double[,] matrix) => PerformanceFunction.From(values =>
    {
        Span<double> harm = stackalloc double[values.Length];
        for (var index = 0; index < harm.Length; index++) harm[index] = parameters[index].Harm(values[index]);

        var margin = radius * radius;
        for (var row = 0; row < harm.Length; row++)
        {
            for (var column = 0; column < harm.Length; column++) margin -= harm[row] * matrix[row, column] * harm[column];
        }

        return margin;
    });

    /// <summary>The user's expression, in which "wear" is a parameter's value and "delta_wear" its deviation.</summary>
    public static PerformanceFunction Own(IReadOnlyList<Parameter> parameters, string expression, string place)
    {
        var names = parameters
            .Select(parameter => string.Concat(parameter.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'))).ToList();
        var compiled = PerformanceFunction.Parse(expression, [.. names, .. names.Select(name => $"delta_{name}")], place);
        return PerformanceFunction.From(values =>
        {
            Span<double> both = stackalloc double[2 * values.Length];
            values.CopyTo(both);
            for (var index = 0; index < values.Length; index++) both[values.Length + index] = parameters[index].Deviation(values[index]);
            return compiled.At(both);
        });
    }
}
