using Integrity.Application.Portal;
using Integrity.Application.Publishing;
using Integrity.Application.Storage;
using Integrity.Domain.Notices;
using Integrity.Reports.Content;

namespace Integrity.Application.Notices;

/// <summary>Hands one digest to one destination. Only here are the destinations' secrets read.</summary>
internal sealed class Transport(Database database, DestinationBook book, PublicAddress publicAddress, TimeProvider clock)
{
    private const int LongestProblem = 300;

    /// <summary>How long a webhook's receiver may take. A mail server gets three times as long.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>Sent at once and once only. Gives what went wrong, or null.</summary>
    public async Task<string?> TestAsync(string name, CancellationToken cancel)
    {
        var register = await book.RegisterAsync(cancel);
        var destination = register.Destinations.GetValueOrDefault(name) ?? throw new RefusedException(Addressing.Unknown(name));
        var test = new Digest(Guid.NewGuid().ToString("N"), clock.GetUtcNow(), []) { Test = true };
        return await SendAsync(register, destination, test, cancel);
    }

    /// <summary>Gives what went wrong, or null.</summary>
    public async Task<string?> SendAsync(DestinationRegister register, Destination destination, Digest digest, CancellationToken cancel)
    {
        if (await publicAddress.UrlAsync(cancel) is { } address)
            digest = digest with { Notices = [.. digest.Notices.Select(notice => notice with { Link = address + notice.Path })] };

        var isMail = destination.Channel == Channel.Mail;
        var secrets = await database.RowsAsync(
            "select array[url, secret, (select password from integrity.mail_password)] from integrity.destinations where name = $1",
            [destination.Name],
            row => row.GetFieldValue<string?[]>(0),
            cancel);
        if (secrets is not [[var url, var secret, var password]]) return "The destination has been removed.";

        var patience = isMail ? 3 * Patience : Patience;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        try
        {
            if (!isMail) return await Webhook.PostAsync(new Uri(url!), secret!, digest, clock.GetUtcNow(), limit.Token);
            await Mail.SendAsync(register.MailServer!, password, destination, digest, limit.Token);
            return null;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            var server = isMail ? $"{register.MailServer!.Host}:{register.MailServer.Port}" : destination.Address;
            return limit.IsCancellationRequested ? $"{server} gave no answer in {patience.TotalSeconds:0} s." : $"{server}: {Cause(error)}";
        }
    }

    // The words may be the other side's, so they are cleaned and cut.
    private static string Cause(Exception error)
    {
        var cause = error is HttpRequestException ? error.GetBaseException() : error;
        var words = PlainText.Clean(cause.Message);
        return Format.Sentence(words.Length > LongestProblem ? words[..LongestProblem] : words);
    }
}
