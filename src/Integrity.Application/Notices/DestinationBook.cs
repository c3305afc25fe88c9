using Integrity.Application.Accounts;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Domain.Notices;
using Integrity.Engineering;

namespace Integrity.Application.Notices;

/// <summary>What an administrator gives for the mail server. Without a port, it is the usual one for the encryption.</summary>
internal sealed record MailServerInput(
    string Host, string From, MailSecurity Security = MailSecurity.Starttls, int? Port = null, string? User = null,
    string? Password = null);

/// <summary>What an administrator gives for a destination. Without kinds, it is told of all.</summary>
internal sealed record DestinationInput(
    Channel Channel, string Address, IReadOnlyList<NoticeKind>? Kinds = null, int? DigestMinutes = null, string? Account = null,
    bool NewSecret = false);

/// <summary><c>Secret</c> signs a webhook. It is given only when it is new.</summary>
internal sealed record SavedDestination(Destination Destination, string? Secret);

/// <summary>Keeps the mail server and the destinations. Each change is an event; its secrets go to tables alongside.</summary>
internal sealed class DestinationBook(Journal journal, AccountBook accounts)
{
    public const int MailDigestMinutes = 1;

    public Task<DestinationRegister> RegisterAsync(CancellationToken cancel) =>
        journal.LoadAsync<DestinationRegister>(DestinationRegister.Name, null, cancel);

    public async Task<IReadOnlyList<HistoryLine>> HistoryAsync(CancellationToken cancel) =>
        [.. (await journal.EventsAsync<DestinationRegister>(DestinationRegister.Name, null, cancel)).Select(HistoryLine.Of)];

    public async Task<MailServer> SetMailServerAsync(Caller caller, MailServerInput input, CancellationToken cancel)
    {
        var usualPort = input.Security switch { MailSecurity.Tls => 465, MailSecurity.None => 25, _ => 587 };
        var user = string.IsNullOrEmpty(input.User) ? null : input.User;
        var server = new MailServer(input.Host, input.Port ?? usualPort, input.Security, Mail.CheckedAddress(input.From, "from"), user);
        var hasPassword = !string.IsNullOrEmpty(input.Password);
        await ChangeAsync(caller, state => Addressing.SetMailServer(state, server, hasPassword), WriteAsync, cancel);
        return server;

        async Task WriteAsync(Commit commit, RecordedEvent _)
        {
            if (hasPassword || user is null) await commit.Connection.ExecuteAsync("delete from integrity.mail_password", [], cancel);
            if (hasPassword)
                await commit.Connection.ExecuteAsync("insert into integrity.mail_password values ($1)", [input.Password], cancel);
        }
    }

    /// <summary>Adds the destination or replaces it. What waits for it is kept, and goes to the new address.</summary>
    public async Task<SavedDestination> SetAsync(Caller caller, string name, DestinationInput input, CancellationToken cancel)
    {
        var url = input.Channel == Channel.Webhook ? Webhook.CheckedAddress(input.Address, "address") : null;
        var address = url?.GetLeftPart(UriPartial.Authority) ?? Mail.CheckedAddress(input.Address, "address");
        var account = input.Account is null ? null : Actors.Normalise(input.Account);
        if (account is not null && !(await accounts.RegisterAsync(cancel)).Accounts.ContainsKey(account))
            throw new RefusedException(Administering.NoAccount(account));

        List<NoticeKind> kinds = [.. (input.Kinds ?? Enum.GetValues<NoticeKind>()).Distinct().Order()];
        var minutes = input.DigestMinutes ?? (url is null ? MailDigestMinutes : 0);
        var destination = new Destination(name, input.Channel, address, kinds, minutes) { Account = account };
        string? secret = null;
        await ChangeAsync(caller, state => Addressing.Set(state, destination, input.NewSecret), WriteAsync, cancel);
        return new SavedDestination(destination, secret);

        Task WriteAsync(Commit commit, RecordedEvent set)
        {
            if (set is DestinationSet { NewSecret: true }) secret = Webhook.NewSecret();
            return commit.Connection.ExecuteAsync(
                """
                insert into integrity.destinations as known values ($1, $2, $3, $4, $5) on conflict (name) do update
                set kinds = excluded.kinds, account = excluded.account, url = excluded.url, secret = coalesce(excluded.secret, known.secret)
                """,
                [name, kinds.Select(kind => kind.Word()).ToArray(), account, url?.AbsoluteUri, secret],
                cancel);
        }
    }

    /// <summary>What waits for it goes with it.</summary>
    public Task RemoveAsync(Caller caller, string name, CancellationToken cancel) => ChangeAsync(
        caller,
        state => Addressing.Remove(state, name),
        (commit, _) => commit.Connection.ExecuteAsync("delete from integrity.destinations where name = $1", [name], cancel),
        cancel);

    private async Task ChangeAsync(
        Caller caller, Func<DestinationRegister, Decision> decide, Func<Commit, RecordedEvent, Task> write, CancellationToken cancel) =>
        await journal.ChangeAsync<DestinationRegister>(
            DestinationRegister.Name, caller, (state, _) => decide(state), (commit, changed) => write(commit, changed.Events[0]), cancel);
}
