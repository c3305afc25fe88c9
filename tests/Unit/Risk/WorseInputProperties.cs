using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

/// <summary>
/// Worse input never gives a milder response, a better verdict, a higher limit or a later date. Sizes and loads run far past the
/// formulas' ranges. INTEGRITY_PROPERTY_SCALE multiplies the number of cases.
/// </summary>
public class WorseInputProperties
{
    /// <summary>The fitted crack formulas are monotone only to 0.4 %, and a life is more sensitive than a reserve.</summary>
    private const double Slack = 0.03;

    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("INTEGRITY_PROPERTY_SCALE") ?? "1");

    private static readonly Dictionary<string, Func<Trial, double, Trial>> Worsenings = new()
    {
        ["deeper"] = (trial, by) => trial with { Depth = trial.Depth * by },
        ["longer"] = (trial, by) => trial with { Length = trial.Length * by * by },
        ["wider"] = (trial, by) => trial with { Width = trial.Width * by * by },
        ["more load"] = (trial, by) => trial with { Stress = trial.Stress * by },
        ["more axial load"] = (trial, by) => trial with { Axial = trial.Axial * by + 10 * by },
        ["thinner"] = (trial, by) => trial with { Thinning = by },
        ["weaker"] = (trial, by) => trial with { Yield = trial.Yield / by },
        ["more brittle"] = (trial, by) => trial with { Charpy = trial.Charpy / Math.Pow(by, 6) },
        ["faster"] = (trial, by) => trial with { Growth = trial.Growth * by * by },
        ["higher class"] = (trial, _) => trial with { Class = trial.Class + 1 },

        // A seam has a default toughness, so it would let a crack be assessed that otherwise is not.
        ["at a weld"] = (trial, by) => trial with { Weld = by > 1.2 || trial.Charpy is null ? WeldContact.Girth : WeldContact.Seam },
        ["wider tolerance"] = (trial, by) => trial with { Tolerance = (trial.Tolerance ?? 1) * by },
        ["a neighbour"] = (trial, by) => trial with { Neighbour = trial.Neighbour * by ?? 2 * by },
        ["beyond sizing"] = (trial, _) => trial with { IsBeyondSizing = true },
        ["stricter target"] = (trial, by) => trial with { Target = (trial.Target ?? 1e-3) / Math.Pow(by, 6) },
    };

    public static TheoryData<string> Ways => [.. Worsenings.Keys];

    [Theory, MemberData(nameof(Ways))]
    public void The_response_is_never_milder_or_later(string way) => Holds(way, 120 * Scale, level: 1, (before, after) =>
    {
        var (was, now) = (before.Defects[0], after.Defects[0]);

        // A defect that is not assessable and has no response is examined within the lead time.
        if (now.Response is null)
            return was.Response is { Class: ResponseClass.Immediate } || Days(was.Response?.Due) < 3 * 365 ? "lost" : null;
        if (was.Response is null) return now.Response.Class == ResponseClass.Monitored ? "passed" : null;
        return now.Response.Class < was.Response.Class ? "milder"
            : now.Response.Class == was.Response.Class && IsLater(now.Response.Due, was.Response.Due) ? "later"
            : null;
    });

    [Theory, MemberData(nameof(Ways))]
    public void The_verdict_the_limit_and_the_date_are_never_better(string way) => Holds(way, 10 * Scale, level: 3, (before, after) =>
        IsBetter(after, before) ? "better verdict"
        : IsHigher(after.Plan.TemporaryPressureLimitMPa, before.Plan.TemporaryPressureLimitMPa, way) ? "higher limit"
        : IsLater(SeenOrRepairedBy(after), SeenOrRepairedBy(before, withoutRecoats: true)) ? "later"
        : null);

    private static void Holds(string way, int count, int level, Func<Assessment, Assessment, string> fault)
    {
        var random = new Random(way.Sum(letter => letter) + level);
        List<string> faults = [];
        for (var turn = 0; turn < count; turn++)
        {
            var (trial, by) = (Trial.Draw(random), 1.02 + Math.Pow(random.NextDouble(), 2));
            if (IsAnotherShape(way, trial)) continue;
            if (way == "weaker") trial = trial with { IsToughnessGiven = true };
            var (before, after) = (trial.Assess(level), Worsenings[way](trial, by).Assess(level));
            if (fault(before, after) is { } what) faults.Add($"{what}, by {by:G3}: {trial}\n    {Describe(before)}\n    {Describe(after)}");
        }

        Assert.True(faults.Count == 0, $"{faults.Count} of {count}:\n{string.Join('\n', faults.Take(4))}");
    }

    // The liquid rules name shapes: a groove that is made wider is no longer one. A longer dent is a gentler one.
    private static bool IsAnotherShape(string way, Trial trial) => way is "wider" or "longer" or "thinner"
        && (trial.Type == DefectType.Dent || trial is { Rules: "us-liquid", Type: DefectType.MetalLoss } && way == "wider");

    // A flaw that leaves the formulas has no probability, so "not fit" may become "incomplete". Neither earns a certificate.
    private static bool IsBetter(Assessment after, Assessment before) => after.Verdict > before.Verdict
        && !(after.Verdict == Verdict.Incomplete && before.Defects[0].Zone < Zone.Action);

    // The limit may be 80 % of the pressure, and so rises with it.
    private static bool IsHigher(double? limit, double? than, string way) =>
        than is not null && (limit is null || (way != "more load" && limit > than * (1 + Slack)));

    // A recoat is bought early because it is cheap, not because it is needed by then.
    private static DateOnly SeenOrRepairedBy(Assessment result, bool withoutRecoats = false) => result.Repairs
        .Where(repair => !(withoutRecoats && repair.Measure == Measure.Recoat))
        .Select(repair => repair.Due).Append(result.NextInspection.Value).Min();

    private static int? Days(DateOnly? date) => date?.DayNumber - Given.Inspected.DayNumber;

    private static bool IsLater(DateOnly? date, DateOnly? than) => Days(date) > Days(than) * (1 + Slack) + 1;

    private static string Describe(Assessment result) =>
        $"{result.Verdict} n {result.Defects[0].ReserveFactor:G4} {result.Defects[0].Response} {result.Defects[0].Reason} "
        + $"limit {result.Plan?.TemporaryPressureLimitMPa} next {result.NextInspection:O} "
        + string.Join(", ", result.Repairs?.Select(repair => $"{repair.Measure} {repair.Due:O} {repair.ReasonCode}") ?? []);

    /// <summary>One flaw in a 10 mm wall. The stress is the hoop or membrane stress before any thinning.</summary>
    private sealed record Trial(
        string Kind, string Rules, DefectType Type, double Diameter, double Yield, double Stress, double Axial, double? Charpy, bool Cycles,
        double Depth, double Length, double Width, double Angle, Orientation Plane, double Growth, int Class,
        double? Tolerance, double? Target,
        int Days)
    {
        public double Thinning { get; init; } = 1;

        /// <summary>From one Charpy energy, a weaker steel comes out tougher.</summary>
        public bool IsToughnessGiven { get; init; }

        /// <summary>The depth of metal loss that begins where the flaw does.</summary>
        public double? Neighbour { get; init; }

        public WeldContact? Weld { get; init; }

        public bool? IsBeyondSizing { get; init; }

        public static Trial Draw(Random random)
        {
            double Between(double low, double high) => Math.Round(low * Math.Pow(high / low, random.NextDouble()), 2);
            T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

            var kind = Any("pipeline", "pipeline", "pipeline", "vessel", "girder");
            var type = Any(
                DefectType.MetalLoss, DefectType.MetalLoss, DefectType.MetalLoss, DefectType.SurfaceCrack, DefectType.SurfaceCrack,
                DefectType.EmbeddedCrack, DefectType.Gouge, DefectType.ThroughCrack,
                kind == "girder" ? DefectType.EdgeCrack : DefectType.Dent);
            var yield = Between(240, 480);
            return new(
                kind, kind == "pipeline" ? Any("us-gas", "us-gas", "us-liquid", "reserve-factor") : "reserve-factor", type,
                Any(219.0, 610, 1200), yield, Math.Round(yield * Between(0.2, 0.8)), Any(0, 0, Between(10, 250)),
                Any(null, Between(3, 200), (double?)Between(20, 200)), random.Next(6) == 0,
                type == DefectType.Dent ? Between(2, 50) : Between(0.8, 9.5), Between(5, 700), Between(5, 300), Any(0.0, 180),
                Any(Orientation.Axial, Orientation.Axial, Orientation.Circumferential), Between(0.02, 0.6), Any(1, 1, 1, 2, 3),
                Any(null, (double?)Between(0.5, 2)), Any<double?>(null, null, 1e-4), Any(0, 30, random.Next(1500)))
            {
                Neighbour = Any(null, null, null, (double?)Between(1, 6)),
            };
        }

        public Assessment Assess(int level)
        {
            var flaw = Given.Defect(Type, Type == DefectType.EdgeCrack ? null : Depth, Length, 10, Angle) with
            {
                WidthMm = Width,
                Surface = Surface.External,
                Orientation = Plane,
                LigamentMm = Type == DefectType.EmbeddedCrack ? 2 : null,
                AtWeld = Weld,
                DepthToleranceMm = Tolerance,
                IsBeyondSizing = IsBeyondSizing,
                Growth = Type == DefectType.MetalLoss ? new(Growth, Growth / 2) : null,
            };
            Defect[] flaws = Neighbour is { } depth ? [flaw, Given.Loss(depth, 60, 10, Angle)] : [flaw];
            return Levels.Assess(Given.Case(Structure(), flaws) with { AsOf = Given.Inspected.AddDays(Days) }, level);
        }

        private Structure Structure()
        {
            var (pressure, isPlate) = (Stress * 20 / Diameter, Kind == "girder");
            var cycles = Cycles ? $", 'cycles': [{{ 'range': '{(isPlate ? 40 : 800 / Diameter)} MPa', 'perYear': 3000 }}]" : "";
            return Given.Structure(
            [
                isPlate ? Given.Plate : $"'geometry': {{ 'outerDiameter': '{Diameter} mm' }}",
                $"'kind': '{Kind}', 'geometry': {{ 'wall': '{10 / Thinning} mm' }}, 'assessment': {{ 'rules': '{Rules}' }}",
                $"'material': {{ 'yield': '{Yield} MPa', 'tensile': '{1.2 * Yield} MPa', 'toughness': null }}",
                Charpy is null ? ""
                    : IsToughnessGiven ? $"'material': {{ 'toughness': '{12 * Math.Sqrt(Charpy.Value)} MPa*m^0.5' }}"
                    : $"'material': {{ 'charpy': '{Math.Max(Charpy.Value, 1)} J' }}",
                isPlate
                    ? $"'loads': {{ 'membraneStress': '{Stress * Thinning} MPa', 'bendingStress': '{Axial} MPa'{cycles} }}"
                    : $"'loads': {{ 'pressure': '{pressure} MPa', 'axialStress': '{Axial} MPa'{cycles} }}",
                Kind == "pipeline" ? $"'assessment': {{ 'locationClass': {Class} }}" : "",
                Target is null ? "" : $"'assessment': {{ 'targetAnnualPf': {Target} }}",
            ]);
        }
    }
}
