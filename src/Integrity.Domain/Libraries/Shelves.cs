using System.Collections.Immutable;
using Integrity.Engineering;

namespace Integrity.Domain.Libraries;

internal enum Shelf
{
    RuleSet,
    RiskPolicy,
    Profile,
    Issuer,
}

/// <summary>The organisation's own rule sets, risk policy and mapping profiles, with every edition that there has been.</summary>
internal sealed record Shelves(string Id, long Version, ImmutableList<Edition> Editions) : IStreamState<Shelves>, IReplayedOnly
{
    public const string Name = "organisation";

    public static string StreamPrefix => "library/";

    public static Shelves Blank(string id) => new(id, 0, []);

    public Shelves After(RecordedEvent<Shelves> next) => next.ApplyTo(this with { Version = Version + 1 });

    public IEnumerable<Edition> Current() => Editions.Where(edition => edition.InForce);

    public Edition? Find(Shelf shelf, string name) => Current().FirstOrDefault(edition => edition.Shelf == shelf && edition.Name == name);

    public Decision Put(Shelf shelf, string name, StoredFile file) =>
        Find(shelf, name)?.File == file ? new Accepted() : new Accepted(new LibraryFilePut(shelf, name, file));

    public Decision Remove(Shelf shelf, string name) =>
        Find(shelf, name) is null ? NotThere(shelf, name) : new Accepted(new LibraryFileRemoved(shelf, name));

    public Shelves Without(Shelf shelf, string name) => this with
    {
        Editions = Editions.ConvertAll(
            edition => edition.Shelf == shelf && edition.Name == name ? edition with { InForce = false } : edition),
    };

    public static string Title(Shelf shelf, string name) =>
        shelf is Shelf.RiskPolicy or Shelf.Issuer ? shelf.Word().Replace('-', ' ') : $"{shelf.Word().Replace('-', ' ')} \"{name}\"";

    public static Refused NotThere(Shelf shelf, string name) => new(Refusal.NotFound, $"The library has no {Title(shelf, name)}.");
}

/// <summary>The file's name is the one under which a structure takes it as an attachment.</summary>
internal sealed record Edition(Shelf Shelf, string Name, StoredFile File, string By, DateTimeOffset At, bool InForce);

internal sealed record LibraryFilePut(Shelf Shelf, string Name, StoredFile File) : RecordedEvent<Shelves>
{
    public override Shelves ApplyTo(Shelves state) =>
        state with { Editions = state.Without(Shelf, Name).Editions.Add(new Edition(Shelf, Name, File, By, At, InForce: true)) };

    public override string Describe() => $"The {Shelves.Title(Shelf, Name)} was put in the library, with the hash {File.Sha256[..12]}.";
}

internal sealed record LibraryFileRemoved(Shelf Shelf, string Name) : RecordedEvent<Shelves>
{
    public override Shelves ApplyTo(Shelves state) => state.Without(Shelf, Name);

    public override string Describe() => $"The {Shelves.Title(Shelf, Name)} was taken out of the library.";
}
