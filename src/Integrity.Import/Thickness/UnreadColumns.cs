namespace Integrity.Import.Thickness;

/// <summary>Accounts for the columns that are not read. One that might hold thinner readings stops the import.</summary>
internal static class UnreadColumns
{
    public static void Check(SurveyLayout layout, SurveySheet sheet, int headerRow)
    {
        foreach (var column in layout.Of(Role.Unknown).Where(column =>
            column.IsInDoubt || (column.Median is not null && MayBeThinner(column, layout))))
        {
            var name = column.Column.Header.Length > 0 ? column.Column.Header : column.Column.Letter;
            throw sheet.Refusal(headerRow, column.Column)(
                column.IsInDoubt
                    ? "The column could hold the least reading or the required thickness."
                    : "The column is not known, and its numbers could tell of a thinner wall than the others.",
                $"Say what it holds with --column \"{name}=thickness\", or =required, =nominal, =loss or =ignore.");
        }

        var unread = layout.Columns.Where(column =>
            column is
            {
                Role: Role.Unknown or Role.Ignore or Role.Average or Role.Length, IsStated: false, RateFactor: null,
                LifeFactor: null
            }
                && !column.HoldsRetirementDates)
            .Where(column => column.Texts.Count > 0).Select(column =>
                column.Column.Header.Length > 0 ? column.Column.Header : column.Column.Letter).ToList();
        foreach (var column in layout.Columns.Where(column => column.IsInferred))
            sheet.Note($"Column \"{column.Column.Header}\" is taken as readings, because its figures are near the nominal wall.");
        if (unread.Count > 0) sheet.Note($"Columns not read: {string.Join(", ", unread)}.");
        foreach (var column in layout.Of(Role.Required).Where(column =>
            !column.IsStated && SurveyWords.RoleOf(column.Name) == Role.Minimum))
            sheet.Note($"Column \"{column.Column.Header}\" is taken as the required thickness, and not as a reading.");
    }

    private static bool MayBeThinner(SurveyColumn column, SurveyLayout layout)
    {
        if (column.Unit == "%") return column.Numbers.Max() is >= 10 and <= 100;
        if (column.Unit is not null && !column.HasGaugeUnit || (!column.HasGaugeUnit && SurveyWords.Serial().IsMatch(column.Name)))
            return false;
        var scale = SurveySheet.Factor(column.Unit) / SurveySheet.Factor(layout.Readings[0].Unit) ?? 1;
        var ratios = column.Values.Select((value, row) => value * scale / layout.LeastOn(row)).OfType<double>().Order().ToList();
        var isWhole = column.Numbers.TrueForAll(double.IsInteger) && !layout.Readings[0].Numbers.TrueForAll(double.IsInteger);
        return ratios.Count > 0 && !isWhole && ratios[0] < 0.98 && ratios[ratios.Count / 2] is var usual && usual <= 1.3
            && usual >= (column.HasGaugeUnit ? 0.03 : 0.5);
    }
}
