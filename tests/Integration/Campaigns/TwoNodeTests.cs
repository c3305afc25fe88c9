using System.Diagnostics;
using Integrity.Application.Campaigns;
using Integrity.Application.Runs;
using Integrity.Domain.Campaigns;
using Integrity.Domain.Runs;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Campaigns;

public class TwoNodeTests
{
    [Fact]
    public async Task With_nodes_killed_mid_campaign_every_structure_ends_once_with_its_orders()
    {
        // The test's own process only gives commands: it starts no worker.
        await using var system = await TestSystem.StartAsync();
        var (session, ids) = (system.Session, Enumerable.Range(1, 12).Select(n => $"line-{n}").ToList());
        foreach (var id in ids) await system.LoadAsync(id, TestLine.Corroded);
        await system.SendAsync(new DefineCampaign("all", TestSystem.Ann, new Selection([], []), null));

        var nodes = new Dictionary<string, Process>();
        try
        {
            Start("steady");
            await KillMidwayAsync("first", "risk_ranked", () => system.SendAsync(new StartRound("all", TestSystem.Ann)));
            var waiting = await AllAtAsync(Stage.AwaitingApproval);

            await KillMidwayAsync("second", "inspection_scheduled", async () =>
            {
                foreach (var state in waiting) await system.SendAsync(new ApproveAssessment(state.Id, TestSystem.Bob, state.CurrentRun().Result.Digest));
            });

            Assert.All(await AllAtAsync(Stage.AwaitingRepairs), state =>
            {
                Assert.Equal((1, 1), (state.Runs.Count, state.Documents.Count));
                Assert.Equal(["D1", "D2"], state.Orders.SelectMany(order => order.Work.Defects).Order());
            });
            Assert.Equal(12L, system.Database.Execute("select count(*) from integrity.mt_events where type = 'risk_ranked'"));
        }
        finally
        {
            foreach (var node in nodes.Values)
            {
                node.Kill();
                node.Dispose();
            }
        }

        void Start(string name)
        {
            var environment = system.Database.Environment;
            environment["INTEGRITY_DB"] += $";Application Name={name}";
            nodes[name] = IntegrityProgram.Start(["worker"], environment);
        }

        // The steady node's workers fill up at the gate, so the doomed one is sure to get its share.
        async Task KillMidwayAsync(string name, string eventType, Func<Task> giveWork)
        {
            using var gate = new EventGate(system.Database, eventType);
            Start(name);
            await giveWork();
            await Task.WhenAll(gate.ReachedAsync(name), gate.ReachedAsync("steady"));
            nodes[name].Kill();
            await nodes[name].WaitForExitAsync();
        }

        Task<IReadOnlyList<Domain.Structures.StructureRecord>> AllAtAsync(Stage stage) => Waiting.UntilAsync(
            () => session.Portfolio.AllAsync(session.Cancel), all => all.All(state => state.CurrentRun()?.Stage == stage), session.Cancel);
    }
}
