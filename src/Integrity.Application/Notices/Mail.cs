using Integrity.Domain.Notices;
using Integrity.Engineering;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Integrity.Application.Notices;

internal static class Mail
{
    private const int LongestAddress = 254;

    /// <summary>One bare address, or a refusal that names <paramref name="place"/>.</summary>
    public static string CheckedAddress(string text, string place) =>
        text.Length <= LongestAddress && MailboxAddress.TryParse(text, out var parsed) && parsed.Address == text && parsed.Domain.Length > 0
            ? text
            : throw new BadInputException(place, $"\"{text}\" is not one mail address.", "Write it as name@example.org.");

    public static async Task SendAsync(MailServer server, string? password, Destination to, Digest digest, CancellationToken cancel)
    {
        var from = new MailboxAddress("Integrity", server.From);
        using var message = new MimeMessage
        {
            MessageId = $"{digest.Id}@{MailboxAddress.IdnMapping.Encode(from.Domain)}",
            Date = digest.MadeAt,
            Subject = DigestText.Subject(digest),
            Body = new TextPart("plain") { Text = DigestText.Body(digest, to.Name) },
        };
        message.From.Add(from);
        message.To.Add(MailboxAddress.Parse(to.Address));
        message.Headers.Add("Auto-Submitted", "auto-generated");
        if (digest.Notices.Any(notice => notice.Kind == NoticeKind.Immediate)) message.Importance = MessageImportance.High;

        // StartTls refuses a server that does not offer it, so nobody on the way can switch the encryption off.
        var security = server.Security switch
        {
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            MailSecurity.None => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };

        // A server in a closed network cannot reach the lists of revoked certificates.
        using var client = new SmtpClient { CheckCertificateRevocation = false };
        await client.ConnectAsync(server.Host, server.Port, security, cancel);
        if (server.User is not null) await client.AuthenticateAsync(server.User, password ?? "", cancel);
        await client.SendAsync(message, cancel);

        // The mail is accepted by now. A failed farewell must not send it again.
        await client.DisconnectAsync(quit: true, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
