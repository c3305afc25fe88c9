namespace Integrity.Engineering.Kinds;

/// <summary>A circuit of plant piping: components that carry one fluid and corrode alike.</summary>
internal sealed class PipingKind() : EquipmentKind("piping", InspectionCode.Api570)
{
    public override IReadOnlyList<Shape> Shapes => [Shape.Cylinder];

    public override bool HoldsLiquid => false;

    // A spool is cheap beside a plate that is let into a vessel.
    public override double CostOf(Measure measure, Costs costs, double? fromM, double? toM, int defects) =>
        measure is Measure.Replace or Measure.CutOut
            ? Math.Round(costs.Access + costs.Replace)
            : base.CostOf(measure, costs, fromM, toM, defects);
}
