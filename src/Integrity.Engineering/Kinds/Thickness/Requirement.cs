namespace Integrity.Engineering.Thickness;

/// <summary>
/// What a component's wall must hold. Where the owner has left out something that matters, it lies between two bounds: a wall that
/// meets the cautious one passes, one that misses the hopeful one fails, and of any other nothing is claimed.
/// </summary>
/// <param name="Wall">The cautious bound, which results show.</param>
/// <param name="Hopeful">The same, where nothing is left out.</param>
/// <param name="Lacks">What would settle it, as "assessment.jointEfficiency".</param>
internal sealed record Requirement(LoadedWall Wall, LoadedWall Hopeful, IReadOnlyList<string> Lacks)
{
    /// <summary>The widest plate in common use, 10 ft.</summary>
    public const double TallestCourseM = 3.048;

    /// <summary>The narrowest, 4 ft.</summary>
    public const double ShortestCourseM = 1.219;

    private const double KeptOfBuilt = 0.9;

    private const double MmPerInch = 25.4;

    /// <summary>The limit of a formula's range that the component breaks, unless the owner's own figure stands in.</summary>
    public string? OutOfRange { get; private init; }

    /// <param name="structure">With its loads as they stand.</param>
    /// <param name="component">With its sizes.</param>
    /// <param name="surveysMm">The survey's own retirement thickness.</param>
    public static Requirement Of(Structure structure, PlantComponent component, double? surveysMm = null)
    {
        var equipment = EquipmentKind.EquipmentOf(structure);
        var (cautious, hopeful) = (Bound(structure, component, hopeful: false), Bound(structure, component, hopeful: true));

        // The survey's figure settles what was left out, provided that it is high enough to have come from the load.
        if (surveysMm >= 0.98 * hopeful.RequiredMm) cautious = hopeful;
        var owners = Math.Max(surveysMm ?? 0, equipment.MinimumMm ?? 0);
        LoadedWall Raised(LoadedWall wall) => owners > wall.MinimumMm ? wall with { MinimumMm = owners } : wall;

        var lacks = cautious.RequiredMm > hopeful.RequiredMm ? Lacking(equipment, component).ToList() : [];
        var ownFigureStandsIn = Math.Max(owners, component.MinimumMm ?? 0) >= 0.9 * hopeful.HoopMm(hopeful.Load);
        var range = component.SurveyedForm == SurveyedHead.Flat ? "formed heads, and this one is flat" : cautious.OutOfRange;
        return new(Raised(cautious), Raised(hopeful), lacks) { OutOfRange = ownFigureStandsIn ? null : range };
    }

    /// <summary>The codes' value for a joint of which nothing is known. Pipe is taken as electric resistance welded.</summary>
    public static double UnknownJointEfficiency(InspectionCode code) => code == InspectionCode.Api570 ? 0.85 : 0.7;

    /// <summary>The codes' margins on the specified strengths, for steel below 200 °C.</summary>
    public static double UsualStressMPa(InspectionCode code, double yieldMPa, double tensileMPa) =>
        Math.Min(yieldMPa / 1.5, tensileMPa / (code == InspectionCode.Api570 ? 3 : 3.5));

    public static (double YieldMPa, double TensileMPa) Strengths(Structure structure, PlantComponent component) => (
        component.YieldMPa ?? structure.Material.Yield.Megapascals, component.TensileMPa ?? structure.Material.Tensile.Megapascals);

    private static IEnumerable<string> Lacking(Equipment equipment, PlantComponent component)
    {
        if ((component.JointEfficiency ?? equipment.JointEfficiency) is null) yield return "assessment.jointEfficiency";
        if (component.BottomBetweenM is not null) yield return "geometry.courseHeight";
        if (component.Shape == ComponentShape.Head && FormOf(equipment, component, true) != FormOf(equipment, component, false))
            yield return component.SurveyedForm is null ? "geometry.heads" : "the head's radii, under components";
        if (component.Shape == ComponentShape.Branch) yield return "its diameter, in the survey or under components";
    }

