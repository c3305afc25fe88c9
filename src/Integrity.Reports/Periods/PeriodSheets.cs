using Integrity.Reports.Content;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Periods;

/// <summary>A period's workbook: the totals, then every row behind them, as typed values.</summary>
internal static class PeriodSheets
{
    public static IEnumerable<CsvTable> Of(PeriodFigures period, Imprint imprint, DisplayUnits units)
    {
        CsvTable[] sheets =
        [
            Totals(period.Totals),
            Inspections(period),
            CsvTable.Of(
                "incidents", period.Incidents, ("structure", line => line.StructureId), ("on", line => line.On),
                ("threat", line => line.Threat), ("distance [m]", line => line.DistanceM), ("description", line => line.Description)),
            Orders("ordered", period.Ordered, units),
            Orders(
                "done", period.Done, units,
                [
                    ("done on", line => line.On), .. Lateness(), ("timing", line => line.Timing), ("done as", line => line.DoneAs),
                    ("recorded on", line => line.RecordedOn), ("recorded by", line => line.RecordedBy),
                    ("verified by", line => line.VerifiedBy),
                ]),
            Orders("open", period.Open, units, [.. Lateness(), ("overdue", line => line.Timing == Timing.Late)]),
            Orders(
                "cancelled", period.Cancelled, units,
                [("cancelled on", line => line.On), .. Lateness(), ("replaced by", line => string.Join(", ", line.ReplacedBy))]),
            Deferrals(period),
            Documents(period),
            CsvTable.Of(
                "withdrawals", period.Withdrawals, ("structure", line => line.StructureId), ("withdrawn on", line => line.On),
                ("by", line => line.By), ("record", line => line.Record), ("reason", line => line.Reason)),
            Structures(period),
        ];
        return [About(period, imprint), .. sheets.Select(sheet => sheet.In(units))];
    }

    private static CsvTable About(PeriodFigures period, Imprint imprint) => CsvTable.Of(
        "about",
        imprint.Facts(period).Given.Concat(PeriodDocument.Rules.Select(rule => (Key: "How it counts", Value: rule)))
            .Concat(PeriodDocument.HowToCheck(period).Select(step => (Key: "How to check it", Value: step))),
        ("Period report", fact => fact.Key), ("value", fact => fact.Value));

    private static CsvTable Totals(PeriodTotals totals)
    {
        (string Name, double Count)[] rows =
        [
            ("Inspections", totals.Inspections),
            ("Structures inspected", totals.StructuresInspected),
            ("Inspections made late", totals.InspectionsLate),
            ("Inspections not yet assessed", totals.InspectionsNotAssessed),
            ("Defects or readings reported", totals.DefectsReported),
            ("Assessed as unacceptable", totals.Unacceptable),
            ("Assessed as needing action", totals.NeedingAction),
            ("Not assessable", totals.NotAssessable),
            ("Incidents", totals.Incidents),
            ("Orders issued", totals.Ordered),
            ("Orders cancelled", totals.Cancelled),
            ("Orders cancelled while overdue", totals.CancelledOverdue),
            ("Orders done", totals.Done),
            ("Done by the first date", totals.DoneOnTime),
            ("Done by a later date that was approved", totals.DoneByLaterDate),
            ("Done late", totals.DoneLate),
            ("Orders open at the end", totals.Open),
            ("Open and past the first date", totals.OpenPastFirstDate),
            ("Open and overdue", totals.Overdue),
            ("Inspections overdue at the end", totals.InspectionsOverdue),
            ("Deferrals asked for", totals.DeferralsRequested),
            ("Deferrals approved", totals.DeferralsApproved),
            ("Deferrals approved after the order was due", totals.DeferralsApprovedLate),
            ("Certificates issued", totals.Certificates),
            ("Reports issued", totals.Reports),
            ("Records withdrawn", totals.Withdrawals),
            ("Structures at the end", totals.Structures),
            ("With a valid certificate", totals.StructuresCertified),
            ("Proposed as fit", totals.StructuresProposed),
            ("Not fit", totals.StructuresNotFit),
            ("Fitness not shown", totals.StructuresWithoutVerdict),
        ];
        return CsvTable.Of("totals", rows, ("figure", row => row.Name), ("count", row => row.Count));
    }

