using System.Text.Json;
using Integrity.Application.Accounts;
using Integrity.Application.Libraries;
using Integrity.Domain.Accounts;
using Integrity.Domain.Libraries;
using Integrity.Engineering.Assessments;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.Documents;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Admin;

/// <summary>The organisation's name and logo, and each person's full name, as documents print them.</summary>
[Authorize(Policy = Policies.Administrator)]
internal sealed class IssuerPage : PortalPage
{
    public Issuer? Issuer { get; private set; }

    /// <summary>The accounts that can assess or approve.</summary>
    public IReadOnlyList<string> Signers { get; private set; } = [];

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostAsync()
    {
        var issuer = new Issuer
        {
            Name = Posted("name") ?? throw Missing("name"),
            Address = Posted("address"),
            Logo = (await PostedFileAsync("logo"))?.Content ?? (Posted("dropLogo") is null ? Issuer?.Logo : null),
            People = Signers.Where(account => Posted($"person-{account}") is not null)
                .ToDictionary(account => account, account => Posted($"person-{account}")!),
        }.Checked();
        var json = JsonSerializer.SerializeToUtf8Bytes(issuer, AssessmentJson.Options);
        await Get<Library>().PutAsync(Caller, Shelf.Issuer, Library.IssuerName, json, Cancel);
        return Done("Saved. Documents that are issued from now on carry it.");
    }

    protected override async Task LoadAsync()
    {
        Issuer = await Get<Library>().IssuerAsync(Cancel);
        Signers = [.. (await Get<AccountBook>().RegisterAsync(Cancel)).Accounts.Values
            .Where(account => account.Roles.Any(role => role is Role.Engineer or Role.Operator)).Select(account => account.Name)];
    }
}
