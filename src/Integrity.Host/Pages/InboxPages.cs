using Integrity.Application.Portal;
using Integrity.Application.Portfolios;
using Integrity.Application.Runs;
using Integrity.Host.Api;
using Integrity.Host.Runs;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages;

[Authorize(Policy = Policies.Staff)]
internal sealed class InboxPage : PortalPage
{
    public IReadOnlyDictionary<InboxKind, int> Counts { get; private set; } = null!;

    public int Routine { get; private set; }

    public Paged<InboxItem> Items { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var kind = Call.Choice<InboxKind>(Query("kind"), "kind");
        var inbox = Get<InboxReader>();
        Counts = await inbox.CountsAsync(Caller.Name, Cancel);
        Routine = await inbox.RoutineCountAsync(Cancel);
        Items = await inbox.PageAsync(Caller.Name, kind, WindowOf(12), Cancel);
    }
}

/// <summary>The results that can be approved together, and an account of the last such approval.</summary>
[Authorize(Policy = Policies.Staff)]
internal sealed class RoutinePage : PortalPage
{
    private const int AtOnce = 250;

    public Paged<InboxItem> Items { get; private set; } = null!;

    public ManyApproved? Outcome { get; private set; }

    [For(Policies.Operator)]
    public async Task<IActionResult> OnPostApproveAsync()
    {
        Outcome = await SendAsync(new ApproveMany(Caller, PostedAll("result").ConvertAll(ApproveManyCommand.Reviewed), Posted("comment")));
        if (Outcome.Refused.Count == 0)
            return Done($"Approved {Reports.Content.Format.Count(Outcome.Approved.Count, "result")}. Their certificates are being issued.");

        await LoadAsync();
        return Page();
    }

    protected override async Task LoadAsync() => Items = await Get<InboxReader>().RoutineAsync(Caller.Name, WindowOf(AtOnce), Cancel);
}
