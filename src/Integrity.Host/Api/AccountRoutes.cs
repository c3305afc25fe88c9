using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Portal;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Domain.People;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Integrity.Host.Api;

internal static class AccountRoutes
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/setup", async (SetUpBody body, AccountBook book, Call call) =>
                Created(await book.SetUpAsync(body.Code, body.Name, body.Password, call.Cancel)))
            .AllowAnonymous().RequireRateLimiting(Limits.Passwords)
            .WithSummary("Make the first administrator, with the code that the server printed.");
        api.MapPost("/sign-in", SignInAsync).Produces<NewToken>(201)
            .AllowAnonymous().RequireRateLimiting(Limits.Passwords)
            .WithSummary("Get a token for a name and a password. It lasts a day unless days is given.");

        api.MapGet("/me", (Call call) => new Identity(call.Caller.Name, [.. Enum.GetValues<Role>().Where(call.Http.User.Has)]))
            .For(Policies.SignedIn, "Who you are, and the roles that this request has.");
        api.MapPut("/me/password", (OwnPasswordBody body, Credentials credentials, Call call) =>
                DoneAsync(credentials.ChangeOwnPasswordAsync(call.Caller, body.Current, body.Password, call.Cancel)))
            .RequireRateLimiting(Limits.Passwords).Secret().For(Policies.SignedIn, "Change your password. It ends your browser sessions.");
        api.MapGet("/me/tokens", async ([AsParameters] Paging paging, AccountBook book, Call call) =>
                paging.Of(await book.TokensAsync(call.Caller.Name, call.Cancel)))
            .For(Policies.SignedIn, "Your tokens, without their secrets.");
        api.MapDelete("/me/tokens/{token}", (string token, AccountBook book, Call call) =>
                DoneAsync(book.RevokeTokenAsync(call.Caller, token, onlyOwn: true, call.Cancel)))
            .For(Policies.SignedIn, "Revoke one of your tokens.");

        MapAdministration(api);
    }

    private static void MapAdministration(RouteGroupBuilder api)
    {
        api.MapGet("/users", ListAsync).For(Policies.Administrator, "List the accounts.");
        api.MapPost("/users", async (UserBody body, AccountBook book, Call call) =>
                Created(await book.CreateAsync(call.Caller, body.Name, body.Password, body.Roles, call.Cancel)))
            .Secret().For(Policies.Administrator, "Make an account.");
        api.MapGet("/users/{name}", UserAsync).For(Policies.Administrator, "One account.");
        api.MapPatch("/users/{name}", (string name, UserChangeBody body, AccountBook book, Call call) =>
                book.ChangeAsync(call.Caller, name, body.Roles, body.Disabled, call.Cancel))
            .For(Policies.Administrator, "Replace an account's roles, or disable or enable it. It holds at once.");
        api.MapPut("/users/{name}/password", (string name, PasswordBody body, AccountBook book, Call call) =>
                DoneAsync(book.SetPasswordAsync(call.Caller, name, body.Password, call.Cancel)))
            .Secret().For(Policies.Administrator, "Replace an account's password.");
        api.MapPut("/users/{name}/link", (string name, LinkBody body, ServerOptions server, AccountBook book, Call call) =>
                book.LinkAsync(call.Caller, name, server.IdentityOf(body.Subject), call.Cancel))
            .For(Policies.Administrator, "Link an account, or a new one, to a person at the identity provider. It loses its password.");
        api.MapDelete("/users/{name}/link", (string name, AccountBook book, Call call) =>
                book.LinkAsync(call.Caller, name, null, call.Cancel))
            .For(Policies.Administrator, "End an account's single sign-on. It is left without roles, tokens or a password.");
        api.MapGet("/account-history", async ([AsParameters] Paging paging, AccountBook book, Call call) =>
                paging.Of(await book.HistoryAsync(call.Cancel)))
            .For(Policies.Administrator, "Who changed accounts, roles and tokens, and when.");

        api.MapGet("/command-line", async (AccountBook book, Call call) => (await book.RegisterAsync(call.Cancel)).CommandLine)
            .For(Policies.Administrator, "How far a name on the command line is trusted.");
        api.MapPatch("/command-line", (CommandLineBody body, AccountBook book, Call call) =>
                book.LimitCommandLineAsync(call.Caller, body.ForbidApproval, body.HoldToRoles, call.Cancel))
            .For(Policies.Administrator, "Forbid approval from the command line, or hold --by to the accounts' roles.");

        api.MapGet("/tokens", async (string? account, [AsParameters] Paging paging, AccountBook book, Call call) =>
                paging.Of(await book.TokensAsync(account, call.Cancel)))
            .For(Policies.Administrator, "List the tokens, without their secrets.");
        api.MapPost("/tokens", async (TokenBody body, AccountBook book, Call call) =>
                TypedResults.Created(
                    (string?)null, await book.IssueTokenAsync(call.Caller, body.Account, body.Label, body.Roles, body.Days, call.Cancel)))
            .Secret().For(Policies.Administrator, "Issue a token for an account. Its secret is shown this once.");
        api.MapDelete("/tokens/{token}", (string token, AccountBook book, Call call) =>
                DoneAsync(book.RevokeTokenAsync(call.Caller, token, onlyOwn: false, call.Cancel)))
            .For(Policies.Administrator, "Revoke a token.");
    }

    private static RouteHandlerBuilder Secret(this RouteHandlerBuilder route) => route.WithMetadata(new CarriesSecret());

    private static Created<Account> Created(Account account) => TypedResults.Created(Call.LinkTo("users", account.Name), account);

    private static async Task<NoContent> DoneAsync(Task change)
    {
        await change;
        return TypedResults.NoContent();
    }

    private static async Task<IResult> SignInAsync(SignInBody body, Credentials credentials, AccountBook book, Call call)
    {
        if (!await credentials.IsPasswordAsync(body.Name, body.Password, call.Cancel))
        {
            TokenHandler.Challenge(call.Http.Response);
            await new Problem(401, "password-refused", Credentials.Refusal).WriteAsync(call.Http);
            return TypedResults.Empty;
        }

        var caller = Caller.Known(body.Name, Authentication.Password);
        return TypedResults.Created(
            (string?)null, await book.IssueTokenAsync(caller, caller.Name, body.Label, body.Roles, body.Days, call.Cancel));
    }

    private static async Task<Paged<Account>> ListAsync([AsParameters] Paging paging, AccountBook book, Call call)
    {
        var register = await book.RegisterAsync(call.Cancel);
        return call.At(register.Version, paging.Of(register.Accounts.Values));
    }

    private static async Task<Account> UserAsync(string name, AccountBook book, Call call)
    {
        var register = await book.RegisterAsync(call.Cancel);
        var account = register.Accounts.GetValueOrDefault(Actors.Normalise(name))
            ?? throw new RefusedException(Administering.NoAccount(name));
        return call.At(register.Version, account);
    }

    private sealed record SetUpBody(string Code, string Name, string Password);

    private sealed record SignInBody(
        string Name, string Password, string Label = "sign-in", IReadOnlyList<Role>? Roles = null, int Days = 1);

    private sealed record OwnPasswordBody(string Current, string Password);

    private sealed record UserBody(string Name, string Password, IReadOnlyList<Role> Roles);

    private sealed record UserChangeBody(IReadOnlyList<Role>? Roles = null, bool? Disabled = null);

    private sealed record CommandLineBody(bool? ForbidApproval = null, bool? HoldToRoles = null);

    private sealed record LinkBody(string Subject);

    private sealed record PasswordBody(string Password);

    private sealed record TokenBody(string Account, string Label, IReadOnlyList<Role>? Roles = null, int? Days = null);
}
