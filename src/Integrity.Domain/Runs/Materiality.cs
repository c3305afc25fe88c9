using Integrity.Domain.Certificates;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Runs;

/// <summary>The parts of an approved result that its run does not keep. Reading only these skips its defects.</summary>
internal sealed record ApprovedFindings(IReadOnlyList<Statement>? VerdictFindings = null, IReadOnlyList<CoverGap>? Gaps = null);

/// <summary>Every difference from the last approval that a person must decide on. In doubt, a difference is material.</summary>
/// <param name="state">The structure.</param>
/// <param name="run">The run that has made the result.</param>
/// <param name="result">With its plan.</param>
/// <param name="work">That plan against the open orders.</param>
internal sealed class Materiality(StructureRecord state, Run run, Assessment result, OrderMatch work)
{
    /// <summary>A certificate with no more days left than this is nearly expired.</summary>
    public const int LastDays = 30;

    /// <summary>These call for a new document, but say nothing against the structure.</summary>
    public static IReadOnlySet<string> OnlyRenew { get; } = new HashSet<string> { "first", "superseded", "expiring", "new-inspection" };

    /// <summary>These repeat the measures and dates, which are compared as such, or follow from a recoat as ordered.</summary>
    private static readonly string[] NotOperating = ["measure", "other-measures", "inspect-again", "keep-coating"];

    public IEnumerable<Statement> Changes(ApprovedFindings? findings)
    {
        if (state.Documents.LastOrDefault() is not { } document)
            return [new("first", "Nothing has been approved before."), .. Measures(), .. Records(null)];

        var approved = state.FindRun(document.Run)!;
        return
        [
            .. Verdict(approved, findings), .. Measures(), .. Dates(approved), .. Conditions(approved), .. Gaps(findings),
            .. Records(approved), .. Repairs(document, approved), .. Standing(document),
        ];
    }

    private IEnumerable<Statement> Verdict(Run approved, ApprovedFindings? findings)
    {
        if (approved.Risk!.Verdict != result.Verdict)
            return [Statement.Of("verdict", $"The verdict changes from {approved.Risk.Verdict.Word()} to {result.Verdict?.Word()}.")];
        if (Certification.IsFit(approved)) return [];

        var known = (findings?.VerdictFindings ?? []).Select(ground => ground.Code).ToHashSet();
        return result.Grounds.Where(ground => !known.Contains(ground.Code)).Select(ground => Statement.Of("ground", $"New: {ground}"));
    }

    private IEnumerable<Statement> Measures()
    {
        var (added, earlier) = (work.New.Count(), work.Planned.Count(planned => planned.IsBroughtForward));
        if (added > 0) yield return Statement.Of("new-work", $"The plan has {Phrases.Count(added, "new measure")}.");
        if (earlier > 0) yield return Statement.Of("earlier-work", $"The plan brings {Phrases.Count(earlier, "order")} forward.");
        if (work.Dropped.Count > 0)
            yield return Statement.Of("dropped-work", $"The plan drops {Phrases.Count(work.Dropped.Count, "order")}.");
    }

    private IEnumerable<Statement> Dates(Run approved)
    {
        var (before, now) = (approved.Result!.NextInspection, result.NextInspection);
        if (now < before) yield return Statement.Of("earlier-inspection", $"The next inspection moves forward from {before:O} to {now:O}.");
    }

