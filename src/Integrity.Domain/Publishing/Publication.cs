namespace Integrity.Domain.Publishing;

/// <summary>Where outsiders reach this installation, and whether it tells them how a document stands.</summary>
internal sealed record Publication(string Id, long Version, string? Address, bool ShowsStanding) : IStreamState<Publication>, IReplayedOnly
{
    public const string Name = "organisation";

    public static string StreamPrefix => "publication/";

    public static Publication Blank(string id) => new(id, 0, null, ShowsStanding: true);

    public Publication After(RecordedEvent<Publication> next) => next.ApplyTo(this with { Version = Version + 1 });

    public Decision Set(string? address, bool showsStanding) =>
        (address, showsStanding) == (Address, ShowsStanding) ? new Accepted() : new Accepted(new PublicAddressSet(address, showsStanding));
}

internal sealed record PublicAddressSet(string? Address, bool ShowsStanding) : RecordedEvent<Publication>
{
    public override Publication ApplyTo(Publication state) => state with { Address = Address, ShowsStanding = ShowsStanding };

    public override string Describe() => (Address is null ? "No public address is set." : $"The public address is {Address}.")
        + $" The public check of documents is switched {(ShowsStanding ? "on" : "off")}.";
}
