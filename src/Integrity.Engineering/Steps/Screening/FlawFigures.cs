namespace Integrity.Engineering.Screening;

/// <summary>Adds to a result the figures of metal loss or of a crack, from its limit states.</summary>
internal static class FlawFigures
{
    /// <summary>The code of a crack that is too large for every formula.</summary>
    public const string BeyondRange = "beyond-range";

    public static DefectResult OfMetalLoss(DefectResult result, Defect defect, IReadOnlyList<LimitState> states, Working? working)
    {
        var governing = LimitStates.Governing(states)!;
        var (structure, state) = (governing.Structure, governing.Nominal);
        if (working is not null) WorkingInputs.Show(working, governing, states).Section("Failure load");
        var reserve = governing.ReserveFactor(state, working);
        result = result with
        {
            Kr = 0,
            Sr = new Diagram(structure, state.YieldMPa, state.TensileMPa).Cutoff / reserve,
            ReserveFactor = reserve,
            Zone = ZoneOf(structure.Settings, reserve, working),
            FractureMode = FractureMode.Ductile,
            LoadCase = states.Count > 1 ? governing.Site.LoadCase : null,
        };

        result = governing is ThinnedPlate plate
            ? result with
            {
                ReferenceStressMPa = plate.ReferenceStress(state),
                FailureStressMPa = reserve * (plate.Site.Membrane + plate.Site.Bending),
            }
            : WithPressures(result, (CorrodedShell)states[0], working);
        return result with { Limits = GrowthLimits.OfMetalLoss(defect, states, working) };
    }

    public static DefectResult OfCrack(
        DefectResult result, Defect defect, IReadOnlyList<LimitState> states, List<Statement> assumed, Working? working)
    {
        var crack = (Crack)LimitStates.Governing(states)!;
        var (structure, state, site) = (crack.Structure, crack.Nominal, crack.Site);
        if (crack.Solution.WallRefusal(state.WallMm, site) is { } thick)
            return result.NotAssessable(thick);

        if (working is not null) WorkingInputs.Show(working, crack, states);
        var point = crack.Point(state, working);
        var drive = point.Drive;
        if (drive.Recategorised is { } rule) assumed.Add(rule);
        if (point.LigamentGoverns) assumed.Add(Ligament.Governs);
        if (drive.Refusal is { } range) return result.NotAssessable(new(BeyondRange, $"{range} It is treated as failed."));
        if (point.ResidualOutOfRange && point.Reserve > 1)
        {
            return result.NotAssessable(new(
                "residual-out-of-range", "Residual stress outweighs the load too far for the plasticity correction: χ is above 4."));
        }

        working?.Section("Zone").Given("Reserve factor", "n", point.Reserve);
        var zone = crack.Leaks(state) ? Zone.Unacceptable : ZoneOf(structure.Settings, point.Reserve, working);
        if (zone == Zone.Acceptable && IsNoise(crack, drive))
        {
            zone = Zone.Noise;
            working?.Say("K is within the threshold and the reference stress within the endurance limit, so it is negligible.");
        }

        if (zone is Zone.Acceptable or Zone.Noise && HasDeepenedAtUnknownRate(structure, defect))
        {
            return result.NotAssessable(new(
                "crack-has-grown",
                    "Its row shows that it has deepened since an earlier inspection. Import that one too, so that its rate is known."));
        }

        var (isPlate, loaded) = (structure.Geometry.Shape == Shape.Plate, point.Reserve < LimitState.MaxReserve);
        var limits = GrowthLimits.OfCrack(defect, states, working);
        var isUnexplained = defect is { Traits.FoundAs: Sought.Cracks, Growth: null, RepairedBy: null }
            && zone == Zone.Acceptable && !CrackGrowth.CanFatigue(structure);
        if (isUnexplained) assumed.Add(Assumptions.CauseUnknown);

        var hasPressure = !isPlate && loaded && site.Pressure > 0;
        return result with
        {
            FailurePressureMPa = hasPressure ? (point.StandardsReserve ?? point.Reserve) * site.Pressure : null,
            SecondCheckPressureMPa = hasPressure && point.StandardsReserve is not null ? point.Reserve * site.Pressure : null,
            FailureStressMPa = isPlate && loaded ? point.Reserve * (site.Membrane + site.Bending) : null,
            KDeepestMPaSqrtM = drive.KDeepest,
            KSurfaceMPaSqrtM = crack.IsPartWall ? drive.KSurface : null,
            ReferenceStressMPa = drive.ReferenceStress,
            Kr = point.Kr,
            Sr = point.LoadRatio,
            ReserveFactor = point.Reserve,
            Zone = zone,
            FractureMode = point.Mode,
            LoadCase = structure.Loads.Cases.Count > 0 ? site.LoadCase : null,
            Limits = limits,
            Growth = defect.Cause is null ? null : crack.Growth,
            YearsToRecheck = isUnexplained ? GrowthLimits.YearsToRecheck(states, working) : null,
        };
    }

    private static DefectResult WithPressures(DefectResult result, CorrodedShell operating, Working? working)
    {
        var (state, pressure) = (operating.Nominal, operating.Site.Pressure);
        var failure = operating.FailurePressure(state);
        working?.Section("Repair factor").Given("Operating pressure", "p", pressure, "MPa")
            .Given("Failure pressure in operation", "Pf", failure, "MPa")
            .Given("Greatest depth", "d", state.DepthMm, "mm").Given("Full length", "L", state.LengthMm, "mm");
        var safe = operating.Formula.SafePressure(operating, failure, working);
        var erf = safe > 0 ? Math.Min(pressure / safe, LimitState.MaxReserve) : LimitState.MaxReserve;
        working?.From(null).Step("Estimated repair factor; above 1 needs action", safe > 0 ? "ERF = p/Ps" : $"ERF = {erf}", erf);
        if (working is not null && !operating.Structure.Geometry.IsSphere) operating.Formula.ShowChecks(operating, working);
        var burst = operating.BurstPressure(state);
        return result with
        {
            FailurePressureMPa = failure,
            SecondCheckPressureMPa = burst < failure ? burst : null,
            SafePressureMPa = safe,
            Erf = erf,
        };
    }

    public static Zone ZoneOf(ScreeningSettings settings, double reserve, Working? working = null)
    {
        var required = settings.SafetyFactor;
        var (zone, why) = reserve <= 1 ? (Zone.Unacceptable, "n ≤ 1")
            : reserve >= required ? (Zone.Acceptable, "n ≥ k")
            : (Zone.Action, "1 < n < k");
        working?.Section("Zone").Given("Required safety factor", "k", required).Say($"{why}, so the zone is {zone.Word()}.");
        return zone;
    }

    private static bool IsNoise(Crack crack, in CrackDrive drive) =>
        crack.Structure.Material is { Threshold: { } threshold, EnduranceLimit: { } endurance }
        && drive.KDeepest + crack.ResidualMPa * drive.Unit.Deepest <= threshold.MegapascalRootMetres
        && drive.KSurface + crack.ResidualMPa * drive.Unit.Surface <= threshold.MegapascalRootMetres
        && drive.ReferenceStress <= endurance.Megapascals;

    private static bool HasDeepenedAtUnknownRate(Structure structure, Defect defect) =>
        defect is { Traits.FoundAs: Sought.Cracks, Growth: null, RepairedBy: null, EarlierDepths: [_, ..] earlier }
        && defect.DepthMm - earlier.Min(call => call.DepthMm)
            > Math.Sqrt(2) * structure.Uncertainty.DepthErrorSd * (defect.WallMm ?? structure.Geometry.Wall.Millimetres);
}