    // A lower limit on the pressure, load or level must be imposed, and nobody may work to a higher one without an approval.
    private IEnumerable<Statement> Conditions(Run approved)
    {
        var (before, now) = (Operating(approved.Result!.Plan), Operating(result.Plan!));
        if (before.Exists(condition => condition.Code == Statement.AsRecorded))
        {
            yield return new("earlier-release", "An earlier release made the approved result, so its conditions cannot be compared.");
            yield break;
        }

        var gone = Lacking(before, now);
        foreach (var added in Lacking(now, before))
        {
            var replaced = gone.Find(old => old.Code == added.Code);
            yield return replaced is null
                ? Statement.Of("condition", $"New condition: {added}")
                : Statement.Of("condition", $"Changed condition: {added} It was: {replaced}");
            gone.RemoveAll(old => old == replaced);
        }

        foreach (var lifted in gone) yield return Statement.Of("lifted", $"No longer applies: {lifted}");

        static List<Statement> Operating(PlanSummary plan) =>
            [.. plan.Demands.Concat(plan.Shortcomings).Where(condition => !NotOperating.Contains(condition.Code))];

        // As they are printed: a limit that moves only beyond its last digit has not changed.
        static List<Statement> Lacking(List<Statement> these, List<Statement> from) =>
            [.. these.ExceptBy(from.Select(condition => condition.ToString()), condition => condition.ToString())];
    }

    private IEnumerable<Statement> Gaps(ApprovedFindings? findings)
    {
        var unknown = (result.Gaps ?? []).Where(gap => findings?.Gaps?.Any(known => Holds(known, gap)) != true);
        return CoverWords.On(result, unknown).Select(words => Statement.Of("gap", $"New gap: {words}"));

        static bool Holds(CoverGap known, CoverGap gap) =>
            known.Flaws == gap.Flaws && (known.BlocksCertificate || !gap.BlocksCertificate)
            && (known.FromM is null || known.FromM <= gap.FromM) && (known.ToM is null || known.ToM >= gap.ToM);
    }

    private IEnumerable<Statement> Records(Run? approved)
    {
        var since = approved?.InputsVersion ?? 0;
        if (approved is not null && approved.InspectionId != run.InspectionId)
            yield return Statement.Of("new-inspection", $"It rests on another inspection, of {result.InspectedOn:O}.");
        if (Provenance.DisclosuresOf(state, run).Count > 0) yield return new("disclosures", "Inputs were withdrawn, overruled or changed.");
        if (state.Incidents.Exists(entry => entry.Number > since)) yield return new("incident", "An incident was reported.");
        if (state.FieldMeasurements.Exists(entry => entry.Number > since)) yield return new("dig", "Sizes from a dig were recorded.");
        if (state.Runs.Skip(approved?.Number ?? 0).LastOrDefault(later => later.Rejection is not null) is { Rejection: { } no } rejected)
            yield return Statement.Of("rejected", $"{no.By} rejected run {rejected.Number}: {no.Comment}");
    }

    // A repair that was ordered, and done as ordered, is what the approval relied on.
    private IEnumerable<Statement> Repairs(IssuedDocument document, Run approved)
    {
        foreach (var done in state.History().Skip((int)approved.InputsVersion).OfType<RepairRecorded>())
        {
            var ordered = state.FindOrder(done.Order)!.Work;
            if (done.Measure != ordered.Measure)
                yield return Statement.Of("other-repair", $"Order {done.Order} got {done.Measure.Word()}, not {ordered.Measure.Word()}.");
            else if (document.IsCertificate() && done.DoneOn > ordered.Due)
                yield return Statement.Of("late-repair", $"Order {done.Order} was done after {ordered.Due:O}, its certified date.");
        }
    }

    // Whatever else changes an input, or withdraws a method, supersedes the document.
    private IEnumerable<Statement> Standing(IssuedDocument document)
    {
        var status = Certification.StatusOf(document, state, run.AsOf);
        if (status == DocumentStatus.Superseded)
            yield return Statement.Of("superseded", $"{document.Number} is superseded: {document.SupersededBecause}.");
        else if (status == DocumentStatus.Suspended)
            yield return Statement.Of("suspended", $"{document.Number} is suspended, because a repair is late.");
        else if (document.ValidUntil <= run.AsOf.AddDays(LastDays))
            yield return Statement.Of("expiring", $"The last day of {document.Number} is {document.ValidUntil:O}.");
    }
}
