using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using MediatR;

namespace Integrity.Application.Campaigns;

/// <summary>Finds the measures, across the last round, that remove the most risk for the money. It changes no record.</summary>
internal sealed record ShareBudget(string CampaignId, double Budget) : IRequest<SharedBudget>;

/// <param name="Shares">What each structure gets.</param>
/// <param name="LeftOut">Structures whose result in the round is missing or no longer stands, so that their needs are unknown.</param>
internal sealed record SharedBudget(BudgetShares Shares, IReadOnlyList<string> LeftOut);

internal sealed class ShareBudgetHandler(CampaignReader campaigns, Portfolio portfolio, CaseLoader cases, ResultAllowance allowance)
    : IRequestHandler<ShareBudget, SharedBudget>
{
    public async Task<SharedBudget> Handle(ShareBudget request, CancellationToken cancellationToken)
    {
        var round = await campaigns.SummaryAsync(await campaigns.GetAsync(request.CampaignId, cancellationToken), null, cancellationToken)
            ?? throw RefusedException.NotFound($"{request.CampaignId} has had no round. Start one.");

        var (plans, leftOut) = (new List<Assessment>(), new List<string>());
        foreach (var line in round.Structures)
        {
            var run = line is { Progress: Progress.Assessed, Run: { } number, Stage: not (Stage.Superseded or Stage.Rejected) }
                ? (await portfolio.GetAsync(line.Id, cancellationToken)).FindRun(number)
                : null;
            using var room = await allowance.ReserveAsync(run, cancellationToken);
            if (run is null) leftOut.Add(line.Id);
            else plans.Add(await cases.ResultAsync(run, cancellationToken) with { Defects = [], Segments = [] });
        }

        return new SharedBudget(CampaignBudget.Share(plans, request.Budget), leftOut);
    }
}
