using System.Text.Json;
using Integrity.Engineering.Reliability;
using Integrity.Import.Json;

namespace Integrity.Import.Reliability;

/// <summary>Reads the problem file of <c>integrity reliability</c>.</summary>
internal static class ProblemReader
{
    private const int MostVariables = 1000;

    public static ReliabilityProblem Read(SourceFile file)
    {
        var root = JsonSection.Parse(file);
        var name = root.Text("name") ?? Path.GetFileNameWithoutExtension(file.Name);
        root.Text("description");

        var section = root.Section("variables");
        var names = section.Keys.ToList();
        if (names.Count == 0) throw root.Missing("variables", "{ \"x\": { \"distribution\": \"normal\", \"mean\": 0, \"sd\": 1 } }");
        if (names.Count > MostVariables)
            throw root.Error("variables", $"There are {names.Count} variables.", $"Give at most {MostVariables}.");

        var variables = names.Select((key, index) => Variable(section, key, names.GetRange(0, index))).ToList();
        var limitState = root.Text("limitState") ?? throw root.Missing("limitState", "\"resistance - load\"");
        var correlation = Correlation(root, names);
        root.Finish();
        return new ReliabilityProblem(name, variables, PerformanceFunction.Parse(limitState, names, root.Place("limitState")))
        {
            Correlation = correlation,
            Place = file.Name,
        };
    }

    private static RandomVariable Variable(JsonSection variables, string name, List<string> earlier)
    {
        if (!ExpressionParser.IsUsableName(name))
            throw variables.Error(
                name, "An expression cannot use this name.", "Use letters, digits and _, begin with a letter, and avoid \"pi\".");

        var section = variables.Section(name);
        var family = DistributionReader.Family(section);
        var (firstKey, secondKey) = DistributionReader.Keys(section, family);
        if (!IsExpression(firstKey) && (secondKey is null || !IsExpression(secondKey)))
            return new RandomVariable(name, DistributionReader.Read(section));

        var first = Parameter(firstKey);
        var second = secondKey is null ? PerformanceFunction.From(_ => 0) : Parameter(secondKey);
        var spread = secondKey == "cov" ? PerformanceFunction.From(values => Math.Abs(first.At(values)) * second.At(values)) : second;
        return new RandomVariable(name, null, new ConditionalDistribution(family, first, spread));

        bool IsExpression(string key) => section.Peek(key) is { ValueKind: JsonValueKind.String };

        PerformanceFunction Parameter(string key)
        {
            if (IsExpression(key)) return PerformanceFunction.Parse(section.Text(key)!, earlier, section.Place(key));
            var value = section.Number(key, Bounds.Any) ?? throw section.Missing(key, "1");
            return PerformanceFunction.From(_ => value);
        }
    }

    /// <summary>Either the whole matrix, or a list of the pairs that are correlated.</summary>
    private static double[,]? Correlation(JsonSection root, List<string> names)
    {
        if (root.Peek("correlation") is not { } given) return null;
        if (given.ValueKind == JsonValueKind.Array && given.EnumerateArray().Any(row => row.ValueKind == JsonValueKind.Array))
            return Matrix(root, given, names.Count);

        var matrix = new double[names.Count, names.Count];
        var seen = new HashSet<(int, int)>();
        for (var index = 0; index < names.Count; index++) matrix[index, index] = 1;
        foreach (var pair in root.Sections("correlation"))
        {
            if (pair.Texts("between").Select(name => names.IndexOf(name)).Order().ToList() is not [>= 0 and var first, var second]
                || first == second)
                throw pair.Error(
                    "between", "This does not name two different variables.", $"Write it as [\"{names[0]}\", \"{names[^1]}\"].");
            if (!seen.Add((first, second))) throw pair.Error("between", "The pair is given twice.", "Keep one.");
            matrix[first, second] = matrix[second, first] = pair.Number("coefficient", Bounds.Between(-1, 1))
                ?? throw pair.Missing("coefficient", "0.5");
        }

        return matrix;
    }

    private static double[,] Matrix(JsonSection root, JsonElement rows, int count)
    {
        if (rows.GetArrayLength() != count
            || rows.EnumerateArray().Any(row => row.ValueKind != JsonValueKind.Array || row.GetArrayLength() != count))
            throw root.Error(
                "correlation", $"The matrix is not {count} by {count}.", "Give a row and a column for each variable, in their order.");

        var matrix = new double[count, count];
        foreach (var (row, cells) in rows.EnumerateArray().Index())
        {
            foreach (var (column, cell) in cells.EnumerateArray().Index())
            {
                matrix[row, column] = cell.ValueKind == JsonValueKind.Number && cell.TryGetDouble(out var value) && Math.Abs(value) <= 1
                    ? value
                    : throw root.Error(
                        "correlation", $"Row {row + 1}, column {column + 1} is {cell.GetRawText()}.", "Give a number from -1 to 1.");
            }
        }

        return matrix;
    }
}
