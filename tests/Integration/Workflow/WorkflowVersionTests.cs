using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Tests.Integration.Support;
using Integrity.Workflows;
using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Tests.Integration.Workflow;

public class WorkflowVersionTests
{
    [Fact]
    public async Task A_run_ends_under_the_version_that_it_began_under()
    {
        await using var system = await TestSystem.StartAsync(
            services => services.AddSingleton(new WorkflowCatalogue(new AssessmentWorkflowV1())));
        await system.LoadAsync("old", TestLine.Sound);
        await system.LoadAsync("new", TestLine.Sound);
        await system.SendAsync(new StartRun("old", TestSystem.Ann));

        await system.RestartAsync(services => services.AddSingleton(new WorkflowCatalogue(new AssessmentWorkflowV1(), new WithoutOrdering())));
        await system.RunAsync("new");
        var (before, after) = (await system.ApproveAsync("old"), await system.ApproveAsync("new"));

        Assert.Equal((1, Stage.Certified, true), (before.CurrentRun().WorkflowVersion, before.CurrentRun().Stage, before.NextInspection is not null));
        Assert.Equal((2, Stage.Certified, false), (after.CurrentRun().WorkflowVersion, after.CurrentRun().Stage, after.NextInspection is not null));
    }

    private sealed class WithoutOrdering : IWorkflow
    {
        private readonly AssessmentWorkflowV1 first = new();

        public int Version => 2;

        public Stage First => first.First;

        public Stage? Next(Stage stage, Trigger trigger) => first.Next(stage, trigger) is var next && next == Stage.Ordering ? Stage.Certifying : next;

        public Step? StepAt(Stage stage) => first.StepAt(stage);
    }
}
