using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Risk;
using Integrity.Reports.Content;

namespace Integrity.Host.Web;

/// <summary>One box of the drawn workflow. <c>State</c> is "done", "now", "stopped" or "ahead".</summary>
internal sealed record WorkflowBox(string Name, string State, string? Detail);

internal static class WorkflowPosition
{
    public static IReadOnlyList<WorkflowBox> Of(StructureRecord state)
    {
        // Whatever a superseded run did is to be done again.
        var run = state.CurrentRun() is { Stage: not Stage.Superseded } standing ? standing : null;
        var upheld = run?.Stage == Stage.Unchanged ? run.Upheld : null;
        if (upheld is not null) run = StandingApproval.Of(state) ?? run;
        var isFit = run?.Risk is { } risk ? risk.Verdict == Verdict.Fit : (bool?)null;
        (string Name, string? Outcome)[] boxes =
        [
            ("Inspection", Format.Date(state.Inspections.LastOrDefault()?.Date)),
            ("Screening", run?.Screening is { } screening ? $"{screening.Defects:N0} judged" : null),
            ("Probability", "Estimated"),
            ("Risk", run?.Risk?.Worst is { } worst ? $"{worst.Cell} in the matrix" : "Ranked"),
            ("Plan", Format.Count(run?.Result?.Measures ?? 0, "measure")),
            ("Approval", run?.Approval?.By),
            ("Orders", $"{state.Orders.Count(order => order.IsOpen()):N0} open"),
            (isFit switch { true => "Certificate", false => "Report", null => "Certificate or report" },
                upheld is null ? "Issued" : $"Checked {state.CurrentRun()!.AsOf:O}"),
            .. isFit == false ? [("Repairs", null)] : Array.Empty<(string, string?)>(),
        ];
        var at = run is null ? Math.Min(state.Inspections.Count, 1) : PlaceOf(run);
        var (word, detail) = run?.Stage switch
        {
            null => ("now", "Not begun"),
            Stage.Rejected or Stage.Failed or Stage.Cancelled => ("stopped", Show.Label(run.Stage.Word())),
            Stage.AwaitingApproval or Stage.AwaitingRepairs => ("now", "Awaited"),
            _ => ("now", "Under way"),
        };
        return
        [
            .. boxes.Select((box, index) => index < at ? new WorkflowBox(box.Name, "done", box.Outcome)
                : index == at ? new WorkflowBox(box.Name, word, detail)
                : new WorkflowBox(box.Name, "ahead", null)),
        ];
    }

    private static int PlaceOf(Run run) => run switch
    {
        { Stage: Stage.Certified or Stage.AwaitingRepairs } => 8,
        { Stage: Stage.Certifying or Stage.Reporting } => 7,
        { Approval: not null } => 6,
        { Result: not null } => 5,
        { Risk: not null } => 4,
        { Stage: Stage.RiskRanking } => 3,
        { Screening: not null } => 2,
        _ => 1,
    };
}
