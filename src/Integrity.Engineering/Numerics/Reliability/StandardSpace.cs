using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Integrity.Engineering.Reliability;

/// <summary>A problem seen from independent standard normal variables u, in which every method works. It counts evaluations.</summary>
internal sealed class StandardSpace
{
    private readonly ReliabilityProblem problem;
    private readonly int[] random;
    private readonly Matrix<double>? factor;
    private readonly ConcurrentBag<Columns> blocks = [];
    private readonly StrongBox<long> evaluations = new();

    public StandardSpace(ReliabilityProblem problem)
    {
        this.problem = problem;
        random = [.. Enumerable.Range(0, Variables.Count).Where(index => Variables[index].Distribution is not { IsFixed: true })];
        factor = Nataf.Factor(problem, random);
        IsIndependent = factor is null && Variables.All(variable => variable.Conditional is null);
    }

    private StandardSpace(StandardSpace whole, PerformanceFunction branch) =>
        (problem, random, factor, evaluations, IsIndependent) =
            (whole.problem with { LimitState = branch }, whole.random, whole.factor, whole.evaluations, whole.IsIndependent);

    public int Dimension => random.Length;

    public long Evaluations => evaluations.Value;

    public bool IsIndependent { get; }

    public string Place => problem.Place;

    private IReadOnlyList<RandomVariable> Variables => problem.Variables;

    public IReadOnlyList<StandardSpace> Branches() => [.. problem.LimitState.Branches().Select(branch => new StandardSpace(this, branch))];

    public double At(double[] point) => At([point])[0];

    /// <summary>
    /// The limit state at each point. It may be NaN; <see cref="Fails"/> counts that as failure until its weight is known.
    /// </summary>
    public double[] At(ReadOnlySpan<double[]> points)
    {
        var margins = new double[points.Length];
        var block = Rent();
        for (var first = 0; first < points.Length; first += Columns.Rows)
        {
            var count = Math.Min(Columns.Rows, points.Length - first);
            Load(block, points.Slice(first, count));
            Transform(block);
            Evaluate(block, count)[..count].CopyTo(margins.AsSpan(first));
        }

        Return(block);
        return margins;
    }

    public static bool Fails(double margin) => !(margin >= 0);

    public Columns Rent() => blocks.TryTake(out var block) ? block : problem.LimitState.NewBlock(Variables.Count);

    public void Return(Columns block) => blocks.Add(block);

    /// <summary>Fills a block with draws of the variables, and gives the limit state of each row.</summary>
    public Span<double> Sample(Columns block, VectorRandom source, int count)
    {
        block.Use(count);
        if (IsIndependent)
        {
            for (var index = 0; index < Variables.Count; index++) Variables[index].Distribution!.Draw(source, block[index]);
        }
        else
        {
            foreach (var index in random) source.FillNormal(block[index]);
            Transform(block);
        }

        return Evaluate(block, count)[..count];
    }

    /// <summary>The point of u that a row of a sampled block came from.</summary>
    public double[] PointOf(Columns block, int row)
    {
        var values = new double[Variables.Count];
        for (var index = 0; index < values.Length; index++) values[index] = block[index][row];
        var point = new double[Dimension];
        for (var axis = 0; axis < point.Length; axis++)
        {
            var variable = Variables[random[axis]];
            point[axis] = (variable.Distribution ?? variable.Conditional!.Given(values))?.ToNormal(values[random[axis]]) ?? 0;
            if (factor is null) continue;
            for (var earlier = 0; earlier < axis; earlier++) point[axis] -= factor.At(axis, earlier) * point[earlier];
            point[axis] /= factor.At(axis, axis);
        }

        return point;
    }

    public IReadOnlyDictionary<string, double> Values(double[] point)
    {
        var block = Rent();
        Load(block, [point]);
        Transform(block);
        var values = Named(index => block[index][0]);
        Return(block);
        return values;
    }

