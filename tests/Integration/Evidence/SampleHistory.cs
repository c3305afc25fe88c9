using Integrity.Application.Campaigns;
using Integrity.Application.Evidence;
using Integrity.Application.Inspections;
using Integrity.Application.Keys;
using Integrity.Application.Merkle;
using Integrity.Application.Orders;
using Integrity.Application.Structures;
using Integrity.Domain.Orders;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Planning;
using Integrity.Host.Assess;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;
using Measure = Integrity.Engineering.Planning.Measure;
using Selection = Integrity.Domain.Campaigns.Selection;

namespace Integrity.Tests.Integration.Evidence;

/// <summary>
/// A line with two inspections, a report, repairs, an incident, an overruled match, a dig and a change of key, then a
/// certificate.
/// </summary>
public sealed class SampleHistory : IAsyncLifetime
{
    public const string Line = "line";

    internal TestSystem System { get; private set; }

    internal TempFolder Folder { get; } = new();

    /// <summary>The first key alone, as an auditor pinned it before the change.</summary>
    internal SourceFile FirstKey { get; private set; }

    /// <summary>Written before the change of key.</summary>
    internal string ReportEvidence { get; private set; }

    internal string CertificateEvidence { get; private set; }

    internal Checkpoint Checkpoint { get; private set; }

    internal IReadOnlyList<VerifyingKey> Pinned => VerifyingKey.ReadAll(FirstKey);

    public async ValueTask InitializeAsync()
    {
        System = await StartAsync();
        var keyring = System.Session.Get<Keyring>();
        FirstKey = await keyring.PublicKeysAsync(default);

        await System.LoadAsync(Line, TestLine.Corroded);
        await System.ImportAsync(Line, "run-2019-05-06.csv", TestLine.Sound.Replace(",1.0,", ",0.8,", StringComparison.Ordinal));
        await System.SendAsync(new DefineCampaign("all", Ann, new Selection([Line], []), null));
        await System.SendAsync(new StartRound("all", Ann));
        await System.Session.SettleRoundAsync("all");
        var reported = await System.ApproveAsync(Line);
        ReportEvidence = await WriteEvidenceAsync(System, Folder, Line);

        using (var next = SigningKey.Generate()) await keyring.RotateAsync(next, Ann, "Yearly change.", oldKeyIsLost: false, default);

        System.Clock.Advance(TimeSpan.FromDays(1));
        var orders = reported.Orders.Where(order => order.Work.Measure != Measure.Inspect).Select(order => order.Number).ToList();
        await System.SendAsync(new RecordRepairs(Line, Bob, orders, new RepairReport(System.Today, null, null, "Зроблено.")));
        await System.SendAsync(
            new RecordIncident(Line, Ann, new Incident(new(2024, 6, 1), Threat.ThirdPartyDamage, "Struck by a digger.", 400)));
        await System.SendAsync(new OverruleMatch(Line, Ann, 3, null, "Another pit."));
        await System.SendAsync(
            new RecordFieldMeasurements(Line, Ann, [new FieldMeasurement(reported.Inspections[^1].InspectionId, "M1", System.Today, 1.1)]));
        await System.ApproveAsync(Line);
        CertificateEvidence = await WriteEvidenceAsync(System, Folder, Line);
        Checkpoint = await System.Session.Get<Checkpoints>().SignAsync(earlier: null, default);
    }

    public async ValueTask DisposeAsync()
    {
        await System.DisposeAsync();
        Folder.Dispose();
    }

    /// <summary>Of the structure's latest document, unless another is named.</summary>
    internal static async Task<string> WriteEvidenceAsync(TestSystem system, TempFolder folder, string id, string number = null)
    {
        var file = await system.Session.Get<EvidenceFiles>()
            .GetAsync(id, number ?? (await system.GetAsync(id)).Documents[^1].Number, default);
        var path = folder[$"{Guid.NewGuid():N}-{file.Name}"];
        await global::System.IO.File.WriteAllBytesAsync(path, file.Content);
        return path;
    }

    /// <summary>Registers a shipped sample and imports its inspections, on a day after all of them.</summary>
    internal static async Task<string> LoadSampleAsync(TestSystem system, string name)
    {
        var day = new DateTimeOffset(2026, 12, 1, 9, 0, 0, TimeSpan.Zero);
        if (system.Clock.GetUtcNow() < day) system.Clock.SetUtcNow(day);

        var sample = AssessInputs.Open([Repository.Sample(name)]);
        await system.SendAsync(new RegisterStructure(Ann, SourceFile.Open(sample.StructurePath), Attachments.In(Repository.Sample(name))));
        await system.SendAsync(new ImportInspections(
            sample.Asset.Id, Ann, [.. sample.InspectionPaths.Select(path => new Upload(SourceFile.Open(path), new ImportOptions()))]));
        return sample.Asset.Id;
    }
}

/// <summary>The tests that share one <see cref="SampleHistory"/>. None of them changes it.</summary>
[CollectionDefinition]
public sealed class OnSampleHistory : ICollectionFixture<SampleHistory>;
