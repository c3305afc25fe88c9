using Integrity.Engineering;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;

namespace Integrity.Reports.Periods;

/// <summary>A period's rows for a page or a PDF. The worst come first, so that cutting a long table never hides them.</summary>
internal sealed class PeriodSections(PeriodFigures period, int mostRows, DisplayUnits units)
{
    /// <summary>Each is a heading and what stands under it.</summary>
    public static IEnumerable<IReadOnlyList<Block>> Of(PeriodFigures period, int mostRows, DisplayUnits units)
    {
        var sections = new PeriodSections(period, mostRows, units);
        IReadOnlyList<Block>[] all =
        [
            sections.Inspected(), sections.Incidents(), sections.Ordered(), sections.Done(), sections.Open(), sections.Cancelled(),
            sections.Deferred(), sections.Issued(), sections.Withdrawn(), sections.Standing(),
        ];
        return all.Where(section => section.Count > 0);
    }

    public static string WordsOf(Assessed assessed) => assessed switch
    {
        Assessed.NotYet => "not yet assessed",
        Assessed.WithALaterOne => "assessed with a later one",
        Assessed.NotApproved => "not approved",
        _ => "approved",
    };

    public static string WordsOf(Verdict? verdict) => verdict switch
    {
        Verdict.Fit => "fit",
        Verdict.NotFit => "not fit",
        _ => "fitness not shown",
    };

    private List<Block> Inspected() => Section(
        "Inspected and found", "No inspection was made in the period.",
        period.Inspections.OrderBy(line => Severity(line.Verdict, line.Assessed != Assessed.WithALaterOne))
            .ThenByDescending(line => line.DaysLate),
        ("Structure", line => line.StructureId),
        ("Made on", line => Format.Date(line.InspectedOn)),
        (Column.Number("Days late"), line => Flagged(line.DaysLate, Tone.Bad)),
        (Column.Number("Reported"), line => Cell.Number(line.Reported, 0)),
        (Column.Number("Unacceptable"), line => Flagged(line.Unacceptable, Tone.Bad)),
        (Column.Number("Needing action"), line => Flagged(line.NeedingAction, Tone.Warning)),
        (Column.Number("Not assessable"), line => Flagged(line.NotAssessable, Tone.Bad)),
        ("Verdict", VerdictOf));

    private List<Block> Incidents() => Section(
        "Incidents", null, period.Incidents,
        ("Structure", line => line.StructureId),
        ("On", line => Format.Date(line.On)),
        ("Threat", line => Label(line.Threat.Word())),
        (Column.Number("At [m]"), line => Cell.Number(line.DistanceM, 1)),
        ("What happened", line => line.Description));

    private List<Block> Ordered() => Section(
        "Work ordered", null, period.Ordered.OrderBy(line => !line.Work.Mandatory).ThenBy(line => line.Work.Due),
        ("Order", NameOf),
        ("Work", WorkOf),
        ("Defects", line => Format.Some(line.Work.Defects, 3)),
        ("Issued", line => Format.Date(line.OrderedOn)),
        ("Due", line => Format.Date(line.Work.Due)),
        ("Why", line => units.Say(line.Work.Why)));

    private List<Block> Done() => Section(
        "Work done", "No ordered work was done in the period.", LatestFirst(period.Done),
        [
            ("Order", NameOf), ("Work", WorkOf), .. Dates(), ("Done on", line => Format.Date(line.On)), .. Lateness(),
            ("Verified by", line => line.VerifiedBy ?? "nobody yet"),
        ]);

    private List<Block> Open() => Section(
        $"Open at the end of {period.To:O}", "No order was open.", LatestFirst(period.Open),
        [
            ("Order", NameOf), ("Work", WorkOf), .. Dates(), .. Lateness(),
            ("Replaces", line => string.Join(", ", line.Replaces)),
        ]);

    private List<Block> Cancelled() => Section(
        "Orders cancelled by a later plan", null, LatestFirst(period.Cancelled),
        [
            ("Order", NameOf), ("Work", WorkOf), .. Dates(), ("Cancelled", line => Format.Date(line.On)), .. Lateness(),
            ("Replaced by", line => line.ReplacedBy.Count == 0 ? "none" : string.Join(", ", line.ReplacedBy)),
        ]);

    private List<Block> Deferred() => Section(
        "Deferrals", "No deferral was asked for or decided in the period.",
        period.Deferrals.OrderBy(line => !line.ApprovedAfterDue).ThenBy(line => line.Outcome != DeferralOutcome.Approved),
        ("Order", line => $"{line.StructureId} no. {line.Order}"),
        ("Asked", line => $"{line.RequestedOn:O} by {line.RequestedBy}"),
        ("From", line => Format.Date(line.DueBefore)),
        ("To", line => Format.Date(line.Until)),
        ("Outcome", OutcomeOf),
        ("Reason", line => line.Reason));

    private List<Block> Issued() => Section(
        "Certificates and reports issued", "No document was issued in the period.", period.Documents,
        ("Number", line => line.Number),
        ("Kind", line => line.IsCertificate ? "Certificate" : "Report"),
        ("Issued", line => Format.Date(line.IssuedOn)),
        ("Approved by", line => line.ApprovedBy),
        ("Issued to last until", line => Format.Date(line.ValidUntil)),
        ("At the end", line => StandingOf(line.StandingAtEnd)),
        ("Today", line => StandingOf(line.StandingToday)));

