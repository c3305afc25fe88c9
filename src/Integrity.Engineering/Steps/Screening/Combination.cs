namespace Integrity.Engineering.Screening;

/// <summary>Sizes the one flaw that stands for interacting neighbours.</summary>
internal static class Combination
{
    /// <summary>Above this many steps in the outline, every stretch is no longer tried and the bounding box stands in.</summary>
    private const int MostSteps = 400;

    public static CombinedFlaw Of(Structure structure, IReadOnlyList<Defect> members, Orientation? plane, int governingRow)
    {
        var isLoss = members.All(IsLoss);
        var radius = structure.Geometry.OuterDiameter?.Millimetres / 2;
        var strengths = members.Select(member => LocalMaterial.Strengths(structure.Material, member, null)).ToList();
        var wall = members.Min(member => FlawSizes.Wall(structure, member));
        var start = members.Min(member => member.DistanceM!.Value);
        if (!isLoss) members = [.. members.Select(member => member with { LengthMm = FlawSizes.CrackLength(structure, member, plane) })];

        double? StartOf(Defect member) => plane == Orientation.Circumferential ? null : (member.DistanceM!.Value - start) * 1000;
        var steps = Outline(structure, members, StartOf);

        // A crack may start from the floor of the metal loss, or face it across the wall. Either way their depths add.
        var depth = isLoss
            ? steps.Max(step => step.Depth)
            : members.GroupBy(IsLoss).Sum(kind => Outline(structure, [.. kind], StartOf).Max(step => step.Depth));
        var combined = new CombinedFlaw
        {
            Members = members.Count,
            GoverningRow = governingRow,
            Type = isLoss ? DefectType.MetalLoss : BoundingCrack(members),
            DistanceM = start,
            DepthMm = Math.Min(depth, wall),
            LengthMm = plane == Orientation.Circumferential
                ? Arc(members, member => member.LengthMm, radius) ?? members.Sum(member => member.LengthMm ?? 0)
                : steps[^1].To,
            WidthMm = isLoss ? Arc(members, member => member.WidthMm, radius) ?? members.Max(member => member.WidthMm) : null,
            DepthToleranceMm = members.Max(SizingTolerances.OfDepth),
            LengthToleranceMm = members.Max(SizingTolerances.OfLength),
            WallMm = wall,
            YieldMPa = strengths.Min(each => each.Yield),
            TensileMPa = strengths.Min(each => each.Tensile),
            Surface = members.All(member => member.Surface == members[0].Surface) ? members[0].Surface : null,
            Orientation = plane,
            AtWeld = members.Max(member => member.AtWeld),
            Growth = isLoss ? Fastest(structure, members) : OfCracks(structure, members),
        };

        var byArea = WorksOnAreas(structure) && steps.Count <= MostSteps && !LimitState.IsTooDeep(combined.DepthMm, wall);
        if (isLoss) return byArea ? WorstStretch(structure, combined, steps) : combined;
        if (structure.Geometry.Width is { } width) combined = combined with { LengthMm = Math.Min(combined.LengthMm, width.Millimetres) };

        var leastTough = members.MinBy(member => ToughnessOf(structure, member))!;
        combined = combined with { Cause = leastTough.Cause, Toughness = leastTough.Toughness, Seam = leastTough.Seam };

        // It stays embedded only where every member is known to be.
        if (!members.All(member => member is { Traits.Form: CrackForm.Embedded, LigamentMm: not null })) return combined;
        var ligament = members.Min(member => member.LigamentMm!.Value);
        return combined with { Type = DefectType.EmbeddedCrack, LigamentMm = ligament, DepthMm = combined.DepthMm - ligament };
    }

