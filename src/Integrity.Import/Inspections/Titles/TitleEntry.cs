using System.Text.RegularExpressions;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>A label and its value, from above a table or from a summary.</summary>
/// <param name="Label">As written.</param>
/// <param name="Value">As written, with the unit from the next cell.</param>
/// <param name="Record">Where a summary has a row or a column for each run, which one.</param>
internal sealed partial record TitleEntry(string Label, string Value, string? Record = null)
{
    private const int MostRecords = 20;
    private const int MostUnknownWords = 2;

    public Meaning Words { get; } = Lexicon.Titles.Read(HeaderText.Split(Label).Name);

    /// <summary>A value stands in its label's own cell, to its right, or below it.</summary>
    public static IEnumerable<TitleEntry> In(IReadOnlyList<Line> lines)
    {
        for (var at = 0; at < lines.Count; at++)
        {
            var line = lines[at];
            var below = lines.Skip(at + 1).Take(MostRecords)
                .TakeWhile((next, step) => next.Number == line.Number + step + 1 && !next.IsEmpty)
                .ToList();
            var heads = below.Count > 0 && Heads(line, below[0]);
            foreach (var entry in heads ? Downward(line, below) : Across(line, below.Count > 0 ? below[0] : null)) yield return entry;
            if (heads) at += below.TakeWhile(IsRecord).Count();
        }
    }

    private static bool IsLabel(string text) => text.EndsWith(':') || text.EndsWith('：')
        || (!HasDigit(text)
            && Lexicon.Titles.Read(HeaderText.Split(text).Name) is { Ideas.Count: > 0, Unknown.Count: <= MostUnknownWords });

    private static bool HasDigit(string text) => text.AsSpan().ContainsAnyInRange('0', '9');

    private static bool IsRecord(Line line) => line.Texts.Any(HasDigit) && !line.Texts.Any(text => text.EndsWith(':'));

    private static bool Heads(Line line, Line next) => !line.Texts.Any(HasDigit) && line.Texts.Count(IsLabel) > 1 && IsRecord(next)
        && line.Cells.Index().Any(cell => HasDigit(next[cell.Index].Text) && IsLabel(cell.Item.Text));

    private static IEnumerable<TitleEntry> Downward(Line labels, List<Line> below) =>
        from record in below.TakeWhile(IsRecord)
        from label in labels.Cells.Index()
        where !record[label.Index].IsEmpty && IsLabel(label.Item.Text)
        select new TitleEntry(label.Item.Text, record[label.Index].Text, $"row {record.Number}");

    private static IEnumerable<TitleEntry> Across(Line line, Line? below)
    {
        var cells = line.Cells.Index().Where(cell => !cell.Item.IsEmpty).Select(cell => (cell.Index, cell.Item.Text)).ToList();
        for (var at = 0; at < cells.Count; at++)
        {
            var (index, text) = cells[at];
            if (Within(text).ToList() is [_, ..] whole)
            {
                foreach (var entry in whole) yield return entry;
                continue;
            }

            if (!IsLabel(text)) continue;
            var values = cells.Skip(at + 1).Select(cell => cell.Text).Where(next => next is not (":" or "="))
                .TakeWhile((next, step) => step == 0 ? !next.EndsWith(':') : !IsLabel(next) && !Within(next).Any()).ToList();
            // "Run date" with nothing after it must not take the value of the "Issue date" further on.
            if (values is [var first, _, ..] && IsLabel(first)) values = [first];
            if (values is [var number, var unit, ..] && HeaderText.KnownUnit(unit) is not null) values = [$"{number} {unit}"];
            if (values is [var symbol, var figure, ..] && HeaderText.KnownUnit(symbol) is not null) values = [$"{figure} {symbol}"];
            if (values.Count == 0 && below?[index] is { IsEmpty: false } under && !IsLabel(under.Text) && !Within(under.Text).Any())
                values = [under.Text];
            foreach (var (step, value) in values.Index())
                yield return new TitleEntry(text, value, values.Count > 1 ? $"column {step}" : null);
        }
    }

    private static IEnumerable<TitleEntry> Within(string cell)
    {
        foreach (var piece in cell.Split(['\n', ';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var from = 0;
            foreach (var (start, date, _) in Dates.In(piece))
            {
                if (start > from && LastPhrase().Match(piece[from..start]).Groups[1].Value is var label && label.Any(char.IsLetter))
                    yield return new TitleEntry(label, date);
                from = Math.Max(from, start + date.Length);
            }

            if (from == 0 && Pair().Match(piece) is { Success: true } pair && IsLabel(pair.Groups[1].Value))
                yield return new TitleEntry(pair.Groups[1].Value, pair.Groups[2].Value);
        }
    }

    [GeneratedRegex(@"((?:(?! [-–] )[^,:：])+)[-–,:： ]*$")]
    private static partial Regex LastPhrase();

    [GeneratedRegex(@"^([^:：=0-9]+?) *(?:[:：=] *| (?=[±0-9]))([^ :].*)$")]
    private static partial Regex Pair();
}
