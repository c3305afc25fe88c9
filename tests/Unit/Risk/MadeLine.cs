using System.Text;
using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Unit.Risk;

/// <summary>A 3 km line whose level 1 and 2 results are given by the test, so that expected risks are plain arithmetic.</summary>
internal sealed class MadeLine(string risk = MadeLine.RoundFigures, params (string Name, string Text)[] files)
{
    /// <summary>A failure costs a million and the base rates are nil, so a kilometre may carry a probability of 0.01 a year.</summary>
    public const string RoundFigures = """
        "consequence": 1e6, "acceptable": { "perKmYear": 1e4 },
        "baseRates": { "pipeline": { "external-corrosion": 0, "internal-corrosion": 0, "third-party-damage": 0,
        "ground-movement": 0, "design-and-material": 0, "operation": 0 } }
        """;

    public static readonly DateOnly Inspected = new(2020, 1, 1);

    private readonly List<(Defect Found, DefectResult Result)> defects = [];

    public Asset Asset { get; } = Read(risk, files);

    public DateOnly AsOf { get; set; } = Inspected;

    public List<CompletedRepair> Repairs { get; } = [];

    public List<Incident> Incidents { get; } = [];

    public AssessmentCase Case => new(Asset, [Run("run", Inspected, defects.Select(defect => defect.Found))], AsOf)
    {
        Repairs = [.. Repairs],
        Incidents = Incidents,
    };

    public static Asset Read(string risk, params (string Name, string Text)[] files) => AssetReader.Read(
        FileOf("structure.json", $$"""
            { "id": "made", "kind": "pipeline", "geometry": { "outerDiameter": "24 in", "wall": "10 mm" },
              "material": { "yield": "450 MPa", "tensile": "535 MPa" }, "loads": { "pressure": "8 MPa" }, "risk": { {{risk}} } }
            """),
        Attachments.Of([.. files.Select(file => FileOf(file.Name, file.Text))]));

    public static SourceFile FileOf(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static Inspection Run(string id, DateOnly date, IEnumerable<Defect> defects) =>
        new() { Id = id, Name = $"{id}.csv", Date = date, Rows = new(0, 0, 0, 0), Defects = [.. defects], FromM = 0, ToM = 3000 };

    public static Defect Pit(string id, double? distance) =>
        new()
        {
            Row = 2,
            Id = id,
            Type = DefectType.MetalLoss,
            Surface = Surface.External,
            DistanceM = distance,
            DepthMm = 3,
            LengthMm = 100
        };

    public static Assessment ThroughJson(Assessment assessment) =>
        JsonSerializer.Deserialize<Assessment>(JsonSerializer.Serialize(assessment, AssessmentJson.Options), AssessmentJson.Options);

    /// <summary>Adds a defect whose annual probability starts at <paramref name="annual"/> and is multiplied each year.</summary>
    public MadeLine With(
        string id, double? distance, double annual, double factor = 1, Func<DefectResult,
        DefectResult> result = null, Func<Defect, Defect> found = null)
    {
        List<double> pf = [0];
        for (var year = 0; year < 10; year++) pf.Add(pf[^1] + (1 - pf[^1]) * Math.Min(1, annual * Math.Pow(factor, year)));
        var defect = (found ?? (same => same))(Pit(id, distance));
        defects.Add((defect, (result ?? (same => same))(new DefectResult
        {
            Row = defects.Count + 2,
            Id = id,
            Type = defect.Type.Word(),
            Status = DefectStatus.Assessed,
            DistanceM = distance,
            LengthMm = defect.LengthMm,
            ReserveFactor = 1.6,
            Zone = Zone.Acceptable,
            PfByYear = pf,
        })));
        return this;
    }

    public MadeLine Done(PlannedRepair work, DateOnly? on = null, Finding? finding = null)
    {
        Repairs.Add(new CompletedRepair("run", work, on ?? AsOf) { Finding = finding });
        return this;
    }

    public Assessment Assess()
    {
        var input = Case;
        var results = Levels.AsItStands(input).Latest.Defects
            .Zip(defects, (now, made) => now.RepairedBy is null ? made.Result : made.Result with { Status = DefectStatus.Repaired });
        var estimated = Assessment.Begin(input) with { Defects = [.. results], LongestIntervalYears = 7 };
        return ThroughJson(Levels.Plan(input, ThroughJson(Levels.Rank(input, estimated, Work.Quiet)), Work.Quiet));
    }
}
