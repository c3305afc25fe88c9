using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Reports.Periods;

/// <summary>All that a period's report says. The page, the PDF, the workbook and the JSON are made from it. Days are in UTC.</summary>
/// <param name="From">The first day.</param>
/// <param name="To">The last day, which is today at the latest.</param>
/// <param name="Scope">Which structures, in words.</param>
internal sealed record PeriodFigures(DateOnly From, DateOnly To, string Scope)
{
    public PeriodTotals Totals => new(this);

    public List<InspectionLine> Inspections { get; } = [];

    public List<IncidentLine> Incidents { get; } = [];

    public List<OrderLine> Ordered { get; } = [];

    public List<OrderLine> Done { get; } = [];

    /// <summary>At the end of the last day.</summary>
    public List<OrderLine> Open { get; } = [];

    public List<OrderLine> Cancelled { get; } = [];

    public List<DeferralLine> Deferrals { get; } = [];

    public List<DocumentLine> Documents { get; } = [];

    public List<WithdrawalLine> Withdrawals { get; } = [];

    /// <summary>At the end of the last day.</summary>
    public List<StandingLine> Structures { get; } = [];

    public bool Holds(DateOnly? day) => day >= From && day <= To;
}

internal sealed class PeriodTotals(PeriodFigures period)
{
    public int Structures => period.Structures.Count;

    public int StructuresCertified => period.Structures.Count(line => line.IsCertified);

    public int StructuresProposed => period.Structures.Count(line => line is { Verdict: Verdict.Fit, IsCertified: false });

    public int StructuresNotFit => period.Structures.Count(line => line.Verdict == Verdict.NotFit);

    public int StructuresWithoutVerdict => period.Structures.Count(line => line.Verdict == Verdict.Incomplete);

    public int StructuresInspected => period.Inspections.DistinctBy(line => line.StructureId).Count();

    public int Inspections => period.Inspections.Count;

    public int InspectionsLate => period.Inspections.Count(line => line.DaysLate > 0);

    public int InspectionsNotAssessed => period.Inspections.Count(line => line.Assessed == Assessed.NotYet);

    public int InspectionsOverdue => period.Structures.Count(line => line.InspectionDaysOverdue > 0);

    public long DefectsReported => period.Inspections.Sum(line => (long)line.Reported);

    public long Unacceptable => period.Inspections.Sum(line => (long)(line.Unacceptable ?? 0));

    public long NeedingAction => period.Inspections.Sum(line => (long)(line.NeedingAction ?? 0));

    public long NotAssessable => period.Inspections.Sum(line => (long)(line.NotAssessable ?? 0));

    public int Incidents => period.Incidents.Count;

    public int Ordered => period.Ordered.Count;

    public int Done => period.Done.Count;

    public int DoneOnTime => period.Done.Count(line => line.Timing == Timing.OnTime);

    public int DoneByLaterDate => period.Done.Count(line => line.Timing == Timing.ByLaterDate);

    public int DoneLate => period.Done.Count(line => line.Timing == Timing.Late);

    public int Open => period.Open.Count;

    public int OpenPastFirstDate => period.Open.Count(line => line.DaysAfterFirstDue > 0);

    public int Overdue => period.Open.Count(line => line.Timing == Timing.Late);

    public int Cancelled => period.Cancelled.Count;

    public int CancelledOverdue => period.Cancelled.Count(line => line.Timing == Timing.Late);

    public int DeferralsRequested => period.Deferrals.Count(line => period.Holds(line.RequestedOn));

    public int DeferralsApproved => period.Deferrals.Count(line => line.Outcome == DeferralOutcome.Approved);

    public int DeferralsApprovedLate => period.Deferrals.Count(line => line.ApprovedAfterDue);

    public int Certificates => period.Documents.Count(line => line.IsCertificate);

    public int Reports => period.Documents.Count(line => !line.IsCertificate);

    public int Withdrawals => period.Withdrawals.Count;
}

internal enum Assessed
{
    NotYet,

