using Integrity.Engineering.Assessments;
using Integrity.Import;

namespace Integrity.Tests.Unit.Records;

/// <summary>The smallest asset of each kind.</summary>
internal static class Made
{
    public const string Part = """
        { "id": "p", "kind": "part", "assessment": { "admissibleRisk": 0.3, "hoursPerYear": 1000 }, "limitState": { "radius": 1.2 },
          "parameters": [
            { "name": "wall", "unit": "mm", "nominal": 10, "lower": 8, "weight": 0.5, "failuresPerHour": 1e-7, "measurementSd": 0.01 },
            { "name": "runout", "unit": "mm", "nominal": 0, "upper": 1, "weight": 0.5, "correctable": true } ] }
        """;

    public const string Frame = """
        { "id": "f", "kind": "frame", "requirement": { "life": "1000 km", "built": 10, "allowedPpm": 2000, "allowedRpn": 200 } }
        """;

    public const string Machine = """
        { "id": "m", "kind": "machine", "history": ["counts.csv"], "assessment": { "smoothing": 0 },
          "units": [{ "name": "hitch", "signs": ["crack", "play"] }, { "name": "axle", "signs": ["crack"] }],
          "faultTree": { "gates": [
            { "name": "accident", "type": "or", "inputs": ["hitch", "wheel"] }, { "name": "wheel", "type": "and", "inputs": ["axle"] } ] } }
        """;

    public const string Fleet = """
        { "id": "f", "kind": "fleet", "duty": { "running": "100 h", "restoreWithin": "10 h", "storage": "0 h" },
          "assessment": { "targetK": 0.8 } }
        """;

    public const string Parts = "id,wall [mm],runout [mm]\n";
    public const string Zones = "zone,severity,detection,mean life [km],life sd [km]\n";
    public const string Signs = "machine,unit,crack,play,outcome\n";
    public const string Log = "vehicle,running [h],event,failed,restored\n";

    public const string Counts = """
        unit,state,seen,crack,play
        hitch,serviceable,50,4,5 of 10
        hitch,faulty,20,16,10 of 20
        axle,serviceable,50,4,
        axle,faulty,20,16,

        """;

    public static AssessmentCase MachineCase(string rows, string structure = Machine, params SourceFile[] earlier) =>
        RecordCases.Of(structure, Signs + rows, [RecordCases.Text("counts.csv", Counts), .. earlier]);
}
