using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Storage;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using MediatR;

namespace Integrity.Host.Campaigns;

internal sealed class CampaignCommand : ICliCommand
{
    private readonly Argument<string> campaign = new("CAMPAIGN") { Description = "The campaign's name." };

    public Command Define() => new("campaign", "Assess many structures together, now or on a schedule.")
    {
        DefineCampaign(), List(), Start(), Status(), Cancel(), Retry(), CampaignBudgetCommand.Define(campaign),
    };

    private StoreCommand DefineCampaign()
    {
        var structures = new Option<string[]>("--structure") { Description = "Structures to include.", HelpName = "ID", AllowMultipleArgumentsPerToken = true };
        var kinds =
            new Option<string[]>("--kind") { Description = "Kinds to include. With no selection: everything.", AllowMultipleArgumentsPerToken = true };
        var cron =
            new Option<string>("--schedule") { Description = "Minute, hour, day, month, weekday: \"0 6 1 * *\". Default: on demand.", HelpName = "CRON" };
        var zone = new Option<string>("--time-zone") { Description = "Of the schedule, such as Europe/Kyiv.", HelpName = "ZONE" };

        var command = new StoreCommand("define", "Create a campaign, or replace its selection and schedule.") { campaign, structures, kinds, cron, zone };
        var labels = Enum.GetValues<LabelKind>().ToDictionary(kind => kind, kind => new Option<string[]>($"--{kind.Word()}")
        {
            Description = $"Only structures with one of these {kind.Word()}s, as each round finds them.",
            HelpName = "NAME",
            AllowMultipleArgumentsPerToken = true,
        });
        foreach (var option in labels.Values) command.Add(option);
        return command.Acts(async (parsed, session, caller) =>
        {
            var schedule = (parsed.GetValue(cron), parsed.GetValue(zone)) switch
            {
                (null, null) => null,
                ({ } times, { } where) => new Schedule(times, where),
                _ => throw new BadInputException("campaign", "A schedule and its time zone go together.", "Give both --schedule and --time-zone, or neither."),
            };
            var selection = Selection.Of(parsed.GetValue(structures) ?? [], parsed.GetValue(kinds) ?? [], kind => parsed.GetValue(labels[kind]));
            var changed = await session.SendAsync(new DefineCampaign(Name(parsed), caller, selection, schedule));
            command.Print(parsed, CampaignView.Of(changed.State), view => CampaignPrinter.PrintList([view]));
            return 0;
        });
    }

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the campaigns and their next rounds.");
        return command.Reads(async (parsed, session) =>
        {
            var campaigns = (await session.Get<CampaignReader>().AllAsync(session.Cancel)).Select(CampaignView.Of).ToList();
            command.Print(parsed, new { campaigns }, _ => CampaignPrinter.PrintList(campaigns));
        });
    }

    private StoreCommand Status()
    {
        var round = new Option<int?>("--round") { Description = "Default: the last.", HelpName = "N" };
        var wait = new Option<bool>("--wait") { Description = "Join in the work until the last round has ended." };
        var command = new StoreCommand("status", "Show a round's progress, its ranking and what changed.") { campaign, round, wait };
        return command.Reads((parsed, session) => ShowAsync(command, parsed, session, parsed.GetValue(wait), parsed.GetValue(round)));
    }

    private StoreCommand Start() => Round(new("start", "Start a round now.") { campaign }, (parsed, caller) => new StartRound(Name(parsed), caller));

    private StoreCommand Retry() =>
        Round(new("retry", "Try again the structures that failed or were cancelled.") { campaign }, (parsed, caller) => new RetryRound(Name(parsed), caller));

    private StoreCommand Cancel()
    {
        var reason = StoreCommand.Reason();
        return Round(
            new("cancel", "Stop the round. Results already reached stand.") { campaign, reason },
            (parsed, caller) => new CancelRound(Name(parsed), caller, parsed.GetRequiredValue(reason)));
    }

    private StoreCommand Round(StoreCommand command, Func<ParseResult, Caller, IRequest<Changed<Campaign>>> request) =>
        command.Acts(async (parsed, session, caller) =>
        {
            await session.SendAsync(request(parsed, caller));
            await ShowAsync(command, parsed, session, command.Waits(parsed), null);
            return 0;
        });

    private async Task ShowAsync(StoreCommand command, ParseResult parsed, StoreSession session, bool wait, int? round)
    {
        if (wait)
        {
            using var line = new ProgressLine();
            var work = line.Work(session.Cancel);
            await session.SettleRoundAsync(Name(parsed), summary => work.Report("Campaign", summary.Share));
        }

        var reader = session.Get<CampaignReader>();
        var summary = await reader.SummaryAsync(await reader.GetAsync(Name(parsed), session.Cancel), round, session.Cancel)
            ?? throw RefusedException.NotFound($"{Name(parsed)} has had no round. Start one.");
        command.Print(parsed, summary, CampaignPrinter.PrintRound);
    }

    private string Name(ParseResult parsed) => parsed.GetRequiredValue(campaign);
}
