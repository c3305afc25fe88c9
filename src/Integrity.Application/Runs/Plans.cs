using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>A run's whole plan and, where that orders more than it must, the plan of only the mandatory work.</summary>
internal sealed class Plans
{
    private readonly PackedResult whole;
    private readonly PackedResult? mandatoryOnly;

    public Plans(AssessmentCase input, Assessment ranked, StructureRecord state, Run run, Work work)
    {
        // Both plans set the standings of the same defects in place, so each is packed at once.
        var planned = Levels.Plan(input, ranked, work);
        whole = new PackedResult(planned);
        Proposal = new(new PlannedResult(planned, whole.File.File));
        if (OrderMatch.Of(state, run.InspectionId, planned.Repairs!).New.All(measure => measure.Mandatory)) return;

        var limited = Levels.Plan(MandatoryOnly(input, state), ranked, work);
        mandatoryOnly = new PackedResult(limited, whole);
        Proposal = Proposal with { MandatoryOnly = new PlannedResult(limited, mandatoryOnly.File.File) };
    }

    public Proposal Proposal { get; }

    /// <summary>The case from which this run's result follows.</summary>
    /// <param name="run">With its result.</param>
    /// <param name="input">Its inputs.</param>
    /// <param name="inputs">The structure as it was when the run took them.</param>
    public static AssessmentCase CaseOf(Run run, AssessmentCase input, StructureRecord inputs) =>
        run.Result?.Plan.LeftOut is null ? input : MandatoryOnly(input, inputs);

    /// <summary>Stores those that the run names, and gives its result.</summary>
    public async Task<Assessment> StoreAsync(Commit commit, Run run, Work work)
    {
        List<PackedResult> named = [.. new[] { whole, mandatoryOnly }.OfType<PackedResult>()
            .Where(packed => packed.File.File == run.Result?.File || packed.File.File == run.MandatoryOnly?.File)];
        await commit.PutAsync(named.SelectMany(packed => packed.Chunks), share => work.Report("Storing the result", share));
        foreach (var packed in named) await commit.PutAsync(packed.File);
        return named.First(packed => packed.File.File == run.Result?.File).Restored();
    }

    private static AssessmentCase MandatoryOnly(AssessmentCase input, StructureRecord state) => input with
    {
        OnlyMandatoryAnd = [.. OrderMatch.OpenFor(state, state.Inspections[^1].InspectionId).Select(order => order.Work)],
    };
}
