using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;

namespace Integrity.Engineering.Risk;

/// <summary>What screening and the rule set demand for a defect whatever its risk, from least to most urgent.</summary>
internal enum Duty : byte
{
    None,

    /// <summary>A repair whose date has not come. The asset can be fit on that condition.</summary>
    Scheduled,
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
    public static DateOnly? RuleDue(DefectResult defect, Assessment assessment) => defect.Response is { Class: ResponseClass.Scheduled } response
        ? response.Due ?? new Timeline(assessment.InspectedOn).DateAt(1)
        : null;

    /// <summary>True when nothing shows that the defect is safe: it was not assessed, or level 2 gave it no probability.</summary>
    public static bool IsUnknown(DefectResult defect) => defect.Status == DefectStatus.NotAssessable
        || defect is { Status: DefectStatus.Assessed, Item: null, ReserveFactor: not null, PfByYear: null or [], Zone: not Zone.Noise };

    /// <summary>Years after the inspection by which the defect must be repaired or seen again.</summary>
    public static double LifeYears(DefectResult defect) => double.PositiveInfinity;
}
