using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Reports.Periods;

/// <summary>Who made a period's file, and when. Two files with the same <c>Digest</c> hold the same figures.</summary>
internal sealed record Imprint(Issuer? Issuer, DateTimeOffset MadeAt, string AskedBy, string KeyFingerprint, string Digest)
{
    public Facts Facts(PeriodFigures period) => new(
    [
        ("Issuer", Issuer?.Name),
        ("Period", $"{period.From:O} to {period.To:O}, both included, in UTC"),
        ("Covers", period.Scope),
        ("Made", $"{MadeAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC, for {AskedBy}"),
        ("Figures' digest", Digest),
        ("Signing key", KeyFingerprint),
    ]);
}

/// <summary>A period's report: the totals on the first page, then the rows behind them.</summary>
internal static class PeriodDocument
{
    /// <summary>Of each table. The workbook has them all.</summary>
    public const int MostRows = 500;

    public static IReadOnlyList<string> Rules { get; } =
    [
        "Inspections, incidents and work count on the day they took place, even if they were recorded later. Orders, deferrals and "
            + "documents count on the day they were recorded. A withdrawn record is not counted, and its withdrawal is listed.",
        "The first date of an order is its date before any deferral. An order that replaces another for the same work keeps that one's "
            + "first date. The date in force is the one that the order had on the day of the work, or at the period's end.",
        "What was found is the structure as assessed on that inspection, before the repairs that followed. A defect that two "
            + "inspections report is counted twice.",
        "Verdicts and standings at the period's end are as they were known on that day.",
    ];

    public static string NameOf(PeriodFigures period) => $"period-{period.From:O}-to-{period.To:O}";

    public static Document Compose(PeriodFigures period, Imprint imprint, DisplayUnits units) => new Document(
        "Period report", $"{period.Scope}, {period.From:O} to {period.To:O}", $"{NameOf(period)}  ·  {imprint.Digest[..12]}",
        imprint.MadeAt,
        [
            Headline(period.Totals),
            Summary(period),
            new Heading("About this report", Level: 2),
            imprint.Facts(period),
            new Heading("How it counts", Level: 2),
            new Bullets(Rules),
            new Heading("How to check it", Level: 2),
            new Bullets(HowToCheck(period)),
            new FrontPageEnd(),
            .. PeriodSections.Of(period, MostRows, units).SelectMany(section => section),
        ])
    {
        Issuer = imprint.Issuer,
        Stamps = period.Structures.Exists(line => line.Synthetic) ? ["Includes synthetic data"] : [],
    }.In(units);

    public static IReadOnlyList<string> HowToCheck(PeriodFigures period) =>
    [
        $"The PDF and the workbook are each signed. With the issuer's public key, check either: integrity verify {NameOf(period)}.pdf "
            + "--key public-key.pem",
        "Files with the same figures' digest say the same. Saving either file again removes its signature. "
            + "This is no certificate of fitness.",
    ];

    public static Tiles Headline(PeriodTotals totals) => new(
    [
        new($"{totals.Inspections:N0}", totals.Inspections == 1 ? "inspection" : "inspections"),
        new($"{totals.DoneOnTime:N0}", "done on time", totals.DoneOnTime > 0 ? Tone.Good : Tone.Plain),
        new($"{totals.DoneByLaterDate:N0}", "by a later date", totals.DoneByLaterDate > 0 ? Tone.Warning : Tone.Plain),
        new($"{totals.DoneLate:N0}", "done late", totals.DoneLate > 0 ? Tone.Bad : Tone.Plain),
        new($"{totals.Overdue + totals.InspectionsOverdue:N0}", "still overdue",
            totals.Overdue + totals.InspectionsOverdue > 0 ? Tone.Bad : Tone.Plain),
        new($"{totals.Certificates:N0}", totals.Certificates == 1 ? "certificate" : "certificates"),
    ]);

    public static Facts Summary(PeriodFigures period)
    {
        var totals = period.Totals;
        return new(
        [
            ("Inspected", $"{Format.Count(totals.Inspections, "inspection")} of {Format.Count(totals.StructuresInspected, "structure")}: "
                + $"{totals.InspectionsLate:N0} late, {totals.InspectionsNotAssessed:N0} not yet assessed"),
            ("Found", $"{totals.DefectsReported:N0} defects or readings reported. Assessed as unacceptable: {totals.Unacceptable:N0}; "
                + $"as needing action: {totals.NeedingAction:N0}; not assessable: {totals.NotAssessable:N0}. "
                + $"Incidents: {totals.Incidents:N0}"),
            ("Ordered", $"{totals.Ordered:N0} issued; {totals.Cancelled:N0} cancelled, {totals.CancelledOverdue:N0} of them while overdue"),
            ("Done", $"{Format.Count(totals.Done, "order")}: {totals.DoneOnTime:N0} by the first date, {totals.DoneByLaterDate:N0} by a "
                + $"later date that was approved, {totals.DoneLate:N0} late"),
            ("Still open", $"{Format.Count(totals.Open, "order")}: {totals.OpenPastFirstDate:N0} past the first date, {totals.Overdue:N0} "
                + $"overdue. Inspections overdue: {totals.InspectionsOverdue:N0}"),
            ("Deferred", $"{totals.DeferralsRequested:N0} asked for; {totals.DeferralsApproved:N0} approved, "
                + $"{totals.DeferralsApprovedLate:N0} of them after the order was due"),
            ("Issued", $"{Format.Count(totals.Certificates, "certificate")} of fitness, and {Format.Count(totals.Reports, "report")} "
                + "without one"),
            ("Withdrawn", totals.Withdrawals == 0 ? null : Format.Count(totals.Withdrawals, "record")),
            ("At the end", $"{totals.StructuresCertified:N0} of {Format.Count(totals.Structures, "structure")} had a valid certificate. "
                + $"Not fit: {totals.StructuresNotFit:N0}. Fitness not shown: {totals.StructuresWithoutVerdict:N0}. "
                + $"Proposed as fit: {totals.StructuresProposed:N0}"),
        ]);
    }
}
