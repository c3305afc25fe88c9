using Integrity.Application.Inspections;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using MediatR;

namespace Integrity.Application.Runs;

internal sealed record ScreenDefects(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record EstimateProbabilities(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record RankRisk(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record ProposePlan(StepKey Key, Run Run) : StepCommand(Key, Run);

/// <summary>All four in one commit, for a run so short that nobody would see it pass from one to the next.</summary>
internal sealed record CalculateAtOnce(StructureRecord State) : IRequest;

/// <summary>The calculating steps. Each works with no lock held, then records its result if the run still stands where it did.</summary>
internal sealed class LevelSteps(
    Journal journal, CaseLoader cases, Rereader rereader, OddsMemories memories, StepProgress progress, WorkflowCatalogue workflows,
    IEnumerable<IResultProjection> projections)
    : IRequestHandler<ScreenDefects>, IRequestHandler<EstimateProbabilities>, IRequestHandler<RankRisk>, IRequestHandler<ProposePlan>,
        IRequestHandler<CalculateAtOnce>
{
    private delegate Decision Record(StructureRecord state, StepKey step, Assessment result, WorkflowCatalogue workflows);

    public async Task Handle(ScreenDefects request, CancellationToken cancellationToken)
    {
        request.Carried.Input = await rereader.RenewAsync(request.Key, request.Run, cancellationToken);
        if (request.Carried.Input is not null) await StepAsync(request, 1, LevelResults.Screened, cancellationToken);
    }

    public Task Handle(EstimateProbabilities request, CancellationToken cancellationToken) =>
        StepAsync(request, 2, LevelResults.Estimated, cancellationToken);

    public Task Handle(RankRisk request, CancellationToken cancellationToken) =>
        StepAsync(request, 3, LevelResults.Ranked, cancellationToken);

    public async Task Handle(ProposePlan request, CancellationToken cancellationToken)
    {
        var key = request.Key;
        await CalculateAsync(request, 3, cancellationToken);
        var seen = await cases.StructureAsync(key.StructureId, cancellationToken);
        if (key.DueIn(seen) is null) return;

        await ProposeAsync(
            seen, request.Run, request.Carried, (state, _, proposal) => Proposing.Propose(state, key, proposal, workflows),
            cancellationToken);
    }

    public async Task Handle(CalculateAtOnce request, CancellationToken cancellationToken)
    {
        var (seen, run) = (request.State, request.State.CurrentRun()!);
        var key = new StepKey(seen.Id, run.Number, run.Stage);
        if (await rereader.RenewAsync(key, run, cancellationToken) is not { } input) return;

        var calculation = new Calculation { Input = input, Memory = await memories.GetAsync(seen.Id, cancellationToken) };
        var ranked = calculation.UpTo(3, progress.WorkFor(key, cancellationToken));
        await ProposeAsync(
            seen, run, calculation, (state, act, proposal) => Proposing.AfterAllLevels(state, key, ranked, proposal, workflows, act),
            cancellationToken);
    }

    private async Task StepAsync(StepCommand step, int level, Record record, CancellationToken cancel)
    {
        await CalculateAsync(step, level, cancel);
        await journal.ChangeStructureAsync(
            step.Key.StructureId, Caller.Workflow, (state, _) => record(state, step.Key, step.Carried.Reached!, workflows), cancel);
    }

    private async Task CalculateAsync(StepCommand step, int level, CancellationToken cancel)
    {
        var (id, carried) = (step.Key.StructureId, step.Carried);
        var takesOver = carried.Input is null;
        carried.Input ??= await cases.OfRunAsync(id, step.Run, cancel);
        carried.Memory ??= await memories.GetAsync(id, cancel);

        carried.UpTo(level, progress.WorkFor(step.Key, cancel));
        if (takesOver && !LevelResults.AgreesWith(step.Run, carried.Reached!))
        {
            throw new BadInputException(
                $"{id}, run {step.Run.Number}", "Another version of Integrity began this run, and its findings differ.",
                "Start a new run.");
        }
    }

    private async Task ProposeAsync(
        StructureRecord seen, Run run, Calculation ranked, Func<StructureRecord, Act, Proposal, Decision> decide, CancellationToken cancel)
    {
        var input = ranked.Input!;
        var work = progress.WorkFor(new StepKey(seen.Id, run.Number, run.Stage), cancel) with { Memory = ranked.Memory };
        var (defects, plans) = (ranked.Reached!.Defects.Count, ranked.Plan(seen, run, work));
        Heap.TrimAfter(defects);

        var proposal = plans.Proposal with { Approved = await cases.LastApprovedAsync(seen, cancel) };
        await journal.ChangeAsync<StructureRecord>(
            seen.Id,
            Caller.Workflow,
            (state, act) => decide(state, act, proposal),
            async (commit, changed) =>
            {
                var proposed = changed.State.Runs[run.Number - 1];
                var result = await plans.StoreAsync(commit, proposed, work);
                await OddsMemories.PutAsync(commit, seen.Id, ranked.Memory);
                foreach (var projection in projections) await projection.ProjectAsync(commit.Connection, proposed, input, result, work);
            },
            cancel);
    }
}
