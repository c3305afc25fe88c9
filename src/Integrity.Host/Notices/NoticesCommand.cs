using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Deadlines;
using Integrity.Application.Notices;
using Integrity.Domain.Notices;
using Integrity.Engineering;
using Integrity.Host.Api;
using Integrity.Host.CommandLine;
using Integrity.Host.Security;
using Integrity.Host.Store;
using Integrity.Host.Web;

namespace Integrity.Host.Notices;

internal sealed class NoticesCommand : ICliCommand
{
    public Command Define() => new("notices", "Say where mail and webhooks go, and see what waits.")
    {
        List(), Server(), Set(Channel.Mail), Set(Channel.Webhook), Remove(), Test(), Send(),
    };

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the destinations, with what waits or fails for each.");
        return command.Reads(async (parsed, session) =>
            command.Print(parsed, await session.Get<NoticeReader>().StatusAsync(session.Cancel), Print));
    }

    private static StoreCommand Server()
    {
        var host = new Argument<string>("HOST") { Description = "The SMTP server." };
        var from = new Option<string>("--from") { Description = "The sender's address.", HelpName = "ADDRESS", Required = true };
        var port = new Option<int?>("--port") { Description = "Default: 587 for starttls, 465 for tls, 25 for none." };
        var security = new Option<string>("--security") { Description = "The encryption. Default: starttls." }
            .AcceptOnlyFromAmong([.. Show.WordsOf<MailSecurity>()]);
        var user = new Option<string>("--user") { Description = "Where the server asks for a sign-in.", HelpName = "NAME" };
        var piped = new Option<bool>("--password-stdin") { Description = "Read that user's password from standard input." };
        var command = new StoreCommand("mail-server", "Set the mail server.") { host, from, port, security, user, piped };
        return Administers(command, async (parsed, session, caller) =>
        {
            var input = new MailServerInput(
                parsed.GetRequiredValue(host), parsed.GetRequiredValue(from),
                Call.Choice<MailSecurity>(parsed.GetValue(security), "--security") ?? MailSecurity.Starttls, parsed.GetValue(port),
                parsed.GetValue(user), parsed.GetValue(piped) ? Console.ReadLine() : null);
            command.Print(parsed, await session.Get<DestinationBook>().SetMailServerAsync(caller, input, session.Cancel), Print);
            return 0;
        });
    }

    private static StoreCommand Set(Channel channel)
    {
        var isMail = channel == Channel.Mail;
        var name = Name();
        var address = new Argument<string>(isMail ? "ADDRESS" : "URL") { Description = "Where the notices go." };
        var kinds = new Option<string[]>("--kind") { Description = "What it is told. Repeat it for several. Default: all." }
            .AcceptOnlyFromAmong([.. Show.WordsOf<NoticeKind>()]);
        var minutes = new Option<int?>("--digest-minutes")
        {
            Description =
                $"How long a notice that is not urgent waits for others. Default: {(isMail ? DestinationBook.MailDigestMinutes : 0)}.",
        };
        var account = new Option<string>("--account") { Description = "Whose it is, if it is one person's.", HelpName = "NAME" };
        var renew = new Option<bool>("--new-secret") { Description = "Replace the signing secret." };
        var command = new StoreCommand(channel.Word(), $"Add or replace a {(isMail ? "mail address" : "webhook")}.")
        {
            name, address, kinds, minutes, isMail ? account : renew,
        };
        return Administers(command, async (parsed, session, caller) =>
        {
            var chosen =
                parsed.GetValue(kinds) is [_, ..] words ? words.Select(word => Call.Choice<NoticeKind>(word, "--kind")!.Value) : null;
            var input = new DestinationInput(
                channel, parsed.GetRequiredValue(address), chosen?.ToList(), parsed.GetValue(minutes),
                isMail ? parsed.GetValue(account) : null, !isMail && parsed.GetValue(renew));
            var saved = await session.Get<DestinationBook>().SetAsync(caller, parsed.GetRequiredValue(name), input, session.Cancel);
            command.Print(parsed, saved, _ =>
            {
                Columns.Line(new DestinationSet(saved.Destination, NewSecret: false).Describe());
                if (saved.Secret is not null) Console.WriteLine($"Its signing secret, shown only this once: {saved.Secret}");
            });
            return 0;
        });
    }

    private static StoreCommand Remove()
    {
        var name = Name();
        var command = new StoreCommand("remove", "Remove a destination, and what waits for it.") { name };
        return Administers(command, async (parsed, session, caller) =>
        {
            await session.Get<DestinationBook>().RemoveAsync(caller, parsed.GetRequiredValue(name), session.Cancel);
            command.Print(
                parsed, new { removed = parsed.GetRequiredValue(name) }, done => Console.WriteLine($"{done.removed} is removed."));
            return 0;
        });
    }

    private static StoreCommand Test()
    {
        var name = Name();
        var command = new StoreCommand("test", "Send a test message now. The exit status is 1 if it is not accepted.") { name };
        return command.Does(async (parsed, session) =>
        {
            var outcome = TestOutcome.Of(await session.Get<Transport>().TestAsync(parsed.GetRequiredValue(name), session.Cancel));
            command.Print(
                parsed, outcome, _ => Columns.Line(outcome.Accepted ? "The test was accepted." : $"It failed. {outcome.Problem}"));
            return outcome.Accepted ? 0 : Cli.Failed;
        });
    }

    private static StoreCommand Send()
    {
        var command = new StoreCommand(
            "send", "Look at the deadlines, and send all that waits now. The exit status is 1 if a message fails.");
        return command.Does(async (parsed, session) =>
        {
            await session.SendAsync(new NoticeDeadlines());
            await session.Get<Courier>().SendAllAsync(session.Cancel);
            var status = await session.Get<NoticeReader>().StatusAsync(session.Cancel);
            command.Print(parsed, status, Print);
            return status.Destinations.Any(each => each.Problem is not null) ? Cli.Failed : 0;
        });
    }

    private static Argument<string> Name() => new("NAME") { Description = "The destination's name, such as control-room." };

    private static StoreCommand Administers(StoreCommand command, Func<ParseResult, StoreSession, Caller, Task<int>> action)
    {
        var by = CommandRoles.ByOption();
        command.Add(by);
        return command.Does((parsed, session) => action(parsed, session, CommandRoles.CallerOf(parsed, by)));
    }

    private static void Print(MailServer server) => Columns.Line(new MailServerSet(server, NewPassword: false).Describe());

    private static void Print(NoticeStatus status)
    {
        if (status.MailServer is { } server) Print(server);
        if (status.Destinations.Count == 0)
        {
            Console.WriteLine("There is no destination, so nothing is sent.");
            return;
        }

        Columns.Print(["Name", "Address", ">Waiting", "Last sent", "State"], status.Destinations.Select(each => new[]
        {
            each.Destination.Name, each.Destination.Address, $"{each.Waiting:N0}", Show.Time(each.LastSent),
            each.Problem is not null ? $"failing. {each.Problem}"
                : each.NextTry is { } next ? $"next by {Show.Time(next)}" : "nothing waits",
        }));
    }
}