    /// <summary>One crack as long as all that a plate's worst section may hold, and growing as fast as all their tips.</summary>
    public static CombinedFlaw InOneSection(Structure structure, IReadOnlyList<Defect> members, CombinedFlaw bounding)
    {
        var width = structure.Geometry.Width!.Value.Millimetres;
        var cracks = members.OrderBy(member => member.DistanceM).ToList();
        var first = 0;
        var lost = 0.0;
        var most = 0.0;
        foreach (var crack in cracks)
        {
            lost += LengthOf(crack);
            while ((crack.DistanceM - cracks[first].DistanceM) * 1000 > width * LimitState.Rounding) lost -= LengthOf(cracks[first++]);
            most = Math.Max(most, lost);
        }

        return bounding with
        {
            LengthMm = Math.Min(most, width),
            Growth = bounding.Growth is null ? null : new(OverTips(rate => rate.MeanMmPerYear), OverTips(rate => rate.SdMmPerYear)),
        };

        double LengthOf(Defect crack) => FlawSizes.CrackLength(structure, crack, null) ?? 0;

        double OverTips(Func<GrowthRate, double> part) =>
            cracks.Sum(crack => crack.Growth is { } rate ? part(rate) * Tips(crack.Type) : 0) / Tips(bounding.Type);

        static int Tips(DefectType type) => FlawTypes.Of(type).Form!.Value.Tips();
    }

    private static DefectType BoundingCrack(IReadOnlyList<Defect> members)
    {
        if (members.Any(member => member.Traits.Form == CrackForm.Edge)) return DefectType.EdgeCrack;
        return members.Any(member => member.Traits.Form == CrackForm.Through) ? DefectType.ThroughCrack : DefectType.SurfaceCrack;
    }

    private static bool WorksOnAreas(Structure structure) =>
        structure.Geometry.Shape == Shape.Cylinder && MetalLossFormulas.Of(structure.Settings).WorksOnAreas;

    private static bool IsLoss(Defect member) => member.IsMetalLoss;

    /// <summary>The fastest crack's own rate, on top of that of the metal loss around it.</summary>
    private static GrowthRate? OfCracks(Structure structure, IReadOnlyList<Defect> members)
    {
        var own = members.Where(member => !IsLoss(member)).Select(member => member.Growth).Aggregate(GrowthRate.Faster);
        if (!members.Any(IsLoss)) return own;

        var usual = structure.Uncertainty.GrowthMmPerYear;
        var floor = Fastest(structure, [.. members.Where(IsLoss)]) ?? new GrowthRate(usual.Mean, usual.Sd);
        return new(floor.MeanMmPerYear + (own?.MeanMmPerYear ?? 0), floor.SdMmPerYear + (own?.SdMmPerYear ?? 0))
        {
            Lengthening = own?.Lengthening,
        };
    }

    private static double ToughnessOf(Structure structure, Defect member)
    {
        var (yield, tensile) = LocalMaterial.Strengths(structure.Material, member, null);
        return LocalMaterial.Toughness(LocalMaterial.At(structure, member), yield, tensile, null, 0) ?? double.PositiveInfinity;
    }

    /// <summary>Of metal loss; null where the structure's rate is to be used.</summary>
    private static GrowthRate? Fastest(Structure structure, IReadOnlyList<Defect> members)
    {
        var own = members.Select(member => member.Growth).MaxBy(rate => rate?.MeanMmPerYear);
        var structureIsFaster = members.Any(member => member.Growth is null)
            && structure.Uncertainty.MeanGrowthMmPerYear > own?.MeanMmPerYear;
        if (members.Select(member => member.Growth?.Lengthening).Aggregate(GrowthRate.Faster) is not { } lengthening)
            return structureIsFaster ? null : own;

        var usual = structure.Uncertainty.GrowthMmPerYear;
        return (structureIsFaster ? new(usual.Mean, usual.Sd) : own!) with { Lengthening = lengthening };
    }

