using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Common;

/// <summary>Two runs over the same pits, by vendors who box them differently. A call's id lists the pits that it covers.</summary>
internal sealed record Reboxing(int Colonies, int Seed = 1)
{
    private const double JointM = 12;
    private const double DegreesPerMm = 360 / (Math.PI * 610);

    /// <summary>The share of the colonies that the later vendor draws as one box.</summary>
    public double Merged { get; init; } = 0.3;

    /// <summary>The share that the earlier vendor drew as one box, and the later splits.</summary>
    public double Split { get; init; } = 0.3;

    /// <summary>The later vendor's boxes are up to this many times as long.</summary>
    public double Lengthened { get; init; } = 2;

    public ReferencePoints References { get; init; }

    public static IEnumerable<(string Name, Reboxing Runs)> Scenarios(int colonies, int seed)
    {
        var usual = new Reboxing(colonies, seed);
        yield return ("merged, split and lengthened", usual);
        yield return ("every colony merged", usual with { Merged = 1, Split = 0 });
        yield return ("every colony split", usual with { Merged = 0, Split = 1 });
        yield return ("the later vendor reports centres", usual with { References = new(ReferencePoint.Start, ReferencePoint.Centre) });
        yield return ("the earlier vendor reports deepest points",
            usual with { References = new(ReferencePoint.Deepest, ReferencePoint.Start) });
    }

    /// <summary>Of the later calls on earlier corrosion, the share with a right link; of all links, the share that is right.</summary>
    public static (double WithHistory, double Right) Score(Inspection earlier, Inspection later, Partner?[] partners)
    {
        static string[] Pits(Defect call) => call.Id.Split('+');
        var known = earlier.Defects.SelectMany(Pits).ToHashSet();
        var calls = later.Defects.Select((call, index) => (
            IsOld: Pits(call).Any(known.Contains),
            Links: (partners[index]?.All ?? []).Select(other => Pits(earlier.Defects[other]).Intersect(Pits(call)).Any()).ToList()))
                .ToList();
        return (
            calls.Where(call => call.IsOld).Average(call => call.Links.Contains(true) ? 1.0 : 0),
            calls.SelectMany(call => call.Links).Average(isRight => isRight ? 1.0 : 0));
    }

    /// <summary>There is a colony to a joint on average. Each tool scatters by 20 mm and 3°, and a tenth of the pits are new.</summary>
    public (Inspection Earlier, Inspection Later) Make()
    {
        var random = new Random(Seed);
        var welds = new double[Colonies + 1];
        for (var joint = 1; joint < welds.Length; joint++) welds[joint] = welds[joint - 1] + JointM - random.NextDouble();
        List<Defect> earlier = [], later = [];
        for (var colony = 0; colony < Colonies; colony++)
        {
            var (at, angle) = (1 + random.NextDouble() * (welds[^1] - 2), Normal.Sample(random, 180, 70));
            var pits = Enumerable.Range(0, random.Next(1, 7)).Select(number => new Pit(
                $"{colony}.{number}", Normal.Sample(random, at, 0.25), Normal.Sample(random, angle, 10), LogNormal.Sample(random, 3.4, 0.4),
                1 + 3 * random.NextDouble(), IsNew: random.NextDouble() < 0.1)).ToArray();
            var lot = random.NextDouble();
            var wasOneBox = lot >= 1 - Split;

            // A new pit inside an earlier box lies on earlier corrosion.
            var old = Array.FindAll(pits, pit => !pit.IsNew);
            if (wasOneBox) old = Array.FindAll(pits, pit => !pit.IsNew || Surround(old, pit));
            earlier.AddRange(Boxes(old, wasOneBox).Select(box => Call(random, box, isLater: false)));
            later.AddRange(Boxes(pits, asOne: lot < Merged).Select(box => Call(random, box, isLater: true)));
        }

        return (Run("earlier", 2015, earlier, 1), Run("later", 2021, later, 1.003));

        Inspection Run(string name, int year, List<Defect> calls, double odometer) => new()
        {
            Name = name,
            Id = name,
            Date = new DateOnly(year, 6, 1),
            Rows = new RowTally(calls.Count, calls.Count, 0, 0),
            Defects = [.. calls.OrderBy(call => call.DistanceM)
                .Select((call, index) => call with { Row = index + 2, DistanceM = call.DistanceM * odometer })],
            Welds = [.. welds.Select(weld => new GirthWeld(weld * odometer))],
        };
    }

    private static bool Surround(Pit[] box, Pit pit) => box.Length > 0
        && pit.AtM >= box.Min(its => its.AtM - its.SizeMm / 2000) && pit.AtM <= box.Max(its => its.AtM + its.SizeMm / 2000)
        && pit.AngleDeg >= box.Min(its => its.AngleDeg - its.SizeMm / 2 * DegreesPerMm)
        && pit.AngleDeg <= box.Max(its => its.AngleDeg + its.SizeMm / 2 * DegreesPerMm);

    private static IEnumerable<Pit[]> Boxes(Pit[] pits, bool asOne) => pits.Chunk(asOne ? int.MaxValue : 1);

    private Defect Call(Random random, Pit[] pits, bool isLater)
    {
        var (from, to) = (pits.Min(pit => pit.AtM - pit.SizeMm / 2000), pits.Max(pit => pit.AtM + pit.SizeMm / 2000));
        var left = pits.Min(pit => pit.AngleDeg - pit.SizeMm / 2 * DegreesPerMm);
        var right = pits.Max(pit => pit.AngleDeg + pit.SizeMm / 2 * DegreesPerMm);
        var added = isLater ? (Lengthened - 1) * random.NextDouble() * Math.Min(to - from, 0.2) : 0;
        var deepest = pits.MaxBy(pit => pit.DepthMm)!;
        var (distance, angle) = (isLater ? References.Later : References.Earlier) switch
        {
            ReferencePoint.Deepest => (deepest.AtM, deepest.AngleDeg),
            ReferencePoint.Centre => ((from + to) / 2, (left + right) / 2),
            _ => (from - added / 2, (left + right) / 2),
        };
        return new Defect
        {
            Row = 0,
            Id = string.Join('+', pits.Select(pit => pit.Name)),
            Type = DefectType.MetalLoss,
            DistanceM = Normal.Sample(random, distance, 0.02),
            AngleDeg = (Normal.Sample(random, angle, 3) + 720) % 360,
            LengthMm = 1000 * (to - from + added) * LogNormal.Sample(random, 0, 0.05),
            WidthMm = (right - left) / DegreesPerMm * LogNormal.Sample(random, 0, 0.1),
            DepthMm = deepest.DepthMm + (isLater ? 0.6 : 0),
        };
    }

    private sealed record Pit(string Name, double AtM, double AngleDeg, double SizeMm, double DepthMm, bool IsNew);
}
