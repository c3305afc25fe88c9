using Integrity.Application.Portfolios;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using MediatR;

namespace Integrity.Application.Campaigns;

/// <summary>Creates the campaign, or replaces its selection and schedule.</summary>
internal sealed record DefineCampaign(string CampaignId, Caller Caller, Selection Selection, Schedule? Schedule) : IRequest<Changed<Campaign>>;

internal sealed record StartRound(string CampaignId, Caller Caller) : IRequest<Changed<Campaign>>;

internal sealed record CancelRound(string CampaignId, Caller Caller, string Reason) : IRequest<Changed<Campaign>>;

/// <summary>Takes in again the structures that failed or were cancelled in the last round.</summary>
internal sealed record RetryRound(string CampaignId, Caller Caller) : IRequest<Changed<Campaign>>;

internal sealed record StartDueCampaigns : IRequest;

internal sealed class CampaignHandlers(
    Journal journal, CampaignReader campaigns, Portfolio portfolio, PortfolioReader rows, ISender mediator)
    : IRequestHandler<DefineCampaign, Changed<Campaign>>, IRequestHandler<StartRound, Changed<Campaign>>,
        IRequestHandler<CancelRound, Changed<Campaign>>, IRequestHandler<RetryRound, Changed<Campaign>>, IRequestHandler<StartDueCampaigns>
{
    public async Task<Changed<Campaign>> Handle(DefineCampaign request, CancellationToken cancellationToken)
    {
        if (!AssetReader.IsUsableId(request.CampaignId))
            throw new BadInputException("campaign", $"\"{request.CampaignId}\" cannot be used in links.",
                "Use up to 64 letters, digits, dots, hyphens and underscores.");
        if (request.Selection.Kinds.Except(AssetReader.Kinds).FirstOrDefault() is { } kind)
            throw new BadInputException("kind", $"\"{kind}\" is not a kind of structure.", $"The kinds are {string.Join(", ", AssetReader.Kinds)}.");

        var named = await portfolio.ManyAsync(request.Selection.Structures, cancellationToken);
        if (request.Selection.Structures.Except(named.Select(structure => structure.Id)).FirstOrDefault() is { } unknown)
            throw new RefusedException(Registration.NotRegistered(unknown));
        await RequireKnownLabelsAsync(request.Selection, cancellationToken);
        if (request.Schedule is { } schedule) ScheduleTimes.After(schedule, journal.ActOf(request.Caller).At);

        return await journal.ChangeAsync<Campaign>(
            request.CampaignId, request.Caller, (state, _) => Campaigning.Define(state, request.Selection, request.Schedule), cancellationToken);
    }

    public async Task<Changed<Campaign>> Handle(StartRound request, CancellationToken cancellationToken)
    {
        var seen = await campaigns.GetAsync(request.CampaignId, cancellationToken);
        var selected = await campaigns.SelectedAsync(seen, cancellationToken);
        return await ChangeAsync(seen, request.Caller, (last, act) => Campaigning.Start(seen, selected, last, act), cancellationToken);
    }

    public async Task<Changed<Campaign>> Handle(CancelRound request, CancellationToken cancellationToken)
    {
        var seen = await campaigns.GetAsync(request.CampaignId, cancellationToken);
        var changed = await ChangeAsync(seen, request.Caller, (last, _) => Campaigning.Cancel(seen, last, request.Reason), cancellationToken);

        // The queued job does the same, but only after the very steps that it is to stop.
        await mediator.Send(new DriveRound(seen.Id, seen.Rounds.Count), cancellationToken);
        return changed;
    }

    public async Task<Changed<Campaign>> Handle(RetryRound request, CancellationToken cancellationToken)
    {
        var seen = await campaigns.GetAsync(request.CampaignId, cancellationToken);
        return await ChangeAsync(seen, request.Caller, (last, _) => Campaigning.Retry(seen, last), cancellationToken);
    }

    public async Task Handle(StartDueCampaigns request, CancellationToken cancellationToken)
    {
        foreach (var seen in await campaigns.AllAsync(cancellationToken))
        {
            var next = ScheduleTimes.Next(seen);
            if (!(next <= journal.ActOf(Caller.Workflow).At)) continue;

            var selected = await campaigns.SelectedAsync(seen, cancellationToken);
            try
            {
                await ChangeAsync(seen, Caller.Workflow, (last, act) => Campaigning.StartIfDue(seen, next, selected, last, act), cancellationToken);
            }
            catch (RefusedException refused) when (refused.Refusal == Refusal.ChangedSinceRead)
            {
                // Another node started it first.
            }
        }
    }

    // A misspelt site would leave its structures out of every round, and nothing would show it.
    private async Task RequireKnownLabelsAsync(Selection selection, CancellationToken cancel)
    {
        var inUse = await rows.LabelsAsync(cancel);
        foreach (var kind in Enum.GetValues<LabelKind>())
        {
            var known = inUse[kind].Select(use => use.Label).ToList();
            if (selection.LabelsOf(kind).ExceptBy(known.Select(Labels.Fold), Labels.Fold).FirstOrDefault() is not { } unknown) continue;
            throw new BadInputException(
                kind.Word(), $"No structure has the {kind.Word()} \"{unknown}\".",
                Spelling.Nearest(unknown, known) is { } nearest ? $"Did you mean \"{nearest}\"?" : "Label the structures first.");
        }
    }

    // The summary is read before the lock is taken, so the decision holds only for the version that it was read at.
    private async Task<Changed<Campaign>> ChangeAsync(Campaign seen, Caller caller, Func<RoundSummary?, Act, Decision> decide, CancellationToken cancel)
    {
        var last = await campaigns.SummaryAsync(seen, null, cancel);
        return await journal.ChangeAsync<Campaign>(
            seen.Id,
            caller,
            (state, act) => state.Version == seen.Version
                ? decide(last, act)
                : new Refused(Refusal.ChangedSinceRead, $"{seen.Id} changed meanwhile. Look at it again."),
            cancel);
    }
}
