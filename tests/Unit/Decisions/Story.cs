using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Workflows;

namespace Integrity.Tests.Unit.Decisions;

/// <summary>A structure's life told through the pure decisions, with made-up results and no database.</summary>
internal sealed class Story
{
    private readonly Dictionary<StoredFile, Assessment> results = [];

    public Story()
    {
        Do("ann", _ => Registration.Register(State, Definition("a")));
        Do("ann", act => InspectionRecording.Record(State, [Inspection("first", Today.AddDays(-30))], Catalogue, act));
    }

    public static WorkflowCatalogue Catalogue => WorkflowDefinition.Released;

    public StructureRecord State { get; private set; } = StructureRecord.Blank("line");

    public DateOnly Today { get; set; } = new(2026, 3, 2);

    public Run Run => State.CurrentRun();

    private StepKey Step => new(State.Id, Run.Number, Run.Stage);

    public static Definition Definition(string content, string kind = "pipeline") => new(kind, null, false, new("structure.json", content), [], []);

    public static InspectionRecorded Inspection(string id, DateOnly date) => new(id, new($"{id}.csv", id), "{}", date, new RowTally(1, 1, 0, 0), id);

    public static PlannedRepair Work(string defect, DateOnly due, Measure measure = Measure.Sleeve) =>
        new() { Measure = measure, Defects = [defect], Due = due, Cost = 1, Mandatory = true, Reason = "Too deep." };

    public Refusal? Try(string by, Func<Act, Decision> decide, Authentication via = null)
    {
        var act = new Act(by, new DateTimeOffset(Today, new TimeOnly(9, 0), TimeSpan.Zero)) { Via = via };
        var decision = decide(act);
        if (decision is Refused refused) return refused.Refusal;

        foreach (var next in ((Accepted)decision).Events.Cast<StructureEvent>()) State = State.After(act.Stamp(next));
        return null;
    }

    public void Do(string by, Func<Act, Decision> decide) => Assert.Null(Try(by, decide));

    /// <summary>Starts a run, unless one is under way, and takes it to its approval.</summary>
    public Story Assess(Verdict verdict, params PlannedRepair[] plan)
    {
        Do("ann", act => RunStart.Start(State, null, null, "on request", Catalogue, act));
        return Calculate(verdict, plan);
    }

    /// <summary>Takes the run that has just started to its approval.</summary>
    public Story Calculate(Verdict verdict, params PlannedRepair[] plan) => Calculate(result => result, verdict, plan);

    /// <summary>The same, with a change to the made-up result. Without its optional work, the next inspection is a year sooner.</summary>
    public Story Calculate(Func<Assessment, Assessment> change, Verdict verdict, params PlannedRepair[] plan)
    {
        var result = change(new Assessment
        {
            StructureId = State.Id,
            Kind = "pipeline",
            Level = 3,
            AsOf = Today,
            InspectedOn = Today,
            Seed = 1,
            Rows = new RowTally(0, 0, 0, 0),
            Verdict = verdict,
            Segments = [],
            Repairs = plan,
            NextInspection = Today.AddYears(5),
            Plan = new PlanSummary { Currency = "USD", Cost = 0, RiskBefore = 0, RiskAfter = 0, InspectionScope = "all", InspectionGovernedBy = "rule" },
        });
        var optional = OrderMatch.Of(State, Run.InspectionId, plan).New.Where(work => !work.Mandatory).ToList();
        var mandatory = result with
        {
            Repairs = [.. plan.Except(optional)],
            NextInspection = result.NextInspection.Value.AddYears(-1),
            Plan = result.Plan with { LeftOut = optional },
        };
        var approved = State.Documents is [.., var last] ? results[State.FindRun(last.Run).Result.File] : null;
        var proposal = new Proposal(
            Kept(result), optional.Count == 0 ? null : Kept(mandatory), new(approved?.VerdictFindings, approved?.Gaps));

        Do(Actors.Workflow, _ => LevelResults.Screened(State, Step, result, Catalogue));
        Do(Actors.Workflow, _ => LevelResults.Estimated(State, Step, result, Catalogue));
        Do(Actors.Workflow, _ => LevelResults.Ranked(State, Step, result, Catalogue));
        Do(Actors.Workflow, _ => Proposing.Propose(State, Step, proposal, Catalogue));
        return this;

        PlannedResult Kept(Assessment made)
        {
            var file = new StoredFile($"{Run.Number}.json", made.Plan.LeftOut is null ? "same figures" : "fewer measures");
            results[file] = made;
            return new(made, file);
        }
    }

    /// <summary>The measures of the current run's result.</summary>
    public PlannedRepair[] Measures => [.. results[Run.Result.File].Repairs];

    /// <summary>Assesses, has Bob approve, and issues the orders and the document.</summary>
    public Story Complete(Verdict verdict, params PlannedRepair[] plan)
    {
        Assess(verdict, plan);
        Do("bob", act => Approval.Approve(State, Run.Result.Digest, null, Catalogue, act));
        return Issue(plan);
    }

    /// <summary>Issues the orders and the document of the run that has just been approved.</summary>
    public Story Issue(params PlannedRepair[] plan)
    {
        Do(Actors.Workflow, _ => Ordering.Order(State, Step, plan, Catalogue));
        Do(Actors.Workflow, _ => Certification.Issue(State, Step, new StoredFile("document.pdf", "pdf"), Catalogue));
        return this;
    }

    public Refusal? Repair(string by, int order, DateOnly? on = null) =>
        Try(by, act => RepairRecording.Record(State, [order], new RepairReport(on ?? Today, null, null, null), (_, _) => null, Catalogue, act));

    public DocumentStatus StatusOf(int document) => Certification.StatusOf(State.Documents[document], State, Today);
}
