using Integrity.Application.Notices;
using Integrity.Domain.Notices;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Notices;

public class NoticeKillTests
{
    [Fact]
    public async Task Killed_after_an_event_and_again_in_the_middle_of_its_mail_no_notice_is_lost_or_invented()
    {
        await using var mailbox = new Mailbox();
        await using var system = await TestSystem.StartAsync();
        var (database, book) = (system.Database, system.Session.Get<DestinationBook>());
        await mailbox.SubscribeAsync(book);
        await book.SetAsync(TestSystem.Ann, "team", new DestinationInput(Channel.Mail, "team@example.org", DigestMinutes: 0), default);
        await system.LoadAsync("line", TestLine.Corroded);

        // No server runs. The ranking is committed; the plan and its notice are written, but not committed.
        using (var gate = new EventGate(database, "plan_proposed"))
            await KillWhenAsync(database, () => gate.ReachedAsync(), "run", "line", "--by", "ann");
        Assert.Equal("immediate", database.Execute("select string_agg(kind, ' ') from integrity.notices"));
        Assert.Empty(mailbox.Offered);

        // The mail server has the text, and has not said that it takes it.
        var (arrived, answer) = (new TaskCompletionSource(), new TaskCompletionSource<bool>());
        mailbox.Accepts = () =>
        {
            arrived.TrySetResult();
            return answer.Task;
        };
        await KillWhenAsync(database, () => arrived.Task.WaitAsync(TimeSpan.FromMinutes(2)), "worker");
        answer.SetResult(false);
        mailbox.Accepts = () => Task.FromResult(true);

        await KillWhenAsync(database, () => mailbox.WaitAsync("awaiting approval"), "worker");

        var urgent = Assert.Single(
            mailbox.Mails, mail => mail.TextBody.Contains("need immediate action: D1, D2", StringComparison.Ordinal));
        Assert.Equal(mailbox.Offered[0].MessageId, urgent.MessageId);
        Assert.Single(mailbox.Mails, mail => mail.Subject.Contains("1 awaiting approval", StringComparison.Ordinal));
    }

    private static async Task KillWhenAsync(TestDatabase database, Func<Task> moment, params string[] command)
    {
        using var process = IntegrityProgram.Start(command, database.Environment);
        try
        {
            await moment();
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }
}
