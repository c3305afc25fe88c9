using System.Diagnostics;

namespace Integrity.Engineering.Screening;

/// <summary>Level 1 for one defect at a time: its figures, its zone and its response. Safe to share between threads.</summary>
internal sealed class DefectScreening
{
    private const double BeyondAnySteelMPaSqrtM = 1e6;

    private static readonly Statement TooDeep = new("too-deep", "Deeper than 80 % of the wall, which is unacceptable whatever its length.");

    private readonly Structure structure;
    private readonly LocationClasses classes;
    private readonly Dictionary<Structure, Responder> responders = new(ReferenceEqualityComparer.Instance);

    public DefectScreening(Structure structure, DateOnly? inspectedOn)
    {
        StructureCheck.Require(structure);
        (this.structure, classes) = (structure, new(structure));
        foreach (var local in classes.All) responders[local] = new(local, inspectedOn);
    }

    /// <summary>The methods that have run so far.</summary>
    public MethodLog Log { get; } = new();

    /// <param name="defect">What to screen.</param>
    /// <param name="withStressRaiser">For a dent: whether metal loss, a crack or a gouge lies in it.</param>
    /// <param name="working">Takes the steps, where they are wanted.</param>
    public DefectResult Screen(Defect defect, bool withStressRaiser = false, Working? working = null)
    {
        List<Statement> assumed = withStressRaiser ? [Assumptions.WithStressRaiser] : [];
        var local = classes.At(defect.DistanceM, defect.LengthMm);
        if (!ReferenceEquals(local, structure) && defect.RepairedBy is null)
            assumed.Add(Assumptions.InClass(local.Settings.ScreenedClass));
        var result = Judge(local, defect, assumed, working);
        var beyondRange = result.ReasonCode == FlawFigures.BeyondRange;
        if (IsTooDeep(defect))
        {
            assumed.Add(TooDeep);
            result = result with
            {
                Zone = Zone.Unacceptable,
                Limits = (result.Limits ?? new()) with { YearsToAction = 0, YearsToFailure = 0 },
            };
        }

        if (working is not null)
        {
            foreach (var assumption in Statement.Sentences(assumed).Except(working.Steps.Select(step => step.Title)).ToList())
                working.Section("Assumptions").Say(assumption);
            if (result.Reason is { } reason) working.Section("Not assessable").Say(reason);
        }

        var response = responders[local].Respond(defect, result, withStressRaiser || defect.IsDentWithFlaw == true, beyondRange, working);
        if (defect.IsDent && result.Status == DefectStatus.Assessed) result = result with { Zone = ZoneOfDent(response) };
        result = result.Assuming(assumed) with { Response = response };
        if (defect.RepairedBy is not { } repair) return result;

        working?.Say($"It is repaired ({repair}), so it is only monitored. The figures above are for the bare metal.");
        return result with
        {
            Status = DefectStatus.Repaired,
            Reason = result.Reason is null ? repair : $"{repair}. The bare metal is not assessable: {result.Reason}",
            ReasonCode = "repaired",
            Response = Responder.Repaired,
        };
    }

    private DefectResult Judge(Structure local, Defect defect, List<Statement> assumed, Working? working)
    {
        var wall = FlawSizes.Wall(structure, defect);
        var refusal = DefectCheck.Refusal(structure, defect);
        var result = new DefectResult
        {
            Row = defect.Row,
            Id = defect.Id,
            Type = defect.Type.Word(),
            Status = DefectStatus.Assessed,
            DistanceM = Finite(defect.DistanceM),
            AngleDeg = Finite(defect.AngleDeg),
            DepthMm = Finite(FlawSizes.PeakDepth(defect)),
            LengthMm = Finite(defect.LengthMm),
            WallMm = Finite(wall),
            PofClass = defect is { IsMetalLoss: true, LengthMm: > 0 and var length, WidthMm: > 0 and var width }
                && structure.Geometry.Shape != Shape.Plate ? PofClasses.Of(length, width, wall) : null,
        };

        // Past 80 % no formula gives a failure pressure, and none is needed for the verdict.
        if (defect is { IsMetalLoss: true, Problem: null } && IsTooDeep(defect)) return result;
        if (defect.IsDent && !structure.Settings.Rules.CoversDents) refusal ??= new("no-dent-rule", "The rule set has no rule for dents.");
        if (refusal?.Code == DefectCheck.NoToughness.Code && CollapsesAnyway(defect))
        {
            var anyway = Statement.Of("collapses-anyway", $"{refusal} This one has no reserve, however tough the steel.");
            return result.NotAssessable(anyway) with { Zone = Zone.Unacceptable };
        }

        if (refusal is not null) return result.NotAssessable(refusal);
        return defect.Traits.Family switch
        {
            FlawFamily.MetalLoss => FlawFigures.OfMetalLoss(result, defect, StatesOf(local, defect, assumed), working),
            FlawFamily.Crack => FlawFigures.OfCrack(result, defect, StatesOf(local, defect, assumed), assumed, working),
            FlawFamily.Dent => OfDent(result, defect, assumed, working),
            FlawFamily.Unknown => throw new UnreachableException("The check refuses what no method covers."),
        };
    }

    private IReadOnlyList<LimitState> StatesOf(Structure local, Defect defect, List<Statement> assumed)
    {
        var states = LimitStates.All(local, defect);
        for (var index = 0; index < states.Count; index++) states[index].Record(Log);
        Assumptions.Add(assumed, defect, LimitStates.Governing(states)!);
        return states;
    }

    private DefectResult OfDent(DefectResult result, Defect dent, List<Statement> assumed, Working? working)
    {
        var depth = dent.DepthMm!.Value;
        var diameter = structure.Geometry.OuterDiameter!.Value.Millimetres;
        working?.Section("Dent").Say("No formula gives a dent's strength: the rule set alone classes it.")
            .Given("Depth", "d", depth, "mm").Given("Outer diameter", "D", diameter, "mm")
            .Step("Share of the diameter", "s = 100·d/D", 100 * depth / diameter, "%");
        if (dent.AngleDeg is null) assumed.Add(Assumptions.DentOnTop);
        return result;
    }

    private bool CollapsesAnyway(Defect crack)
    {
        var tough = structure with { Material = structure.Material with { Toughness = new(BeyondAnySteelMPaSqrtM) } };
        return LimitStates.Governing(tough, crack) is { } state && state.ReserveFactor(state.Nominal) <= 1;
    }

    // A plate holds nothing in, so there a deep crack is judged as a through crack and no more.
    private bool IsTooDeep(Defect defect) =>
        (defect.IsMetalLoss || LimitStates.IsPartWallCrackInShell(structure, defect))
        && LimitState.IsTooDeep(FlawSizes.PeakDepth(defect) ?? 0, FlawSizes.Wall(structure, defect));

    private static Zone ZoneOfDent(Response? response) => response?.Class switch
    {
        ResponseClass.Monitored => Zone.Acceptable,
        ResponseClass.Scheduled => Zone.Action,
        ResponseClass.Immediate or null => Zone.Unacceptable,
    };

    private static double? Finite(double? value) => value is { } given && double.IsFinite(given) ? value : null;
}
