using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.SingleSignOn;
using Integrity.Host.Store;

namespace Integrity.Host.Security;

internal sealed class UserCommand : ICliCommand
{
    public Command Define() => new("user", "Keep the accounts of the web application, or recover one.")
    {
        List(), Add(), Roles(), Password(), Switch("disable", "End an account's sign-ins and tokens.", true),
        Switch("enable", "Let it sign in again.", false), Link(), Unlink(),
    };

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the accounts.");
        return command.Reads(async (parsed, session) => command.Print(
            parsed,
            (await session.Get<AccountBook>().RegisterAsync(session.Cancel)).Accounts.Values.ToList(),
            accounts => Columns.Print(["Name", "State", "Roles"], accounts.Select(account =>
                new[] { account.Name, StateOf(account), AccountOptions.Words(account.Roles) }))));
    }

    private static StoreCommand Add()
    {
        var (name, roles, piped) = (AccountOptions.Name(), AccountOptions.Roles(), PipedPassword());
        roles.Required = true;
        var command = new StoreCommand("add", "Make an account, with a random password unless one is piped in.") { CreatesStore = true };
        command.Add(name);
        command.Add(roles);
        command.Add(piped);
        return command.Administers(async (parsed, book, caller, cancel) =>
        {
            var password = PasswordOf(parsed, piped);
            var account = await book.CreateAsync(
                caller, parsed.GetRequiredValue(name), password, AccountOptions.Read(parsed, roles)!, cancel);
            Show(command, parsed, account.Name, parsed.GetValue(piped) ? null : password);
        });
    }

    private static StoreCommand Password()
    {
        var (name, piped) = (AccountOptions.Name(), PipedPassword());
        var command = new StoreCommand("password", "Replace a password, with a random one unless one is piped in.") { name, piped };
        return command.Administers(async (parsed, book, caller, cancel) =>
        {
            var password = PasswordOf(parsed, piped);
            await book.SetPasswordAsync(caller, parsed.GetRequiredValue(name), password, cancel);
            Show(command, parsed, parsed.GetRequiredValue(name), parsed.GetValue(piped) ? null : password);
        });
    }

    private static StoreCommand Roles()
    {
        var (name, roles) = (AccountOptions.Name(), AccountOptions.Roles());
        roles.Required = true;
        var command = new StoreCommand("roles", "Replace an account's roles.") { name, roles };
        return command.Administers(async (parsed, book, caller, cancel) =>
            Show(command, parsed, await book.ChangeAsync(
                caller, parsed.GetRequiredValue(name), AccountOptions.Read(parsed, roles), null, cancel)));
    }

    private static StoreCommand Switch(string verb, string description, bool disabled)
    {
        var name = AccountOptions.Name();
        var command = new StoreCommand(verb, description) { name };
        return command.Administers(async (parsed, book, caller, cancel) =>
            Show(command, parsed, await book.ChangeAsync(caller, parsed.GetRequiredValue(name), null, disabled, cancel)));
    }

    private static StoreCommand Link()
    {
        var name = AccountOptions.Name();
        var subject = new Option<string>("--subject") { Description = "The person's id at the provider.", Required = true };
        var issuer = new Option<string>("--issuer") { Description = $"Default: ${ProviderSettings.IssuerVariable}.", HelpName = "URL" };
        var command = new StoreCommand("link", "Link an account, or a new one, to single sign-on. It loses its password.")
        {
            name, subject, issuer,
        };
        return command.Administers(async (parsed, book, caller, cancel) =>
        {
            var given = parsed.GetValue(issuer) ?? Environment.GetEnvironmentVariable(ProviderSettings.IssuerVariable) ?? "";
            var identity = new ProviderIdentity(ProviderSettings.CheckedIssuer(given, "--issuer"), parsed.GetRequiredValue(subject));
            Show(command, parsed, await book.LinkAsync(caller, parsed.GetRequiredValue(name), identity, cancel));
        });
    }

    private static StoreCommand Unlink()
    {
        var name = AccountOptions.Name();
        var command = new StoreCommand("unlink", "End an account's single sign-on. Then give it roles and a password.") { name };
        return command.Administers(async (parsed, book, caller, cancel) =>
            Show(command, parsed, await book.LinkAsync(caller, parsed.GetRequiredValue(name), null, cancel)));
    }

    private static string StateOf(Account account) =>
        (account.Disabled ? "disabled" : "active") + (account.Provider is null ? "" : ", single sign-on");

    // An argument would show in the list of processes and stay in the shell's history.
    private static Option<bool> PipedPassword() => new("--password-stdin") { Description = "Read the password from standard input." };

    private static string PasswordOf(ParseResult parsed, Option<bool> piped) =>
        parsed.GetValue(piped) ? Console.ReadLine() ?? "" : Secrets.NewPassword();

    private static void Show(StoreCommand command, ParseResult parsed, string name, string? password) => command.Print(
        parsed,
        new { name, password },
        _ => Console.WriteLine(password is null ? $"{name} has the password given." : $"Password of {name}: {password}"));

    private static void Show(StoreCommand command, ParseResult parsed, Account account) => command.Print(
        parsed,
        account,
        _ => Console.WriteLine($"{account.Name}, {StateOf(account)}: {AccountOptions.Words(account.Roles)}."));
}

