using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Probabilistic;

namespace Integrity.Application.Runs;

/// <summary>
/// What one job carries from step to step. Nothing is stored before the plan: the same inputs always give the same result, so a job
/// that takes over after a crash calculates the earlier levels again.
/// </summary>
internal sealed class Calculation
{
    public AssessmentCase? Input { get; set; }

    public OddsMemory? Memory { get; set; }

    public Assessment? Reached { get; set; }

    /// <summary>The result after this level, or after a later one that it has reached already.</summary>
    public Assessment UpTo(int level, Work work)
    {
        var input = Input ?? throw new InvalidOperationException("The inputs have not been loaded.");
        Reached ??= Levels.Screen(input, work);
        if (level >= 2 && Reached.Level < 2)
            Reached = Levels.Estimate(input, Reached with { IsUnshared = true }, work with { Memory = Memory });
        if (level >= 3 && Reached.Level < 3) Reached = Levels.Rank(input, Reached, work);
        return Reached;
    }

    /// <summary>Lets go of the ranking, which holds a model of every defect's risk that only the plans need.</summary>
    public Plans Plan(StructureRecord state, Run run, Work work)
    {
        var ranked = Reached!;
        Reached = null;
        return new Plans(Input!, ranked, state, run, work);
    }
}
