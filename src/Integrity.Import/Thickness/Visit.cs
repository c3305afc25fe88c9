using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>The columns of a table that hold one visit to a location: readings that share a date.</summary>
internal sealed class Visit(SurveySheet sheet, SurveyColumn? datedBy, DateOnly? fixedDate)
{
    private DateOnly? above;
    private (int Notes, DateOnly? Date)? ofSheet;

    public List<SurveyColumn> Columns { get; } = [];

    /// <summary>Those of its columns that name a spot, such as "Top" or "90°".</summary>
    public List<SurveyColumn> Spots => field ??= Columns.FindAll(column => column.IsSpot);

    /// <summary>Stated minima and losses, which count where they tell of a thinner wall than the readings.</summary>
    public List<SurveyColumn> Minima { get; } = [];

    /// <summary>Where the columns' headers name it.</summary>
    public string? Component { get; private init; }

    public static List<Visit> Of(SurveyLayout layout, SurveySheet sheet, int headerRow)
    {
        var visits = new OrderedDictionary<(SurveyColumn?, DateOnly?, int, string?), Visit>();
        var readings = layout.Measured;
        var headsComponents = readings.Select(column => sheet.Components?.In(column.Title)).OfType<string>().Distinct().Count() > 1;
        var hasCurrent = readings.Exists(column => !IsEarlier(column, readings));
        foreach (var column in readings)
        {
            var date = column.DateText is { } text ? sheet.Dates.In(text, sheet.Refusal(headerRow, column.Column)) : null;
            if (column.DatedBy is null && hasCurrent && column.Tag != "first" && IsEarlier(column, readings)) date ??= sheet.PreviousDate;
            if (date is null && column.DatedBy is null && hasCurrent && IsEarlier(column, readings))
            {
                // It joins the present readings, so that it still counts where it is the thinner.
                sheet.Note($"Column \"{column.Column.Header}\" has no date, so it gives no rate, and counts only where it is the thinner. "
                    + $"Give its date with --column \"{column.Column.Header}=YYYY-MM-DD\".");
                column.DatedBy = readings.Find(other => !IsEarlier(other, readings))!.DatedBy;
            }

            var component = headsComponents || layout.IsTransposed ? sheet.Components?.In(column.Title) : null;
            var key = (column.DatedBy, date, layout.IsTransposed ? column.Index : 0, component);
            if (!visits.TryGetValue(key, out var visit))
                visits[key] = visit = new Visit(sheet, column.DatedBy, date) { Component = component };
            visit.Columns.Add(column);
        }

        foreach (var minimum in layout.Of(Role.Minimum).Concat(layout.Of(Role.Loss)).Except(readings))
        {
            var beside = readings.FindLast(column => column.Index < minimum.Index) ?? readings[0];
            visits.Values.First(visit => visit.Columns.Contains(beside)).Minima.Add(minimum);
        }

        return [.. visits.Values];
    }

    public bool HasReadingOn(Line line) => Columns.Exists(column => sheet.Measure(line[column.Index], column.Index) is not null);

    public bool IsLatestOn(Line line, List<Visit> all) =>
        all.Where(visit => visit.HasReadingOn(line)).MaxBy(visit => visit.DateOn(line) ?? DateOnly.MaxValue) is var latest
            && (latest ?? all[^1]) == this;

    /// <summary>Whether the row has no reading of this visit, or an empty column for a later one.</summary>
    public bool WasLastUnreadOn(Line line, List<Visit> all) => !HasReadingOn(line) || all.Exists(other => !other.HasReadingOn(line)
        && (other.Columns[0].DateText is null ? Columns[0].Tag != "" && other.Columns[0].Tag == "" : other.DateOn(line) > DateOn(line)));

    public DateOnly? DateOn(Line line)
    {
        if (datedBy is not null && line[datedBy.Index].Text is { Length: > 0 } text)
        {
            var refuse = sheet.Refusal(line.Number, datedBy.Column);
            return above = sheet.Dates.Read(text, refuse) ?? throw refuse($"\"{text}\" is not a date.", "Write it as YYYY-MM-DD.");
        }

        if (fixedDate is not null) return fixedDate;
        if (above is not null)
        {
            sheet.Note("A row without a date takes that of the row above it.");
            return above;
        }

        if (ofSheet?.Notes != sheet.NotesLearned) ofSheet = (sheet.NotesLearned, sheet.Date);
        return ofSheet!.Value.Date ?? (datedBy is { Texts.Count: > 0 }
            ? throw sheet.Refusal(line.Number, datedBy.Column)("The reading has no date.", "Fill it in.")
            : null);
    }

    private static bool IsEarlier(SurveyColumn column, List<SurveyColumn> readings) =>
        column.Tag is "previous" or "first" || (column.Tag == "last" && readings.Exists(other => other.Tag == ""));
}
