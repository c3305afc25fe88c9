using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Host.Assess;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Host.Demo;

/// <summary>Takes the shipped samples through the stored workflow, by the same commands that people give.</summary>
internal sealed class DemoCampaign(StoreSession session)
{
    public const string Name = "demo";

    public static Caller Engineer { get; } = Caller.Person(Actors.DemoPrefix + "engineer");

    public static Caller Operator { get; } = Caller.Person(Actors.DemoPrefix + "operator");

    /// <summary>Registers and imports what is not yet there, and assesses every sample up to its approval.</summary>
    public async Task<RoundSummary> AssessAsync()
    {
        var ids = new List<string>();
        var samples = Directory.GetDirectories(Path.Combine(AppContext.BaseDirectory, "samples")).Order(StringComparer.Ordinal);
        foreach (var folder in samples.Where(folder => File.Exists(Path.Combine(folder, "structure.json")))) ids.Add(await LoadAsync(folder));

        // Finish whatever an interrupted demo left.
        var campaign = (await session.SendAsync(new DefineCampaign(Name, Engineer, new Selection(ids, []), null))).State;
        if (campaign.CurrentRound() is not null) await session.SettleRoundAsync(Name);
        foreach (var id in ids) await session.SettleAsync(id);

        await session.SendAsync(new StartRound(Name, Engineer));
        return await session.SettleRoundAsync(Name);
    }

    public async Task<IReadOnlyList<StructureRecord>> ApproveAsync(RoundSummary round)
    {
        var structures = await session.Portfolio.ManyAsync(round.Structures.Select(line => line.Id), session.Cancel);
        foreach (var structure in structures)
        {
            if (structure.CurrentRun() is { Stage: Stage.AwaitingApproval or Stage.Unchanged, Result: { } result })
                await session.SendAsync(new ApproveAssessment(structure.Id, Operator, result.Digest, "Demo approval: no person reviewed this result."));
        }

        var settled = new List<StructureRecord>();
        foreach (var line in round.Structures) settled.Add(await session.SettleAsync(line.Id));
        return settled;
    }

    private async Task<string> LoadAsync(string folder)
    {
        var sample = AssessInputs.Open([folder]);
        var (id, file) = (sample.Asset.Id, SourceFile.Open(sample.StructurePath));
        var uploads = sample.InspectionPaths.Select(path => new Upload(SourceFile.Open(path), new ImportOptions())).ToList();

        if (await session.Portfolio.ManyAsync([id], session.Cancel) is [var known])
        {
            if (!Actors.IsDemo(known.DefinedBy))
            {
                throw new RefusedException(new Refused(
                    Refusal.AlreadyExists,
                    $"{id} belongs to {known.DefinedBy} in this store, so the demo leaves it alone. Give the demo its own folder with --data."));
            }

            const string reason = "The sample changed with the program.";
            foreach (var old in known.Inspections.Where(old => Actors.IsDemo(old.By) && !uploads.Exists(upload => upload.File.Sha256 == old.File.Sha256)))
                await session.SendAsync(new WithdrawInspection(id, Engineer, old.Date, reason));
            await session.SendAsync(new CorrectStructure(Engineer, file, Attachments.In(folder), reason));
        }
        else
        {
            await session.SendAsync(new RegisterStructure(Engineer, file, Attachments.In(folder)));
        }

        await session.SendAsync(new ImportInspections(id, Engineer, uploads));
        return id;
    }
}
