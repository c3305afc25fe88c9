namespace Integrity.Engineering.Reliability;

/// <summary>A function g of the variables, in their order, that is negative on failure. Several threads may call it at once.</summary>
internal abstract class PerformanceFunction
{
    public static PerformanceFunction Parse(string text, IReadOnlyList<string> names, string place)
    {
        var (formula, result) = new ExpressionParser(text, names, place).Parse();
        return new CompiledExpression(formula, result, names.Count);
    }

    public static PerformanceFunction From(Func<ReadOnlySpan<double>, double> function) => new Function(function);

    public abstract double At(ReadOnlySpan<double> values);

    public virtual bool Uses(int variable) => true;

    /// <summary>The members of a series system, min(g1, g2, …), where it is known to be one.</summary>
    public virtual IReadOnlyList<PerformanceFunction> Branches() => [];

    /// <summary>Room for one thread's work. The first columns are the variables.</summary>
    public virtual Columns NewBlock(int variables) => new(variables + 1);

    public virtual Span<double> Evaluate(Columns block, int variables)
    {
        var margins = block[variables];
        var values = variables <= 256 ? stackalloc double[variables] : new double[variables];
        for (var row = 0; row < margins.Length; row++)
        {
            for (var variable = 0; variable < variables; variable++) values[variable] = block[variable][row];
            margins[row] = At(values);
        }

        return margins;
    }

    private sealed class Function(Func<ReadOnlySpan<double>, double> function) : PerformanceFunction
    {
        public override double At(ReadOnlySpan<double> values) => function(values);
    }
}
