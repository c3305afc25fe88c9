namespace Integrity.Engineering.Risk;

/// <summary>Dates as years after the inspection. Whole years fall on its anniversaries.</summary>
internal readonly record struct Timeline(DateOnly InspectedOn)
{
    private const int FurthestYears = 1000;

    public double YearsAt(DateOnly date)
    {
        var whole = date.Year - InspectedOn.Year;
        if (InspectedOn.AddYears(whole) > date) whole--;
        return whole + (double)(date.DayNumber - Anniversary(whole).DayNumber) / DaysIn(whole);
    }

    /// <summary>Rounds down to a day, so that a deadline is never late.</summary>
    public DateOnly DateAt(double years)
    {
        years = Math.Clamp(years, 0, FurthestYears);
        var whole = (int)years;
        return Later(Anniversary(whole), (int)((years - whole) * DaysIn(whole)));
    }

    public static DateOnly Later(DateOnly date, int days) =>
        DateOnly.FromDayNumber(Math.Min(date.DayNumber + days, DateOnly.MaxValue.DayNumber));

    public static DateOnly Earlier(DateOnly first, DateOnly? second) => second < first ? second.Value : first;

    public static DateOnly NotBefore(DateOnly floor, DateOnly date) => date < floor ? floor : date;

    private DateOnly Anniversary(int years) =>
        InspectedOn.Year + years > DateOnly.MaxValue.Year ? DateOnly.MaxValue : InspectedOn.AddYears(years);

    private int DaysIn(int year) => Math.Max(1, Anniversary(year + 1).DayNumber - Anniversary(year).DayNumber);
}
