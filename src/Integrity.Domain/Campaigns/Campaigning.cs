using System.Collections.Immutable;

namespace Integrity.Domain.Campaigns;

internal sealed record CampaignDefined(Selection Selection, Schedule? Schedule) : RecordedEvent<Campaign>
{
    // Changing only the selection must not swallow a round that is already owed.
    public override Campaign ApplyTo(Campaign state) => state with
    {
        Selection = Selection,
        Schedule = Schedule,
        Owner = By,
        OwnerVia = Via,
        ServedUntil = Schedule is not null && Schedule == state.Schedule ? state.ServedUntil : At,
    };

    public override string Describe() =>
        $"Defined for {Selection.Describe()}, {(Schedule is null ? "on demand" : $"at \"{Schedule.Cron}\" in {Schedule.TimeZone}")}.";
}

internal sealed record RoundStarted(int Round, string Author, IReadOnlyList<string> Structures, DateTimeOffset? ScheduledFor) : RecordedEvent<Campaign>
{
    public override Campaign ApplyTo(Campaign state) => state with
    {
        Rounds = state.Rounds.Add(new Round(Round, Author, At, Structures.ToImmutableSortedDictionary(id => id, _ => 1))
        {
            AuthorVia = ScheduledFor is null ? Via : state.OwnerVia,
        }),
        ServedUntil = ScheduledFor is null ? state.ServedUntil : At,
    };

    public override string Describe() =>
        $"Round {Round} started for {Structures.Count:N0} structures{(ScheduledFor is { } time ? $", as scheduled for {time:u}" : "")}.";
}

internal sealed record RoundCancelled(int Round, string Reason) : RecordedEvent<Campaign>
{
    public override Campaign ApplyTo(Campaign state) => state.WithRound(Round, round => round with { Cancelled = true });

    public override string Describe() => $"Round {Round} cancelled. Reason: {Reason}";
}

internal sealed record RoundRetried(int Round, int Attempt, IReadOnlyList<string> Structures) : RecordedEvent<Campaign>
{
    public override Campaign ApplyTo(Campaign state) => state.WithRound(Round, round => round with
    {
        Attempt = Attempt,
        Cancelled = false,
        Attempts = round.Attempts.SetItems(Structures.Select(id => KeyValuePair.Create(id, Attempt))),
    });

    public override string Describe() => $"Round {Round} retried for {Structures.Count:N0} structures.";
}

internal static class Campaigning
{
    public static Decision Define(Campaign state, Selection selection, Schedule? schedule)
    {
        var unchanged = state.Selection is { } known && state.Schedule == schedule && known.IsSameAs(selection);
        return unchanged ? new Accepted() : new Accepted(new CampaignDefined(selection, schedule));
    }

    public static Decision Start(Campaign state, IReadOnlyList<string> selected, RoundSummary? last, Act act)
    {
        if (state.Selection is null) return NotDefined(state.Id);
        if (last is { Finished: false })
            return new Refused(Refusal.CampaignBusy, $"Round {last.Round} of {state.Id} is still running. Wait for it, or cancel it.");
        if (selected.Count == 0) return new Refused(Refusal.NothingToDo, $"{state.Id} selects no structure. Register one, or widen the selection.");

        return new Accepted(new RoundStarted(state.Rounds.Count + 1, act.By, selected, null));
    }

    /// <summary>However many scheduled times were missed, one round serves them all. A round that still runs delays it.</summary>
    public static Decision StartIfDue(Campaign state, DateTimeOffset? nextScheduled, IReadOnlyList<string> selected, RoundSummary? last, Act act) =>
        nextScheduled <= act.At && last is not { Finished: false } && selected.Count > 0
            ? new Accepted(new RoundStarted(state.Rounds.Count + 1, state.Owner, selected, nextScheduled))
            : new Accepted();

    public static Decision Cancel(Campaign state, RoundSummary? last, string reason)
    {
        if (state.Selection is null) return NotDefined(state.Id);
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        return last is { Finished: false }
            ? new Accepted(new RoundCancelled(last.Round, reason))
            : new Refused(Refusal.NothingToDo, $"No round of {state.Id} is running.");
    }

    public static Decision Retry(Campaign state, RoundSummary? last)
    {
        if (state.Selection is null) return NotDefined(state.Id);

        List<string> unfinished = [.. last?.Structures.Where(line => line.Progress is Progress.Failed or Progress.Cancelled).Select(line => line.Id) ?? []];
        return state.CurrentRound() is { } round && unfinished.Count > 0
            ? new Accepted(new RoundRetried(round.Number, round.Attempt + 1, unfinished))
            : new Refused(Refusal.NothingToDo, $"No structure failed or was cancelled in the last round of {state.Id}.");
    }

    public static Refused NotDefined(string id) => new(Refusal.NotFound, $"No campaign is named \"{id}\". Check the name, or define it first.");
}