internal sealed class TokenCommand : ICliCommand
{
    public Command Define() => new("token", "Keep the tokens with which programs use the API.") { List(), Create(), Revoke() };

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the tokens, without their secrets.");
        return command.Reads(async (parsed, session) => command.Print(
            parsed,
            await session.Get<AccountBook>().TokensAsync(null, session.Cancel),
            tokens => Columns.Print(["Id", "Account", "Until", "Roles", "Label"], tokens.Select(token => new[]
            {
                token.Id, token.Account, token.RevokedAt is null ? $"{token.ExpiresAt:yyyy-MM-dd}" : "revoked",
                AccountOptions.Words(token.Roles), token.Label,
            }))));
    }

    private static StoreCommand Create()
    {
        var (name, roles) = (AccountOptions.Name(), AccountOptions.Roles());
        var label = new Option<string>("--label") { Description = "What will use it.", DefaultValueFactory = _ => "command line" };
        var days = new Option<int>("--days") { Description = "Its life.", DefaultValueFactory = _ => AccountBook.DefaultTokenDays };
        var command = new StoreCommand("create", "Issue a token for an account, and print only its secret.") { name, roles, label, days };
        return command.Administers(async (parsed, book, caller, cancel) => command.Print(
            parsed,
            await book.IssueTokenAsync(
                caller, parsed.GetRequiredValue(name), parsed.GetRequiredValue(label), AccountOptions.Read(parsed, roles),
                parsed.GetValue(days), cancel),
            issued => Console.WriteLine(issued.Secret)));
    }

    private static StoreCommand Revoke()
    {
        var id = new Argument<string>("ID") { Description = "The token's id, from the list." };
        var command = new StoreCommand("revoke", "End a token at once.") { id };
        return command.Administers(async (parsed, book, caller, cancel) =>
        {
            await book.RevokeTokenAsync(caller, parsed.GetRequiredValue(id), onlyOwn: false, cancel);
            command.Print(
                parsed, new { revoked = parsed.GetRequiredValue(id) }, done => Console.WriteLine($"Token {done.revoked} is revoked."));
        });
    }
}

internal static class AccountOptions
{
    public static Argument<string> Name() => new("NAME") { Description = "The account's name." };

    public static Option<string[]> Roles() =>
        new Option<string[]>("--role") { Description = "Repeat it for several." }.AcceptOnlyFromAmong(
            [.. Enum.GetValues<Role>().Select(role => role.Word())]);

    public static List<Role>? Read(ParseResult parsed, Option<string[]> roles) =>
        parsed.GetValue(roles) is [_, ..] words ? [.. words.Select(word => Enum.Parse<Role>(word, ignoreCase: true))] : null;

    public static string Words(IEnumerable<Role> roles) => string.Join(", ", roles.Select(role => role.Word()).DefaultIfEmpty("no role"));

    public static StoreCommand Administers(
        this StoreCommand command, Func<ParseResult, AccountBook, Caller, CancellationToken, Task> action)
    {
        var by = CommandRoles.ByOption();
        command.Add(by);
        return command.Reads((parsed, session) =>
            action(parsed, session.Get<AccountBook>(), CommandRoles.CallerOf(parsed, by), session.Cancel));
    }
}
