using System.Globalization;
using System.Text.RegularExpressions;

namespace Integrity.Engineering.Reliability;

/// <summary>Recursive descent. From loosest to tightest: a comparison, + −, * /, a sign, and ^, which groups from the right.</summary>
internal sealed partial class ExpressionParser(string text, IReadOnlyList<string> names, string place)
{
    private const int MaxDepth = 200;
    private const int MaxLength = 1_000_000;

    private static readonly Dictionary<string, (Operation Operation, int Least, int Most)> Functions = new()
    {
        ["sqrt"] = (Operation.Sqrt, 1, 1),
        ["abs"] = (Operation.Abs, 1, 1),
        ["exp"] = (Operation.Exp, 1, 1),
        ["log"] = (Operation.Log, 1, 1),
        ["sin"] = (Operation.Sin, 1, 1),
        ["cos"] = (Operation.Cos, 1, 1),
        ["min"] = (Operation.Min, 2, int.MaxValue),
        ["max"] = (Operation.Max, 2, int.MaxValue),
        ["if"] = (Operation.If, 3, 3),
    };

    private readonly Formula formula = new();
    private int position;
    private int depth;

    public static bool IsUsableName(string name) =>
        name != "pi" && Name().Match(name) is { Success: true } match && match.Length == name.Length;

    public (Formula Formula, int Result) Parse()
    {
        if (text.Length > MaxLength) throw Error($"The expression is longer than {MaxLength} characters.", "Shorten it.");
        var result = Comparison();
        SkipSpaces();
        return position == text.Length
            ? (formula, result)
            : throw Error(
                $"\"{text[position]}\" is not expected here.", "Check the brackets, and join terms with + - * / ^ or one comparison.");
    }

    private int Comparison()
    {
        var left = Sum();
        if (Take("<=")) return formula.Apply(Operation.LessOrEqual, left, Sum());
        if (Take(">=")) return formula.Apply(Operation.LessOrEqual, Sum(), left);
        if (Take("==")) return formula.Apply(Operation.Equal, left, Sum());
        if (Take("!=")) return formula.Apply(Operation.NotEqual, left, Sum());
        if (Take("<")) return formula.Apply(Operation.Less, left, Sum());
        return Take(">") ? formula.Apply(Operation.Less, Sum(), left) : left;
    }

    private int Sum()
    {
        var sum = Product();
        while (true)
        {
            if (Take("+")) sum = formula.Apply(Operation.Add, sum, Product());
            else if (Take("-")) sum = formula.Apply(Operation.Subtract, sum, Product());
            else return sum;
        }
    }

    private int Product()
    {
        var product = Signed();
        while (true)
        {
            if (Take("*")) product = formula.Apply(Operation.Multiply, product, Signed());
            else if (Take("/")) product = formula.Apply(Operation.Divide, product, Signed());
            else return product;
        }
    }

    private int Signed()
    {
        if (++depth > MaxDepth) throw Error($"The expression is nested more than {MaxDepth} deep.", "Flatten it.");
        var result = Take("-") ? formula.Apply(Operation.Negate, Signed()) : Take("+") ? Signed() : Power();
        depth--;
        return result;
    }

    private int Power()
    {
        var operand = Operand();
        return Take("^") ? formula.Apply(Operation.Power, operand, Signed()) : operand;
    }

    private int Operand()
    {
        if (Take("(")) return Closed(Comparison());
        if (Number().Match(text, position) is { Success: true } number)
        {
            var value = double.Parse(number.ValueSpan, CultureInfo.InvariantCulture);
            if (!double.IsFinite(value)) throw Error($"{number.Value} is too large.", "Correct the number.");
            position += number.Length;
            return formula.Constant(value);
        }

        if (Name().Match(text, position) is not { Success: true } name)
        {
            throw Error(
                position == text.Length ? "The expression ends too early." : $"\"{text[position]}\" is not expected here.",
                "Write a number, a variable, a function or a bracket. A power is written x^2.");
        }

        position += name.Length;
        if (Take("(")) return Call(name);
        for (var index = 0; index < names.Count; index++)
        {
            if (names[index] == name.Value) return formula.Variable(index);
        }

        if (name.Value == "pi") return formula.Constant(Math.PI);
        position = name.Index;
        var known = names.Count == 0 ? "none" : string.Join(", ", names.Take(30)) + (names.Count > 30 ? " and others" : "");
        throw Error($"\"{name.Value}\" is not a variable.", $"Define it or correct the name. Those known here are: {known}.");
    }

    private int Call(Match name)
    {
        if (!Functions.TryGetValue(name.Value, out var function))
        {
            position = name.Index;
            throw Error($"\"{name.Value}\" is not a function.", $"The functions are {string.Join(", ", Functions.Keys)}.");
        }

        List<int> arguments = [Comparison()];
        while (Take(",")) arguments.Add(Comparison());
        if (arguments.Count < function.Least || arguments.Count > function.Most)
        {
            position = name.Index;
            var more = function.Most > function.Least ? " or more" : "";
            throw Error($"{name.Value} is given {arguments.Count} argument(s).", $"Give it {function.Least}{more}.");
        }

        return Closed(function.Most switch
        {
            1 => formula.Apply(function.Operation, arguments[0]),
            3 => formula.Apply(function.Operation, arguments[0], arguments[1], arguments[2]),
            _ => arguments.Aggregate((left, right) => formula.Apply(function.Operation, left, right)),
        });
    }

    private int Closed(int inner) =>
        Take(")") ? inner : throw Error("A closing bracket is missing.", "Add it, or the operator that belongs here.");

    private bool Take(string symbol)
    {
        SkipSpaces();
        if (!text.AsSpan(position).StartsWith(symbol)) return false;
        position += symbol.Length;
        return true;
    }

    private void SkipSpaces()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position])) position++;
    }

    private BadInputException Error(string problem, string remedy) => new($"{place}, character {position + 1}", problem, remedy);

    [GeneratedRegex(@"\G(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[\p{L}_][\p{L}0-9_]*")]
    private static partial Regex Name();
}
