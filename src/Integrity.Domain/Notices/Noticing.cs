using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Notices;

/// <summary>Which events are told, and in what words.</summary>
internal static class Noticing
{
    private const int MostNamed = 20;

    /// <param name="state">After the events.</param>
    /// <param name="events">Those of one commit, stamped.</param>
    /// <param name="say">Writes a finding in the structure's units.</param>
    public static IEnumerable<Notice> Of(StructureRecord state, IReadOnlyList<RecordedEvent> events, Func<Statement, string> say)
    {
        var versionBefore = state.Version - events.Count;
        foreach (var (index, next) in events.Index())
        {
            var source = $"{StructureRecord.StreamPrefix}{state.Id}/{versionBefore + index + 1}";
            foreach (var notice in new[] { Urgent(state, next, say), Ordinary(state, next, say) }.OfType<Notice>())
                yield return notice with { Id = Notice.IdOf($"{source}/{notice.Kind}", next.At), Structure = state.Id };
        }
    }

    public static Notice OfFinished(RoundSummary round, int attempt, DateTimeOffset at)
    {
        (string What, int Count)[] tally =
        [
            ("not fit", round.Structures.Count(line => line.Verdict == Verdict.NotFit)),
            ("with fitness not shown", round.Structures.Count(line => line.Verdict == Verdict.Incomplete)),
            ("found fit", round.Structures.Count(line => line.Verdict == Verdict.Fit)),
            ("failed", round.Structures.Count(line => line.Progress == Progress.Failed)),
            ("cancelled", round.Structures.Count(line => line.Progress == Progress.Cancelled)),
        ];
        var outcome = string.Join(", ", tally.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.What}"));
        var text = $"Round {round.Round} of campaign {round.Campaign} has finished. Of {round.Structures.Count:N0}: {outcome}.";

        var failed = round.Structures.Where(line => line.Progress == Progress.Failed).Select(line => line.Id).ToList();
        if (failed.Count > 0) text += $" No result for {string.Join(", ", failed.Take(MostNamed))}";
        if (failed.Count > 0) text += failed.Count > MostNamed ? $" and {failed.Count - MostNamed:N0} more." : ".";

        var id = Notice.IdOf($"{Campaign.StreamPrefix}{round.Campaign}/{round.Round}/{attempt}", round.StartedAt);
        return new Notice(id, NoticeKind.CampaignFinished, at, text, $"/campaigns/{Uri.EscapeDataString(round.Campaign)}")
        {
            Campaign = round.Campaign,
            Round = round.Round,
        };
    }

    /// <summary>What cannot wait for an approval. The limit on the load is known only with the plan, so it follows by itself.</summary>
    private static Notice? Urgent(StructureRecord state, RecordedEvent next, Func<Statement, string> say)
    {
        if (next is not RunEvent step) return null;

        var findings = step switch
        {
            RiskRanked ranked =>
                ranked.Summary.Grounds().Where(ground => ground.Code is "immediate" or "no-safe-load" or "wall-overstressed"),
            PlanProposed proposed => Limits(proposed.Result),
            RunFoundUnchanged unchanged => Limits(unchanged.Result),

            // A run that fails before its ranking must not hide what its screening had already found.
            RunFailed when state.FindRun(step.Run) is { Risk: null, Screening.Unacceptable: > 0 and var count } =>
                [Statement.Of("unacceptable", $"Screening found {count:N0} in the unacceptable zone. Then the run failed.")],
            _ => [],
        };
        return string.Join(' ', findings.Select(say)) is { Length: > 0 } text
            ? new Notice("", NoticeKind.Immediate, next.At, $"Run {step.Run}: {text}", PathOf(state)) { Run = step.Run }
            : null;
    }

    private static IEnumerable<Statement> Limits(RunResult result) =>
        result.Plan.Demands.Where(demand => demand.Code is "temporary-pressure" or "temporary-load");

    private static Notice? Ordinary(StructureRecord state, RecordedEvent next, Func<Statement, string> say)
    {
        Notice Told(NoticeKind kind, string page = "") =>
            new("", kind, next.At, say(next.Says()), PathOf(state) + page) { Run = (next as RunEvent)?.Run };

        return next switch
        {
            RunFailed => Told(NoticeKind.RunFailed),
            PlanProposed proposed when state.FindRun(proposed.Run) is { Stage: Stage.AwaitingApproval } run =>
                Told(NoticeKind.AwaitingApproval, "/plan") with { Text = Proposal(run, proposed.Result), Result = proposed.Result.Digest },
            AssessmentRejected or WorkSentBack => Told(NoticeKind.SentBack, "/plan"),
            DeferralRequested asked => Told(NoticeKind.AwaitingApproval, $"/orders/{asked.Order}") with { Order = asked.Order },
            DeferralLapsed lapsed =>
                Told(NoticeKind.DeferralLapsed, $"/orders/{lapsed.Order}") with { Order = lapsed.Order, AskedBy = lapsed.AskedBy },
            DeadlineNoticed noticed => Dated(Told(NoticeKind.Due), noticed.Key),
            DocumentSuperseded document => Told(NoticeKind.Superseded) with { Document = document.Number },

            // An approved run is told through its document, and one without a result, or that asked nobody, was never told.
            RunSuperseded { WasApproved: false } old when state.FindRun(old.Run) is { Result: not null, Rejection: null, Upheld: null } =>
                Told(NoticeKind.Superseded),
            _ => null,
        };
    }

    private static string PathOf(StructureRecord state) => $"/structures/{Uri.EscapeDataString(state.Id)}";

    private static string Proposal(Run run, RunResult result)
    {
        var verdict = run.Risk?.Verdict switch { Verdict.Fit => "proposed as fit", Verdict.NotFit => "not fit", _ => "fitness not shown" };
        var measures = result.Measures == 1 ? "1 measure" : $"{result.Measures:N0} measures";
        var plan = result.Measures == 0 ? "no measures" : $"{measures} costing {result.Plan.Cost:N0} {result.Plan.Currency}";
        if (result.Changes is { Ordered.Measures: > 0 }) plan += $", of which {result.NewMoney():N0} is new";
        return $"Run {run.Number}: {verdict}, {plan}, next inspection {result.NextInspection:O}.";
    }

    private static Notice Dated(Notice notice, string key)
    {
        var (kind, subject, date, passed) = Deadline.ReadKey(key);
        notice = notice with { Kind = passed ? NoticeKind.Overdue : NoticeKind.Due, Due = date };
        return kind switch
        {
            DeadlineKind.Order => notice with { Order = int.Parse(subject), Path = $"{notice.Path}/orders/{subject}" },
            DeadlineKind.Certificate => notice with { Document = subject },
            _ => notice,
        };
    }
}
