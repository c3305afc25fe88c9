using System.Text.RegularExpressions;

namespace Integrity.Engineering.Screening;

/// <summary>One line of a calculation. A given value has no formula; a remark has only its title.</summary>
public sealed record WorkingStep(string Section, string Title)
{
    public string? Symbol { get; init; }

    /// <summary>The right-hand side, in symbols.</summary>
    public string? Formula { get; init; }

    /// <summary>The same, with the numbers put in.</summary>
    public string? Numbers { get; init; }

    public double? Value { get; init; }

    public string? Unit { get; init; }

    public string? Source { get; init; }
}

/// <summary>
/// Collects the steps of a calculation. The formulas write here as they compute, so the working is that of the result itself.
/// They take it as an optional argument and call it through <c>?.</c>, which costs nothing when it is absent.
/// </summary>
internal sealed partial class Working
{
    private readonly List<WorkingStep> steps = [];
    private readonly Dictionary<string, double> symbols = new(StringComparer.Ordinal);
    private string section = "";
    private string? source;

    public IReadOnlyList<WorkingStep> Steps => steps;

    public Working Section(string name)
    {
        (section, source) = (name, null);
        return this;
    }

    /// <summary>Names the source of the steps that follow.</summary>
    public Working From(string? name)
    {
        source = name;
        return this;
    }

    public Working Say(string remark)
    {
        steps.Add(new(section, remark));
        return this;
    }

    public Working Say(Statement finding) => Say(finding.ToString());

    public Working Given(string title, string symbol, double value, string? unit = null) =>
        Add(new(section, title) { Symbol = symbol, Unit = unit }, value);

    /// <summary>Takes an equation such as "M = √(1 + 0.8·z)", whose symbols earlier steps have defined.</summary>
    public Working Step(string title, string equation, double value, string? unit = null)
    {
        var sides = equation.Split(" = ", 2);
        var numbers = Symbol().Replace(sides[1], match => symbols.TryGetValue(match.Value, out var known) ? Operand(known) : match.Value);
        return Add(new(section, title) { Symbol = sides[0], Formula = sides[1], Numbers = numbers, Unit = unit, Source = source }, value);
    }

    private Working Add(WorkingStep step, double value)
    {
        symbols[step.Symbol!] = value;
        steps.Add(step with { Value = double.IsFinite(value) ? value : null });
        return this;
    }

    private static string Operand(double value) => value < 0 ? $"(−{-value:G6})" : $"{value:G6}";

    [GeneratedRegex(@"(?<![\d.])\p{L}[\p{L}\d]*")]
    private static partial Regex Symbol();
}
