using Integrity.Application.Orders;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Workflow;

/// <summary>What one process leaves for the next: recorded findings, remembered probabilities, and word of its progress.</summary>
public class TakeOverTests
{
    [Fact]
    public async Task A_run_ends_if_its_recorded_findings_are_not_those_that_this_version_calculates()
    {
        await using var system = await TestSystem.StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);
        var run = (await system.SendAsync(new StartRun("line", TestSystem.Ann))).State.CurrentRun();

        // An earlier version is played by a screening that lacks the two deep defects.
        var screened = Levels.Screen(await system.Session.Get<CaseLoader>().OfRunAsync("line", run, default), Work.Quiet);
        var carried = new Calculation { Reached = screened with { Defects = [.. screened.Defects.Take(2)] } };
        await system.Session.SendAsync(new ScreenDefects(new StepKey("line", 1, Stage.Screening), run) { Carried = carried });

        var ended = (await system.Session.SettleAsync("line")).CurrentRun();
        Assert.Equal(Stage.Failed, ended.Stage);
        Assert.Contains("Start a new run", ended.EndedBecause);
        Assert.Equal(Stage.AwaitingApproval, (await system.RunAsync("line")).CurrentRun().Stage);
    }

    [Fact]
    public async Task After_a_repair_the_probabilities_that_another_process_calculated_are_reused()
    {
        await using var system = await TestSystem.StartAsync();
        await system.LoadAsync("line", TestLine.Corroded + string.Concat(Enumerable.Range(1, 20)
            .Select(row => $"P{row},metal-loss,{1000 + row * 3},3:00,external,,{2 + row * 0.05:0.00},30,20\n")));
        (await system.Database.RunAsync("run", "line", "--by", "ann", "--as-of", "2026-03-02")).Succeeded();
        await system.ApproveAsync("line");
        await system.RestartAsync();

        var repaired = await system.SendAsync(new RecordRepairs("line", TestSystem.Bob, [1], new(system.Today, null, null, null)));
        var input = await system.Session.Get<CaseLoader>().OfRunAsync("line", repaired.State.CurrentRun(), default);
        var (kept, none) = (await system.Session.Get<OddsMemories>().GetAsync("line", default), OddsMemory.Read(null));
        foreach (var memory in new[] { kept, none }) new Calculation { Input = input, Memory = memory }.UpTo(2, Work.Quiet);

        Assert.InRange(none.Calculated, 20, int.MaxValue);
        Assert.InRange(kept.Calculated, 0, 1);
    }

    [Fact]
    public async Task A_long_step_tells_other_nodes_how_much_time_is_left()
    {
        await using var system = await TestSystem.StartAsync();
        var progress = system.Session.Get<StepProgress>();
        var step = new StepKey("line", 1, Stage.Probabilistic);
        var work = progress.WorkFor(step, default);

        work.Report("Probabilities", 0);
        await Task.Delay(1100);
        work.Report("Probabilities", 0.25);

        var told = await Waiting.UntilAsync(
            () => progress.FindAsync(step, default), found => found is not null, system.Session.Cancel);
        Assert.Equal(("Probabilities", 0.25), (told.Stage, told.Share));
        Assert.True(told.Left >= TimeSpan.FromSeconds(3));
        Assert.Null(await progress.FindAsync(step with { Stage = Stage.RiskRanking }, default));
    }
}
