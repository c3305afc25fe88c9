using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Common;

/// <summary>Two runs of a made-up line whose truth is known: a defect has the same number in both, after a letter for the run.</summary>
internal sealed record SyntheticRuns(int Defects, int Seed = 1)
{
    public const double WallMm = 9.5;
    public const double Years = 6;

    public static Structure Line { get; } = new()
    {
        Id = "synthetic",
        Kind = "pipeline",
        Geometry = new Geometry(new Length(WallMm), new Length(610)),
        Material = new Material(new Stress(415), new Stress(520)),
        Loads = new Loads(new Stress(7)),
    };

    public static IEnumerable<(string Name, SyntheticRuns Runs)> Scenarios(int defects, int seed)
    {
        var usual = new SyntheticRuns(defects, seed);
        yield return ("drift, slip and misses", usual);
        yield return ("renumbered and replaced joints", usual with { Renumbered = true, ReplacedShare = 0.01 });
        yield return ("joints all alike, renumbered", usual with { Renumbered = true, UniformJoints = true });
        yield return ("odometer starts 5 km later", usual with { Renumbered = true, StartM = 5000 });
        yield return ("clock mirrored and turned", usual with { Mirrored = true, RotationDeg = 40 });
        yield return ("opposite direction", usual with { Reversed = true, Mirrored = true, Renumbered = true });
        yield return ("no welds listed", usual with { ListsWelds = false });
        yield return ("crowded, 40 to a joint", usual with { PerJoint = 40 });
        yield return ("sparse, 1 in 10 joints", usual with { PerJoint = 0.1 });
        yield return ("coarse tools", usual with { AlongSdM = 0.08, AngleSdDeg = 8 });
    }

    public double PerJoint { get; init; } = 3;

    public double AlongSdM { get; init; } = 0.03;

    public double AngleSdDeg { get; init; } = 4;

    public double DepthSdShare { get; init; } = 0.078;

    public double MeanRate { get; init; } = 0.15;

    public double ReplacedShare { get; init; }

    public double StartM { get; init; }

    public double RotationDeg { get; init; }

    public bool Renumbered { get; init; }

    public bool UniformJoints { get; init; }

    public bool Mirrored { get; init; }

    public bool Reversed { get; init; }

    public bool ListsWelds { get; init; } = true;

    /// <summary>Each run misses a tenth of the defects and 1 % of the welds; a tenth of the defects start between the runs.</summary>
    public (Inspection Earlier, Inspection Later, Dictionary<string, double> Rates) Make()
    {
        var random = new Random(Seed);
        var joints = Enumerable.Range(0, (int)Math.Ceiling(Defects / PerJoint))
            .Select(_ => UniformJoints ? 12 : random.NextDouble() < 0.05 ? 2 + 8 * random.NextDouble() : 11.6 + 0.7 * random.NextDouble())
            .ToArray();
        var flaws = new List<Flaw>();
        while (flaws.Count < Defects)
        {
            // Corrosion comes in colonies, mostly at the bottom of the pipe.
            var joint = random.Next(joints.Length);
            var (offset, angle) = (random.NextDouble() * joints[joint], Normal.Sample(random, 180, 70));
            for (var member = random.Next(1, 6); member > 0; member--)
            {
                flaws.Add(new Flaw(
                    flaws.Count, joint, Math.Clamp(Normal.Sample(random, offset, 0.4), 0.05, joints[joint] - 0.05),
                    Normal.Sample(random, angle, 25),
                    LogNormal.Sample(random, 3.5, 0.6), LogNormal.Sample(random, 3.5, 0.6), 1.5 + 2 * random.NextDouble(),
                    LogNormal.WithMeanVariance(MeanRate, MeanRate * MeanRate * 0.36, random).Sample(), IsNew: random.NextDouble() < 0.1));
            }
        }

        var byJoint = flaws.ToLookup(flaw => flaw.Joint);
        return (Run(random, joints, byJoint, isLater: false), Run(random, joints, byJoint, isLater: true),
            flaws.ToDictionary(flaw => $"B{flaw.Number}", flaw => flaw.Rate));
    }

