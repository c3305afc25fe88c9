using System.Text.Json;
using Integrity.Engineering.Parts;
using Integrity.Engineering.Reliability;
using Integrity.Import.Json;
using MathNet.Numerics.LinearAlgebra;
using static Integrity.Import.Records.RecordFields;

namespace Integrity.Import.Records.Parts;

internal static class PartTypeReader
{
    private const int MostParameters = 50;
    private static readonly string[] Harms = ["safety", "economic", "environmental"];

    public static PartType Read(string id, JsonSection root, Attachments attachments)
    {
        var sections = root.RequiredSections("parameters", MostParameters, "{ \"name\": \"thickness\", \"nominal\": 28, \"lower\": 26 }");
        var parameters = sections.Select(ReadParameter).ToList();
        root.CheckDistinct("parameters", parameters.Select(parameter => parameter.Name), [.. MeasurementsReader.IdNames, "date", "failed"]);

        var (assessment, costs, notes) = (root.Section("assessment"), root.Section("costs"), new List<string>());
        var function = ReadFunction(assessment);
        var weights = ReadWeights(root, sections, parameters, function, attachments, notes);
        parameters = [.. parameters.Zip(weights, (parameter, weight) => parameter with { Weight = weight })];

        if (root.Section("limitState") is var limit && !limit.Has("expression") && limit.Peek("matrix") is { } matrix)
            notes.Add($"The limit state's matrix is {JsonSerializer.Serialize(matrix)}.");

        var hasRates = parameters.Exists(parameter => parameter.FailuresPerHour > 0);
        var hours = assessment.Number("hoursPerYear", Bounds.Between(1, 8784));
        return new PartType
        {
            Id = id,
            Kind = "part",
            Parameters = parameters,
            RiskFunction = function,
            Severity = ReadSeverity(root.Section("severity")),
            LimitState = ReadLimitState(root.Section("limitState"), parameters),
            HasOwnLimitState = root.Section("limitState").Has("expression"),
            AdmissibleRisk = assessment.RequiredNumber("admissibleRisk", Magnitude, "0.25"),
            AdmissiblePf = assessment.NumberOr("admissiblePf", Bounds.Between(1e-9, 0.5), 0.01),
            HoursPerYear = hours ?? (hasRates ? throw assessment.Missing("hoursPerYear", "2000") : 0),
            ShortestLifeDays = (int)assessment.NumberOr("shortestLifeDays", Bounds.Whole(1, 3650), 30),
            CorrectionCost = parameters.Exists(parameter => parameter.Correctable) || costs.Has("correction")
                ? costs.NumberOr("correction", Amount, 100)
                : 0,
            ReplacementCost = costs.NumberOr("replacement", Amount, 500),
            Notes = notes,
        };
    }

    private static Parameter ReadParameter(JsonSection section)
    {
        var rate = section.Number("failuresPerHour", Bounds.Share);
        var parameter = new Parameter
        {
            Name = section.RequiredText("name", "thickness"),
            Unit = section.Text("unit"),
            Nominal = section.RequiredNumber("nominal", Signed, "28"),
            Lower = section.Number("lower", Signed),
            Upper = section.Number("upper", Signed),
            MeasurementSd = section.NumberOr("measurementSd", Amount, 0),
            FailuresPerHour = rate ?? 0,
            Sensitivity = rate is null ? section.Number("sensitivity", Amount) ?? 0 : section.NumberOr("sensitivity", Amount, 1),
            DriftPerYear = section.Number("driftPerYear", Signed) ?? 0,
            Correctable = section.Flag("correctable") ?? false,
            Scatter = Enum.Parse<DistributionFamily>(
                section.OneOf("distribution", "normal", "lognormal", "gumbel", "weibull", "gamma")
                    ?? section.Default("distribution", "normal", "normal"),
                ignoreCase: true),
        };
        if (parameter is { Lower: null, Upper: null })
            throw section.Error("upper", $"\"{parameter.Name}\" has no limit.", "Give \"lower\", \"upper\" or both.");
        CheckLimit("lower", parameter.Nominal - parameter.Lower, "below");
        CheckLimit("upper", parameter.Upper - parameter.Nominal, "above");
        return parameter;

        void CheckLimit(string key, double? tolerance, string side)
        {
            if (tolerance is null or > 1e-12) return;
            var fault = tolerance >= 0 ? "equals" : "is on the wrong side of";
            throw section.Error(
                key, $"The limit of \"{parameter.Name}\" {fault} its nominal, {parameter.Nominal}.",
                $"Put it {side} the nominal, or leave it out if the parameter has no limit on that side.");
        }
    }

