using Integrity.Engineering.Reliability;
using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Parts;

/// <summary>Puts a part's limit state to the reliability engine: for one measured part, and for its batch.</summary>
internal static class PartProbability
{
    /// <summary>Standard deviations beyond which a part's doubt is not worth sampling.</summary>
    private const double Remote = 6;

    /// <summary>Null where the readings are exact, or the limit state is out of their uncertainty's reach.</summary>
    public static ReliabilityResult? OfPart(PartType type, string id, double[] values, ReliabilityOptions options)
    {
        var uncertain = Enumerable.Range(0, values.Length).Where(index => type.Parameters[index].MeasurementSd > 0).ToList();
        if (uncertain.Count == 0 || (!type.HasOwnLimitState && uncertain.TrueForAll(index => Clear(index, 1) && Clear(index, -1))))
            return null;

        var variables = type.Parameters.Select((parameter, index) => new RandomVariable(
            parameter.Name,
            parameter.MeasurementSd > 0 ? Distribution.Normal(values[index], parameter.MeasurementSd) : Distribution.Fixed(values[index])));
        var problem = new ReliabilityProblem(id, [.. variables], type.LimitState) { Place = $"{type.Id}, limitState, part {id}" };
        return ReliabilityEngine.Solve(problem, options with { TargetCov = 0.1 }) with { Steps = [], DesignPoint = null };

        // The points on the axes at √n times a radius enclose the ball of that radius.
        bool Clear(int index, int side)
        {
            double[] probe = [.. values];
            probe[index] += side * Remote * Math.Sqrt(uncertain.Count) * type.Parameters[index].MeasurementSd;
            return type.LimitState.At(probe) > 0;
        }
    }

    /// <summary>Σ is the sample's covariance plus the measurement's, because a gauge's error can be common to the whole batch.</summary>
    /// <remarks>Verified by: PartVerification.</remarks>
    public static BatchResult? OfBatch(PartType type, IReadOnlyList<double[]> parts, ReliabilityOptions options)
    {
        if (parts.Count < 2) return null;
        var values = type.Parameters.Select((_, index) => parts.Select(part => part[index]).ToArray()).ToList();
        var deviations = type.Parameters.Select((parameter, index) => Array.ConvertAll(values[index], parameter.Deviation)).ToList();
        var batch = new BatchResult
        {
            Parts = parts.Count,
            Mean = [.. deviations.Select(column => column.Mean())],
            Covariance = Covariance(deviations, [.. type.Parameters.Select(DeviationSd)]),
        };
        if (parts.Count <= values.Count)
            return batch with { Reason = $"A covariance of {values.Count} parameters needs {values.Count + 1} parts or more." };

        try
        {
            var problem = Problem(type, values);
            var result = ReliabilityEngine.Solve(problem, options);
            var approximations = ((ReliabilityMethod[])[ReliabilityMethod.Form, ReliabilityMethod.Sorm])
                .Select(method => (method, Result: ReliabilityEngine.Solve(problem, options with { Method = method })))
                .Where(tried => tried.Result.Method == tried.method)
                .Select(tried => tried.Result);
            return batch with { Probability = result, Approximations = [.. approximations], Risk = result.Pf * type.Severity };
        }
        catch (BadInputException unfit)
        {
            // The readings are valid and every part has its verdict; only the population's model cannot be built from them.
            return batch with { Reason = unfit.Problem };
        }
    }

    private static ReliabilityProblem Problem(PartType type, List<double[]> values)
    {
        var covariance = Covariance(values, [.. type.Parameters.Select(parameter => parameter.MeasurementSd)]);
        var sd = covariance.Select((row, index) => Math.Sqrt(row[index])).ToArray();
        if (Array.TrueForAll(sd, each => each == 0)) throw Unfit("Every part has the same readings.");

        var correlation = new double[sd.Length, sd.Length];
        for (var row = 0; row < sd.Length; row++)
        {
            for (var column = 0; column < sd.Length; column++)
                correlation[row, column] = row == column
                    ? 1
                    : sd[row] * sd[column] == 0 ? 0 : covariance[row][column] / (sd[row] * sd[column]);
        }

        var variables = type.Parameters
            .Select((parameter, index) => new RandomVariable(parameter.Name, Marginal(parameter, values[index].Mean(), sd[index])));
        return new ReliabilityProblem(type.Id, [.. variables], type.LimitState) { Correlation = correlation };

        Distribution Marginal(Parameter parameter, double mean, double scatter) => scatter == 0
            ? Distribution.Fixed(mean)
            : Distribution.Objection(parameter.Scatter, mean, scatter) is null
                ? Distribution.Of(parameter.Scatter, mean, scatter)
                : throw Unfit($"No {parameter.Scatter.Word()} distribution has the mean and scatter of {parameter.Name}.");

        BadInputException Unfit(string problem) => new(type.Id, problem, "Measure more parts.");
    }

    private static double DeviationSd(Parameter parameter) => Math.Max(
        Math.Abs(parameter.Deviation(parameter.Nominal + parameter.MeasurementSd)),
        Math.Abs(parameter.Deviation(parameter.Nominal - parameter.MeasurementSd)));

    private static double[][] Covariance(List<double[]> columns, double[] measurementSd) =>
    [
        .. columns.Select((first, row) => columns
            .Select(
                (second, column) => row == column ? first.Variance() + measurementSd[row] * measurementSd[row] : first.Covariance(second))
            .ToArray()),
    ];
}
