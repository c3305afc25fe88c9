using Integrity.Application;
using Integrity.Application.Orders;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain.Orders;
using Integrity.Engineering.Planning;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

internal abstract class RecordingPage : StructurePage
{
    protected Task<IActionResult> RecordAsync(IReadOnlyList<int> orders) => ChangeAsync(new RecordRepairs(Id, Caller, orders, new RepairReport(
        PostedDay("doneOn") ?? throw Missing("doneOn"),
        Call.Choice<Measure>(Posted("measure"), "measure"),
        Call.Choice<Finding>(Posted("finding"), "finding"),
        Posted("note"))));
}

[Authorize(Policy = Policies.Reader)]
internal sealed class OrdersPage : RecordingPage
{
    /// <summary>The open ones first.</summary>
    public Paged<OrderView> Orders =>
        WindowOf().Of(Overview.Orders([State], Today).OrderBy(order => order.Status == "cancelled").ThenBy(order => order.Done is not null));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostRecordAsync() =>
        RecordAsync([.. PostedAll("orders").Select(text => int.TryParse(text, out var number) ? number : 0)]);
}

[Authorize(Policy = Policies.Reader)]
internal sealed class OrderPage : RecordingPage
{
    public RepairOrder Order { get; private set; } = null!;

    /// <summary>What waits to be done or decided; null for an order that is verified or cancelled.</summary>
    public InboxItem? Item => Inbox.Of([State], Caller.Name).FirstOrDefault(item => item.Order == Order.Number);

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostRecordAsync() => RecordAsync([Order.Number]);

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostScheduleAsync() =>
        ChangeAsync(new ScheduleRepair(Id, Caller, Order.Number, PostedDay("on") ?? throw Missing("on")));

    [For(Policies.Staff)]
    public Task<IActionResult> OnPostDeferAsync() =>
        ChangeAsync(new RequestDeferral(Id, Caller, Order.Number, PostedDay("until") ?? throw Missing("until"), Posted("reason") ?? ""));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostApproveDeferralAsync() =>
        ChangeAsync(new ApproveDeferral(Id, Caller, Order.Number, PostedDay(PostFormTagHelper.KeyField) ?? throw Missing("until")));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostRejectDeferralAsync() => ChangeAsync(new RejectDeferral(Id, Caller, Order.Number, Posted("reason") ?? ""));

    [For(Policies.Staff)]
    public Task<IActionResult> OnPostVerifyAsync() => ChangeAsync(new VerifyRepair(Id, Caller, Order.Number, Posted("note")));

    [For(Policies.Operator)]
    public Task<IActionResult> OnPostWithdrawAsync() => ChangeAsync(new WithdrawRepair(Id, Caller, Order.Number, Posted("reason") ?? ""));

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        var number = int.Parse((string)RouteData.Values["order"]!);
        Order = State.FindOrder(number) ?? throw RefusedException.NotFound($"{Id} has no order {number}. Look in its list of orders.");
    }
}
