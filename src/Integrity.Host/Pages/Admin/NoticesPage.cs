using Integrity.Application.Notices;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain.Notices;
using Integrity.Engineering;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Admin;

/// <summary>Where notices go, and what waits or fails.</summary>
[Authorize(Policy = Policies.Administrator)]
internal sealed class NoticesPage : AccountsPage
{
    private const int ChangesShown = 10;

    public NoticeStatus Status { get; private set; } = null!;

    public Paged<Message> Messages { get; private set; } = null!;

    public IReadOnlyList<HistoryLine> Changes { get; private set; } = [];

    /// <summary>The destination that the form is filled from.</summary>
    public Destination? Edited { get; private set; }

    private DestinationBook Destinations => Get<DestinationBook>();

    private string Chosen => Posted(PostFormTagHelper.KeyField) ?? "";

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostServerAsync()
    {
        var input = new MailServerInput(
            Posted("host") ?? throw Missing("host"), Posted("from") ?? throw Missing("from"),
            Call.Choice<MailSecurity>(Posted("security"), "security") ?? MailSecurity.Starttls, PostedWhole("port"), Posted("user"),
            PostedExactly("password"));
        await Destinations.SetMailServerAsync(Caller, input, Cancel);
        return Done("The mail server is saved.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostSetAsync()
    {
        var address = Posted("address") ?? throw Missing("address");
        var input = new DestinationInput(
            address.Contains("://", StringComparison.Ordinal) ? Channel.Webhook : Channel.Mail, address,
            [.. PostedAll("kinds").Select(word => Call.Choice<NoticeKind>(word, "kinds")).OfType<NoticeKind>()],
            PostedWhole("digestMinutes"),
            Posted("account"), Posted("newSecret") is not null);
        var saved = await Destinations.SetAsync(Caller, Posted("name") ?? throw Missing("name"), input, Cancel);
        if (saved.Secret is not null) TempData[SecretKey] = saved.Secret;
        return Done($"{saved.Destination.Name} is saved.{(saved.Secret is null ? "" : " Give its signing secret to the receiver.")}");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await Destinations.RemoveAsync(Caller, Chosen, Cancel);
        return Done($"{Chosen} is removed.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostTestAsync() => await Get<Transport>().TestAsync(Chosen, Cancel) is { } problem
        ? throw new BadInputException($"The test of {Chosen}", problem, "Check the settings, and the other side.")
        : Done($"The test of {Chosen} was accepted.");

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostSendAsync()
    {
        await Get<Courier>().SendAllAsync(Cancel);
        var failing = (await Get<NoticeReader>().StatusAsync(Cancel)).Destinations.Where(each => each.Problem is not null).ToList();
        return Done(failing.Count == 0
            ? "All that waited is sent."
            : $"Still failing: {string.Join(", ", failing.Select(each => each.Destination.Name))}.");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Status = await Get<NoticeReader>().StatusAsync(Cancel);
        Messages = await Get<Outbox>().RecentAsync(WindowOf(10), Cancel);
        Changes = [.. (await Destinations.HistoryAsync(Cancel)).Reverse().Take(ChangesShown)];
        Edited = Status.Destinations.Select(each => each.Destination).FirstOrDefault(each => each.Name == Query("change"));
    }
}
