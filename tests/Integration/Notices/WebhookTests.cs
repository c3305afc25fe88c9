using Integrity.Application.Notices;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using Microsoft.AspNetCore.Http;

namespace Integrity.Tests.Integration.Notices;

public sealed class WebhookTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task A_webhook_is_signed_and_sent_again_unchanged_until_it_is_accepted()
    {
        await using var receiver = await Receiver.StartAsync();
        receiver.Answer = http =>
        {
            http.Response.StatusCode = 503;
            return Task.CompletedTask;
        };
        var secret = (await SetAsync("works", $"{receiver.Url}/hooks/hidden-part", "immediate")).Expect(200).Json.Text("secret");

        await server.AssessAsync("line", TestLine.Corroded);
        var failing = (await server.Administrator.PostAsync("notices/send")).Expect(200).Json.At("destinations.0");
        Assert.Equal(("2", "The receiver answered 503."), (failing.Text("waiting"), failing.Text("problem")));

        receiver.Answer = _ => Task.CompletedTask;
        Assert.Equal("0", (await server.Administrator.PostAsync("notices/send")).Json.Text("destinations.0.waiting"));
        var tries = receiver.Deliveries.Where(delivery => delivery.Id == receiver.Deliveries[0].Id).ToList();
        Assert.True(tries.Count >= 2);
        Assert.Single(tries.Select(delivery => delivery.Body).Distinct());
        var last = tries[^1];
        var notice = Assert.Single(last.Notices, each => each.Text("text").Contains("D1, D2", StringComparison.Ordinal));
        Assert.Equal(("/hooks/hidden-part", "immediate", "line"), (last.Path, notice.Text("kind"), notice.Text("structure")));
        Assert.True(last.IsSignedWith(secret));
        Assert.False((last with { Body = last.Body.Replace("line", "lime") }).IsSignedWith(secret));

        Assert.False((await SetAsync("works", receiver.Url, "due")).Json.TryGetProperty("secret", out _));
        await server.Administrator.PostAsync("notices/destinations/works/test");
        Assert.True(receiver.Deliveries[^1].IsSignedWith(secret));
        (await server.Administrator.SendAsync("DELETE", "notices/destinations/works")).Expect(204);

        var onRecord = (string)server.Database.Execute("select string_agg(data::text, '') from integrity.mt_events");
        Assert.Contains(receiver.Url, onRecord);
        Assert.DoesNotContain("hidden-part", onRecord);
        Assert.DoesNotContain(secret, onRecord);
    }

    [Fact]
    public async Task A_redirect_is_not_followed_and_a_silent_receiver_is_not_waited_for()
    {
        await using var receiver = await Receiver.StartAsync();
        (await SetAsync("odd", $"{receiver.Url}/first", "due")).Expect(200);
        receiver.Answer = http =>
        {
            http.Response.Redirect($"{receiver.Url}/second", permanent: false, preserveMethod: true);
            return Task.CompletedTask;
        };

        Assert.Contains("307, a redirect", (await server.Administrator.PostAsync("notices/destinations/odd/test")).Json.Text("problem"));
        Assert.Equal("/first", Assert.Single(receiver.Deliveries).Path);

        var usual = server.Get<Transport>().Patience;
        server.Get<Transport>().Patience = TimeSpan.FromSeconds(1);
        receiver.Answer = http => Task.Delay(Timeout.Infinite, http.RequestAborted);
        var silent = await server.Administrator.PostAsync("notices/destinations/odd/test");
        server.Get<Transport>().Patience = usual;

        Assert.Equal($"{receiver.Url} gave no answer in 1 s.", silent.Json.Text("problem"));
        (await server.Administrator.SendAsync("DELETE", "notices/destinations/odd")).Expect(204);
    }

    [Fact]
    public async Task The_mail_password_is_on_no_record_and_follows_no_change_of_server()
    {
        const string password = "only the mail server knows";
        await using var mailbox = new Mailbox(password);
        await using var other = new Mailbox();
        Task<Answer> SetServerAsync(int port, string secret) => server.Administrator.SendAsync(
            "PUT", "notices/mail-server",
            new { host = Mailbox.Host, port, security = "none", from = "i@example.org", user = Mailbox.User, password = secret });
        Task<Answer> SetMailAsync(string address) =>
            server.Administrator.SendAsync("PUT", "notices/destinations/desk", new { channel = "mail", address });

        Assert.Contains("no mail server", (await SetMailAsync("desk@example.org")).Expect(422).Text);
        (await SetServerAsync(mailbox.Port, "a wrong one")).Expect(200);
        (await SetMailAsync("desk@example.org\r\nBcc: other@example.org")).ExpectProblem(422, "bad-input");
        (await SetMailAsync("desk")).ExpectProblem(422, "bad-input");
        (await SetMailAsync("desk@example.org")).Expect(200);
        Assert.False((await server.Administrator.PostAsync("notices/destinations/desk/test")).Json.At("accepted").GetBoolean());

        (await SetServerAsync(mailbox.Port, password)).Expect(200);
        (await SetServerAsync(mailbox.Port, null)).Expect(200);
        Assert.Contains("Give the password", (await SetServerAsync(other.Port, null)).Expect(422).Text);
        Assert.True((await server.Administrator.PostAsync("notices/destinations/desk/test")).Json.At("accepted").GetBoolean());
        Assert.Equal("Integrity: a test message", Assert.Single(mailbox.Mails).Subject);

        (await server.Administrator.SendAsync("DELETE", "notices/destinations/desk")).Expect(204);
        Assert.Contains("administrator", (await server.Administrator.ReadAsync("notices/history")).Each("by"));
        Assert.DoesNotContain(password, (await server.Administrator.GetAsync("notices")).Text);
        Assert.Equal(0L, server.Database.Execute($"select count(*) from integrity.mt_events where data::text like '%{password}%'"));
    }

    private Task<Answer> SetAsync(string name, string address, params string[] kinds) =>
        server.Administrator.SendAsync("PUT", $"notices/destinations/{name}", new { channel = "webhook", address, kinds });
}
