namespace Integrity.Engineering.Structures;

public sealed partial record Structure
{
    internal override StructureKind Traits => AssetKinds.OfStructure(Kind);

    /// <summary>Level 1 for one flaw on its own. With no inspection date to count from, the response has no due date.</summary>
    public DefectResult Screen(Defect flaw) => new DefectScreening(this, inspectedOn: null).Screen(flaw);

    /// <summary>Each step that <see cref="Screen(Defect)"/> takes, with its formula, numbers and source.</summary>
    public IReadOnlyList<WorkingStep> Explain(Defect flaw)
    {
        var working = new Working();
        new DefectScreening(this, inspectedOn: null).Screen(flaw, working: working);
        return working.Steps;
    }
}
