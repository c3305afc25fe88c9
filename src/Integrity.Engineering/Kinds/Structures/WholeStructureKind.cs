namespace Integrity.Engineering.Kinds;

/// <summary>A structure that is ranked as one piece, and whose defects can be reached from either side.</summary>
internal abstract class WholeStructureKind(string name) : StructureKind(name)
{
    public override bool IsLine => false;

    /// <summary>The longest interval without a known crack. Ten years is that of API 510 for a vessel.</summary>
    public double UsualYears { get; init; } = 10;

    // Halving it for a crack that is left in place is our own choice.
    public override (double Years, string For) UsualInterval(AssessmentCase input, Assessment assessment)
    {
        var isCracked = input.Latest.Defects.Any(defect => defect is { Traits.FoundAs: Sought.Cracks, RepairedBy: null });
        var kind = Name.Replace('-', ' ');
        return isCracked ? (UsualYears / 2, $"a {kind} with a crack") : (UsualYears, $"a {kind}");
    }

    public override RiskLayout LayOut(AssessmentCase input, Assessment assessment, int years) => new WholeLayout(input, years);

    public override (double? Limit, string Per) Acceptable(RiskSettings settings) => (settings.AcceptablePerYear, "year");

    public override List<WorkSite> SitesOf(RiskModel model) => Sites.OneEach(model.Flaws);

    public override bool Cures(Measure measure, Defect defect, Structure structure) => measure switch
    {
        Measure.CutOut or Measure.Replace => true,
        Measure.Grind => GrindsOut(defect, structure),
        Measure.WeldRepair => defect.Traits.CanBeWelded,
        _ => false,
    };

    public override double InspectionCost(RiskModel model) => model.Settings.Planning.Costs.Inspection;

    public override Statement InspectionScope(RiskModel model)
    {
        var closer = NextScope.Flaws(model).Contains(Sought.Cracks)
            ? "crack detection of the welds and of each known or repaired crack"
            : "each known or repaired defect";
        return Statement.Of(
            "whole-structure", $"Visual inspection and wall thickness of the whole structure, with {closer}.{NextScope.Further(model)}");
    }

    protected override double AccessCost(Costs costs) => costs.Access;

    private sealed class WholeLayout : StructureLayout
    {
        public WholeLayout(AssessmentCase input, int years) : base(input.Asset.Risk)
        {
            AddSegment(input.Asset.Id, null, null, Settings.Surroundings);
            Reaches.Add(new Reach(0, input.Asset.Id, Settings.AcceptablePerYear, years));
            AddBaseRisk(input);
        }

        public override (Segment Segment, Reach Reach) Locate(int defect, double? distance) => (Segments[0], Reaches[0]);

        protected override Losses LossesAt(Surroundings place) => Settings.Consequences.Structure;
    }
}