    private static RiskFunction ReadFunction(JsonSection assessment) => assessment.ChoiceOr("riskFunction", RiskShape.Quadratic) switch
    {
        RiskShape.Logistic => new RiskFunction(
            RiskShape.Logistic, assessment.NumberOr("steepness", Bounds.Between(0.1, 100), 10),
            assessment.NumberOr("midpoint", Bounds.Between(0, 2), 0.7)),
        var shape => new RiskFunction(shape),
    };

    private static double[] ReadWeights(
        JsonSection root, IReadOnlyList<JsonSection> sections, List<Parameter> parameters, RiskFunction function, Attachments attachments,
        List<string> notes)
    {
        var given = sections.Select(section => section.Number("weight", Bounds.Share)).ToList();
        if (root.Text("serviceRecords") is { } name)
        {
            if (given.Exists(weight => weight is not null))
                throw root.Error("serviceRecords", "Weights are given too.", "Give either the weights or the records to fit them to.");
            var records = MeasurementsReader.ReadService(parameters, attachments.Open(name, root.Place("serviceRecords")), notes);
            var failures = records.Count(record => record.Failed);
            notes.Add($"The weights are fitted to {records.Count:N0} service records with {failures:N0} failures, in {name}.");
            return WeightFit.Of(parameters, function, records, name);
        }

        return given.TrueForAll(weight => weight is null)
            ? [.. sections.Select(section => section.Default("weight", 1.0 / sections.Count, $"1/{sections.Count}"))]
            : root.SummingToOne(
                "parameters", "weights", [.. given.Select((weight, index) => weight ?? throw sections[index].Missing("weight", "0.25"))]);
    }

    private static double ReadSeverity(JsonSection severity)
    {
        // Left out, it is the worst there is, so that a forgotten section cannot make a part look safer.
        if (severity.Keys.Count == 0) return Harms.Select(harm => severity.Default(harm, 1.0, "1")).ToList().Average();

        var scores = Harms.Select(harm => severity.RequiredNumber(harm, Bounds.Share, "0.5")).ToList();
        var section = severity.Section("weights");
        var weights = section.Keys.Count == 0
            ? [.. Harms.Select(harm => section.Default(harm, 1.0 / 3, "1/3"))]
            : severity.SummingToOne("weights", "weights", [.. Harms.Select(harm => section.RequiredNumber(harm, Bounds.Share, "0.3"))]);
        return scores.Zip(weights, (score, weight) => score * weight).Sum();
    }

    private static PerformanceFunction ReadLimitState(JsonSection section, List<Parameter> parameters)
    {
        if (section.Text("expression") is not { } expression)
            return PartLimitState.Quadratic(parameters, section.NumberOr("radius", Magnitude, 1), ReadMatrix(section, parameters.Count));

        var own = PartLimitState.Own(parameters, expression, section.Place("expression"));
        return own.At([.. parameters.Select(parameter => parameter.Nominal)]) is > 0 and < double.PositiveInfinity
            ? own
            : throw section.Error("expression", "A part at its nominal values fails.", "Write it so that it is positive for a sound part.");
    }

    private static double[,] ReadMatrix(JsonSection section, int size)
    {
        if (section.Peek("matrix") is not { } given)
            return section.Default("matrix", Matrix<double>.Build.DenseIdentity(size).ToArray(), "identity");

        bool IsList(JsonElement element) => element.ValueKind == JsonValueKind.Array && element.GetArrayLength() == size;
        static bool IsNumber(JsonElement cell) =>
            cell.ValueKind == JsonValueKind.Number && cell.TryGetDouble(out var value) && Signed.Holds(value);
        if (!IsList(given) || !given.EnumerateArray().All(row => IsList(row) && row.EnumerateArray().All(IsNumber)))
            throw section.Error(
                "matrix", $"This is not {size} rows of {size} numbers.", "Give a row and a column for each parameter, in their order.");

        var matrix = Matrix<double>.Build.Dense(size, size, (row, column) => given[row][column].GetDouble());
        var eigenvalues = matrix.IsSymmetric() ? matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).ToList() : null;
        return eigenvalues is not null && eigenvalues.Max() > 0 && eigenvalues.Min() >= -1e-12 * eigenvalues.Max()
            ? matrix.ToArray()
            : throw section.Error(
                "matrix", "The matrix is not symmetric and positive semi-definite.", "Correct it, or some deviations would add strength.");
    }
}
