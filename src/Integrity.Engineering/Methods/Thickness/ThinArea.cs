namespace Integrity.Engineering.Thickness;

/// <summary>The load that one method allows.</summary>
internal readonly record struct AreaRating(double Load, Method Method);

/// <summary>A grid, a scan or a patch of point readings, which may carry more than its least reading alone would.</summary>
internal sealed class ThinArea
{
    private const double MmPerInch = 25.4;

    private readonly LoadedWall wall;
    private readonly ThicknessReading reading;
    private readonly double nominalMm;
    private readonly double outerDiameterMm;
    private readonly List<(ThicknessProfile Axial, ThicknessProfile Around)> directions = [];

    private ThinArea(LoadedWall wall, ThicknessReading reading, double nominalMm, double outerDiameterMm)
    {
        (this.wall, this.reading) = (wall, reading);
        (this.nominalMm, this.outerDiameterMm) = (nominalMm, outerDiameterMm);
        if (reading.Grid is not { } grid) return;

        // Where the axis is not known, and on a sphere, both directions must pass.
        var (across, down) = ThicknessProfile.Of(grid);
        if (grid.AxisRunsAcross != false || IsSphere) directions.Add((across, down));
        if (grid.AxisRunsAcross != true || IsSphere) directions.Add((down, across));
    }

    private bool IsSphere => wall is VesselWall { Form: var form } && form == VesselForm.Sphere;

    /// <summary>
    /// Null where only the least reading counts: a single spot, or a part such as a formed head that the methods leave out.
    /// </summary>
    public static ThinArea? Of(LoadedWall wall, ThicknessReading reading, double? nominalMm)
    {
        if (reading is { Grid: null, PointsMm: null } || nominalMm is not { } nominal) return null;
        double? diameter = wall switch
        {
            PipeWall pipe => pipe.OuterDiameterMm,
            VesselWall shell when shell.Form == VesselForm.Cylinder || shell.Form == VesselForm.Sphere => shell.OuterDiameterMm,
            CourseWall course when reading.Grid is not null => course.DiameterMm,
            _ => null,
        };
        return diameter is null ? null : new ThinArea(wall, reading, nominal, diameter.Value);
    }

    /// <summary>The best that any method allows after a further even loss. Null where none applies.</summary>
    public AreaRating? Rate(double lossMm, Working? working = null)
    {
        var left = reading.Mm - lossMm;
        working?.Section("Thin area").Given("Future loss", "FCA", lossMm, "mm").Given("Least reading, less that loss", "tmm", left, "mm");
        var floor = wall is CourseWall ? wall.MinimumMm : Math.Max(wall.MinimumMm, Math.Max(0.2 * nominalMm, wall is PipeWall ? 1.3 : 2.5));
        if (left < floor)
        {
            working?.Say(
                Statement.Of("too-thin-to-average", $"The least reading is under {Quantity.Mm(floor):0.##}, so no averaging applies."));
            return null;
        }

        if (reading.Grid is null) return OfPoints(lossMm, working);
        return directions.Select(direction => OfProfiles(direction.Axial, direction.Around, lossMm, working)).ToList() is var each
            && each.TrueForAll(rating => rating is not null)
            ? each.MinBy(rating => rating!.Value.Load)
            : null;
    }

    /// <summary>The further even loss up to which it carries its load; null where it does not carry it now.</summary>
    public double? AllowedLossMm()
    {
        bool Passes(double loss) => Rate(loss)?.Load >= wall.Load;
        if (!Passes(0)) return null;

        var (passing, failing) = (0.0, reading.Mm);
        while (failing - passing > 0.002)
        {
            var middle = (passing + failing) / 2;
            if (Passes(middle)) passing = middle;
            else failing = middle;
        }

        return passing;
    }

    private AreaRating? OfPoints(double lossMm, Working? working)
    {
        if (GeneralMetalLoss.MeanOfPoints(reading.PointsMm!) is not { } mean)
        {
            working?.Say("The point readings vary by more than 10 %, so their mean may not be used. A grid is needed.");
            return null;
        }

        working?.From(ThicknessMethods.GeneralLoss.Source).Given($"Mean of {reading.PointsMm!.Count} point readings", "tam", mean, "mm");
        return Averaged(mean - lossMm, mean - lossMm, lossMm, working);
    }

    private AreaRating? OfProfiles(ThicknessProfile axial, ThicknessProfile around, double lossMm, Working? working)
    {
        if (directions.Count > 1)
            working?.Section($"Thin area, with the axis {(axial == directions[0].Axial ? "across" : "down")} the grid");
        if (axial.Mm.Count < 2)
        {
            working?.Say("There is only one reading along the axis, so the length of the thin area is not known.");
            return null;
        }

        if (wall is CourseWall course) return OfPatch(course, axial, lossMm, working);
        var (general, local) = (OfGeneralLoss(axial, around, lossMm, working), OfLocalLoss(axial, around, lossMm, working));
        return local?.Load > general.Load ? local : general;
    }

