using Integrity.Application.Publishing;
using Integrity.Application.Structures;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Admin;

[Authorize(Policy = Policies.Administrator)]
internal sealed class PublicAddressPage : PortalPage
{
    public PublicSetting Setting { get; private set; } = null!;

    public IReadOnlyList<HistoryLine> History { get; private set; } = [];

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostAsync()
    {
        var setting = await Get<PublicAddress>().SetAsync(Caller, Posted("address") ?? "", Posted("publicCheck") is not null, Cancel);
        return Done(setting.CheckedAt() is null
            ? "Saved. Strangers cannot check documents."
            : "Saved. The QR codes of documents that are issued from now on are links.");
    }

    protected override async Task LoadAsync()
    {
        Setting = await Get<PublicAddress>().GetAsync(Cancel);
        History = await Get<PublicAddress>().HistoryAsync(Cancel);
    }
}
