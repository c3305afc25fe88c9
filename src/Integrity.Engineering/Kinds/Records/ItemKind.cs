namespace Integrity.Engineering.Kinds;

/// <summary>A kind that is judged by its records. Each part, zone, unit or model is an item, ranked and repaired on its own.</summary>
internal sealed class ItemKind(string name) : AssetKind(name)
{
    public override bool IsLine => false;

    public override (string Flaw, string Part) Nouns => ("item", "item");

    public override Assessment Screen(AssessmentCase input, Work work) =>
        AbsentItems.AddTo(Of(input).Screen(input, work), Of(input), input, work);

    public override Assessment Estimate(AssessmentCase input, Assessment screened, Work work)
    {
        var byCarried = screened.Defects.ToLookup(item => item.IsCarriedForward);
        var estimated = Of(input).Estimate(input, screened with { Defects = [.. byCarried[false]] }, work);
        return estimated with { Defects = [.. estimated.Defects, .. byCarried[true]] };
    }

    public override AssessmentCase WithWorkDone(AssessmentCase input) => CompletedRepairs.UpToDate(input);

    public override Assessment MarkWork(AssessmentCase input, Assessment assessment)
    {
        if (input.Repairs.Count == 0) return assessment;
        var examined = CompletedRepairs.Examinations(input);
        DefectResult Marked(DefectResult item) =>
            item.Status == DefectStatus.NotAssessable && examined[item.Id].FirstOrDefault(CompletedRepairs.IsCleared) is { } repair
                ? item with { Status = DefectStatus.Repaired, Reason = CompletedRepairs.ClearedBy(repair) }
                : item;
        return assessment with { Defects = [.. assessment.Defects.Select(Marked)] };
    }

    public override IReadOnlyList<Defect>? Found(AssessmentCase input) => null;

    public override int? HorizonYears(Asset asset) => null;

    public override RiskLayout LayOut(AssessmentCase input, Assessment assessment, int years) =>
        new ItemLayout(input.Asset.Risk, assessment.Defects, years);

    public override (double? Limit, string Per) Acceptable(RiskSettings settings) => (settings.AcceptablePerItemYear, "item-year");

    public override IEnumerable<Statement> RiskNotes(RiskModel model) => [];

    public override List<WorkSite> SitesOf(RiskModel model) => Sites.OneEach(model.Flaws);

    public override void Price(RiskModel model, WorkSite site)
    {
        var flaw = site.Flaws[0];
        if (model.Defects[flaw.Leader].Item?.Proposal is not { } proposal)
        {
            // Its method proposes nothing, so nothing says that a new item would be better.
            site.Repair = new Remedy(Measure.Replace, model.Settings.Planning.Costs.Replace, site.Risk);
            return;
        }

        var left = Math.Min(site.Risk[0], proposal.PfAfter * flaw.Segment.Consequence);
        site.Repair = new Remedy(proposal.Measure, proposal.Cost, Curve.Level(left, model.Years));
    }

    public override double CostOf(Measure measure, Costs costs, double? fromM, double? toM, int defects) =>
        measure == Measure.Examine ? costs.Examine : costs.Replace;

    public override Measure Cure(RiskModel model, int defect) => Measure.Replace;

    // A new item of the same design has the same fault, so it cannot stand in for a redesign.
    public override string? WhyNotInstead(PlannedRepair order, Measure taken, Asset asset, Inspection? inspection) =>
        taken == Measure.Replace && order.Measure != Measure.Redesign ? null : ". Do as ordered, or assess again with new records.";

    public override double InspectionCost(RiskModel model) => model.Settings.Planning.Costs.Inspection;

    public override Statement InspectionScope(RiskModel model) => new("records", Of(model.Input).InspectionScope);

    public override IEnumerable<Statement> OperatingConditions(RiskModel model, IReadOnlyList<PlannedRepair> repairs) => [];

    public override double? TemporaryPressureMPa(RiskModel model) => null;

    public override Stress? Pressure(Asset asset) => null;

    public override Asset AtPressure(Asset asset, Stress pressure) => throw new InvalidOperationException($"A {Name} carries no pressure.");

    public override AssessmentCase? WithGrowth(AssessmentCase input, double meanMmPerYear) => null;

    private static RecordAsset Of(AssessmentCase input) => (RecordAsset)input.Asset;

    private sealed class ItemLayout : RiskLayout
    {
        public ItemLayout(RiskSettings settings, IEnumerable<DefectResult> items, int years)
        {
            foreach (var item in items)
            {
                var consequence = item.Item?.Consequence ?? settings.Consequence ?? settings.Consequences.Item;
                var hasOwnCriterion = item.Item?.Acceptable is not null;
                var limit = settings.AcceptablePerItemYear ?? (hasOwnCriterion ? double.PositiveInfinity : settings.AcceptablePerYear);
                Segments.Add(new Segment(Segments.Count, item.Id, null, null, settings.Surroundings, consequence, null));
                Reaches.Add(new Reach(Reaches.Count, item.Id, limit, years));
            }
        }

        public override (Segment Segment, Reach Reach) Locate(int defect, double? distance) => (Segments[defect], Reaches[defect]);
    }
}