    private static LoadedWall Bound(Structure structure, PlantComponent component, bool hopeful)
    {
        var equipment = EquipmentKind.EquipmentOf(structure);
        var (yield, tensile) = Strengths(structure, component);
        var wall = Form(structure, component, hopeful);
        var usualStress = wall is CourseWall
            ? CourseWall.AllowableStressMPa(yield, tensile, isLow: component.Course is null or <= 2)
            : UsualStressMPa(equipment.Code, yield, tensile);
        var hasOwnSteel = component.YieldMPa is not null || component.TensileMPa is not null;
        var shared = hasOwnSteel ? Math.Min(usualStress, equipment.AllowableStressMPa ?? usualStress) : equipment.AllowableStressMPa;
        wall = wall with
        {
            StressMPa = component.AllowableStressMPa ?? shared ?? usualStress,
            Efficiency = component.JointEfficiency ?? equipment.JointEfficiency ?? (hopeful ? 1 : UnknownJointEfficiency(equipment.Code)),
            MinimumMm = component.MinimumMm ?? wall.MinimumMm,
        };
        return !hopeful && component.AsBuiltMm is { } asBuilt && wall is VesselWall head ? NoFlatterThanBuilt(head, asBuilt) : wall;
    }

    // Whatever its form, a head was made thick enough for the vessel's pressure, and API 579 accepts nine tenths of that strength.
    // That is never taken to allow less than a 2:1 ellipsoidal head needs.
    private static VesselWall NoFlatterThanBuilt(VesselWall flattest, double asBuiltMm)
    {
        var ellipsoidal = flattest with { Form = VesselForm.Ellipsoidal(2) };
        var keptMm = KeptOfBuilt * asBuiltMm;
        if (flattest.RequiredMm <= keptMm) return flattest;
        if (ellipsoidal.RequiredMm >= keptMm) return ellipsoidal;

        // The thickness needed grows in proportion to the span.
        var spanMm = flattest.Form.FixedSpanMm * keptMm / flattest.RequiredMm;
        var form = flattest.Form with { Name = "the flattest head that its wall as built allows", FixedSpanMm = spanMm };
        return flattest with { Form = form };
    }

    // "Torispherical" in a survey does not say how deep the dish is: a deep one needs no more than a 2:1 head.
    private static HeadForm FormOf(Equipment equipment, PlantComponent head, bool hopeful) => (equipment.Heads, head.SurveyedForm) switch
    {
        (HeadForm.Torispherical, _) => HeadForm.Torispherical,
        (_, SurveyedHead.Torispherical or SurveyedHead.Flat) => hopeful ? HeadForm.Ellipsoidal : HeadForm.Torispherical,
        (HeadForm.Ellipsoidal, _) or (_, SurveyedHead.Ellipsoidal) => HeadForm.Ellipsoidal,
        (null, null) when !hopeful => HeadForm.Torispherical,
        _ => HeadForm.Hemispherical,
    };

    private static VesselForm FormOf(HeadForm head, double diameterMm) => head switch
    {
        HeadForm.Ellipsoidal => VesselForm.Ellipsoidal(2),
        HeadForm.Torispherical => VesselForm.Torispherical(diameterMm, 0.06 * diameterMm),
        HeadForm.Hemispherical => VesselForm.Sphere,
        _ => throw new ArgumentOutOfRangeException(nameof(head)),
    };

    private static LoadedWall Form(Structure structure, PlantComponent component, bool hopeful)
    {
        var (equipment, loads) = (EquipmentKind.EquipmentOf(structure), new HighestLoads(structure));
        var diameter = component.OuterDiameterMm ?? structure.Geometry.OuterDiameter!.Value.Millimetres;
        VesselWall Shell(VesselForm form) => new(diameter, form)
        {
            Load = loads.PressureMPa,
            MinimumMm = VesselWall.LeastMm,
            StaticHeadMPa = component.StaticHeadMPa ?? 0,
            AxialPull = form.Axial is null ? 0 : loads.AxialPull(diameter, component.WallMm),
        };
        UnloadedWall Fixed(Method source, double leastMm) => new(source) { MinimumMm = leastMm };

        return component.Shape switch
        {
            ComponentShape.Pipe => new PipeWall(diameter)
            {
                Load = loads.PressureMPa + (component.StaticHeadMPa ?? loads.Liquid?.HeadMPa(0) ?? 0),
                MinimumMm = PipeWall.StructuralMinimumMm(diameter),
                ThreadDepthMm = component.ThreadDepthMm ?? 0,
                AxialPull = equipment.Code == InspectionCode.Api570 ? loads.AxialPull(diameter, component.WallMm) : 0,
            },
            ComponentShape.Cylinder => Shell(VesselForm.Cylinder),
            ComponentShape.Sphere => Shell(VesselForm.Sphere),
            ComponentShape.EllipsoidalHead => Shell(VesselForm.Ellipsoidal(component.AxisRatio ?? 2)),
            ComponentShape.TorisphericalHead =>
                Shell(VesselForm.Torispherical(component.CrownRadiusMm ?? diameter, component.KnuckleRadiusMm ?? 0.06 * diameter)),
            ComponentShape.Cone => Shell(VesselForm.Cone(component.HalfAngleDeg!.Value)),
            ComponentShape.Head => Shell(FormOf(FormOf(equipment, component, hopeful), diameter)),
            ComponentShape.Course => new CourseWall(diameter, BottomM(component, hopeful), loads.Liquid!.DensityKgPerM3 / 1000)
            {
                Load = loads.Liquid.HeightM,
                MinimumMm = CourseWall.LeastMm,
                GasPressureMPa = loads.PressureMPa,
            },
            ComponentShape.Floor => Fixed(ThicknessMethods.Tank, FloorMm(structure, component)),
            ComponentShape.Roof => Fixed(ThicknessMethods.Tank, 0.09 * MmPerInch),
            ComponentShape.Other => Fixed(ThicknessMethods.Life, component.MinimumMm!.Value),

            ComponentShape.Branch => hopeful
                ? Fixed(ThicknessMethods.Pipe, PipeWall.StructuralMinimumMm(0))
                : Form(structure, component with { Shape = ComponentShape.Pipe, OuterDiameterMm = WidestBranchMm(structure, component) },
                hopeful),
            _ => throw new ArgumentOutOfRangeException(nameof(component)),
        };
    }

