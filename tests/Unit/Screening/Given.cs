using System.Text;
using System.Text.Json.Nodes;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Unit.Screening;

/// <summary>Structures and defects for the screening tests. JSON is written with single quotes.</summary>
internal static class Given
{
    public const string Plate = """
        'kind': 'plate', 'geometry': { 'outerDiameter': null, 'width': '500 mm' },
        'loads': { 'pressure': null, 'membraneStress': '150 MPa' }
        """;

    private const string Pipeline = """
        {
          'id': 'test', 'kind': 'pipeline', 'geometry': { 'outerDiameter': '610 mm', 'wall': '10 mm' },
          'material': { 'yield': '450 MPa', 'tensile': '535 MPa', 'toughness': '100 MPa*m^0.5' }, 'loads': { 'pressure': '8 MPa' }
        }
        """;

    public static DateOnly Inspected { get; } = new(2025, 1, 1);

    public static SourceFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text.Replace('\'', '"')));

    /// <summary>A 610 × 10 mm line at 8 MPa, with the changes merged in. A null removes a key.</summary>
    public static Structure Structure(string changes = "", params SourceFile[] files) => Structure([changes], files);

    public static Structure Structure(string[] changes, params SourceFile[] files)
    {
        var root = Parse(Pipeline);
        foreach (var change in changes) Merge(root, Parse($"{{{change}}}"));
        return (Structure)AssetReader.Read(new("structure.json", Encoding.UTF8.GetBytes(root.ToJsonString())), Attachments.Of(files));
    }

    public static Defect Defect(DefectType type, double? depth, double? length, double? at = null, double? angle = 90) =>
        new() { Row = 2, Id = "D", Type = type, DepthMm = depth, LengthMm = length, DistanceM = at, AngleDeg = angle };

    public static Defect Loss(double depth, double? length, double? at = null, double? angle = 90) =>
        Defect(DefectType.MetalLoss, depth, length, at, angle) with { WidthMm = 20, Surface = Surface.External };

    public static Defect Crack(double depth, double length, double? at = null, double? angle = 90) =>
        Defect(DefectType.SurfaceCrack, depth, length, at, angle) with { Surface = Surface.External, Orientation = Orientation.Axial };

    public static Defect Dent(double percent, double? angle, double at = 5) => Defect(DefectType.Dent, 6.1 * percent, 200, at, angle);

    public static AssessmentCase Case(Structure structure, params IEnumerable<Defect> defects)
    {
        var rows = defects.Select((defect, index) => defect with { Row = index + 2, Id = $"D{index}" }).ToList();
        var run = new Inspection
        {
            Name = "run.csv",
            Id = "run",
            Date = Inspected,
            Rows = new(rows.Count, rows.Count, 0, 0),
            Defects = rows,
        };
        return new(structure, [run], Inspected);
    }

    public static IReadOnlyList<DefectResult> Screened(this Structure structure, params IEnumerable<Defect> defects) =>
        Levels.Assess(Case(structure, defects), 1).Defects;

    private static JsonObject Parse(string text) => JsonNode.Parse(text.Replace('\'', '"')).AsObject();

    private static void Merge(JsonObject into, JsonObject changes)
    {
        foreach (var (key, value) in changes)
        {
            if (value is null) into.Remove(key);
            else if (value is JsonObject part && into[key] is JsonObject old) Merge(old, part);
            else into[key] = value.DeepClone();
        }
    }
}
