namespace Integrity.Engineering.Screening;

/// <summary>Adds to a result the strain of a dent, its fatigue life and, with a gouge, its failure pressure.</summary>
internal sealed class DentScreening(Structure structure, Defect dent, List<Statement> assumed, MethodLog log, Working? working)
{
    /// <summary>The models were fitted to line pipe. The limit is our choice.</summary>
    public const double MostDiameterOverWall = 150;

    /// <summary>Of the depth at zero pressure over the diameter. The gouge model has no meaning far beyond it.</summary>
    private const double DeepestForGouge = 0.25;

    /// <summary>The default of 49 CFR 192.712(e)(2) for the pipe body is that of a seam with no bond line.</summary>
    private static readonly Seam Body = new(SeamType.SubmergedArc);

    private static readonly Statement NotPipe =
        new("dent-not-in-pipe", "The dent formulas are for cylinders with D/t up to 150, so the rule set alone classes it.");

    private static readonly Statement BeyondRange = new(
        "dent-beyond-range",
        "The dent formulas are for cylinders with D/t up to 150. Nothing shows that this dent withstands its load cycles, its gouge "
        + "or a depth above 10 % of the diameter.");

    private static readonly Statement Estimated = new(
        "dent-strain-estimated",
        "Without profiles of 9 depths or more along and round the pipe, the dent's strain is at best an estimate, which cannot clear it.");

    private static readonly Statement EstimateHigh = new(
        "dent-strain-estimate-high", "The estimated strain is above the limit. Measure the dent's profiles.");

    private static readonly Statement NoCycles = new("dent-no-cycles", "No load cycles are given, so the dent's fatigue is not assessed.");

    private static readonly Statement GougeBeyondRange = new(
        "dent-gouge-beyond-range", "The gouge or the dent is too deep for the formula, and nothing shows that it holds.");

    private readonly DentShape shape = DentShape.Of(structure, dent);
    private readonly Site site = Site.Of(structure, dent, LoadCase.Operating);

    /// <summary>True where the dent could be condemned by something that the rule set does not look at.</summary>
    private bool NeedsFormulas => structure.Loads.Cycles is { GreatestRange: > 0 }
        || dent.FlawInDent is { IsSharp: true }
        || DentRules.IsTooDeep(shape.Depth, shape.Diameter);

    public DefectResult Judge(DefectResult result, bool withStressRaiser)
    {
        working?.Section("Dent").Given("Depth", "H", shape.Depth, "mm").Given("Outer diameter", "D", shape.Diameter, "mm")
            .Given("Wall", "t", shape.Wall, "mm").Step("Share of the diameter", "s = 100·H/D", 100 * shape.Depth / shape.Diameter, "%");
        if (dent.AngleDeg is null) assumed.Add(Assumptions.DentOnTop);
        if (structure.Geometry.IsSphere || shape.Diameter > MostDiameterOverWall * shape.Wall)
        {
            if (NeedsFormulas) return result.NotAssessable(BeyondRange);
            assumed.Add(NotPipe);
            return result;
        }

        var state = site.State(structure, dent, 0, 0);
        working?.Given("Pressure", "p", site.Pressure, "MPa").Given("Yield strength", "σy", state.YieldMPa, "MPa")
            .Given("Tensile strength", "σu", state.TensileMPa, "MPa");
        var empty = shape.Unpressurised(structure.Dents, working);
        result = WithFatigue(result with { DepthMm = shape.Depth, Dent = Strain(withStressRaiser) }, empty);
        return dent.FlawInDent is { IsSharp: true, DepthMm: > 0 } gouge ? WithGouge(result, empty, gouge, state) : result;
    }

    private DentFigures Strain(bool withStressRaiser)
    {
        log.Ran(DentMethods.Strain);
        var strain = DentStrain.Of(shape, dent, working);
        var (percent, isMeasured) = (100 * strain?.Strain, strain?.IsMeasured == true);
        var limit = dent.AtWeld is null ? structure.Dents.StrainLimitPercent : structure.Dents.WeldStrainLimitPercent;
        working?.Given(dent.AtWeld is null ? "Limit" : "Limit at a weld (unconfirmed)", "εmax", limit, "%");
        if (!isMeasured) assumed.Add(Estimated);
        if (!isMeasured && percent > limit) assumed.Add(EstimateHigh);

        var isPlain = !withStressRaiser && dent is { FlawInDent: null, IsDentWithFlaw: not true };
        return new DentFigures
        {
            StrainPercent = percent,
            StrainIsMeasured = isMeasured,
            StrainLimitPercent = limit,
            ClearedByStrain = isMeasured && percent <= limit && isPlain && !DentRules.IsTooDeep(shape.Depth, shape.Diameter),
            Flaw = dent.FlawInDent,
        };
    }

