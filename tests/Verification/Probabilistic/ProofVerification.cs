using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Reliability;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;
using LogNormal = MathNet.Numerics.Distributions.LogNormal;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Integrity.Tests.Verification.Probabilistic;

// Reference: plain sampling of modified B31G, written out here, in which the samples that would not have held are thrown away.
public class ProofVerification
{
    private const double Wall = SyntheticRuns.WallMm;
    private const double Depth = 5.5;
    private const double Length = 400;

    private static readonly DateOnly Inspected = new(2020, 1, 1);

    [Theory]
    [InlineData(7, 0), InlineData(8, 0), InlineData(7.5, 2)]
    public void Probabilities_given_a_held_pressure_agree_with_plain_sampling(double heldMPa, int afterYears)
    {
        var line = SyntheticRuns.Line with
        {
            Uncertainty = new()
            {
                Yield = Distribution.Fixed(1),
                Wall = Distribution.Fixed(1),
                LengthErrorMm = Distribution.Fixed(0),
                Load = Distribution.Normal(1, 0.04),
                Model = Distribution.Lognormal(1, 0.1),
            },
            Held = [new HeldPressure(new Stress(heldMPa), Inspected.AddYears(afterYears), IsTest: true)],
        };
        var loss = new Defect { Row = 2, Id = "A", Type = DefectType.MetalLoss, DepthMm = Depth, LengthMm = Length };
        var run = new Inspection { Name = "run", Id = "run", Date = Inspected, Rows = new(1, 1, 0, 0), Defects = [loss] };

        var ours = Levels.Assess(new AssessmentCase(line, [run], Inspected.AddYears(2)), level: 2).Defects[0].PfByYear;

        var random = new Random(1);
        var (model, rate) = (LogNormal.WithMeanVariance(1, 0.01, random), LogNormal.WithMeanVariance(0.1, 0.0025, random));
        var survivors = Enumerable.Range(0, 400_000)
            .Select(_ => (Depth: Normal.Sample(random, Depth, 0.078 * Wall), Rate: rate.Sample(), Model: model.Sample()))
            .Where(flaw => flaw.Model * Burst(flaw.Depth + afterYears * flaw.Rate) >= heldMPa).ToList();
        foreach (var year in new[] { 5, 10 })
        {
            var sampled =
                survivors.Average(flaw => flaw.Model * Burst(flaw.Depth + year * flaw.Rate) < Normal.Sample(random, 7, 0.28) ? 1.0 : 0);

            // Our own share comes from 512 draws.
            Assert.InRange(ours[year] / sampled, 0.85, 1.15);
        }
    }

    private static double Burst(double depth)
    {
        var (x, z) = (Math.Min(depth / Wall, 1), Length * Length / (610 * Wall));
        var folias = Math.Sqrt(1 + 0.6275 * z - 0.003375 * z * z);
        return depth >= Wall ? 0 : 2 * Wall / 610 * (415 + 68.95) * (1 - 0.85 * x) / (1 - 0.85 * x / folias);
    }
}
