using Integrity.Application.Inspections;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using MediatR;

namespace Integrity.Application.Runs;

internal sealed record ScreenDefects(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record EstimateProbabilities(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record RankRisk(StepKey Key, Run Run) : StepCommand(Key, Run);

internal sealed record ProposePlan(StepKey Key, Run Run) : StepCommand(Key, Run);

/// <summary>The calculating steps. Each works with no lock held, then records its result if the run still stands where it did.</summary>
internal sealed class LevelSteps(
    Journal journal, CaseLoader cases, Rereader rereader, WorkingResults working, StepProgress progress, WorkflowCatalogue workflows,
    IEnumerable<IResultProjection> projections)
    : IRequestHandler<ScreenDefects>, IRequestHandler<EstimateProbabilities>, IRequestHandler<RankRisk>, IRequestHandler<ProposePlan>
{
    private delegate Assessment Level(AssessmentCase input, Assessment previous, Work work);

    private delegate Decision Record(StructureRecord state, StepKey step, Assessment result, WorkflowCatalogue workflows);

    public async Task Handle(ScreenDefects request, CancellationToken cancellationToken)
    {
        if (await rereader.RenewAsync(request.Key, request.Run, cancellationToken) is not { } input) return;

        var result = Levels.Screen(input, progress.WorkFor(request.Key.StructureId, cancellationToken));
        await HandOnAsync(request.Key, result, LevelResults.Screened, cancellationToken);
    }

    public async Task Handle(EstimateProbabilities request, CancellationToken cancellationToken)
    {
        if (await CalculateAsync(request, InPlace, cancellationToken) is var (_, result))
            await HandOnAsync(request.Key, result, LevelResults.Estimated, cancellationToken);

        static Assessment InPlace(AssessmentCase input, Assessment screened, Work work) =>
            Levels.Estimate(input, screened with { IsUnshared = true }, work);
    }

    public async Task Handle(RankRisk request, CancellationToken cancellationToken)
    {
        if (await CalculateAsync(request, Levels.Rank, cancellationToken) is var (_, result))
            await HandOnAsync(request.Key, result, LevelResults.Ranked, cancellationToken);
    }

    public async Task Handle(ProposePlan request, CancellationToken cancellationToken)
    {
        if (await CalculateAsync(request, (_, ranked, _) => ranked, cancellationToken) is not var (input, ranked)) return;

        var (key, seen) = (request.Key, await cases.StructureAsync(request.Key.StructureId, cancellationToken));
        if (key.DueIn(seen) is null) return;

        var plans = new Plans(input, ranked, seen, request.Run, progress.WorkFor(key.StructureId, cancellationToken));
        var proposal = plans.Proposal with { Approved = await cases.LastApprovedAsync(seen, cancellationToken) };
        await journal.ChangeAsync<StructureRecord>(
            key.StructureId,
            Caller.Workflow,
            (state, _) => Proposing.Propose(state, key, proposal, workflows),
            async (commit, changed) =>
            {
                var run = changed.State.Runs[key.Run - 1];
                foreach (var packed in plans.FilesOf(run)) await commit.PutAsync(packed);
                await WorkingResults.ClearAsync(commit, key.StructureId);
                var result = plans.ResultOf(run);
                foreach (var projection in projections)
                    await projection.ProjectAsync(commit.Connection, key.Run, input, result, commit.Cancel);
            },
            cancellationToken);
    }

    private async Task<(AssessmentCase Input, Assessment Result)?> CalculateAsync(StepCommand step, Level level, CancellationToken cancel)
    {
        var id = step.Key.StructureId;
        if (await working.GetAsync(step.Key, cancel) is not { } previous)
        {
            return step.Key.DueIn(await cases.StructureAsync(id, cancel)) is null
                ? null
                : throw new InvalidDataException("The result of the step before is missing. Start a new run.");
        }

        var input = await cases.OfRunAsync(id, step.Run, cancel);
        return (input, level(input, previous, progress.WorkFor(id, cancel)));
    }

    private Task<Changed<StructureRecord>> HandOnAsync(StepKey key, Assessment result, Record record, CancellationToken cancel)
    {
        var packed = PackedFile.OfJson("result.json", result);
        return journal.ChangeAsync<StructureRecord>(
            key.StructureId,
            Caller.Workflow,
            (state, _) => record(state, key, result, workflows),
            (commit, changed) =>
            {
                var run = changed.State.Runs[key.Run - 1];
                working.Hold(key with { Stage = run.Stage }, result);
                return WorkingResults.PutAsync(commit, key.StructureId, run, packed);
            },
            cancel);
    }
}
