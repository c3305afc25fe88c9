using Integrity.Engineering.Screening;
using Integrity.Engineering.Units;

namespace Integrity.Reports.Content;

/// <summary>
/// A working in inches and psi. Every value is converted and put into its formula again, so each line can still be checked by hand.
/// The units agree with each other, which those of the tables (ksi√in, mil/year) would not.
/// </summary>
internal static class UsWorking
{
    private const double Inch = 25.4;
    private const double Psi = Stress.MegapascalsPerPsi;
    private const double Pound = Psi * Inch * Inch;

    private static readonly Dictionary<string, UsUnit> Units = new(UsUnits.BySi)
    {
        ["mm/year"] = new("in/year", Inch, 4),
        ["1/mm"] = new("1/in", 1 / Inch, 4),
        ["√m"] = new("√in", Math.Sqrt(Inch / 1000), 4),
        ["1/MPa"] = new("1/psi", 1 / Psi, 8),
        ["MPa√m"] = new("psi√in", Psi * Math.Sqrt(Inch / 1000), 0),
        ["N/mm"] = new("lbf/in", Pound / Inch, 1),
        ["N·mm"] = new("lbf·in", Pound * Inch, 0),
    };

    public static IReadOnlyList<WorkingStep> In(this IEnumerable<WorkingStep> steps, DisplayUnits units)
    {
        if (!units.IsUs) return [.. steps];
        var symbols = new Dictionary<string, double>(StringComparer.Ordinal);
        return [.. steps.Select(step => step.Symbol is null ? Remark(step, units) : Line(step, symbols))];
    }

    private static WorkingStep Remark(WorkingStep step, DisplayUnits units) =>
        step with { Title = step.InUs ?? (step.Finding is { } finding ? units.Say(finding) : step.Title) };

    private static WorkingStep Line(WorkingStep step, Dictionary<string, double> symbols)
    {
        var unit = Units.GetValueOrDefault(step.Unit ?? "");
        var value = step.Value is { } si ? unit?.From(si) ?? si : (double?)null;

        // In SI a crack's size goes under the root in metres.
        var formula = step.InUs ?? step.Formula?.Replace("·a/1000", "·a").Replace("·c/1000", "·c");
        var numbers = formula is null ? null : Working.WithNumbers(formula, symbols);
        symbols[step.Symbol!] = value ?? double.PositiveInfinity;
        return step with { Formula = formula, Numbers = numbers, Value = value, Unit = unit?.Symbol ?? step.Unit };
    }
}
