using Integrity.Domain.People;
using Integrity.Domain.Structures;

namespace Integrity.Domain.Runs;

internal sealed record RunStarted(
    int Run, Stage Stage, int WorkflowVersion, DateOnly AsOf, long Seed, string Author, IReadOnlyList<string> Contributors, string Because)
    : StructureEvent
{
    /// <summary>Those who issued the token with which the author started this run, or the run that it repeats.</summary>
    public IReadOnlyList<string>? AuthorsIssuers { get; init; }

    public IReadOnlyList<Disclosure>? Disclosures { get; init; }

    public Hand AuthorsHand() => new(Author, AuthorsIssuers ?? []);

    public override StructureRecord ApplyTo(StructureRecord state) => state with
    {
        Runs = state.Runs.Add(new Run
        {
            Number = Run,
            WorkflowVersion = WorkflowVersion,
            Stage = Stage,
            InputsVersion = state.Version,
            InspectionId = state.Inspections[^1].InspectionId,
            AsOf = AsOf,
            Seed = Seed,
            Author = Author,
            Contributors = Contributors,
            Disclosures = Disclosures,
            StartedAt = At,
            Because = Because,
        }),
    };

    public override string Describe() => $"Run {Run} started, as of {AsOf:O}, with seed {Seed} and workflow version {WorkflowVersion}: {Because}.";
}

internal sealed record RunCancelled(int Run, Stage Stage, string Reason) : RunEvent(Run, Stage)
{
    public override string Describe() => $"Run {Run} cancelled. Reason: {Reason}";

    protected override Run Change(Run run) => run with { EndedBecause = Reason };
}

internal static class RunStart
{
    public const long DefaultSeed = 1;

    /// <summary>A run that is under way or awaits approval stands, unless it has expired or another date or seed is asked for.</summary>
    public static Decision Start(StructureRecord state, DateOnly? asOf, long? seed, string because, WorkflowCatalogue workflows, Act act)
    {
        if (state.Definition is null) return Registration.NotRegistered(state.Id);
        if (state.Inspections.IsEmpty) return new Refused(Refusal.NoInspection, $"{state.Id} has no inspection. Import one first.");

        var (newest, what) = NewestInput(state);
        if (asOf is { } day && act.IsFuture(day)) return Refusals.Invalid($"{day:O} is in the future. Use a what-if run to look ahead.");
        if (asOf < newest) return Refusals.Invalid($"The last {what} is dated {newest:O}, after {asOf:O}. Give that day or a later one.");

        if (state.CurrentRun() is { } run)
        {
            // An approval that has been given must get its orders and its document.
            if (run.Approval is not null && workflows.PendingStep(run) is not null) return new Accepted();
            var isForThatDay = asOf is null ? !Approval.HasExpired(run, act.Today) : asOf == run.AsOf;
            if (IsOpen(run, workflows) && isForThatDay && (seed ?? run.Seed) == run.Seed) return new Accepted();
        }

        var started = Begin(state, act.Hand, because, workflows, act, seed);
        return new Accepted([
            .. InputChange.SupersedeRun(state, "a new run was started", workflows),
            started with { AsOf = asOf ?? started.AsOf },
        ]);
    }

    /// <summary>As <see cref="Start"/>, but a result that awaits approval gives way, since older methods may have made it.</summary>
    public static Decision UnderTodaysMethods(StructureRecord state, WorkflowCatalogue workflows, Act act)
    {
        const string because = "to apply today's methods";
        if (state.CurrentRun() is not { Stage: Stage.AwaitingApproval }) return Start(state, null, null, because, workflows, act);

        var started = Begin(state, act.Hand, because, workflows, act);
        return new Accepted([.. InputChange.SupersedeRun(state, "a new run was started", workflows), started]);
    }

    public static bool IsOpen(Run run, WorkflowCatalogue workflows) => run.Stage == Stage.AwaitingApproval || workflows.PendingStep(run) is not null;

    public static RunStarted Begin(
        StructureRecord state, Hand author, string because, WorkflowCatalogue workflows, Act act, long? chosenSeed = null)
    {
        var provenance = Provenance.Of(state);
        var lastSeed = state.CurrentRun()?.Seed ?? DefaultSeed;
        var seed = chosenSeed ?? lastSeed;
        if (seed != lastSeed) provenance.ForgetSeed();
        DateOnly[] knownDays = [act.Today, NewestInput(state).Day];

        return new RunStarted(
            state.Runs.Count + 1, workflows.Newest.First, workflows.Newest.Version, knownDays.Max(), seed,
            author.Name, [.. provenance.Hands.Prepend(author).Select(hand => hand.Name).Distinct()], because)
        {
            AuthorsIssuers = author.Issuers.Count == 0 ? null : author.Issuers,
            Disclosures = provenance.Disclosures,
        };
    }

    public static Decision Cancel(StructureRecord state, string reason, WorkflowCatalogue workflows)
    {
        if (string.IsNullOrWhiteSpace(reason)) return Refusals.ReasonRequired;
        return state.CurrentRun() is { } run && workflows.Next(run, Trigger.Cancel) is { } stage
            ? new Accepted(new RunCancelled(run.Number, stage, reason))
            : new Refused(Refusal.NothingToDo, $"{state.Id} has no run that is being calculated.");
    }

    // An assessment leaves out what is dated after its as-of day, so an earlier day would hide it from the certificate.
    public static (DateOnly Day, string What) NewestInput(StructureRecord state) =>
        state.Incidents.Select(entry => (Day: entry.Value.On, What: "incident"))
            .Concat(state.Orders.Where(order => order.Done is not null).Select(order => (Day: order.Done!.On, What: "repair")))
            .Concat(state.FieldMeasurements.Select(entry => (Day: entry.Value.MeasuredOn, What: "dig")))
            .Concat(state.Rulings.Select(entry => (Day: entry.Value.RuledOn, What: "ruling")))
            .Prepend((Day: state.Inspections[^1].Date, What: "inspection"))
            .MaxBy(input => input.Day);
}
