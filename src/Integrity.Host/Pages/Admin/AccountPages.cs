using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Admin;

internal abstract class AccountsPage : PortalPage
{
    /// <summary>Where a new password or token waits, encrypted, for the one page that shows it.</summary>
    public const string SecretKey = "secret";

    public IReadOnlyList<Account> Accounts { get; private set; } = [];

    protected AccountBook Book => Get<AccountBook>();

    protected List<Role> PostedRoles => [.. PostedAll("roles").Select(word => Call.Choice<Role>(word, "roles")).OfType<Role>()];

    protected override async Task LoadAsync() => Accounts = [.. (await Book.RegisterAsync(Cancel)).Accounts.Values];
}

[Authorize(Policy = Policies.Administrator)]
internal sealed class UsersPage : AccountsPage
{
    public Paged<HistoryLine> History { get; private set; } = null!;

    public CommandLineRule CommandLine { get; private set; } = CommandLineRule.Open;

    /// <summary>Of the identity provider, if one is set.</summary>
    public string? Issuer => Get<ServerOptions>().Provider?.Issuer;

    private string Chosen => Posted(PostFormTagHelper.KeyField) ?? "";

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostCreateAsync()
    {
        var password = Secrets.NewPassword();
        var account = await Book.CreateAsync(Caller, Posted("name") ?? throw Missing("name"), password, PostedRoles, Cancel);
        TempData[SecretKey] = password;
        return Done($"The account {account.Name} is made. Pass on its password, which they can then change.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostChangeAsync()
    {
        var roles = Accounts.Any(known => known.Name == Chosen && known.Provider is not null) ? null : PostedRoles;
        var account = await Book.ChangeAsync(Caller, Chosen, roles, Posted("disabled") is not null, Cancel);
        return Done($"{account.Name} is changed, with effect at once.", account.Name == Caller.Name && !account.Administers() ? "/account" : null);
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostPasswordAsync()
    {
        if (Chosen == Caller.Name) throw RefusedException.NotFound("Change your own password on your account's page.");
        var password = Secrets.NewPassword();
        await Book.SetPasswordAsync(Caller, Chosen, password, Cancel);
        TempData[SecretKey] = password;
        return Done($"{Chosen} has a new password, and is signed out.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostLinkAsync()
    {
        var identity = Get<ServerOptions>().IdentityOf(Posted("subject") ?? throw Missing("subject"));
        var account = await Book.LinkAsync(Caller, Posted("account") ?? throw Missing("account"), identity, Cancel);
        return Done($"{account.Name} now signs in through the provider, which gives its roles.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostUnlinkAsync() =>
        Done($"{(await Book.LinkAsync(Caller, Chosen, null, Cancel)).Name} is unlinked. To use it again, give it roles and a password.");

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostCommandLineAsync() =>
        Done((await Book.LimitCommandLineAsync(Caller, Posted("forbidApproval") is not null, Posted("holdToRoles") is not null, Cancel))
            .Describe());

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        CommandLine = (await Book.RegisterAsync(Cancel)).CommandLine;
        History = WindowOf(15).Of((await Book.HistoryAsync(Cancel)).Reverse());
    }
}

[Authorize(Policy = Policies.Administrator)]
internal sealed class TokensPage : AccountsPage
{
    public Paged<Token> Tokens { get; private set; } = null!;

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostIssueAsync()
    {
        var roles = PostedRoles is { Count: > 0 } some ? some : null;
        var issued = await Book.IssueTokenAsync(Caller, Posted("account") ?? "", Posted("label") ?? "", roles, PostedWhole("days"), Cancel);
        TempData[SecretKey] = issued.Secret;
        return Done($"The token is issued for {issued.Token.Account}.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostRevokeAsync()
    {
        await Book.RevokeTokenAsync(Caller, Posted("token") ?? "", onlyOwn: false, Cancel);
        return Done("The token is revoked.");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Tokens = WindowOf().Of(await Book.TokensAsync(null, Cancel));
    }
}
