using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Html;

namespace Integrity.Host.Web;

/// <summary>A state as a word, a shape and a colour. The shapes are those of the plots.</summary>
internal static class Badges
{
    public static IHtmlContent Of(string? word, Tone tone = Tone.Plain) => word is null
        ? HtmlString.Empty
        : new HtmlContentBuilder().AppendFormat("""<span class="badge {0}">{1}</span>""", tone.Word(), Format.Capital(Format.Spaced(word)));

    public static IHtmlContent Of(DefectResult defect) => defect switch
    {
        { Status: DefectStatus.NotAssessable, Stands.Class: ResponseClass.Immediate } => Of("not assessable, immediate", Tone.Bad),
        { Disputed: true, Stands.Class: not ResponseClass.Immediate } => Of("disputed", Tone.Bad),
        { Status: DefectStatus.NotAssessable } => Of("not assessable", Tone.Bad),
        { Stands.Class: ResponseClass.Immediate } => Of("immediate", Tone.Bad),
        { Stands.Class: ResponseClass.Scheduled } => Of("scheduled", Tone.Warning),
        { Status: DefectStatus.Repaired } => Of("repaired"),
        _ => Of("monitored", Tone.Good),
    };

    /// <summary>"Fit" is green only while a valid certificate says so.</summary>
    public static IHtmlContent Of(Verdict? verdict, Stage? stage, DocumentStatus? certificate) => (verdict, stage) switch
    {
        (null, _) or (_, Stage.Superseded) => Of("no current result"),
        (Verdict.NotFit, _) => Of("not fit", Tone.Bad),
        (Verdict.Incomplete, _) => Of("fitness not shown", Tone.Warning),
        (_, Stage.Rejected or Stage.Failed or Stage.Cancelled) => Of("no current result"),
        (_, Stage.Certified or Stage.Unchanged) when certificate == DocumentStatus.Valid => Of("fit", Tone.Good),
        (_, Stage.Certified or Stage.Unchanged) => Of("fitness lapsed", Tone.Bad),
        _ => Of("proposed as fit"),
    };

    public static IHtmlContent Of(Fitness fitness) => Of(Show.Words(fitness), fitness switch
    {
        Fitness.NotFit => Tone.Bad,
        Fitness.NotShown => Tone.Warning,
        Fitness.Fit => Tone.Good,
        _ => Tone.Plain,
    });

    public static IHtmlContent Of(DocumentStatus? status) => Of(status?.Word(), status switch
    {
        DocumentStatus.Valid => Tone.Good,
        DocumentStatus.Suspended or DocumentStatus.Expired => Tone.Bad,
        _ => Tone.Plain,
    });

    public static IHtmlContent OfOrder(string status) => Of(status, status switch
    {
        "overdue" => Tone.Bad,
        "deferred" => Tone.Warning,
        "done" or "verified" => Tone.Good,
        _ => Tone.Plain,
    });
}
