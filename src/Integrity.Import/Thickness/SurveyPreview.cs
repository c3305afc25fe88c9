using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Import.Thickness;

/// <summary>How a file of thickness readings is understood.</summary>
internal static class SurveyPreview
{
    public static IEnumerable<string> Roles => SurveyColumn.CanBeNamed.Select(role => role.Word());

    public static ImportPreview Of(SourceFile file, SurveyImport import)
    {
        var (runs, problems) = ((IReadOnlyList<Inspection>)[], (IReadOnlyList<Question>)[]);
        try
        {
            runs = import.Read();
        }
        catch (BadInputException error)
        {
            problems = Question.In(error);
        }

        return new ImportPreview
        {
            File = file.Name,
            Sha256 = file.Sha256,
            Problems = problems,
            Sheets = [.. import.Sheets.Select(SheetOf)],
            Runs = [.. runs.Select(run =>
                ImportPreview.RunOf(run) with { Readings = run.Survey is { } survey ? Tally(survey, run.Date) : null })],
            Profile = new(),
            IsSurvey = true,
        };
    }

    private static ReadingTally Tally(Engineering.Thickness.ThicknessSurvey survey, DateOnly? date)
    {
        var readings = survey.Locations.SelectMany(location => location.Readings).ToList();
        return new(survey.Locations.Count, readings.Select(reading => reading.On ?? date).Distinct().Count(),
            readings.Min(reading => reading.Mm));
    }

    private static SheetPreview SheetOf(SheetScan sheet)
    {
        var header = sheet.Kind == SheetKind.Grid ? null : sheet.Header;
        var columns = (header?.Layouts ?? []).SelectMany(layout => layout.Columns)
            .Where(column => column.Texts.Count + column.Column.Header.Length > 0);
        var separator = sheet.Table.Text?.Separator is { } mark and not Tables.DelimitedText.NoSeparator ? mark.ToString() : null;
        return new(
            sheet.Table.Sheet, sheet.Kind >= SheetKind.Grid, header?.FirstRow ?? 0, sheet.Table.Text?.Encoding.WebName, separator,
            [.. columns.Select(ColumnOf)], [], []);
    }

    private static ColumnPreview ColumnOf(SurveyColumn column)
    {
        var isRead = column.Role is not (Role.Unknown or Role.Ignore or Role.Average or Role.Length);
        var note = column.DatedBy is { } dates ? $"dated by column {dates.Column.Letter}" : null;
        return new(column.Column.Letter, column.Column.Header, Field.Ignore, isRead
            ? column.Unit
            : null, note, [.. column.Texts.Distinct().Take(3)])
        {
            Holds = isRead ? column.Role.Word() : null,
        };
    }
}

/// <param name="Locations">Those without a reading included.</param>
/// <param name="Dates">How many different days the readings are of.</param>
/// <param name="LeastMm">The thinnest of all.</param>
internal sealed record ReadingTally(int Locations, int Dates, double LeastMm);
