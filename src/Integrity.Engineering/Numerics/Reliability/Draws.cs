using System.Numerics.Tensors;

namespace Integrity.Engineering.Reliability;

public abstract partial record Distribution
{
    /// <summary>Independent draws, by the family's fastest way.</summary>
    internal virtual void Draw(VectorRandom random, Span<double> values)
    {
        random.FillNormal(values);
        FromNormal(values);
    }
}

internal sealed partial record FixedDistribution
{
    internal override void Draw(VectorRandom random, Span<double> values) => values.Fill(Value);
}

internal sealed partial record NormalDistribution
{
    internal override void FromNormal(Span<double> values) => Columns.Scale(values, Sd, Mean);
}

internal sealed partial record LognormalDistribution
{
    internal override void FromNormal(Span<double> values)
    {
        Columns.Scale(values, LogSd, LogMean);
        TensorPrimitives.Exp(values, values);
    }
}

internal sealed partial record GumbelDistribution
{
    internal override void Draw(VectorRandom random, Span<double> values)
    {
        random.FillExponential(values);
        TensorPrimitives.Log(values, values);
        Columns.Scale(values, -scale, mode);
    }
}

internal sealed partial record WeibullDistribution
{
    internal override void Draw(VectorRandom random, Span<double> values)
    {
        random.FillExponential(values);
        if (shape != 1)
        {
            TensorPrimitives.Log(values, values);
            Columns.Scale(values, 1 / shape, 0);
            TensorPrimitives.Exp(values, values);
        }

        Columns.Scale(values, scale, 0);
    }
}

internal sealed partial record UniformDistribution
{
    internal override void Draw(VectorRandom random, Span<double> values)
    {
        random.FillUniform(values);
        Columns.Scale(values, Max - Min, Min);
    }
}
