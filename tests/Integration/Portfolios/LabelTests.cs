using Integrity.Application.Campaigns;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Portfolios;

public sealed class LabelTests
{
    [Fact]
    public async Task A_change_of_labels_alone_voids_nothing_and_bars_nobody_and_each_round_follows_it()
    {
        await using var system = await StartAsync();
        Task<Changed<StructureRecord>> CorrectAsync(string id, string labels, string pressure = "7 MPa", string reason = "") =>
            system.SendAsync(new CorrectStructure(Bob, Labelled(id, labels, pressure), Attachments.None, reason));

        await system.LoadAsync("a", TestLine.Sound);
        await system.LoadAsync("b", TestLine.Sound);
        await CorrectAsync("a", "\"site\": \"South\"");
        await system.RunAsync("a");
        await CorrectAsync("a", "\"site\": \"East\"");
        await system.ApproveAsync("a");

        var (state, events) = await CorrectAsync("a", "\"site\": \"North\", \"tags\": [\"sour\"]");
        Assert.Equal("Labels changed (site: East → North; tags: not given → sour).", Assert.Single(events).Describe());
        Assert.Equal(
            (1, Stage.Certified, DocumentStatus.Valid), (state.Runs.Count, state.CurrentRun().Stage, state.CertificateOn(system.Today)));

        var misspelt = await Assert.ThrowsAsync<BadInputException>(
            () => system.SendAsync(new DefineCampaign("north", Ann, new Selection([], []) { Sites = ["Nort"] }, null)));
        Assert.Contains("Did you mean \"North\"?", misspelt.Message);

        var selection = new Selection([], ["pipeline"]) { Sites = ["north"], Tags = ["Sour"] };
        await system.SendAsync(new DefineCampaign("north", Ann, selection, null));
        await CorrectAsync("b", "\"site\": \"North\"");
        Assert.Equal(["a"], await RoundAsync());
        Assert.Equal(Stage.Unchanged, (await system.GetAsync("a")).CurrentRun().Stage);
        await CorrectAsync("b", "\"site\": \"North\", \"tags\": [\"new\", \"sour\"]");
        Assert.Equal(["a", "b"], await RoundAsync());

        var corrected = await CorrectAsync("a", "\"site\": \"West\"", "7.1 MPa", "Uprated.");
        Assert.Equal(DocumentStatus.Superseded, corrected.State.CertificateOn(system.Today));

        async Task<IEnumerable<string>> RoundAsync()
        {
            await system.SendAsync(new StartRound("north", Ann));
            return (await system.Session.SettleRoundAsync("north")).Structures.Select(line => line.Id).Order();
        }
    }

    private static SourceFile Labelled(string id, string labels, string pressure) =>
        File("structure.json", TestLine.Structure(id, pressure).Replace("\"kind\"", $"{labels}, \"kind\"", StringComparison.Ordinal));
}
