namespace Integrity.Domain.Notices;

/// <summary>The rules for the mail server and the destinations.</summary>
internal static class Addressing
{
    public const int LongestDigestMinutes = 1440;
    private const int LongestName = 40;

    public static Decision SetMailServer(DestinationRegister state, MailServer server, bool hasPassword)
    {
        if (Uri.CheckHostName(server.Host) == UriHostNameType.Unknown)
            return Refusals.Invalid($"\"{server.Host}\" is no host name. Write it as smtp.example.org, and give the port apart.");
        if (server.Port is < 1 or > 65535) return Refusals.Invalid("A port is from 1 to 65535. Most mail servers use 587.");
        if (server.User is null && hasPassword) return Refusals.Invalid("A password needs its user name. Give both, or neither.");
        if (server is { User: not null, Security: MailSecurity.None } && !IsThisMachine(server.Host))
            return Refusals.Invalid("The password would cross the network unencrypted. Choose starttls or tls.");

        // Otherwise a stored password could be read by pointing it at another server.
        var keepsAccount = state.MailServer is { } known && known with { From = server.From } == server;
        if (server.User is not null && !hasPassword && !keepsAccount)
            return Refusals.Invalid($"Give the password of {server.User}. A stored one is kept only for the same server and user.");
        return server == state.MailServer && !hasPassword ? new Accepted() : new Accepted(new MailServerSet(server, hasPassword));
    }

    public static Decision Set(DestinationRegister state, Destination destination, bool newSecret)
    {
        var name = destination.Name;
        if (name.Length is 0 or > LongestName || !name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-'))
            return Refusals.Invalid($"A destination's name has up to {LongestName} small letters, digits and hyphens, as in control-room.");
        if (destination.Kinds.Count == 0) return Refusals.Invalid("Choose at least one kind of notice, or remove the destination.");
        if (destination.DigestMinutes is < 0 or > LongestDigestMinutes)
            return Refusals.Invalid($"A digest gathers for 0 to {LongestDigestMinutes} minutes.");
        if (destination.Channel == Channel.Mail && state.MailServer is null)
            return Refusals.Invalid("There is no mail server. Set it first.");

        var known = state.Destinations.GetValueOrDefault(name);
        if (known is not null && known.Channel != destination.Channel)
            return new Refused(Refusal.AlreadyExists, $"{name} is another kind of destination. Choose another name, or remove it first.");
        return new Accepted(new DestinationSet(destination, destination.Channel == Channel.Webhook && (newSecret || known is null)));
    }

    public static Decision Remove(DestinationRegister state, string name) =>
        state.Destinations.ContainsKey(name) ? new Accepted(new DestinationRemoved(name)) : Unknown(name);

    public static Refused Unknown(string name) => new(Refusal.NotFound, $"No destination is named \"{name}\". Check the list.");

    private static bool IsThisMachine(string host) => new UriBuilder("smtp", host).Uri.IsLoopback;
}