    // A branch is no wider than what it stands on. A vessel's boot may be half as wide, and a manway 36 in on even a small one.
    private static double WidestBranchMm(Structure structure, PlantComponent branch)
    {
        var diameterMm = branch.OuterDiameterMm ?? structure.Geometry.OuterDiameter!.Value.Millimetres;
        var code = EquipmentKind.EquipmentOf(structure).Code;
        var widestMm = code == InspectionCode.Api570 ? diameterMm
            : code == InspectionCode.Api653 || structure.Geometry.IsSphere ? 48 * MmPerInch
            : Math.Max(diameterMm / 2, (ComponentWords.Manway().IsMatch(branch.Id) ? 36 : 24) * MmPerInch);
        return Math.Min(diameterMm, widestMm);
    }

    private static double BottomM(PlantComponent course, bool hopeful) =>
        course.BottomM ?? (hopeful ? course.BottomBetweenM?.Highest : course.BottomBetweenM?.Lowest) ?? 0;

    // Beside the shell: half of what the lowest course needs, but no more than half the original floor (API 653, 4.4.5).
    private static double FloorMm(Structure structure, PlantComponent floor)
    {
        if (floor.IsCriticalZone != true) return (floor.IsContained == true ? 0.05 : 0.1) * MmPerInch;
        var lowest = EquipmentKind.EquipmentOf(structure).Components.FirstOrDefault(component => component.Course == 1)
            ?? new PlantComponent("", ComponentShape.Course);
        var shellMm = Bound(structure, lowest, hopeful: false).RequiredMm;
        return Math.Max(0.1 * MmPerInch, Math.Min(shellMm, floor.WallMm ?? shellMm) / 2);
    }

    /// <summary>The worst of each load over the operating case and the further ones.</summary>
    private sealed class HighestLoads(Structure structure)
    {
        private readonly Loads loads = structure.Loads;

        public double PressureMPa => Highest(loads.Pressure?.Megapascals, load => load.Pressure?.Megapascals);

        public Liquid? Liquid => loads.Liquid is { } liquid
            ? new(Highest(liquid.HeightM, load => load.Liquid?.HeightM),
                Highest(liquid.DensityKgPerM3, load => load.Liquid?.DensityKgPerM3))
            : null;

        /// <summary>An axial stress is given for the nominal wall, so its force stays as the wall thins.</summary>
        public double AxialPull(double diameterMm, double? nominalMm)
        {
            var wall = nominalMm ?? structure.Geometry.Wall.Millimetres;
            var stress = Highest(Math.Abs(loads.MembraneStress?.Megapascals ?? 0), load => Math.Abs(load.MembraneStress?.Megapascals ?? 0));
            var radius = (diameterMm - wall) / 2;
            return stress * wall + Highest(loads.BendingMomentNmm, load => load.BendingMomentNmm) / (Math.PI * radius * radius);
        }

        private double Highest(double? operating, Func<LoadCase, double?> of) => Math.Max(operating ?? 0, loads.Cases.Max(of) ?? 0);
    }
}
