using Integrity.Application.Accounts;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Integrity.Host.SingleSignOn;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;

namespace Integrity.Host.Pages.Access;

[AllowAnonymous]
[EnableRateLimiting(Limits.Passwords)]
internal sealed class SignInPage : PortalPage
{
    /// <summary>Where single sign-on begins; null where no provider is set.</summary>
    public string? ProviderLink => Get<ServerOptions>().Provider is null
        ? null
        : ProviderSignIn.StartPath + (Query("ReturnUrl") is { } address ? QueryString.Create("returnUrl", address) : "");

    [For(ForAttribute.Anyone)]
    public async Task<IActionResult> OnPostAsync()
    {
        if (!await HttpContext.StartSessionAsync(Posted("name"), PostedExactly("password")))
        {
            (Error, Response.StatusCode) = (new FormError(Credentials.Refusal), StatusCodes.Status422UnprocessableEntity);
            return Page();
        }

        var roles = (await Get<AccountBook>().RegisterAsync(Cancel)).Accounts[Actors.Normalise(Posted("name")!)].Roles;
        return LocalRedirect(Sessions.Landing(Query("ReturnUrl"), roles));
    }

    protected override Task LoadAsync()
    {
        if (TempData[ProviderSignIn.RefusalKey] is string refusal) Error = new FormError(refusal);
        return Task.CompletedTask;
    }
}

[Authorize(Policy = Policies.SignedIn)]
internal sealed class SignOutPage : PortalPage
{
    [For(Policies.SignedIn)]
    public async Task<IActionResult> OnPostAsync()
    {
        await HttpContext.EndSessionAsync();
        return Done("You are signed out.", Sessions.SignInPath);
    }
}

[AllowAnonymous]
[EnableRateLimiting(Limits.Passwords)]
internal sealed class SetUpPage : PortalPage
{
    public bool IsOpen { get; private set; }

    [For(ForAttribute.Anyone)]
    public async Task<IActionResult> OnPostAsync()
    {
        var password = NewPassword.Of(PostedExactly("password"), PostedExactly("again"));
        var account = await Get<AccountBook>().SetUpAsync(Query("code"), Posted("name") ?? throw Missing("name"), password, Cancel);
        await HttpContext.StartSessionAsync(account.Name, password);
        return Done("Integrity is set up. Now add an engineer and an operator: an assessment takes both.", "/admin/users");
    }

    protected override async Task LoadAsync() => IsOpen = await Get<AccountBook>().IsSetUpCodeAsync(Query("code"), Cancel);
}

[Authorize(Policy = Policies.SignedIn)]
[EnableRateLimiting(Limits.Passwords)]
internal sealed class AccountPage : PortalPage
{
    public IReadOnlyList<Token> Tokens { get; private set; } = [];

    [For(Policies.SignedIn)]
    public async Task<IActionResult> OnPostPasswordAsync()
    {
        var password = NewPassword.Of(PostedExactly("password"), PostedExactly("again"));
        await Get<Credentials>().ChangeOwnPasswordAsync(Caller, PostedExactly("current"), password, Cancel);
        await HttpContext.StartSessionAsync(Caller.Name, password);
        return Done("Your password is changed, and your other browsers are signed out.");
    }

    [For(Policies.SignedIn)]
    public async Task<IActionResult> OnPostRevokeAsync()
    {
        await Get<AccountBook>().RevokeTokenAsync(Caller, Posted("token") ?? "", onlyOwn: true, Cancel);
        return Done("The token is revoked.");
    }

    protected override async Task LoadAsync() => Tokens = await Get<AccountBook>().TokensAsync(Caller.Name, Cancel);
}

[Authorize(Policy = Policies.SignedIn)]
internal sealed class UnitsPage : PortalPage
{
    [For(Policies.SignedIn)]
    public IActionResult OnPost()
    {
        var options = new CookieOptions { MaxAge = TimeSpan.FromDays(365), HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = Request.IsHttps };
        Response.Cookies.Append(DisplayUnits.Cookie, DisplayUnits.Named(Posted("units")).Name, options);
        return LocalRedirect(Posted("back") is { } back && Url.IsLocalUrl(back) && back.All(char.IsAscii) ? back : "/");
    }
}

internal static class NewPassword
{
    public static string Of(string password, string again) =>
        password == again ? password : throw new BadInputException("again", "The two passwords differ.", "Type the same one twice.");
}