    /// <summary>Of the pairs claimed, the share that is right; of the true pairs, the share that is found.</summary>
    public static (double Precision, double Recall) Score(Inspection earlier, Inspection later, Func<int, int?> partnerOf)
    {
        var known = earlier.Defects.Select(defect => defect.Id[1..]).ToHashSet();
        var claimed = later.Defects.Select((defect, index) => (defect.Id, Partner: partnerOf(index)))
            .Where(pair => pair.Partner is not null).ToList();
        var right = claimed.Count(pair => earlier.Defects[pair.Partner.Value].Id[1..] == pair.Id[1..]);
        return ((double)right / claimed.Count, (double)right / later.Defects.Count(defect => known.Contains(defect.Id[1..])));
    }

    private Inspection Run(Random random, double[] joints, ILookup<int, Flaw> flaws, bool isLater)
    {
        var (welds, defects) = (new List<GirthWeld>(), new List<Defect>());
        var (odometer, scale, roll, number) = (isLater ? StartM : 0, isLater ? 1.003 : 0.999, 0.0, isLater && Renumbered ? 7 : 0);
        var backward = isLater && Reversed;
        foreach (var joint in backward ? Enumerable.Range(0, joints.Length).Reverse() : Enumerable.Range(0, joints.Length))
        {
            AddWeld();
            if (isLater && random.NextDouble() < ReplacedShare)
            {
                odometer += 4;
                AddWeld();
                odometer += joints[joint] - 4 + Normal.Sample(random, 0, 1);
                continue;
            }

            var stretch = scale + Normal.Sample(random, 0, 0.001) + (random.NextDouble() < 0.005 ? 0.03 : 0);
            roll = 0.95 * roll + Normal.Sample(random, 0, 1);
            foreach (var flaw in flaws[joint].Where(flaw => (isLater || !flaw.IsNew) && random.NextDouble() >= 0.1))
                defects.Add(
                    Seen(random, flaw, odometer + (backward ? joints[joint] - flaw.OffsetM : flaw.OffsetM) * stretch, roll, isLater));
            odometer += joints[joint] * stretch;
        }

        return new Inspection
        {
            Name = isLater ? "later" : "earlier",
            Id = isLater ? "later" : "earlier",
            Date = new DateOnly(isLater ? 2021 : 2015, 6, 1),
            Rows = new RowTally(defects.Count, defects.Count, 0, 0),
            Defects = [.. defects.OrderBy(defect => defect.DistanceM).Select((defect, index) => defect with { Row = index + 2 })],
            Welds = ListsWelds ? welds : [],
        };

        void AddWeld()
        {
            number++;
            if (random.NextDouble() >= 0.01) welds.Add(new GirthWeld(odometer + Normal.Sample(random, 0, 0.01), $"{10 * number}"));
        }
    }

    private Defect Seen(Random random, Flaw flaw, double centreM, double roll, bool isLater)
    {
        var length = flaw.LengthMm * LogNormal.Sample(random, 0, 0.25);
        var angle = (isLater && Mirrored ? -flaw.AngleDeg : flaw.AngleDeg) + (isLater ? RotationDeg : 0)
            + Normal.Sample(random, roll, AngleSdDeg);
        return new Defect
        {
            Row = 0,
            Id = $"{(isLater ? 'B' : 'A')}{flaw.Number}",
            Type = DefectType.MetalLoss,
            DistanceM = Normal.Sample(random, centreM, AlongSdM) - length / 2000,
            AngleDeg = (angle % 360 + 360) % 360,
            LengthMm = length,
            WidthMm = flaw.WidthMm * LogNormal.Sample(random, 0, 0.3),
            DepthMm = Math.Max(0.1, Normal.Sample(random, flaw.DepthMm + (isLater ? Years * flaw.Rate : 0), DepthSdShare * WallMm)),
        };
    }

    private sealed record Flaw(
        int Number, int Joint, double OffsetM, double AngleDeg, double LengthMm, double WidthMm, double DepthMm, double Rate, bool IsNew);
}
