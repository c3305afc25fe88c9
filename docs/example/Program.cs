using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

var line = Structure.Pipeline(
    outerDiameter: Length.FromInches(24),
    wall: Length.FromInches(0.344),
    new Material(Yield: Stress.FromPsi(65_000), Tensile: Stress.FromPsi(77_000)),
    pressure: Stress.FromPsi(1160));

var pit = new Defect { Row = 2, Id = "M1", Type = DefectType.MetalLoss, DistanceM = 12.5, DepthMm = 3.1, LengthMm = 120 };

// Level 1 for one flaw.
var screened = line.Screen(pit);
Console.WriteLine($"Fails at {screened.FailurePressureMPa:F2} MPa; reserve factor {screened.ReserveFactor:F2}; zone {screened.Zone}");

// All three levels and the plan.
var inspection = new Inspection { Name = "run", Id = "run-1", Date = new DateOnly(2026, 5, 6), Rows = new RowTally(1, 1, 0, 0), Defects = [pit] };
var result = Levels.Assess(new AssessmentCase(line, [inspection], AsOf: new DateOnly(2026, 6, 1)));
Console.WriteLine($"Verdict: {result.Verdict}; probability of failure within ten years {result.Defects[0].PfByYear?[10]:0.0e0}");
Console.WriteLine($"Inspect again by {result.NextInspection:O}");