    /// <summary>It served as an earlier inspection, so it has no verdict of its own.</summary>
    WithALaterOne,
    NotApproved,
    Approved,
}

/// <summary><c>Due</c> is the date that the assessment before had set for it.</summary>
internal sealed record InspectionLine(
    string StructureId, DateOnly InspectedOn, string File, DateOnly RecordedOn, DateOnly? Due, int Reported, Assessed Assessed)
{
    public int? DaysLate => Due is { } due ? Days.After(due, InspectedOn) : null;

    public int? Run { get; init; }

    public Verdict? Verdict { get; init; }

    public int? Unacceptable { get; init; }

    public int? NeedingAction { get; init; }

    public int? NotAssessable { get; init; }
}

internal sealed record IncidentLine(string StructureId, DateOnly On, Threat Threat, double? DistanceM, string Description);

internal enum Timing
{
    OnTime,

    /// <summary>After the first date, but not after the one that a deferral or a later plan gave it.</summary>
    ByLaterDate,
    Late,
}

/// <param name="StructureId">Where.</param>
/// <param name="Order">Its number there.</param>
/// <param name="OrderedOn">The day of its issue.</param>
/// <param name="Work">What was ordered, and why.</param>
/// <param name="FirstDue">The date before any deferral. An order that replaces another inherits it.</param>
/// <param name="Due">The date in force on the day <paramref name="On"/>.</param>
/// <param name="On">The day on which it was done or cancelled; for an open order, the period's last.</param>
internal sealed record OrderLine(
    string StructureId, int Order, DateOnly OrderedOn, PlannedRepair Work, DateOnly FirstDue, DateOnly Due, DateOnly On)
{
    public int DaysAfterFirstDue => Days.After(FirstDue, On);

    public int DaysAfterDue => Days.After(Due, On);

    public Timing Timing => On > Due ? Timing.Late : On > FirstDue ? Timing.ByLaterDate : Timing.OnTime;

    public IReadOnlyList<int> Replaces { get; init; } = [];

    public IReadOnlyList<int> ReplacedBy { get; init; } = [];

    /// <summary>What was done, which need not be what was ordered.</summary>
    public Measure? DoneAs { get; init; }

    public DateOnly? RecordedOn { get; init; }

    public string? RecordedBy { get; init; }

    public string? VerifiedBy { get; init; }
}

internal enum DeferralOutcome
{
    Waiting,
    Approved,
    Rejected,

    /// <summary>Nobody decided it: the facts changed, another request took its place, or the order was closed.</summary>
    Lapsed,
}

internal sealed record DeferralLine(
    string StructureId, int Order, DateOnly RequestedOn, string RequestedBy, DateOnly DueBefore, DateOnly Until, string Reason,
    double? AddedPf)
{
    public DeferralOutcome Outcome { get; init; }

    public DateOnly? DecidedOn { get; init; }

    public string? DecidedBy { get; init; }

    public bool ApprovedAfterDue => Outcome == DeferralOutcome.Approved && DecidedOn > DueBefore;
}

internal sealed record DocumentLine(
    string StructureId, string Number, bool IsCertificate, DateOnly IssuedOn, DateOnly? ValidUntil, string ApprovedBy, string StandingAtEnd,
    string StandingToday, string PdfSha256);

internal sealed record WithdrawalLine(string StructureId, DateOnly On, string By, string Record, string Reason);

internal sealed record StandingLine(string StructureId, string Kind, DateOnly? LastInspected, Verdict Verdict, bool Synthetic)
{
    public string? WhyNotShown { get; init; }

    /// <summary>The last one that was issued.</summary>
    public string? Certificate { get; init; }

    public string? CertificateStanding { get; init; }

    public bool IsCertified { get; init; }

    public DateOnly? InspectionDue { get; init; }

    public int InspectionDaysOverdue { get; init; }
}

internal static class Days
{
    public static int After(DateOnly due, DateOnly day) => Math.Max(0, day.DayNumber - due.DayNumber);

    public static DateOnly Of(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);
}
