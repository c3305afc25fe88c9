using Integrity.Application.Storage;
using Integrity.Domain.Orders;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>A run's whole plan and, where that orders more than it must, the plan of only the mandatory work.</summary>
internal sealed class Plans
{
    private readonly Variant whole;
    private readonly Variant? mandatoryOnly;

    public Plans(AssessmentCase input, Assessment ranked, StructureRecord state, Run run, Work work)
    {
        whole = new Variant(Levels.Plan(input, ranked, work));
        if (OrderMatch.Of(state, run.InspectionId, whole.Result.Repairs!).New.Any(measure => !measure.Mandatory))
            mandatoryOnly = new Variant(Levels.Plan(MandatoryOnly(input, state), ranked, work));
    }

    public Proposal Proposal => new(whole.Planned, mandatoryOnly?.Planned);

    /// <summary>The case from which this run's result follows.</summary>
    /// <param name="run">With its result.</param>
    /// <param name="input">Its inputs.</param>
    /// <param name="inputs">The structure as it was when the run took them.</param>
    public static AssessmentCase CaseOf(Run run, AssessmentCase input, StructureRecord inputs) =>
        run.Result?.Plan.LeftOut is null ? input : MandatoryOnly(input, inputs);

    public IEnumerable<PackedFile> FilesOf(Run run) => new[] { whole.Packed, mandatoryOnly?.Packed }.OfType<PackedFile>()
        .Where(packed => packed.File == run.Result?.File || packed.File == run.MandatoryOnly?.File);

    public Assessment ResultOf(Run run) =>
        (mandatoryOnly is { } limited && run.Result?.File == limited.Packed.File ? limited : whole).Restored();

    private static AssessmentCase MandatoryOnly(AssessmentCase input, StructureRecord state) => input with
    {
        OnlyMandatoryAnd = [.. OrderMatch.OpenFor(state, state.Inspections[^1].InspectionId).Select(order => order.Work)],
    };

    /// <summary>Both plans set the standings of the same defects in place. So each is packed at once, and notes its own.</summary>
    private sealed class Variant(Assessment result)
    {
        private readonly Standing[] standings = [.. result.Defects.Select(defect => defect.Stands)];

        public Assessment Result => result;

        public PackedFile Packed { get; } = PackedFile.OfJson("result.json", result);

        public PlannedResult Planned => new(result, Packed.File);

        public Assessment Restored()
        {
            foreach (var (defect, standing) in result.Defects.Zip(standings)) defect.Take(standing);
            return result;
        }
    }
}
