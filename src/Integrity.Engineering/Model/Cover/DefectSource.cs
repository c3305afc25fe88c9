namespace Integrity.Engineering.Inspections;

/// <summary>Where a defect comes from, if that is not the last inspection.</summary>
/// <param name="InspectionId">Of the inspection that last reported it.</param>
/// <param name="Inspection">The file's name.</param>
/// <param name="InspectedOn">That inspection's date.</param>
/// <param name="Row">In that file.</param>
/// <param name="Id">In that file.</param>
/// <param name="Because">Why it is still counted.</param>
internal sealed record DefectSource(string InspectionId, string Inspection, DateOnly InspectedOn, int Row, string Id, KeptBecause Because)
{
    public bool IsCarriedForward() => Because != KeptBecause.SameDay;

    /// <summary>An inspection has looked and disagrees, so an engineer may rule which is right.</summary>
    public bool IsDisputed() => Because >= KeptBecause.Vanished;

    public string Says() => Because switch
    {
        KeptBecause.SameDay => "it is in another file of the same day",
        KeptBecause.NotSought => "no later inspection looked for this kind of flaw",
        KeptBecause.NotReached => "no later inspection has data there",
        KeptBecause.BelowThreshold => "the later inspections report only deeper flaws",
        KeptBecause.Vanished => "a later inspection looked there and reports nothing",
        KeptBecause.Shrunk => "a later inspection reports only something smaller there",
        KeptBecause.Milder => "a later inspection reports it without its leak or its second flaw",
    };
}

/// <summary>From the least that later inspections say of a defect to the most.</summary>
internal enum KeptBecause
{
    SameDay,
    NotSought,
    NotReached,
    BelowThreshold,

    Vanished,
    Shrunk,
    Milder,
}

/// <summary>A defect's size on the day it was last measured, where that is not the day of the last inspection.</summary>
/// <param name="On">That day.</param>
/// <param name="AgeYears">From then to the last inspection; negative for a dig since.</param>
/// <param name="DepthMm">As measured.</param>
/// <param name="LengthMm">As measured.</param>
/// <param name="WidthMm">As measured.</param>
/// <param name="DepthProfileMm">As measured.</param>
internal sealed record Sizing(
    DateOnly On, double AgeYears, double? DepthMm, double? LengthMm, double? WidthMm, IReadOnlyList<double>? DepthProfileMm);

/// <summary>What a dig measured, beside what the inspection had reported.</summary>
internal sealed record DugSize(DateOnly On, double DepthMm, double? LengthMm, double? ReportedDepthMm, double? ReportedLengthMm);

/// <summary>An engineer's ruling that a defect which later inspections no longer report is not there, or else on a dispute.</summary>
/// <param name="InspectionId">The inspection that last reported it, or a later one.</param>
/// <param name="DefectId">As that inspection's result names it.</param>
/// <param name="RuledOn">It counts from this day.</param>
/// <param name="Reason">The engineer's evidence.</param>
internal sealed record DefectRuling(string InspectionId, string DefectId, DateOnly RuledOn, string Reason)
{
    /// <summary>True where it rules only that our result stands against the file's. The defect stays, and is judged by its size.</summary>
    public bool? OverrulesFile { get; init; }

    public string Says() => OverrulesFile == true ? "ruled to be as calculated, against what its file says" : "ruled not to be there";
}
