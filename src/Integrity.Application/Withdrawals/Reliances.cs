using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering.Methods;

namespace Integrity.Application.Withdrawals;

/// <param name="Method">Its lasting name.</param>
/// <param name="Version">One version of it.</param>
/// <param name="Structures">How many have a result that used it.</param>
/// <param name="Approvals">How many of those results were approved.</param>
/// <param name="Withdrawn">Null while it may be used.</param>
internal sealed record MethodUse(string Method, string Version, int Structures, int Approvals, MethodWithdrawn? Withdrawn)
{
    public CatalogueEntry? Catalogue => CatalogueEntry.Of(Method);
}

/// <summary>A method as this program has it. A stored result may have used an earlier version.</summary>
internal sealed record CatalogueEntry(string Version, string Title, string Source, string Range)
{
    public static CatalogueEntry? Of(string id) =>
        MethodCatalogue.Find(id) is { } method ? new(method.Version, method.Title, method.Source, method.Range) : null;
}

/// <param name="Method">Its lasting name.</param>
/// <param name="Version">One version of it.</param>
/// <param name="Withdrawn">Null while it may be used.</param>
/// <param name="ReliedOnBy">Every approval of a result that used it.</param>
/// <param name="Reassessed">The structures whose latest run the withdrawal started.</param>
internal sealed record MethodImpact(
    string Method, string Version, MethodWithdrawn? Withdrawn, IReadOnlyList<Reliance> ReliedOnBy, IReadOnlyList<string> Reassessed)
{
    public CatalogueEntry? Catalogue => CatalogueEntry.Of(Method);
}

/// <summary>Answers "what relied on this?" for method versions and corrected inputs.</summary>
internal sealed class Reliances(Journal journal, Portfolio portfolio)
{
    public async Task<IReadOnlyList<MethodUse>> MethodsAsync(CancellationToken cancel)
    {
        var register = await RegisterAsync(cancel);
        var uses = (from structure in await portfolio.AllAsync(cancel)
                    from run in structure.Runs
                    from method in run.Result?.MethodsRun() ?? []
                    select (Method: (method.Id, method.Version), Structure: structure.Id, run.Approval)).ToLookup(use => use.Method);

        return [.. uses.Select(use => use.Key)
            .Union(register.Withdrawn.Select(method => (Id: method.Method, Version: method.MethodVersion)))
            .Order()
            .Select(method => new MethodUse(
                method.Id, method.Version, uses[method].DistinctBy(use => use.Structure).Count(),
                uses[method].Count(use => use.Approval is not null), register.Find(method.Id, method.Version)))];
    }

    public async Task RequireKnownAsync(string method, string version, CancellationToken cancel)
    {
        var known = await MethodsAsync(cancel);
        if (known.Any(use => use.Method == method && use.Version == version)) return;

        var names = string.Join(", ", known.Select(use => $"{use.Method} {use.Version}").DefaultIfEmpty("none"));
        throw RefusedException.NotFound($"No result has used version {version} of \"{method}\". These have been used: {names}.");
    }

    /// <summary>For a version that a result has used, or that this program has.</summary>
    public async Task<MethodImpact> ShowAsync(string method, string version, CancellationToken cancel)
    {
        if (CatalogueEntry.Of(method)?.Version != version) await RequireKnownAsync(method, version, cancel);
        return await OnMethodAsync(method, version, cancel);
    }

    public async Task<MethodImpact> OnMethodAsync(string method, string version, CancellationToken cancel)
    {
        var withdrawn = (await RegisterAsync(cancel)).Find(method, version);
        var (asked, structures) = (new MethodWithdrawn(method, version, ""), await portfolio.AllAsync(cancel));
        var reassessed = structures.Where(structure => withdrawn is not null && structure.CurrentRun()?.Because == withdrawn.Because());
        return new MethodImpact(
            method, version, withdrawn, [.. structures.SelectMany(structure => Reliance.Of(structure, asked.IsUsedBy))],
            [.. reassessed.Select(structure => structure.Id)]);
    }

    /// <summary>Each correction of the structure's inputs, oldest first.</summary>
    public async Task<IReadOnlyList<Correction>> OnCorrectionsAsync(string structureId, CancellationToken cancel) =>
        await journal.EventsAsync<StructureRecord>(structureId, null, cancel) is { Count: > 0 } history
            ? Correction.In(structureId, history)
            : throw new RefusedException(Registration.NotRegistered(structureId));

    /// <summary>What relied on the inputs that one command has just corrected; nothing, for any other command.</summary>
    public async Task<IReadOnlyList<Reliance>> OnChangeAsync(Changed<StructureRecord> changed, CancellationToken cancel)
    {
        if (!changed.Events.Any(Correction.IsOne)) return [];

        var history = await journal.EventsAsync<StructureRecord>(changed.State.Id, changed.State.Version, cancel);
        return [.. Correction.In(changed.State.Id, history)
            .Where(correction => correction.Entry > changed.State.Version - changed.Events.Count)
            .SelectMany(correction => correction.ReliedOnBy).Distinct()];
    }

    private Task<MethodRegister> RegisterAsync(CancellationToken cancel) =>
        journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel);
}
