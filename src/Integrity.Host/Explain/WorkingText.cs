using Integrity.Engineering;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Host.Explain;

/// <summary>Lays out the working as a checker would write it by hand.</summary>
internal static class WorkingText
{
    private const int OneLine = 100;

    public static void Write(TextWriter output, Explanation explanation, DisplayUnits units)
    {
        void Line(string text) => output.WriteLine(PlainText.Clean(text));
        var defect = explanation.Defect;
        Line($"{explanation.StructureId}: {defect.Id}, {defect.Type}, {(defect.IsCarriedForward ? "carried forward" : $"row {defect.Row}")}");

        var (section, source) = ((string?)null, (string?)null);
        foreach (var step in explanation.Steps.In(units))
        {
            if (step.Section != section)
            {
                (section, source) = (step.Section, null);
                Line("");
                Line(section);
            }

            var cite = step.Source is not null && step.Source != source ? $"  [{step.Source}]" : "";
            source = step.Formula is null ? source : step.Source;
            foreach (var line in Lines(step, cite)) Line($"  {line}");
        }

        string?[] verdict =
        [
            defect.Status.Word(),
            defect.Zone is { } zone ? $"zone {zone.Plain()}" : null,
            defect.ReserveFactor is { } reserve ? $"reserve factor {reserve:G5}" : null,
            defect.Interaction?.ReserveFactor is { } combined ? $"{combined:G5} with its neighbours" : null,
            defect.FractureMode is { } mode ? $"{mode.Word()} failure" : null,
            defect.Response is { } response ? $"{response.Class.Word()}{(response.Due is { } due ? $" by {due:O}" : "")}" : null,
            defect.Standing is { } now && now.Class != defect.Response?.Class ? $"on the as-of date, {now.Class.Word()}" : null,
        ];
        Line("");
        Line($"Result: {string.Join(", ", verdict.OfType<string>())}.");
    }

    private static string[] Lines(WorkingStep step, string cite)
    {
        if (step.Symbol is null) return [step.Title];

        var value = $"{(step.Value is { } number ? Working.Figure(number).Replace('-', '−') : "unbounded")} {step.Unit}".TrimEnd();
        if (step.Formula is null) return [$"{$"{step.Symbol} = {value}",-26} {step.Title}"];

        var sides = new[] { step.Formula, step.Numbers, value }.Distinct().ToList();
        if (sides.Count == 3 && value.Split(' ')[0] == step.Numbers) sides.RemoveAt(1);
        var whole = $"    {step.Symbol} = {string.Join(" = ", sides)}";
        return whole.Length <= OneLine
            ? [step.Title + cite, whole]
            : [step.Title + cite,
                .. sides.Select((side, index) => $"    {(index == 0 ? step.Symbol : new(' ', step.Symbol.Length))} = {side}")];
    }
}
