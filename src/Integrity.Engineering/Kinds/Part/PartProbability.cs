using MathNet.Numerics.Statistics;

namespace Integrity.Engineering.Parts;

/// <summary>Puts a part's limit state to the reliability engine: for one measured part, and for its batch.</summary>
internal static class PartProbability
{
    private const int Probes = 1000;

    /// <summary>FORM alone will do where it is this many times away from the admissible probability.</summary>
    private const double Decisive = 100;

    /// <summary>Null where the readings are exact, or the limit state is out of their uncertainty's reach.</summary>
    public static ReliabilityResult? OfPart(PartType type, string id, double[] values, ReliabilityOptions options)
    {
        if (!WithinReach(type, values, options.Seed)) return null;

        var variables = type.Parameters.Select((parameter, index) => new RandomVariable(
            parameter.Name,
            parameter.MeasurementSd > 0 ? Distribution.Normal(values[index], parameter.MeasurementSd) : Distribution.Fixed(values[index])));
        var problem = new ReliabilityProblem(id, [.. variables], type.LimitState) { Place = $"{type.Id}, limitState, part {id}" };
        // A user's limit state may fail in several ways, of which FORM would find one.
        options = options with { TargetCov = 0.1, Threads = 1 };
        var result = type.HasOwnLimitState ? null : ReliabilityEngine.Solve(problem, options with { Method = ReliabilityMethod.Form });
        if (result is null || (result.Pf > type.AdmissiblePf / Decisive && result.Pf < Math.Min(0.3, type.AdmissiblePf * Decisive)))
            result = ReliabilityEngine.Solve(problem, options);
        return result with { Steps = [], DesignPoint = null };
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

    // The scatter is widened so that a part three standard deviations safer than the admissible still fails in about six probes.
    private static bool WithinReach(PartType type, double[] values, long seed)
    {
        if (type.Parameters.All(parameter => parameter.MeasurementSd == 0)) return false;

        var widening = (3 - StandardNormal.Quantile(type.AdmissiblePf)) / 2.5;
        var (random, probe) = (new RandomStream(seed), new double[values.Length]);
        for (var trial = 0; trial < Probes; trial++)
        {
            for (var index = 0; index < probe.Length; index++)
                probe[index] = values[index] + widening * type.Parameters[index].MeasurementSd * random.Normal();
            if (type.LimitState.At(probe) is not >= 0) return true;
        }

        return false;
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
