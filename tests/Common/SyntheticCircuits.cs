using System.Text;
using Integrity.Engineering.Assessments;
using Integrity.Import;
using Integrity.Import.Assets;
using MathNet.Numerics.Distributions;

namespace Integrity.Tests.Common;

/// <summary>
/// A made-up circuit of 219.1 mm pipe whose true walls and rates are known, and the survey that a noisy gauge makes of it.
/// </summary>
internal sealed record SyntheticCircuit(int Locations, int Readings, double MedianMmPerYear, double RateSpread, double NoiseMm,
    int Seed = 1)
{
    public const double WallMm = 12.7;

    /// <summary>B31.3's, worked by hand: 9·219.1/(2·(138 + 0.4·9)).</summary>
    public const double RequiredMm = 6.9629;

    public static DateOnly LastSurvey { get; } = new(2026, 6, 1);

    public int YearsApart { get; init; } = 2;

    /// <summary>What structure.json says of the gauge. Null leaves it to the default.</summary>
    public double? StatedNoiseMm { get; init; }

    /// <summary>How many times the median the first location corrodes. Null makes it like the others.</summary>
    public double? FastSpot { get; init; }

    public Asset Asset => AssetReader.Read(
        new SourceFile("structure.json", Encoding.UTF8.GetBytes($$"""
            {
              "id": "made", "kind": "piping", "geometry": { "outerDiameter": "219.1 mm", "wall": "12.7 mm" },
              "material": { "yield": "241 MPa", "tensile": "414 MPa", "allowableStress": "138 MPa" }, "loads": { "pressure": "9 MPa" },
              "assessment": { "pipingClass": 2, "jointEfficiency": 1 {{(StatedNoiseMm is { } sd ? $", \"measurementError\": \"{sd} mm\"" : "")}} }
            }
            """)),
        Attachments.None);

    /// <summary>The file, with one row a reading, and each location's true life from the last survey.</summary>
    public (SourceFile File, double[] LivesYears) Survey()
    {
        var (random, text, lives) = (new Random(Seed), new StringBuilder("component,location,date,thickness [mm]\n"),
            new double[Locations]);
        var years = (Readings - 1) * YearsApart;
        for (var location = 0; location < Locations; location++)
        {
            var first = WallMm + Normal.Sample(random, 0, 0.3);
            var multiple = location == 0 && FastSpot is { } fast ? fast : Math.Exp(Normal.Sample(random, 0, RateSpread));
            var rate = Math.Min(MedianMmPerYear * multiple, (first - RequiredMm - 1) / years);
            lives[location] = (first - rate * years - RequiredMm) / rate;
            for (var year = 0; year <= years; year += YearsApart)
            {
                var reading = first - rate * year + Normal.Sample(random, 0, NoiseMm);
                text.Append($"P{location / 50},CML-{location},{LastSurvey.AddYears(year - years):O},{reading:0.00}\n");
            }
        }

        return (new SourceFile("survey.csv", Encoding.UTF8.GetBytes(text.ToString())), lives);
    }
}
