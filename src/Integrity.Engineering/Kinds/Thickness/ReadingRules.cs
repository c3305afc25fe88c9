namespace Integrity.Engineering.Thickness;

/// <summary>Decides which of a location's readings count. Metal does not grow, so where two disagree the thinner stands.</summary>
internal sealed class ReadingRules(double requiredMm)
{
    private const double MostGrowth = 1.10;
    private const double MostGrowthOverLeast = 1.15;

    public static Statement Grew { get; } = new(
        "reading-grew", "a reading up to 10 % thicker than the one before, which is used as the scatter of the gauge");

    public static Statement LeftOut { get; } = new(
        "reading-left-out",
        "a reading that is left out, because it is over 10 % thicker than an earlier one, or follows one below the required thickness. "
        + "The thinner stands until a remark says \"verified\" or \"replaced\", or a replacement is recorded");

    public static Statement TooClose { get; } = new(
        "readings-too-close", "two readings under six months apart. The thinner stands, and they give a rate only if the loss is clear");

    public static Statement Confirmed { get; } = new(
        "thinner-readings-overruled", "earlier, thinner readings that are set aside, because two later surveys agree on a thicker wall");

    public static Statement Marked { get; } = new(
        "thinner-readings-marked", "earlier, thinner readings that are set aside, because a thicker one is marked verified or replaced");

    private ThicknessReading? doubted;

    public List<ThicknessReading> Used { get; } = [];

    public List<ThicknessReading> SetAside { get; } = [];

    public List<Statement> Remarks { get; } = [];

    /// <summary>The readings of the old metal, where the inspector has marked a replacement.</summary>
    public List<ThicknessReading> BeforeReplacement { get; private set; } = [];

    /// <summary>Takes the readings oldest first, one for each date.</summary>
    public void Add(ThicknessReading reading)
    {
        if (Used is not [.., var previous] || reading.Mark == ReadingMark.Breached && reading.Mm <= previous.Mm)
        {
            Use(reading);
            return;
        }

        var isClose = reading.On!.Value.DayNumber - previous.On!.Value.DayNumber < CorrosionRates.FewestDays;
        var isDoubtful = previous.Mark == ReadingMark.Breached || reading.Mm > MostGrowth * previous.Mm
            || (reading.Mm > previous.Mm && (previous.Mm < requiredMm || reading.Mm > MostGrowthOverLeast * Used.Min(used => used.Mm)));
        if (reading.Mark == ReadingMark.Breached) Use(reading with { Mm = previous.Mm });
        else if (isDoubtful) AddDoubtful(reading, previous);
        else if (isClose && reading.Mm > previous.Mm) Leave(reading, TooClose);
        else Use(reading, isClose ? TooClose : reading.Mm > previous.Mm ? Grew : null);
    }

    private void AddDoubtful(ThicknessReading reading, ThicknessReading previous)
    {
        if (reading.Mark is ReadingMark.Verified or ReadingMark.Replaced)
        {
            if (reading.Mark == ReadingMark.Replaced) BeforeReplacement = [.. Used];
            StartAfresh(Marked);
            Use(reading);
            return;
        }

        // A probe can miss a pit twice, so agreement never overrules a reading that condemns the wall.
        var condemns = previous.Mm < requiredMm || previous.Mark == ReadingMark.Breached;
        if (previous.Mark == ReadingMark.Breached && reading.Mm <= previous.Mm) Use(reading with { Mark = ReadingMark.Breached });
        else if (!condemns && doubted is { } first && reading.Mm <= MostGrowth * first.Mm)
        {
            SetAside.Remove(first);
            StartAfresh(Confirmed);
            Use(first);
            Use(reading);
        }
        else
        {
            Leave(reading, LeftOut);
            doubted = reading;
        }
    }

    private void StartAfresh(Statement why)
    {
        SetAside.AddRange(Used);
        Used.Clear();
        Remarks.Clear();
        Remarks.Add(why);
    }

    private void Use(ThicknessReading reading, Statement? remark = null)
    {
        Used.Add(reading);
        doubted = null;
        Remark(remark);
    }

    private void Leave(ThicknessReading reading, Statement why)
    {
        SetAside.Add(reading);
        Remark(why);
    }

    private void Remark(Statement? remark)
    {
        if (remark is not null && !Remarks.Contains(remark)) Remarks.Add(remark);
    }
}
