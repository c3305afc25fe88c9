using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Integrity.Application;
using Integrity.Application.Notices;
using Integrity.Domain.Notices;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Integrity.Tests.Common;

/// <summary>A real SMTP server on a free port of loopback, which keeps what it is sent.</summary>
internal sealed class Mailbox : IMessageStore, IUserAuthenticator, IAsyncDisposable
{
    public const string Host = "127.0.0.1";
    public const string User = "integrity";

    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<MimeMessage> accepted = [];
    private readonly ConcurrentQueue<MimeMessage> offered = [];
    private readonly string password;
    private readonly Task serving;

    /// <param name="password">With one, the server takes mail only from <see cref="User"/>.</param>
    public Mailbox(string password = null)
    {
        this.password = password;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        var options = new SmtpServerOptionsBuilder().ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Port))
                .AllowUnsecureAuthentication().AuthenticationRequired(password is not null))
            .Build();
        var services = new ServiceProvider();
        services.Add((IMessageStore)this);
        services.Add((IUserAuthenticator)this);
        serving = new SmtpServer.SmtpServer(options, services).StartAsync(stop.Token);
    }

    public int Port { get; }

    public IReadOnlyList<MimeMessage> Mails => [.. accepted];

    /// <summary>Also those that were refused.</summary>
    public IReadOnlyList<MimeMessage> Offered => [.. offered];

    /// <summary>Runs when a mail has arrived, before the answer. False refuses the mail.</summary>
    public Func<Task<bool>> Accepts { get; set; } = () => Task.FromResult(true);

    /// <summary>Makes this the store's mail server, with the destination "team", which is told of everything.</summary>
    public async Task SubscribeAsync(DestinationBook book)
    {
        var server = new MailServerInput(Host, "integrity@example.org", MailSecurity.None, Port, password is null ? null : User, password);
        await book.SetMailServerAsync(Caller.Workflow, server, default);
        await book.SetAsync(Caller.Workflow, "team", new DestinationInput(Channel.Mail, "team@example.org"), default);
    }

    /// <summary>The first mail whose subject holds these words, when it comes.</summary>
    public async Task<MimeMessage> WaitAsync(string subject, int minutes = 3)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(minutes));
        while (!limit.IsCancellationRequested)
        {
            if (accepted.FirstOrDefault(mail => mail.Subject.Contains(subject, StringComparison.Ordinal)) is { } found) return found;
            await Task.Delay(100);
        }

        throw new TimeoutException(
            $"No mail about \"{subject}\" came. These did: {string.Join("; ", accepted.Select(mail => mail.Subject))}");
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await serving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }

    async Task<SmtpResponse> IMessageStore.SaveAsync(
        ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
    {
        var mail = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
        offered.Enqueue(mail);
        if (!await Accepts().WaitAsync(cancellationToken)) return new SmtpResponse(SmtpReplyCode.Aborted, "Try later");
        accepted.Enqueue(mail);
        return SmtpResponse.Ok;
    }

    Task<bool> IUserAuthenticator.AuthenticateAsync(
        ISessionContext context, string user, string password, CancellationToken cancellationToken) =>
        Task.FromResult(user == User && password == this.password);
}