    private List<Block> Withdrawn() => Section(
        "Records withdrawn", null, period.Withdrawals,
        ("Structure", line => line.StructureId),
        ("Record", line => line.Record),
        ("Withdrawn", line => $"{line.On:O} by {line.By}"),
        ("Reason", line => line.Reason));

    private List<Block> Standing() => Section(
        $"Structures at the end of {period.To:O}", "No structure was registered by then.",
        period.Structures.OrderByDescending(line => line.InspectionDaysOverdue).ThenBy(line => Severity(line.Verdict, matters: true))
            .ThenBy(line => line.IsCertified),
        ("Structure", line => line.StructureId),
        ("Last inspected", line => Format.Date(line.LastInspected) ?? "never"),
        ("Verdict", line => line is { Verdict: Verdict.Fit, IsCertified: false }
            ? new Cell("Proposed as fit", Tone.Warning)
            : new Cell(Format.Capital(WordsOf(line.Verdict)) + (line.WhyNotShown is { } why ? $": {why}" : ""), ToneOf(line.Verdict))),
        ("Last certificate", line => line.CertificateStanding is { } standing ? StandingOf(standing) : "None"),
        ("Inspection due", line => Format.Date(line.InspectionDue)),
        (Column.Number("Days overdue"), line => Flagged(line.InspectionDue is null ? null : line.InspectionDaysOverdue, Tone.Bad)));

    /// <summary>With no rows and no <paramref name="ifEmpty"/>, the section is left out.</summary>
    private List<Block> Section<T>(string title, string? ifEmpty, IEnumerable<T> lines, params (Column, Func<T, Cell>)[] columns)
    {
        var all = lines.ToList();
        if (all.Count == 0) return ifEmpty is null ? [] : [new Heading(title), new Paragraph(ifEmpty)];

        List<Block> blocks = [new Heading(title), Table.Of(all.Take(mostRows), columns)];
        if (all.Count > mostRows)
            blocks.Add(new Paragraph($"These are the first {mostRows:N0} of {all.Count:N0}. The workbook has them all.", IsNote: true));
        return blocks;
    }

    private static IEnumerable<OrderLine> LatestFirst(List<OrderLine> lines) =>
        lines.OrderByDescending(line => line.DaysAfterDue).ThenByDescending(line => line.DaysAfterFirstDue).ThenBy(line => line.Due);

    private static (Column, Func<OrderLine, Cell>)[] Dates() =>
        [("First date", line => Format.Date(line.FirstDue)), ("Date in force", line => Format.Date(line.Due))];

    private static (Column, Func<OrderLine, Cell>)[] Lateness() =>
    [
        (Column.Number("Days past first date"), line => Flagged(line.DaysAfterFirstDue, Tone.Warning)),
        (Column.Number("Days past date in force"), line => Flagged(line.DaysAfterDue, Tone.Bad)),
    ];

    private static Cell NameOf(OrderLine line) => $"{line.StructureId} no. {line.Order}";

    private Cell WorkOf(OrderLine line) => Label((line.DoneAs ?? line.Work.Measure).Word())
        + (units.Pressure.NamedAtMost(line.Work.PressureLimitMPa) is { } limit ? $" to {limit}" : "")
        + (units.Distance.Named(line.Work.FromM) is { } place ? $" at {place}" : "")
        + (line.Work.Mandatory ? "" : " (optional)");

    private static Cell VerdictOf(InspectionLine line) => line.Verdict is null
        ? new Cell(Format.Capital(WordsOf(line.Assessed)), line.Assessed == Assessed.NotYet ? Tone.Warning : Tone.Plain)
        : line.Assessed == Assessed.Approved
            ? new Cell(Format.Capital(WordsOf(line.Verdict)), ToneOf(line.Verdict))
            : new Cell($"{Format.Capital(WordsOf(line.Verdict))}, not approved", line.Verdict == Verdict.NotFit ? Tone.Bad : Tone.Warning);

    private static Cell OutcomeOf(DeferralLine line) => new(
        Label(line.Outcome.Word()) + (line.DecidedOn is { } day ? $" {day:O}" : "") + (line.DecidedBy is { } by ? $" by {by}" : "")
            + (line.ApprovedAfterDue ? ", after it was due" : ""),
        line.ApprovedAfterDue ? Tone.Warning : Tone.Plain);

    private static Cell StandingOf(string word) => word switch
    {
        "valid" => new Cell("Valid", Tone.Good),
        "report" => "Stands",
        "superseded" => "Superseded",
        _ => new Cell(Label(word), Tone.Bad),
    };

    private static Cell Flagged(int? count, Tone ifAny) => new(Format.Number(count, 0), count > 0 ? ifAny : Tone.Plain);

    private static Tone ToneOf(Verdict? verdict) =>
        verdict == Verdict.Fit ? Tone.Good : verdict == Verdict.NotFit ? Tone.Bad : Tone.Warning;

    private static int Severity(Verdict? verdict, bool matters) =>
        verdict == Verdict.NotFit ? 0 : verdict != Verdict.Fit && matters ? 1 : 2;

    private static string Label(string word) => Format.Capital(Format.Spaced(word));
}
