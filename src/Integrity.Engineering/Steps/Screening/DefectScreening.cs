using System.Diagnostics;

namespace Integrity.Engineering.Screening;

/// <summary>Level 1 for one defect at a time: its figures, its zone and its response. Safe to share between threads.</summary>
internal sealed class DefectScreening
{
    private static readonly Statement TooDeep = new("too-deep", "Deeper than 80 % of the wall, which is unacceptable whatever its length.");

    private static readonly Statement NoDentRule = new(
        "no-dent-rule",
        "The rule set has no rule for dents, and no measured strain clears this one. Give its profiles, or choose other rules.");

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
        defect = FlawCauses.AsJudged(structure, defect);
        var local = classes.At(defect.DistanceM, defect.LengthMm);
        if (SizingTolerances.Allowance(local, defect) is not { } allowance) return AtSize(local, defect, withStressRaiser, working);

        var (asReported, judged) = (Judge(local, defect, [], null), SizingTolerances.Apply(local, defect));
        working?.Section("Sizing tolerance").Say(SizingTolerances.Added).Given("Depth in the file", "dr", asReported.DepthMm ?? 0, "mm")
            .Given("Tolerance", "e", allowance, "mm")
            .Given("Depth that is judged, at most the wall", "d", FlawSizes.PeakDepth(judged) ?? 0, "mm");
        return AtSize(local, judged, withStressRaiser, working).Assuming([SizingTolerances.Added]) with
        {
            DepthMm = asReported.DepthMm,
            AddedDepthMm = allowance,
            AsReportedFailurePressureMPa = asReported.FailurePressureMPa,
        };
    }

    private DefectResult AtSize(Structure local, Defect defect, bool withStressRaiser, Working? working)
    {
        List<Statement> assumed = withStressRaiser ? [Assumptions.WithStressRaiser] : [];
        if (!ReferenceEquals(local, structure) && defect.RepairedBy is null)
            assumed.Add(Assumptions.InClass(local.Settings.ScreenedClass));
        var result = Judge(local, defect, assumed, working, withStressRaiser);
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
        if (result.Status == DefectStatus.NotAssessable) result = NoMilderThanBestCase(local, defect, result, withStressRaiser, working);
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

    private DefectResult Judge(Structure local, Defect defect, List<Statement> assumed, Working? working, bool withStressRaiser = false)
    {
        var wall = FlawSizes.Wall(structure, defect);
        var refusal = DefectCheck.Refusal(local, defect);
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
        if (refusal is not null) return result.NotAssessable(refusal);
        return defect.Traits.Family switch
        {
            FlawFamily.MetalLoss => FlawFigures.OfMetalLoss(result, defect, StatesOf(local, defect, assumed), working),
            FlawFamily.Crack => FlawFigures.OfCrack(result, defect, StatesOf(local, defect, assumed), assumed, working),
            FlawFamily.Dent => OrUnruled(new DentScreening(local, defect, assumed, Log, working).Judge(result, withStressRaiser)),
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

    // Without a rule for dents, only its own figures can clear a dent or condemn it.
    private DefectResult OrUnruled(DefectResult dent) =>
        structure.Settings.Rules.CoversDents || dent.Dent is { ClearedByStrain: true } || DentRules.Demand(structure, dent) is not null
            ? dent
            : dent.NotAssessable(NoDentRule);

    // A flaw that no formula takes still needs whatever the best that it could be would need.
    private DefectResult NoMilderThanBestCase(Structure local, Defect defect, DefectResult refused, bool withStressRaiser, Working? working)
    {
        if (BestCase.Of(local, defect) is not var (steel, flaw)) return refused;
        var best = Judge(steel, flaw, [], null, withStressRaiser);
        var response = responders[local].Respond(flaw, best, withStressRaiser, best.ReasonCode == FlawFigures.BeyondRange, null);
        if (flaw.IsDent && best.Status == DefectStatus.Assessed) best = best with { Zone = ZoneOfDent(response) };
        if (best.Limits is { YearsToFailure: not null } life && refused.Limits is null)
            refused = refused with { Limits = new() { YearsToAction = life.YearsToAction, YearsToFailure = life.YearsToFailure } };
        if (response is null or { Class: ResponseClass.Monitored }) return refused;

        var atBest = best.Zone == Zone.Unacceptable && refused.ReasonCode == DefectCheck.NoToughness.Code
            ? "This one has no reserve, however tough the steel."
            : "Even at best it calls for action.";
        working?.Section("At best").Say($"{atBest} The rule is \"{response.Rule}\".");
        return refused with
        {
            Reason = $"{refused.Reason} {atBest}",
            Zone = best.Zone >= Zone.Action && refused.Zone is null ? best.Zone : refused.Zone,
            Response = Responder.Worse(refused.Response, response),
        };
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
