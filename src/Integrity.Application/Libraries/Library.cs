using System.Text;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Libraries;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Import.Risk;
using Integrity.Import.Rules;
using Integrity.Reports.Documents;

namespace Integrity.Application.Libraries;

/// <summary>A file that structures and imports can use. One that ships with the program has no <c>By</c> and no <c>At</c>.</summary>
internal sealed record LibraryItem(Shelf Shelf, string Name, string Sha256, string? By, DateTimeOffset? At);

/// <summary>The organisation's rule sets, risk policy and mapping profiles, laid over the shipped ones.</summary>
internal sealed class Library(Journal journal, FileStore files)
{
    /// <summary>The name of the one item on the risk policy's shelf.</summary>
    public const string PolicyName = "risk-policy";

    public const string IssuerName = "issuer";

    public const int LargestBytes = 1 << 20;

    public Task<Shelves> ShelvesAsync(CancellationToken cancel) => journal.LoadAsync<Shelves>(Shelves.Name, null, cancel);

    public async Task<IReadOnlyList<HistoryLine>> HistoryAsync(CancellationToken cancel) =>
        [.. (await journal.EventsAsync<Shelves>(Shelves.Name, null, cancel)).Select(HistoryLine.Of)];

    public static IReadOnlyList<LibraryItem> ItemsOf(Shelves shelves)
    {
        var own = shelves.Current().Where(edition => edition.Shelf != Shelf.Issuer)
            .Select(edition => new LibraryItem(edition.Shelf, edition.Name, edition.File.Sha256, edition.By, edition.At));
        var shipped = RuleSetReader.Shipped.Select(name => (Shelf: Shelf.RuleSet, Name: name))
            .Append((Shelf: Shelf.RiskPolicy, Name: PolicyName))
            .Select(item => new LibraryItem(item.Shelf, item.Name, Shipped(item.Shelf, item.Name)!.Sha256, null, null));
        return [.. own.Concat(shipped).DistinctBy(item => (item.Shelf, item.Name)).OrderBy(item => item.Shelf).ThenBy(item => item.Name)];
    }

    public async Task<IReadOnlyList<LibraryItem>> ItemsAsync(CancellationToken cancel) => ItemsOf(await ShelvesAsync(cancel));

    /// <summary>The organisation's file, or else the shipped one.</summary>
    public async Task<SourceFile> GetAsync(Shelf shelf, string name, CancellationToken cancel) =>
        (await ShelvesAsync(cancel)).Find(shelf, name) is { } edition
            ? await files.GetAsync(edition.File, cancel)
            : Shipped(shelf, name) ?? throw new RefusedException(Shelves.NotThere(shelf, name));

    /// <summary>Null until an administrator has named the organisation.</summary>
    public async Task<Issuer?> IssuerAsync(CancellationToken cancel) =>
        (await ShelvesAsync(cancel)).Find(Shelf.Issuer, IssuerName) is { } edition
        ? Issuer.Parse((await files.GetAsync(edition.File, cancel)).Content)
        : null;

    /// <summary>A saved profile as <see cref="ImportOptions.Profile"/> takes it.</summary>
    public async Task<string> ProfileAsync(string name, CancellationToken cancel) => TextOf(await GetAsync(Shelf.Profile, name, cancel));

    /// <summary>Refuses a file that no structure or import could use. Registered structures keep what they have.</summary>
    public async Task<Shelves> PutAsync(Caller caller, Shelf shelf, string name, byte[] content, CancellationToken cancel)
    {
        if (!AssetReader.IsUsableId(name) || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            throw new BadInputException(
                "name", $"\"{name}\" cannot be used.", "Use up to 64 letters, digits and hyphens, without \".json\".");
        if (shelf == Shelf.RiskPolicy && name != PolicyName)
            throw new BadInputException("name", "There is only one risk policy.", $"Name it \"{PolicyName}\".");
        if (content.Length > LargestBytes)
            throw new BadInputException(name, $"The file is larger than {LargestBytes >> 20} MiB.", "Check that it is the right file.");

        var file = new SourceFile(FileName(shelf, name), content);
        Check(shelf, file);
        var packed = PackedFile.Of(file);
        var changed = await journal.ChangeAsync<Shelves>(
            Shelves.Name, caller, (state, _) => state.Put(shelf, name, packed.File), (commit, _) => commit.PutAsync(packed), cancel);
        return changed.State;
    }

    public async Task<Shelves> RemoveAsync(Caller caller, Shelf shelf, string name, CancellationToken cancel) =>
        (await journal.ChangeAsync<Shelves>(Shelves.Name, caller, (state, _) => state.Remove(shelf, name), cancel)).State;

    /// <summary>The files that a structure gets where it brings none of the same name.</summary>
    public async Task<IReadOnlyList<SourceFile>> FallbacksAsync(Shelves shelves, CancellationToken cancel)
    {
        var fallbacks = new List<SourceFile>();
        foreach (var edition in shelves.Current().Where(edition => edition.Shelf is Shelf.RuleSet or Shelf.RiskPolicy))
            fallbacks.Add(await files.GetAsync(edition.File, cancel));
        return fallbacks;
    }

    /// <summary>The policy's matrix, empty, coloured as for a kilometre of pipeline.</summary>
    public async Task<RiskMatrix> MatrixAsync(CancellationToken cancel)
    {
        var risk = Probe("pipeline", await GetAsync(Shelf.RiskPolicy, PolicyName, cancel)).Risk;
        return risk.Matrix.Draw([], risk.AcceptablePerKmYear);
    }

    private static void Check(Shelf shelf, SourceFile file)
    {
        if (shelf == Shelf.RuleSet) RuleSetReader.Read(file);
        else if (shelf == Shelf.Issuer) Issuer.Parse(file.Content);
        else if (shelf == Shelf.Profile) MappingProfile.Parse(TextOf(file));
        else foreach (var kind in (string[])["pipeline", "vessel"]) Probe(kind, file);
    }

    // A policy is only ever read for a structure, so the plainest one stands in.
    private static Asset Probe(string kind, SourceFile policy)
    {
        var structure = $$"""
            {
              "id": "probe", "kind": "{{kind}}", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" },
              "material": { "yield": "450 MPa", "tensile": "535 MPa" }, "loads": { "pressure": "5 MPa" }
            }
            """;
        return AssetReader.Read(new SourceFile(policy.Name, Encoding.UTF8.GetBytes(structure)), Attachments.Of([policy]));
    }

    private static string FileName(Shelf shelf, string name) => shelf switch
    {
        Shelf.RuleSet => $"rules/{name}.json",
        Shelf.RiskPolicy or Shelf.Issuer => $"{name}.json",
        _ => $"profiles/{name}.profile.json",
    };

    private static SourceFile? Shipped(Shelf shelf, string name) =>
        FileName(shelf, name) is var path && (shelf == Shelf.RuleSet || path == RiskReader.PolicyName)
            && Attachments.Shipped(path) is { } content
            ? new SourceFile(path, content)
            : null;

    private static string TextOf(SourceFile file) => Encoding.UTF8.GetString(file.Content).TrimStart('\uFEFF');
}
