using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Probabilistic;

namespace Integrity.Tests.Verification.Probabilistic;

public class ReassessmentTests
{
    private const int Changes = 10;

    [Theory]
    [InlineData(1, 60, false), InlineData(2, 60, true), InlineData(3, 60, true), InlineData(4, 1100, false)]
    public void After_random_repairs_digs_and_corrections_it_equals_a_full_calculation(int seed, int count, bool hasEarlierRun)
    {
        var random = new Random(seed);
        var input = Line(random, count, hasEarlierRun);
        var (_, first) = Reassess(input, null);

        var stored = first.ToBytes();
        var calculated = 0;
        for (var change = 0; change < Changes; change++)
        {
            input = Changed(input, random);
            var (result, memory) = Reassess(input, stored);

            Assert.Equal(Json(Levels.Assess(input)), result);
            (stored, calculated) = (memory.ToBytes(), calculated + memory.Calculated);
        }

        // A dig or a correction can move the growth that is learned for every defect, so only a single run must save nearly all.
        Assert.InRange(calculated, 1, hasEarlierRun ? Changes * first.Calculated - 1 : first.Calculated / 2);
    }

    [Fact]
    public void A_repair_calculates_only_the_repaired_defect_again()
    {
        var input = Line(new Random(5), 60, hasEarlierRun: true);
        var stored = Reassess(input, null).Memory.ToBytes();

        var (_, memory) = Reassess(input.After(Measure.Sleeve, "D9") with { Asset = Flaws.Pipe(), AsOf = input.AsOf.AddDays(40) }, stored);

        Assert.InRange(memory.Calculated, 0, 3);
    }

    [Theory]
    [InlineData("""{ "load": { "distribution": "gumbel", "mean": 1, "sd": 0.031 } }""", 1)]
    [InlineData("""{ "growth": { "distribution": "lognormal", "mean": "0.1 mm/year", "sd": "0.06 mm/year" } }""", 1)]
    [InlineData("{}", 2)]
    public void Nothing_is_reused_under_another_setting_or_seed(string uncertainty, long seed)
    {
        var input = Line(new Random(6), 20, hasEarlierRun: false) with { Seed = 1 };
        var first = Reassess(input, null).Memory;

        var (_, second) = Reassess(input with { Asset = Flaws.Pipe(uncertainty), Seed = seed }, first.ToBytes());

        Assert.Equal(first.Calculated, second.Calculated);
    }

    [Fact]
    public void What_another_build_remembered_is_passed_over()
    {
        var input = Line(new Random(7), 20, hasEarlierRun: false);
        var first = Reassess(input, null).Memory;
        var stored = first.ToBytes();
        stored[0]++;

        Assert.Equal(first.Calculated, Reassess(input, stored).Memory.Calculated);
    }

    [Fact]
    public void A_damaged_memory_is_passed_over()
    {
        var input = Line(new Random(7), 20, hasEarlierRun: false);
        var (result, first) = Reassess(input, null);
        var stored = first.ToBytes();
        stored[stored.Length / 2] ^= 0x40;

        var (again, second) = Reassess(input, stored);

        Assert.Equal((result, first.Calculated), (again, second.Calculated));
    }

    private static (string Result, OddsMemory Memory) Reassess(AssessmentCase input, byte[] stored)
    {
        var memory = OddsMemory.Read(stored);
        return (Json(Levels.Assess(input, work: new Work { Memory = memory })), memory);
    }

    private static string Json(Assessment result) => JsonSerializer.Serialize(result, AssessmentJson.Options);

    // One defect in ten touches the one before, and one in thirty is a crack.
    private static AssessmentCase Line(Random random, int count, bool hasEarlierRun)
    {
        Defect[] defects =
        [
            .. Enumerable.Range(2, count).Select(row => Flaws.Loss(2 + random.NextDouble(), 40 + 20 * random.NextDouble(), row) with
            {
                Id = $"D{row}",
                Type = row % 30 == 15 && row < 60 ? DefectType.SurfaceCrack : DefectType.MetalLoss,
                DistanceM = row % 10 == 0 ? 20 * (row - 1) + 0.07 : 20 * row,
                AngleDeg = 180,
                WidthMm = 20,
            }),
        ];
        var latest = Flaws.Case(Flaws.Pipe(), defects).Latest with { Date = new(2024, 6, 1) };
        var earlier = latest with
        {
            Id = "earlier",
            Date = new(2018, 6, 1),
            Defects = [.. defects.Select(defect => defect with { DepthMm = defect.DepthMm - 0.8 * random.NextDouble() })],
        };
        return new(Flaws.Pipe(), hasEarlierRun ? [earlier, latest] : [latest], new DateOnly(2025, 1, 1));
    }

    private static AssessmentCase Changed(AssessmentCase input, Random random)
    {
        var chosen = input.Latest.Defects[random.Next(input.Latest.Defects.Count)];
        var depthMm = 1 + 5 * random.NextDouble();
        input = input with { AsOf = input.AsOf.AddDays(random.Next(30)) };
        return random.Next(4) switch
        {
            0 => input.After(Measure.Sleeve, chosen.Id),
            1 => input.After(Measure.Recoat, chosen.Id),
            2 => input with { FieldMeasurements = [.. input.FieldMeasurements, new(input.Latest.Id, chosen.Id, input.AsOf, depthMm)] },
            _ => input.WithDefects([.. input.Latest.Defects.Select(defect => defect == chosen ? defect with { DepthMm = depthMm } : defect)]),
        };
    }
}