    private DefectResult WithFatigue(DefectResult result, DentShape empty)
    {
        if (structure.Loads.Cycles is not { GreatestRange: > 0 })
        {
            assumed.Add(NoCycles);
            return result;
        }

        log.Ran(DentMethods.Fatigue);
        var mean = DentFatigue.MeanLifeYears(structure, dent, empty, site, working);
        var life = Math.Max(0, mean / structure.Dents.LifeFactor - dent.KnownForYears);
        working?.From(null).Given("Mean life", "Tm", mean, "years")
            .Given("Factor on the life (unconfirmed)", "kf", structure.Dents.LifeFactor)
            .Given("Since it was first reported", "T0", dent.KnownForYears, "years")
            .Step("Life from the inspection", "Tf = max(0, Tm/kf − T0)", life, "years");
        return result with
        {
            Dent = result.Dent! with
            {
                MeanFatigueLifeYears = mean,
                FatigueLifeYears = life,
                KnownForYears = dent.KnownForYears > 0 ? dent.KnownForYears : null,
            },
            Limits = life <= GrowthLimits.LongestYears ? new FlawLimits { YearsToFailure = life } : null,
        };
    }

    private DefectResult WithGouge(DefectResult result, DentShape empty, FlawInDent gouge, FlawState state)
    {
        log.Ran(DentMethods.Gouge);
        if (gouge.DepthMm > DentGouge.DeepestShare * LimitState.Rounding * shape.Wall || empty.Depth > DeepestForGouge * shape.Diameter)
        {
            assumed.Add(GougeBeyondRange);
            return result with { Zone = Zone.Unacceptable };
        }

        var flow = 1.15 * state.YieldMPa;
        working?.Section("Dent with a gouge").From("unconfirmed").Step("Flow stress", "σf = 1.15·σy", flow, "MPa");
        var toughness = Toughness(state);
        working?.Given("Toughness: the lowest that the data give", "Kmat", toughness, "MPa√m");

        // With no length of its own, the gouge runs the length of the dent; with neither, as far as the pipe is round.
        var length = gouge.LengthMm ?? shape.Length ?? Math.PI * shape.Diameter;
        var failure = 2 * shape.Wall / shape.Diameter * DentGouge.HoopStress(empty, gouge.DepthMm, length, flow, toughness, working);
        var pressure = structure.Loads.Cases.Select(load => Site.Of(structure, dent, load).Pressure).Append(site.Pressure).Max();
        var reserve = Math.Min(failure / pressure, LimitState.MaxReserve);
        working?.From(null).Step("Failure pressure", "Pf = 2·t·σh/D", failure, "MPa").Given("Greatest pressure", "p", pressure, "MPa")
            .Step("Reserve factor", pressure > 0 ? $"n = min(Pf/p, {LimitState.MaxReserve})" : $"n = {LimitState.MaxReserve}", reserve);
        return result with { FailurePressureMPa = failure, ReserveFactor = reserve, Zone = reserve <= 1 ? Zone.Unacceptable : Zone.Action };
    }

    /// <summary>A Charpy energy goes through the model's own correlation.</summary>
    private double Toughness(FlawState state)
    {
        var material = LocalMaterial.At(structure, dent);
        if (Seams.At(structure, dent) is { Toughness: null } seam) assumed.Add(Assumptions.SeamDefault(seam));
        if (!material.HasToughness)
        {
            material = Seams.WithSeam(material, Body with { HadCrackIncident = structure.Seam?.HadCrackIncident }, null);
            assumed.Add(
                new("dent-default-toughness", "No toughness is given, so the gouge takes the pipe body's default of 49 CFR 192.712(e)."));
        }

        var others = LocalMaterial.Toughness(
            material with { Charpy = null, SeamCharpy = null }, state.YieldMPa, state.TensileMPa, site.Celsius, 0, working);
        var ofCharpy = material.LeastCharpyJoules is { } joules
            ? DentGouge.Toughness(2 * joules / 3, material.Modulus.Megapascals, working)
            : double.PositiveInfinity;
        return Math.Min(ofCharpy, others ?? double.PositiveInfinity);
    }
}
