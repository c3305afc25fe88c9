using System.Text.Json.Nodes;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Growth;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Verification.Versions;

/// <summary>The samples, and small cases that between them run every other method of the catalogue.</summary>
internal static class VersionCases
{
    private const string Pipe = """
        { "id": "case", "kind": "pipeline", "geometry": { "outerDiameter": "610 mm", "wall": "9.5 mm" },
          "material": { "yield": "450 MPa", "tensile": "535 MPa", "toughness": "100 MPa*m^0.5" }, "loads": { "pressure": "7 MPa" } }
        """;

    private const string Header = "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]\n";
    private const string Loss = "M1,metal-loss,12.5,3:00,external,,4.1,120,40\n";
    private const string FarLoss = "M3,metal-loss,95,9:00,external,,3,50,40\n";
    private const string Crack = "C1,surface-crack,80.2,12:00,internal,axial,2,32,\n";

    public static IReadOnlyDictionary<string, Func<AssessmentCase>> All { get; } = new Dictionary<string, Func<AssessmentCase>>(
    [
        .. from folder in Directory.GetDirectories(Path.Combine(Repository.Root, "samples"))
           where File.Exists(Path.Combine(folder, "structure.json"))
           select Named(Path.GetFileName(folder), () => Sample(folder)),
        .. "b31g dnv-rp-f101 dnv-rp-f101-part-a pcorrc shell92".Split(' ').Select(formula => With("metalLoss", formula, Loss)),
        .. "bs7910-option1 bs7910-option1-plateau api579-level2 strip-yield".Split(' ').Select(line => With("diagram", line, Crack)),
        Small("effective-area", """{ "assessment": { "metalLoss": "effective-area" } }""",
            "M1,metal-loss,12.5,3:00,external,,4.1,120,40,0 2 4.1 3 0\n", Header.TrimEnd() + ",depth profile [mm]\n"),
        Small("own-line", """{ "assessment": { "diagram": { "axis": "Lr", "loadRatio": [0, 0.8, 0.8], "kr": [0.707, 0.707, 0] } } }""", Crack),
        Small("charpy", """{ "material": { "toughness": null, "charpy": "40 J" } }""", Crack),
        Small("ctod", """{ "material": { "toughness": null, "ctod": "0.1 mm" } }""", Crack),
        Small("sphere", """{ "kind": "vessel", "geometry": { "shape": "sphere" } }""", Loss + Crack),
        Small("axial-load", """{ "loads": { "axialStress": "200 MPa" } }""", "M1,metal-loss,12.5,3:00,external,,6,30,600\n"),
        Small("neighbouring-cracks", "{}", Crack + "C2,surface-crack,80.225,12:00,internal,axial,2.5,30,\n"),
        Small("vendor-figures", "{}", Loss.TrimEnd() + ",12.4\n", Header.TrimEnd() + ",burst pressure [MPa]\n"),
        Small("corlas", """{ "cracks": { "model": "corlas" } }""", Crack),
        Small("ln-secant", """{ "cracks": { "model": "ln-secant" }, "material": { "toughness": null, "charpy": "40 J" } }""", Crack),
        Small("seam-corrosion", "{}", "S1,selective seam corrosion,12.5,3:00,external,,2,60,10\n"),
        Small("stress-corrosion", "{}", "S1,stress corrosion cracking,12.5,3:00,external,axial,2,40,\n"),
        Small("dents", """{ "loads": { "cycles": [{ "range": "2 MPa", "perYear": 100 }] } }""",
            "D1,dent,12.5,6:00,,,15,400,300\nD2,dent,50,12:00,,,12,400,300\nG1,gouge,50.1,12:00,external,axial,1,80,5\n"),
        Small("fatigue", """{ "loads": { "cycles": [{ "range": "3 MPa", "perYear": 365 }] } }""", Crack),
        Small("held-pressure", """{ "loads": { "pressureTest": { "pressure": "10 MPa", "on": "2026-09-01" } } }""", Loss),
        Small("vendor-pressures", """{ "assessment": { "metalLoss": "effective-area", "adoptVendorPressures": true } }""",
            Loss.TrimEnd() + ",13.4\n", Header.TrimEnd() + ",effective area burst pressure [MPa]\n"),
        Small("vessel-readings", """{ "kind": "vessel", "material": { "allowableStress": "250 MPa" } }""",
            "CML-1,2016-05-02,9.6\nCML-1,2026-05-02,9.1\n", "location,date,thickness [mm]\n"),
        Small("crowd", "{}", string.Concat(Enumerable.Range(1, 1000).Select(
            row => $"M{row},metal-loss,{row},3:00,external,,{2 + row % 31 / 31.0:F2},{50 + row % 17},20\n"))),
        Named("vanished", () => Read(RecordCases.Text("structure.json", Pipe),
        [
            RecordCases.Text("run-2020-10-01.csv", Header + Loss + "M2,metal-loss,40,6:00,external,,4,90,40\n" + FarLoss),
            RecordCases.Text("run-2026-10-01.csv", Header + Loss + FarLoss),
        ])),
        Named("dug-and-repaired", () => Dug(Read("{}", Header + Loss))),
    ]);

    private static KeyValuePair<string, Func<AssessmentCase>> Named(string name, Func<AssessmentCase> read) => new(name, read);

    private static KeyValuePair<string, Func<AssessmentCase>> With(string key, string value, string rows) =>
        Small(value, $$"""{ "assessment": { "{{key}}": "{{value}}" } }""", rows);

    private static KeyValuePair<string, Func<AssessmentCase>> Small(string name, string changes, string rows, string header = Header) =>
        Named(name, () => Read(changes, header + rows));

    private static AssessmentCase Dug(AssessmentCase input) =>
        input.After(Engineering.Planning.Measure.Recoat, "M1") with { FieldMeasurements = [new FieldMeasurement(input.Latest.Id, "M1", input.AsOf, 4.6)] };

    private static AssessmentCase Sample(string folder) => Read(
        SourceFile.Open(Path.Combine(folder, "structure.json")),
        [.. Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal).Select(SourceFile.Open)]);

    private static AssessmentCase Read(string changes, string table) => Read(
        RecordCases.Text("structure.json", Merge(JsonNode.Parse(Pipe).AsObject(), JsonNode.Parse(changes).AsObject()).ToJsonString()),
        [RecordCases.Text("run-2026-10-01.csv", table)]);

    private static AssessmentCase Read(SourceFile structure, List<SourceFile> files)
    {
        var attachments = Attachments.Of(files);
        var asset = AssetReader.Read(structure, attachments);
        var inspections = files.ExceptBy(attachments.Used.Select(file => file.Name), file => file.Name)
            .SelectMany(file => InspectionReader.Read(asset, file, new()));
        return new AssessmentCase(asset, [.. inspections.OrderBy(run => run.Date)], RecordCases.AsOf);
    }

    private static JsonObject Merge(JsonObject into, JsonObject changes)
    {
        foreach (var (key, value) in changes)
        {
            if (value is null) into.Remove(key);
            else if (value is JsonObject section && into[key] is JsonObject existing) Merge(existing, section);
            else into[key] = value.DeepClone();
        }

        return into;
    }
}
