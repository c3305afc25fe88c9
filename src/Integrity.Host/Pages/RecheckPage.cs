using Integrity.Application.Rechecks;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages;

[Authorize(Policy = Policies.Reader)]
internal sealed class RecheckPage : PortalPage
{
    public RecheckReport Report { get; private set; } = null!;

    public override bool IsLive => !Report.Finished && Error is null;

    /// <summary>Reassesses the structures that the form names, which are those that the person saw.</summary>
    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostReassessAsync()
    {
        var ids = PostedAll("structure");
        if (ids.Count == 0) throw Missing("structure");
        foreach (var id in ids) await SendAsync(new ReassessStructure(id, Caller));
        return Done($"Assessing {Format.Count(ids.Count, "structure")} again. The results go to the inbox for approval.");
    }

    protected override async Task LoadAsync() => Report = await Get<Rechecker>().ReportAsync(Rechecker.RequestPatience, Cancel);
}
