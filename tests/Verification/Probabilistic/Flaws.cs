using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import;
using Integrity.Import.Assets;

namespace Integrity.Tests.Verification.Probabilistic;

internal static class Flaws
{
    public static Structure Read(string json) =>
        (Structure)AssetReader.Read(new SourceFile("structure.json", Encoding.UTF8.GetBytes(json)), Attachments.None);

    public static Structure Pipe(string uncertainty = "{}") => Read($$"""
        { "id": "pipe", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "10 mm" },
          "material": { "yield": "448 MPa", "tensile": "531 MPa", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "8 MPa" },
          "uncertainty": {{uncertainty}} }
        """);

    /// <summary>With every variable fixed at its nominal value, but for those given as JSON members.</summary>
    public static Structure PipeWithOnly(params (string Key, string Distribution)[] random)
    {
        var values = new Dictionary<string, string> { ["depthError"] = "0", ["lengthError"] = "0", ["growth"] = "0" };
        foreach (var factor in new[] { "yield", "tensile", "toughness", "wall", "load", "model" }) values[factor] = "1";
        var members = values.ToDictionary(value => value.Key, value => $"\"distribution\": \"fixed\", \"value\": {value.Value}");
        foreach (var (key, distribution) in random) members[key] = distribution;
        return Pipe($"{{ {string.Join(", ", members.Select(member => $"\"{member.Key}\": {{ {member.Value} }}"))} }}");
    }

    public static Defect Loss(double depthMm, double lengthMm, int row = 2) =>
        new() { Row = row, Id = $"M{row}", Type = DefectType.MetalLoss, DistanceM = 100 * row, DepthMm = depthMm, LengthMm = lengthMm };

    public static AssessmentCase Case(Structure structure, params Defect[] defects) => new(
        structure,
        [new Inspection { Name = "run.csv", Id = "run", Rows = new(defects.Length, defects.Length, 0, 0), Defects = defects }],
        new DateOnly(2025, 1, 1));

    public static Assessment Assess(Structure structure, params Defect[] defects) => Levels.Assess(Case(structure, defects), level: 2);
}
