using System.Runtime.CompilerServices;
using Integrity.Engineering.Structures;

namespace Integrity.Tests.Verification.Screening;

/// <summary>A row of a reference file. Only its last column, the source, may hold commas.</summary>
internal sealed record Reference(Dictionary<string, string> Cells)
{
    public double this[string column] => Cells[column].Length == 0 ? double.NaN : double.Parse(Cells[column]);

    public static List<Reference> Rows(string file)
    {
        var lines = File.ReadAllLines(Repository.SharedData($"reference/{file}")).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => new Reference(lines[0].Zip(cells).ToDictionary()))];
    }

    /// <summary>Holds every ratio of ours to the reference's inside a band, in per cent, and prints the range for the manual.</summary>
    public static void Agree(IEnumerable<double> ratios, double lowest, double highest, [CallerMemberName] string name = "")
    {
        var errors = ratios.Select(ratio => 100 * (ratio - 1)).ToList();
        Assert.NotEmpty(errors);
        TestContext.Current.TestOutputHelper.WriteLine($"{name}: {errors.Count} values, {errors.Min():G3} % to {errors.Max():G3} %");
        Assert.All(errors, error => Assert.InRange(error, lowest, highest));
    }

    /// <summary>For a reference that computes the same formula: only its printed digits differ.</summary>
    public static void Same(IEnumerable<double> ratios, [CallerMemberName] string name = "") => Agree(ratios, -1e-3, 1e-3, name);

    public static Material Steel(double yield = 450, double tensile = 535) => new(new(yield), new(tensile), new(100));

    public static Structure Plate(double width, double wall, double membrane, double bending = 0) =>
        Structure.Plate(new(width), new(wall), Steel(), new(membrane), new(bending));

    public static Structure Pipe(double innerRadius, double wall, double pressure) =>
        Structure.Pipeline(new(2 * (innerRadius + wall)), new(wall), Steel(), new(pressure));
}