    private AreaRating OfGeneralLoss(ThicknessProfile axial, ThicknessProfile around, double lossMm, Working? working)
    {
        var (corroded, left) = (nominalMm - lossMm, reading.Mm - lossMm);
        var inside = outerDiameterMm - 2 * corroded;
        var length = GeneralMetalLoss.AveragingLengthMm(inside, corroded, left);
        var (along, round) = (axial.LeastMean(length), around.LeastMean(length));
        working?.From(ThicknessMethods.GeneralLoss.Source)
            .Given("Nominal wall, less the future loss", "tc", corroded, "mm").Given("Corroded inside diameter", "D", inside, "mm")
            .Step("Remaining thickness ratio", "Rt = tmm/tc", left / corroded)
            .Step("Length factor, 50 at most", "Q = 1.123·√(((1 − Rt)/(1 − Rt/0.9))² − 1)", GeneralMetalLoss.LengthFactor(left / corroded))
            .Step("Averaging length", "L = Q·√(D·tc)", length, "mm")
            .Given("Least mean over L along the axis", "tam", along, "mm").Given("Least mean over L around it", "tamc", round, "mm");
        return Averaged(along - lossMm, round - lossMm, lossMm, working);
    }

    private AreaRating Averaged(double alongMm, double roundMm, double lossMm, Working? working)
    {
        var even = Math.Min(wall.HoopRating(alongMm)!.Value, wall.AxialRating(roundMm));
        var load = Math.Min(even / GeneralMetalLoss.AllowableStrength, WithHalfLeft(lossMm));
        working?.Given("Allowable pressure of the mean wall, less the future loss", "Pam", even, "MPa")
            .Given("Pressure whose required thickness is twice tmm", "Phalf", WithHalfLeft(lossMm), "MPa")
            .Step("Allowed as general metal loss", "P4 = min(Pam/0.9, Phalf)", load, "MPa");
        return new(Math.Max(0, load), ThicknessMethods.GeneralLoss);
    }

    private double WithHalfLeft(double lossMm) => wall.Rating(2 * (reading.Mm - lossMm))!.Value;

    private AreaRating? OfLocalLoss(ThicknessProfile axial, ThicknessProfile around, double lossMm, Working? working)
    {
        var soundMm = Math.Min(nominalMm, axial.EdgeMm);
        var (corroded, left) = (soundMm - lossMm, reading.Mm - lossMm);
        if (left / corroded < LocalMetalLoss.LeastRatio) return null;

        var area = new LocalMetalLoss(outerDiameterMm - 2 * corroded, corroded, IsSphere);
        var (length, weakest) = (axial.ExtentBelow(soundMm), area.OfProfile(axial, lossMm));
        var sound = wall.Rating(corroded)!.Value;
        var load = LocalMetalLoss.Reduced(sound, weakest.Factor);
        working?.From(ThicknessMethods.LocalLoss.Source)
            .Given("Wall at the ends of the profile, less the future loss", "tc", corroded, "mm")
            .Given("Corroded inside diameter", "D", area.InsideDiameterMm, "mm")
            .Given("Remaining strength factor at level 1, for comparison", "RSF1", area.OfRectangle(length, left))
            .Given("Length of the weakest stretch", "s", weakest.LengthMm, "mm").Given("Its mean wall", "ts", weakest.LeftMm, "mm")
            .Step("Shell parameter", "λ = 1.285·s/√(D·tc)", area.Lambda(weakest.LengthMm))
            .Given("Folias factor", "Mt", LocalMetalLoss.Bulging(area.Lambda(weakest.LengthMm), IsSphere))
            .Step("Remaining strength factor", "RSF = (ts/tc)/(1 − (1 − ts/tc)/Mt)", weakest.Factor)
            .Given("Allowable pressure of the wall tc", "MAWP", sound, "MPa")
            .Step("Allowed as local metal loss", "P5 = MAWP·min(1, RSF/0.9)", load, "MPa");

        var isNarrow = around.Mm.Count > 1 && around.EdgeMm >= soundMm && around.ExtentBelow(soundMm) <= 2 * length && wall.AxialPull == 0;
        if (isNarrow || wall.AxialMm(load) <= left) return new(load, ThicknessMethods.LocalLoss);

        load = Math.Max(0, Math.Min(load * left / wall.AxialMm(load), wall.AxialRating(left)));
        working?.Given("The area may be wide, so the axial stress in tmm limits it to", "P5c", load, "MPa");
        return new(load, ThicknessMethods.LocalLoss);
    }

    // API 653, 4.3.2: the mean over a critical height must hold the liquid, and the least reading 60 % of it.
    private AreaRating OfPatch(CourseWall course, ThicknessProfile upward, double lossMm, Working? working)
    {
        var left = reading.Mm - lossMm;
        var length = Math.Min(40, 3.7 * Math.Sqrt(course.DiameterFt * left / MmPerInch)) * MmPerInch;
        var mean = upward.LeastMean(length) - lossMm;
        var credited = Math.Min(mean, left / 0.6);
        var fill = (course with { ReliefFt = 0 }).Rating(credited)!.Value;
        working?.From(ThicknessMethods.Tank.Source)
            .Step("Critical height", "L = 25.4·min(40, 3.7·√(D·tmm/25.4))", length, "mm")
            .InUs("min(40, 3.7·√(D·tmm))")
            .Given("Least mean over L, less the future loss", "t1", mean, "mm")
            .Step("Wall that is credited", "tp = min(t1, tmm/0.6)", credited, "mm")
            .Given("Fill height that it allows, with H in place of H − 1", "Hp", fill, "m");
        return new(fill, ThicknessMethods.Tank);
    }
}
