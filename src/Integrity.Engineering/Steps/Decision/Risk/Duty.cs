namespace Integrity.Engineering.Risk;

/// <summary>What screening and the rule set demand for a defect whatever its risk, from least to most urgent.</summary>
internal enum Duty : byte
{
    None,

    /// <summary>A repair whose date has not come. The asset can be fit on that condition.</summary>
    Scheduled,

    /// <summary>It has its margin, but misses a probability target that the owner gave.</summary>
    MissesTarget,
    Action,
    Overdue,
    Immediate,
}

internal static class Duties
{
    /// <summary>A scheduled repair that falls due after <paramref name="latestInspection"/> is left to that inspection.</summary>
    public static Duty Of(DefectResult defect, Assessment assessment, DateOnly latestInspection)
    {
        if (defect.Status == DefectStatus.Repaired) return defect.Item?.Acceptable == false ? Duty.Action : Duty.None;
        if (defect.Zone == Zone.Unacceptable || defect.Response?.Class == ResponseClass.Immediate) return Duty.Immediate;

        var due = RuleDue(defect, assessment);
        if (due < assessment.AsOf) return Duty.Overdue;
        if (defect.Zone == Zone.Action || defect.Item?.Acceptable == false) return Duty.Action;
        return due <= latestInspection ? Duty.Scheduled : Duty.None;
    }

    /// <summary>A scheduled response that names no date is due a year after the inspection.</summary>
    public static DateOnly? RuleDue(DefectResult defect, Assessment assessment) =>
        defect.Response is { Class: ResponseClass.Scheduled } response
            ? response.Due ?? new Timeline(assessment.InspectedOn).DateAt(1)
            : null;

    /// <summary>True when nothing shows that the defect is safe: it was not assessed, is disputed, or has no probability.</summary>
    public static bool IsUnknown(DefectResult defect) => defect.Status == DefectStatus.NotAssessable || defect.Disputed == true
        || defect is { Status: DefectStatus.Assessed, Item: null, ReserveFactor: not null, PfByYear: null or [], Zone: not Zone.Noise };

    /// <summary>
    /// The safe life: years after the inspection by which the defect must be repaired or seen again. It ends when mean growth takes
    /// the defect out of the acceptable zone, or at half the time to failure, because a crack speeds up at the end.
    /// </summary>
    public static double LifeYears(DefectResult defect)
    {
        if (defect.Status == DefectStatus.Repaired) return double.PositiveInfinity;
        var stated = defect.Term?.Years ?? double.PositiveInfinity;
        if (defect.Limits is not { } limits) return stated;
        var toAction = defect.Zone >= Zone.Action && !(limits.YearsToAction > 0) ? null : limits.YearsToAction;
        var halfway = ((limits.MeasuredAtYears ?? 0) + limits.YearsToFailure) / 2;
        return Math.Min(stated, Math.Min(toAction ?? double.PositiveInfinity, halfway ?? double.PositiveInfinity));
    }

    /// <summary>True where it was found without its margin and grows. It may then wait no longer than one that has just lost it.</summary>
    public static bool IsWasting(DefectResult defect) =>
        defect is { Zone: Zone.Action, Limits: { YearsToAction: 0, YearsToFailure: not null } };

    /// <summary>The lower of its own reserve factor and its group's.</summary>
    public static double? Reserve(DefectResult defect) =>
        defect.Interaction?.ReserveFactor is { } combined && !(defect.ReserveFactor <= combined) ? combined : defect.ReserveFactor;
}
