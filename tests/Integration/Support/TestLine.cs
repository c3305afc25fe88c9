namespace Integrity.Tests.Integration.Support;

/// <summary>A 24-inch X65 line, and inspections whose outcome is beyond doubt.</summary>
internal static class TestLine
{
    public const string FileName = "run-2026-02-10.csv";

    public const string Header = "id,type,distance [m],clock,surface,orientation,depth [mm],length [mm],width [mm]\n";

    /// <summary>Two shallow pits.</summary>
    public const string Sound = Header + "M1,metal-loss,12.5,3:00,external,,1.0,30,20\nM2,metal-loss,840,6:00,external,,1.2,25,20\n";

    /// <summary>The same, and two far apart that are over 80 % deep.</summary>
    public const string Corroded = Sound + "D1,metal-loss,310,5:00,external,,7.4,200,80\nD2,metal-loss,620,7:00,external,,7.2,150,60\n";

    /// <summary>The shallow pits, and one that needs no work now, but is cheaper to recoat than to inspect sooner.</summary>
    public const string Ageing = Sound + "O1,metal-loss,400,3:00,external,,4.8,120,40\n";

    public static string Structure(string id, string pressure = "7 MPa", string wall = "8.74 mm") => $$"""
        {
          "id": "{{id}}",
          "kind": "pipeline",
          "geometry": { "outerDiameter": "610 mm", "wall": "{{wall}}" },
          "material": { "yield": "450 MPa", "tensile": "535 MPa" },
          "loads": { "pressure": "{{pressure}}" }
        }
        """;
}
