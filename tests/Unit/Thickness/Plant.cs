using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Thickness;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;
using Integrity.Tests.Unit.Inspections;

namespace Integrity.Tests.Unit.Thickness;

/// <summary>Made-up equipment, assessed from text as the command line would.</summary>
internal static class Plant
{
    /// <summary>600 psi in NPS 8 at 20 ksi: 600·8.625/(2·(20,000 + 240)) = 0.12784 in.</summary>
    public const double RequiredMm = 3.2472;

    public const string Header = "component,location,date,thickness [mm]\n";

    public static DateOnly Today { get; } = new(2026, 12, 1);

    public static Asset Circuit { get; } = CircuitWith();

    /// <summary>The same pipe, with no components.</summary>
    public static Asset Pipe { get; } = Read("""
        "kind": "piping", "geometry": { "outerDiameter": "8.625 in", "wall": "0.322 in" }, "loads": { "pressure": "600 psi" },
        "material": { "yield": "35 ksi", "tensile": "60 ksi", "allowableStress": "20 ksi" }, "assessment": { "jointEfficiency": 1 }
        """);

    public static Asset Tank { get; } = TankWith();

    public static Asset CircuitWith(string assessment = "", string component = "", string more = "", string pressure = "600 psi") => Read($$"""
        "kind": "piping", "loads": { "pressure": "{{pressure}}" }, "assessment": { {{assessment}} "pipingClass": 2 },
        "material": { "yield": "35 ksi", "tensile": "60 ksi", "allowableStress": "20 ksi", "toughness": "60 MPa*m^0.5" },
        "components": [{ {{component}} "id": "P1", "shape": "pipe", "outerDiameter": "8.625 in", "wall": "0.322 in", "jointEfficiency": 1 } {{more}}]
        """);

    public static Asset TankWith(string geometry = "", string assessment = "") => Read($$"""
        "kind": "storage-tank", "geometry": { {{geometry}} "outerDiameter": "60 ft", "wall": "0.375 in" }, "assessment": { {{assessment}} },
        "material": { "yield": "30 ksi", "tensile": "55 ksi" }, "loads": { "liquidHeight": "32 ft" }
        """);

    public static Asset Read(string keys) => AssetReader.Read(Imports.File($$"""{ "id": "plant", {{keys}} }""", "structure.json"), Attachments.None);

    public static AssessmentCase Case(Asset asset, params string[] files) => new(
        asset, [.. files.SelectMany((text, index) =>
            InspectionReader.Read(asset, Imports.File(text, $"{index}.csv"), new ImportOptions()))], Today);

    public static Assessment Assess(Asset asset, params string[] files) => Levels.Assess(Case(asset, files));

    /// <summary>One location of P1, from "2016-06-01 8.0, 2026-06-01 7.0 verified".</summary>
    public static string History(string readings, string name = "A") => "component,location,date,thickness [mm],remarks\n"
        + string.Join('\n', readings.Split(", ").Select(reading => $"P1,{name},{reading.Replace(' ', ',')}"));

    public static LocationResult Only(this Assessment result) => Assert.Single(result.Locations);

    public static bool Notes(this Assessment result, string code) => result.Noted.Any(note => note.Code == code);

    /// <summary>The case once every order of its plan is done.</summary>
    public static AssessmentCase Repaired(this AssessmentCase input) =>
        input with { Repairs = [.. Levels.Assess(input).Repairs.Select(order => new CompletedRepair(input.Latest.Id, order, input.AsOf))] };
}