    /// <summary>
    /// A direction in u, restated along the variables' own normal scores, so that the shares of correlated variables do not
    /// depend on their order. Each is scaled to unit variance.
    /// </summary>
    public Func<double[], double[]> Decorrelation()
    {
        if (factor is null) return point => point;
        var inverse = factor.Transpose().Inverse().NormalizeRows(2);
        return point => (inverse * Vector<double>.Build.Dense(point)).AsArray();
    }

    /// <summary>Weights of the axes of u as shares of the named variables; null where none has any.</summary>
    public IReadOnlyDictionary<string, double>? Shares(double[] weights)
    {
        var used = weights.Select((weight, axis) => IsIndependent && !problem.LimitState.Uses(random[axis]) ? 0 : weight).ToArray();
        var total = used.Sum();
        return total > 0 ? Named(index => Array.IndexOf(random, index) is >= 0 and var axis ? Math.Round(used[axis] / total, 6) : 0) : null;
    }

    public BadInputException NotANumber(double[] point) => NotANumber(Values(point));

    public BadInputException NotANumber(Columns block, int row) => NotANumber(Named(index => block[index][row]));

    private BadInputException NotANumber(IReadOnlyDictionary<string, double> values)
    {
        var where = string.Join(
            ", ", values.TakeWhile(value => !double.IsNaN(value.Value)).Take(20).Select(value => $"{value.Key} = {value.Value:G6}"));
        return values.FirstOrDefault(value => double.IsNaN(value.Value)).Key is { } undefined
            ? new BadInputException(
                $"{Place}, variables.{undefined}",
                $"The parameters give no distribution at {where}.",
                "Keep them in range for every value of the earlier variables, with max() or if().")
            : new BadInputException(
                $"{Place}, limitState",
                $"The limit state is not a number (NaN) at {where}.",
                "Guard the square root, logarithm, power or division with max() or if(), or use a distribution that stays in range.");
    }

    private OrderedDictionary<string, double> Named(Func<int, double> value) =>
        new(Variables.Select((variable, index) => KeyValuePair.Create(variable.Name, value(index))));

    private Span<double> Evaluate(Columns block, int count)
    {
        Interlocked.Add(ref evaluations.Value, count);
        return problem.LimitState.Evaluate(block, Variables.Count);
    }

    private void Load(Columns block, ReadOnlySpan<double[]> points)
    {
        block.Use(points.Length);
        for (var axis = 0; axis < random.Length; axis++)
        {
            var column = block[random[axis]];
            for (var row = 0; row < points.Length; row++) column[row] = points[row][axis];
            column[points.Length..].Fill(column[0]);
        }
    }

    /// <summary>From u to the variables, in place.</summary>
    private void Transform(Columns block)
    {
        if (factor is not null) Correlate(block, factor);
        for (var index = 0; index < Variables.Count; index++)
        {
            if (Variables[index].Distribution is { } distribution) distribution.FromNormal(block[index]);
            else Condition(block, index, Variables[index].Conditional!);
        }
    }

    // The last axis goes first, so that each sum still finds the earlier axes unchanged.
    private void Correlate(Columns block, Matrix<double> lower)
    {
        for (var axis = random.Length - 1; axis > 0; axis--)
        {
            Columns.Scale(block[random[axis]], lower.At(axis, axis), 0);
            var sums = Columns.Vectors(block[random[axis]]);
            for (var earlier = 0; earlier < axis; earlier++)
            {
                var weight = lower.At(axis, earlier);
                if (weight == 0) continue;
                var terms = Columns.Vectors(block[random[earlier]]);
                for (var index = 0; index < sums.Length; index++) sums[index] += terms[index] * weight;
            }
        }
    }

    private static void Condition(Columns block, int variable, ConditionalDistribution conditional)
    {
        var earlier = new double[variable];
        var column = block[variable];
        for (var row = 0; row < column.Length; row++)
        {
            for (var index = 0; index < variable; index++) earlier[index] = block[index][row];
            column[row] = conditional.Given(earlier)?.FromNormalOnce(column[row]) ?? double.NaN;
        }
    }
}
