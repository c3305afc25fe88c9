using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages;

/// <summary>A page that looks across all structures.</summary>
internal abstract class AcrossPage : PortalPage
{
    private Dictionary<string, StructureRecord> byId = [];

    public IReadOnlyList<StructureRecord> Structures { get; private set; } = [];

    public StructureRecord StateOf(string id) => byId[id];

    protected override async Task LoadAsync()
    {
        Structures = await Portfolio.AllAsync(Cancel);
        byId = Structures.ToDictionary(structure => structure.Id);
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class AllOrdersPage : AcrossPage
{
    public Paged<OrderView> Orders { get; private set; } = null!;

    public void OnGet() => Orders = WindowOf().Of(Overview.Orders(Structures, Today).Where(order => Query("status") switch
    {
        null => order is { Done: null, Status: not "cancelled" },
        "all" => true,
        var status => order.Status == status,
    }));
}

[Authorize(Policy = Policies.Reader)]
internal sealed class CertificatesPage : AcrossPage
{
    public DateOnly? AsOf { get; private set; }

    public Paged<DocumentView> Documents { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        AsOf = Call.Day(Query("asOf"), "asOf");
        var status = Call.Choice<DocumentStatus>(Query("status"), "status");
        var known = AsOf is { } day ? await Overview.CertifiedByAsync(Portfolio, Structures, day, Cancel) : Structures;
        Documents = WindowOf().Of(Overview.Documents(known, AsOf ?? Today).Where(document => document.Status == (status ?? document.Status))
            .Where(Application.Publishing.DocumentCheck.Search(Query("search"), known)));
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class MethodsPage : PortalPage
{
    public IReadOnlyList<MethodUse> Methods { get; private set; } = [];

    public MethodImpact? Chosen { get; private set; }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostWithdrawAsync()
    {
        var chosen = Chosen ?? throw Missing("method");
        var impact = await SendAsync(new WithdrawMethod(chosen.Method, chosen.Version, Caller, Posted("reason") ?? ""));
        return Done($"The version is withdrawn. Structures now being assessed again: {impact.Reassessed.Count:N0}.", With());
    }

    protected override async Task LoadAsync()
    {
        Methods = await Get<Reliances>().MethodsAsync(Cancel);
        if (Methods.FirstOrDefault(use => use.Method == Query("method") && use.Version == Query("version")) is { } chosen)
            Chosen = await Get<Reliances>().OnMethodAsync(chosen.Method, chosen.Version, Cancel);
    }
}