    private static CsvTable Inspections(PeriodFigures period) => CsvTable.Of(
        "inspections",
        period.Inspections,
        ("structure", line => line.StructureId),
        ("made on", line => line.InspectedOn),
        ("due", line => line.Due),
        ("days late", line => line.DaysLate),
        ("reported", line => line.Reported),
        ("unacceptable", line => line.Unacceptable),
        ("needing action", line => line.NeedingAction),
        ("not assessable", line => line.NotAssessable),
        ("verdict", line => line.Verdict is null ? null : PeriodSections.WordsOf(line.Verdict)),
        ("assessment", line => PeriodSections.WordsOf(line.Assessed)),
        ("run", line => line.Run),
        ("file", line => line.File),
        ("recorded on", line => line.RecordedOn));

    private static CsvTable Orders(
        string name, List<OrderLine> lines, DisplayUnits units, params (string, Func<OrderLine, object?>)[] own) =>
        CsvTable.Of(
            name,
            lines,
            [
                ("structure", line => line.StructureId),
                ("order", line => line.Order),
                ("measure", line => line.Work.Measure),
                ("mandatory", line => line.Work.Mandatory),
                ("issued on", line => line.OrderedOn),
                ("first date", line => line.FirstDue),
                ("date in force", line => line.Due),
                .. own,
                ("replaces", line => string.Join(", ", line.Replaces)),
                ("from [m]", line => line.Work.FromM),
                ("to [m]", line => line.Work.ToM),
                ("pressure limit [MPa]", line => line.Work.PressureLimitMPa),
                ("defects", line => string.Join(", ", line.Work.Defects)),
                ("reason", line => units.Say(line.Work.Why)),
            ]);

    private static (string, Func<OrderLine, object?>)[] Lateness() =>
        [("days past first date", line => line.DaysAfterFirstDue), ("days past date in force", line => line.DaysAfterDue)];

    private static CsvTable Deferrals(PeriodFigures period) => CsvTable.Of(
        "deferrals",
        period.Deferrals,
        ("structure", line => line.StructureId),
        ("order", line => line.Order),
        ("asked on", line => line.RequestedOn),
        ("asked by", line => line.RequestedBy),
        ("due before", line => line.DueBefore),
        ("until", line => line.Until),
        ("outcome", line => line.Outcome),
        ("decided on", line => line.DecidedOn),
        ("decided by", line => line.DecidedBy),
        ("approved after it was due", line => line.ApprovedAfterDue),
        ("added probability of failure", line => line.AddedPf),
        ("reason", line => line.Reason));

    private static CsvTable Documents(PeriodFigures period) => CsvTable.Of(
        "documents",
        period.Documents,
        ("structure", line => line.StructureId),
        ("number", line => line.Number),
        ("kind", line => line.IsCertificate ? "certificate" : "report"),
        ("issued on", line => line.IssuedOn),
        ("approved by", line => line.ApprovedBy),
        ("issued to last until", line => line.ValidUntil),
        ("standing at the end", line => line.StandingAtEnd),
        ("standing today", line => line.StandingToday),
        ("SHA-256 of the PDF", line => line.PdfSha256));

    private static CsvTable Structures(PeriodFigures period) => CsvTable.Of(
        "structures",
        period.Structures,
        ("structure", line => line.StructureId),
        ("kind", line => line.Kind),
        ("last inspected", line => line.LastInspected),
        ("verdict", line => PeriodSections.WordsOf(line.Verdict)),
        ("why not shown", line => line.WhyNotShown),
        ("certified", line => line.IsCertified),
        ("last certificate", line => line.Certificate),
        ("its standing", line => line.CertificateStanding),
        ("inspection due", line => line.InspectionDue),
        ("days overdue", line => line.InspectionDaysOverdue),
        ("synthetic data", line => line.Synthetic));
}
