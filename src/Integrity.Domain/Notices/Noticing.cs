using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Notices;

/// <summary>Which events are told, and in what words.</summary>
internal static class Noticing
{
    private const int MostNamed = 20;

    /// <summary>The findings of a ranking that cannot wait for an approval; null where there is none.</summary>
    public static IReadOnlyList<string>? ImmediateIn(Assessment ranked)
    {
        var findings = ranked.Grounds.Where(ground => ground.Code is "immediate" or "no-safe-load" or "wall-overstressed").ToList();
        return findings.Count > 0 ? Statement.Sentences(findings) : null;
    }

    /// <param name="state">After the events.</param>
    /// <param name="events">Those of one commit, stamped.</param>
    public static IEnumerable<Notice> Of(StructureRecord state, IReadOnlyList<RecordedEvent> events)
    {
        var versionBefore = state.Version - events.Count;
        foreach (var (index, next) in events.Index())
        {
            var source = $"{StructureRecord.StreamPrefix}{state.Id}/{versionBefore + index + 1}";
            if (Of(state, next) is { } notice) yield return notice with { Id = Notice.IdOf(source, next.At), Structure = state.Id };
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

    private static Notice? Of(StructureRecord state, RecordedEvent next)
    {
        Notice Told(NoticeKind kind, string page, string? text = null) =>
            new("", kind, next.At, text ?? next.Describe(), $"/structures/{Uri.EscapeDataString(state.Id)}{page}");

        return next switch
        {
            RiskRanked { Immediate: { } findings } ranked =>
                Told(NoticeKind.Immediate, "", $"Run {ranked.Run}: {string.Join(' ', findings)}") with { Run = ranked.Run },
            RunFailed failed => Failure(Told(NoticeKind.RunFailed, "") with { Run = failed.Run }, state.FindRun(failed.Run)!),
            PlanProposed proposed when state.FindRun(proposed.Run) is { Stage: Stage.AwaitingApproval } run =>
                Told(NoticeKind.AwaitingApproval, "/plan", Proposal(run, proposed.Result)) with
                {
                    Run = run.Number,
                    Result = proposed.Result.Digest,
                },
            DeferralRequested asked => Told(NoticeKind.AwaitingApproval, $"/orders/{asked.Order}") with { Order = asked.Order },
            DeferralLapsed lapsed =>
                Told(NoticeKind.DeferralLapsed, $"/orders/{lapsed.Order}") with { Order = lapsed.Order, AskedBy = lapsed.AskedBy },
            DeadlineNoticed noticed => Dated(Told(NoticeKind.Due, ""), noticed.Key),
            DocumentSuperseded document => Told(NoticeKind.Superseded, "") with { Document = document.Number },

            // An approved run is told through its document, and one without a result, or that asked nobody, was never told.
            RunSuperseded { WasApproved: false } lapsed when state.FindRun(lapsed.Run) is { Result: not null, Rejection: null, Upheld: null } =>
                Told(NoticeKind.Superseded, "") with { Run = lapsed.Run },
            _ => null,
        };
    }

    private static string Proposal(Run run, RunResult result)
    {
        var verdict = run.Risk?.Verdict switch { Verdict.Fit => "proposed as fit", Verdict.NotFit => "not fit", _ => "fitness not shown" };
        var measures = result.Measures == 1 ? "1 measure" : $"{result.Measures:N0} measures";
        var plan = result.Measures == 0 ? "no measures" : $"{measures} costing {result.Plan.Cost:N0} {result.Plan.Currency}";
        if (result.Changes is { Ordered.Measures: > 0 }) plan += $", of which {result.NewMoney():N0} is new";
        var limits = result.Plan.Demands.Where(demand => demand.Code is "temporary-pressure" or "temporary-load" or "no-safe-load");
        return string.Join(
            ' ', [$"Run {run.Number}: {verdict}, {plan}, next inspection {result.NextInspection:O}.", .. Statement.Sentences(limits)]);
    }

    // A run that fails before its ranking must not hide what its screening had already found.
    private static Notice Failure(Notice failed, Run run) => run is { Risk: null, Screening.Unacceptable: > 0 and var count }
        ? failed with { Kind = NoticeKind.Immediate, Text = $"Screening found {count:N0} in the unacceptable zone. {failed.Text}" }
        : failed;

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
