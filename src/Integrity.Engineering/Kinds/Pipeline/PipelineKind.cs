namespace Integrity.Engineering.Kinds;

/// <summary>A buried line under pressure, inspected from inside and repaired from outside.</summary>
internal sealed class PipelineKind() : StructureKind("pipeline")
{
    public override bool IsLine => true;

    public override IReadOnlyList<Shape> Shapes => [Shape.Cylinder];

    public override bool HoldsLiquid => false;

    public override RiskLayout LayOut(AssessmentCase input, Assessment assessment, int years) =>
        new LineLayout(Of(input), input, assessment, years);

    public override (double? Limit, string Per) Acceptable(RiskSettings settings) => (settings.AcceptablePerKmYear, "km-year");

    public override IReadOnlyList<Stretch> Stretches(AssessmentCase input)
    {
        var (from, to) = Segmentation.Extent(input);
        return [.. Segmentation.Cut(input.Asset.Risk with { SegmentLengthM = null }, from, to, input.Latest.Name)];
    }

    // 49 CFR 195.452(j)(3) and 192.939.
    public override (double Years, string For) UsualInterval(AssessmentCase input, Assessment assessment) => input.Asset.Risk.Fluid switch
    {
        Fluid.Liquid => (5, "a liquid line"),
        Fluid.Gas => (10, "a gas line"),
    };

    public override List<WorkSite> SitesOf(RiskModel model) => Digs.Of(model);

    public override bool Cures(Measure measure, Defect defect, Structure structure) => measure switch
    {
        Measure.CutOut or Measure.Replace => true,
        Measure.Sleeve => defect.Traits.SleeveHolds(defect),
        Measure.Grind => defect.Surface == Surface.External && GrindsOut(defect, structure),
        _ => false,
    };

    public override double InspectionCost(RiskModel model)
    {
        var costs = model.Settings.Planning.Costs;
        return Math.Round(costs.InLineInspection + costs.InLineInspectionPerKm * model.Layout.LengthKm);
    }

    public override Statement InspectionScope(RiskModel model)
    {
        var tools = string.Join(", ", NextScope.Flaws(model).Select(kind => kind.Word().Replace('-', ' ')));
        var length = Quantity.Km(model.Layout.LengthKm);
        return Statement.Of("whole-line", $"In-line inspection of the whole line, {length:0.0##}: {tools}.{NextScope.Further(model)}");
    }

    protected override double AccessCost(Costs costs) => costs.Dig;
}
