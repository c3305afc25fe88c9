using Integrity.Engineering;
using Integrity.Engineering.Reliability;

namespace Integrity.Host.Reliability;

/// <summary>A reliability result for a person to read.</summary>
internal static class ReliabilitySummary
{
    private const int MostVariables = 15;

    public static void Write(ReliabilityResult result, TextWriter output)
    {
        output.WriteLine(result.Name);
        output.WriteLine($"  Probability of failure  {(result.IsUpperBound ? "below " : "")}{Probability(result.Pf)}");
        if (result.Ci95 is [var low, var high])
        {
            var cov = result.Cov is { } value ? $" (c.o.v. {value:P1})" : "";
            output.WriteLine($"  95 % interval           {Probability(low)} to {Probability(high)}{cov}");
        }

        output.WriteLine($"  Reliability index       {(result.IsUpperBound ? "above " : "")}{result.Beta:0.000}");
        output.WriteLine($"  Method                  {result.Method.Word()}, seed {result.Seed}, {result.Evaluations:N0} evaluations");
        if (result.Shares is { } shares) WriteVariables(shares, result.DesignPoint, output);
        if (result.Steps.Count + result.Warnings.Count > 0) output.WriteLine();
        foreach (var step in result.Steps) output.WriteLine($"  {step}");
        foreach (var warning in result.Warnings) output.WriteLine($"  Warning: {warning}");
    }

    private static void WriteVariables(
        IReadOnlyDictionary<string, double> shares, IReadOnlyDictionary<string, double>? designPoint, TextWriter output)
    {
        var width = Math.Max("Variable".Length, shares.Keys.Max(name => name.Length));
        output.WriteLine($"\n  {"Variable".PadRight(width)}    Share{(designPoint is null ? "" : "  Design point")}");
        foreach (var (name, share) in shares.OrderByDescending(variable => variable.Value).Take(MostVariables))
            output.WriteLine($"  {name.PadRight(width)}  {share,7:P1}{(designPoint is null ? "" : $"  {designPoint[name],12:G5}")}");
        if (shares.Count > MostVariables) output.WriteLine($"  and {shares.Count - MostVariables} more, which --json lists");
    }

    private static string Probability(double value) => value is 0 or >= 0.01 ? $"{value:G4}" : $"{value:0.000e0}";
}
