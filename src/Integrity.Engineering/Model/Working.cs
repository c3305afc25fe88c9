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

    /// <summary>Behind a remark's title.</summary>
    internal Statement? Finding { get; init; }

    /// <summary>The formula for inches and psi, where a constant in it has units. Of a step with no formula, its title.</summary>
    internal string? InUs { get; init; }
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

    public Working Say(Statement finding)
    {
        steps.Add(new(section, finding.ToString()) { Finding = finding });
        return this;
    }

    /// <summary>
    /// Gives the last step's form for inches, psi, ft·lbf and °F. A formula needs one where a constant in it has units, other than the
    /// 1000 that turns a crack's a or c into metres.
    /// </summary>
    public Working InUs(string? form)
    {
        steps[^1] = steps[^1] with { InUs = form };
        return this;
    }

    public Working Given(string title, string symbol, double value, string? unit = null) =>
        Add(new(section, title) { Symbol = symbol, Unit = unit }, value);

    /// <summary>Takes an equation such as "M = √(1 + 0.8·z)", whose symbols earlier steps have defined.</summary>
    public Working Step(string title, string equation, double value, string? unit = null)
    {
        var sides = equation.Split(" = ", 2);
        var numbers = WithNumbers(sides[1], symbols);
        return Add(new(section, title) { Symbol = sides[0], Formula = sides[1], Numbers = numbers, Unit = unit, Source = source }, value);
    }

    public static string WithNumbers(string formula, IReadOnlyDictionary<string, double> symbols) =>
        Symbol().Replace(formula, match => symbols.TryGetValue(match.Value, out var known) ? Operand(known) : match.Value);

    /// <summary>Six digits, written out in full unless that would take more than a dozen zeros.</summary>
    public static string Figure(double value) =>
        Math.Abs(value) is >= 1e-12 and < 1e15 ? $"{double.Parse($"{value:G6}"):0.##################}" : $"{value:G6}";

    private Working Add(WorkingStep step, double value)
    {
        symbols[step.Symbol!] = value;
        steps.Add(step with { Value = double.IsFinite(value) ? value : null });
        return this;
    }

    private static string Operand(double value) => value < 0 ? $"(−{Figure(-value)})" : Figure(value);

    [GeneratedRegex(@"(?<![\d.])\p{L}[\p{L}\d]*")]
    private static partial Regex Symbol();
}
