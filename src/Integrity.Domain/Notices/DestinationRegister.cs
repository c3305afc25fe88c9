using System.Collections.Immutable;
using Integrity.Engineering;

namespace Integrity.Domain.Notices;

/// <summary>Where notices go. It holds no secret: no password, no signing key, and of a webhook's address only the server.</summary>
internal sealed record DestinationRegister(string Id, long Version, ImmutableSortedDictionary<string, Destination> Destinations)
    : IStreamState<DestinationRegister>, IReplayedOnly
{
    public const string Name = "all";

    public static string StreamPrefix => "destinations/";

    public MailServer? MailServer { get; init; }

    public static DestinationRegister Blank(string id) =>
        new(id, 0, ImmutableSortedDictionary.Create<string, Destination>(StringComparer.Ordinal));

    public DestinationRegister After(RecordedEvent<DestinationRegister> next) => next.ApplyTo(this with { Version = Version + 1 });
}

internal enum Channel
{
    Mail,
    Webhook,
}

/// <param name="Name">The administrator's label for it.</param>
/// <param name="Channel">How it is reached.</param>
/// <param name="Address">A mail address, or a webhook's scheme, host and port. The rest of a webhook's address may be a secret.</param>
/// <param name="Kinds">What it is told.</param>
/// <param name="DigestMinutes">How long a notice that is not urgent waits for others.</param>
internal sealed record Destination(string Name, Channel Channel, string Address, IReadOnlyList<NoticeKind> Kinds, int DigestMinutes)
{
    /// <summary>Whose it is. Of lapsed deferrals it then gets only that person's, and nothing while the account is disabled.</summary>
    public string? Account { get; init; }
}

internal enum MailSecurity
{
    Starttls,
    Tls,
    None,
}

internal sealed record MailServer(string Host, int Port, MailSecurity Security, string From, string? User);

internal sealed record MailServerSet(MailServer Server, bool NewPassword) : RecordedEvent<DestinationRegister>
{
    public override DestinationRegister ApplyTo(DestinationRegister state) => state with { MailServer = Server };

    public override string Describe() =>
        $"Mail goes from {Server.From} through {Server.Host}:{Server.Port}, encryption {Server.Security.Word()}"
        + $"{(Server.User is null ? "" : $", as {Server.User}")}{(NewPassword ? ", with a new password" : "")}.";
}

internal sealed record DestinationSet(Destination Destination, bool NewSecret) : RecordedEvent<DestinationRegister>
{
    public override DestinationRegister ApplyTo(DestinationRegister state) =>
        state with { Destinations = state.Destinations.SetItem(Destination.Name, Destination) };

    public override string Describe() =>
        $"Destination {Destination.Name} set: {Destination.Channel.Word()} to {Destination.Address}"
        + $"{(Destination.Account is null ? "" : $", of {Destination.Account}")}{(NewSecret ? ", with a new signing secret" : "")}. "
        + $"It is told: {string.Join(", ", Destination.Kinds.Select(kind => kind.Word()))}; digest {Destination.DigestMinutes} min.";
}

internal sealed record DestinationRemoved(string Name) : RecordedEvent<DestinationRegister>
{
    public override DestinationRegister ApplyTo(DestinationRegister state) => state with { Destinations = state.Destinations.Remove(Name) };

    public override string Describe() => $"Destination {Name} removed.";
}
