using Integrity.Application;
using Integrity.Application.Evidence;
using Integrity.Application.Inspections;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Runs;
using Integrity.Domain.Withdrawals;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Import;
using Integrity.Tests.Integration.Evidence;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Withdrawals;

public class WithdrawalTests
{
    private const string Method = "modified-b31g";

    [Fact]
    public async Task Withdrawing_a_method_lists_and_supersedes_what_relied_on_it_and_bars_new_certificates()
    {
        await using var system = await StartAsync();
        foreach (var id in new[] { "twice", "outlived", "other" }) await system.LoadAsync(id, TestLine.Sound);
        await CorrectAsync(system, WithAnotherMethod("other"));
        foreach (var id in new[] { "twice", "twice", "outlived", "other" }) await CertifyAsync(system, id);
        var rejected = (await system.RunAsync("outlived")).CurrentRun().Result;
        await system.SendAsync(new RejectAssessment("outlived", Bob, rejected.Digest, "Not needed."));
        var version = rejected.Methods.Single(method => method.Id == Method).Version;

        await Assert.ThrowsAsync<RefusedException>(() => system.SendAsync(new WithdrawMethod(Method, "no-such", Ann, "A slip.")));
        var impact = (await system.Database.RunAsync("method", "withdraw", Method, version, "--reason", "Unsafe.", "--no-wait", "--json"))
            .Json;

        Assert.Equal(
            ["outlived-C001", "twice-C001", "twice-C002"],
            impact.GetProperty("reliedOnBy").EnumerateArray().Select(reliance => reliance.GetProperty("document").GetString()));
        Assert.Null((await system.GetAsync("other")).Documents.Single().SupersededBecause);
        foreach (var id in new[] { "twice", "outlived" })
        {
            var state = await system.Session.SettleAsync(id);
            Assert.Contains("was withdrawn (Unsafe)", state.Documents[^1].SupersededBecause);
            Assert.Equal((3, Stage.Failed), (state.Runs.Count, state.CurrentRun().Stage));
            Assert.Contains("use another method", state.CurrentRun().EndedBecause);
        }

        var before = system.Database.Execute("select count(*) from integrity.log");
        await system.SendAsync(new WithdrawMethod(Method, version, Ann, "Again."));
        Assert.Equal(before, system.Database.Execute("select count(*) from integrity.log"));

        using var folder = new TempFolder();
        var keys = VerifyingKey.ReadAll(await system.Session.Get<Keyring>().PublicKeysAsync(default));
        var earlier = EvidenceVerifier.Verify(await SampleHistory.WriteEvidenceAsync(system, folder, "twice", "twice-C001"), keys);
        Assert.Contains(earlier.Remarks, remark => remark.Contains("is withdrawn", StringComparison.Ordinal));

        system.Clock.SetUtcNow(DateTimeOffset.UtcNow is var now && now > system.Clock.GetUtcNow() ? now : system.Clock.GetUtcNow());
        await CorrectAsync(system, WithAnotherMethod("twice"));
        Assert.Equal(Stage.Certified, (await system.ApproveAsync("twice")).CurrentRun().Stage);
    }

    [Fact]
    public async Task Before_the_sweep_has_come_nothing_is_approved_or_issued()
    {
        await using var system = await StartAsync();
        foreach (var id in new[] { "waiting", "approved" }) await system.LoadAsync(id, TestLine.Sound);
        var (waiting, approved) =
            ((await system.RunAsync("waiting")).CurrentRun().Result, (await system.RunAsync("approved")).CurrentRun().Result);
        await system.RestartAsync();
        await system.SendAsync(new ApproveAssessment("approved", Bob, approved.Digest));

        var withdrawal = new MethodWithdrawn(waiting.Methods[0].Id, waiting.Methods[0].Version, "Unsafe.");
        await system.Session.Get<Journal>().ChangeAsync<MethodRegister>(
            MethodRegister.Name, Ann, (state, _) => state.Withdraw(withdrawal), default);

        await Assert.ThrowsAsync<BadInputException>(() => system.SendAsync(new ApproveAssessment("waiting", Bob, waiting.Digest)));
        Assert.Empty((await system.Session.SettleAsync("approved")).Documents);
    }

    [Fact]
    public async Task A_correction_lists_every_approval_that_held_the_mistake_and_no_other()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        await CertifyAsync(system, "line");
        await CorrectAsync(system, TestLine.Structure("line", pressure: "6.5 MPa"));
        await system.ApproveAsync("line");
        var incident = await system.SendAsync(new RecordIncident("line", Ann, new Incident(new(2024, 6, 1), Threat.Operation, "A leak.")));
        await system.ApproveAsync("line");

        var withdrawn = await system.SendAsync(new WithdrawEntry("line", Ann, incident.State.Incidents[0].Number, "Another line's."));
        Assert.Equal([3], (await system.Session.Get<Reliances>().OnChangeAsync(withdrawn, default)).Select(reliance => reliance.Run));

        await CorrectAsync(system, TestLine.Structure("line", pressure: "6 MPa"));
        using var folder = new TempFolder();
        var thinner = folder.Write("structure.json", TestLine.Structure("line", pressure: "6 MPa", wall: "8.5 mm"));
        var printed = (await system.Database.RunAsync("correct", thinner, "--reason", "Measured.", "--no-wait")).Succeeded().Output;
        Assert.Matches(@"(?s)relied on it.*line-C001 +superseded.*line-C002 +superseded.*line-C003 +superseded", printed);

        var corrections = await system.Session.Get<Reliances>().OnCorrectionsAsync("line", default);
        Assert.Equal(
            ["1", "3", "2 3", "1 2 3"],
            corrections.Select(correction => string.Join(' ', correction.ReliedOnBy.Select(relied => relied.Run))));
    }

    private static string WithAnotherMethod(string id) =>
        TestLine.Structure(id).Replace(
            "\"loads\"", "\"assessment\": { \"metalLoss\": \"dnv-rp-f101\" }, \"loads\"", StringComparison.Ordinal);

    private static async Task CorrectAsync(TestSystem system, string definition) =>
        await system.SendAsync(new CorrectStructure(Ann, File("structure.json", definition), Attachments.None, "A mistake."));

    private static async Task CertifyAsync(TestSystem system, string id)
    {
        await system.RunAsync(id);
        await system.ApproveAsync(id);
    }
}