    /// <summary>
    /// The members seen from the side: at each place the deepest, so that a cluster and a flaw inside it count once.
    /// Where an internal and an external flaw overlap, their depths add. Members with no start all overlap.
    /// </summary>
    private static List<(double From, double To, double Depth)> Outline(
        Structure structure, IReadOnlyList<Defect> members, Func<Defect, double?> startOf)
    {
        var boxes =
            members.Select(member => (From: startOf(member) ?? 0, To: (startOf(member) ?? 0) + (member.LengthMm ?? 0), Member: member))
            .OrderBy(box => box.From).ToList();
        var edges = boxes.SelectMany(box => new[] { box.From, box.To }).Distinct().Order().ToList();
        PriorityQueue<double, double> external = new(), inner = new(), unknown = new();
        var (steps, next) = (new List<(double, double, double)>(), 0);
        for (var index = 0; index + 1 < edges.Count; index++)
        {
            for (; next < boxes.Count && boxes[next].From <= edges[index]; next++)
            {
                var member = boxes[next].Member;
                var open = member.Surface switch { Surface.External => external, Surface.Internal => inner, null => unknown };
                open.Enqueue(boxes[next].To, -Reach(structure, member));
            }

            var from = edges[index] + 1e-6;
            steps.Add((edges[index], edges[index + 1], Math.Max(Deepest(external, from) + Deepest(inner, from), Deepest(unknown, from))));
        }

        return steps;
    }

    private static double Reach(Structure structure, Defect member) => member.Traits.Form switch
    {
        CrackForm.Through or CrackForm.Edge => FlawSizes.Wall(structure, member),
        CrackForm.Embedded => (member.DepthMm ?? 0) + (member.LigamentMm ?? member.DepthMm / 8 ?? 0),
        CrackForm.Surface or null => FlawSizes.PeakDepth(member) ?? 0,
    };

    private static double Deepest(PriorityQueue<double, double> open, double from)
    {
        while (open.TryPeek(out var end, out var negatedDepth))
        {
            if (end > from) return -negatedDepth;
            open.Dequeue();
        }

        return 0;
    }

    private static CombinedFlaw WorstStretch(Structure structure, CombinedFlaw whole, List<(double From, double To, double Depth)> steps)
    {
        var diameter = structure.Geometry.OuterDiameter!.Value.Millimetres;
        var formula = MetalLossFormulas.Of(structure.Settings);
        var (worst, least) = ((Depth: whole.DepthMm, Length: whole.LengthMm), double.PositiveInfinity);
        for (var first = 0; first < steps.Count; first++)
        {
            var area = 0.0;
            for (var last = first; last < steps.Count; last++)
            {
                area += steps[last].Depth * (steps[last].To - steps[last].From);
                var length = steps[last].To - steps[first].From;
                var pressure = formula.FailurePressure(new(diameter, whole.WallMm, area / length, length), strength: 1);
                if (pressure < least) (worst, least) = ((area / length, length), pressure);
            }
        }

        return whole with { DepthMm = worst.Depth, LengthMm = worst.Length };
    }

    /// <summary>
    /// The shortest arc that holds all members, in mm: the circle less its widest gap. Null where a position or size is missing.
    /// </summary>
    private static double? Arc(IReadOnlyList<Defect> members, Func<Defect, double?> extentOf, double? radius)
    {
        if (radius is null || members.Any(member => member.AngleDeg is null || extentOf(member) is null)) return null;

        var round = 2 * Math.PI * radius.Value;
        var arcs = members.Select(
            member => (From: member.AngleDeg!.Value / 360 * round - extentOf(member)!.Value / 2, Extent: extentOf(member)!.Value))
            .Select(arc => arc with { From = (arc.From % round + round) % round }).OrderBy(arc => arc.From).ToList();
        var (reach, widest) = (arcs.Max(arc => arc.From + arc.Extent) - round, 0.0);
        foreach (var arc in arcs)
        {
            widest = Math.Max(widest, arc.From - reach);
            reach = Math.Max(reach, arc.From + arc.Extent);
        }

        return round - widest;
    }
}
