using System.Text.Json;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Fracture;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Units;

namespace Integrity.Tests.Unit.Screening;

public class ScreeningProperties
{
    private const int Cases = 10_000;

    [Fact]
    public void More_load_never_raises_the_reserve_factor() => NeverRaises(1, (structure, more) => structure with
    {
        Loads = structure.Loads with
        {
            Pressure = Times(structure.Loads.Pressure, more),
            MembraneStress = Times(structure.Loads.MembraneStress, more),
            BendingStress = Times(structure.Loads.BendingStress, more),
            BendingMomentNmm = structure.Loads.BendingMomentNmm * more,
        },
    });

    // The plasticity correction depends on the mix of the loads. So with residual stress the property is that of
    // the loads together, above; one load alone is tested without it.
    [Fact]
    public void More_pressure_alone_never_raises_the_reserve_factor() => NeverRaises(2, withResidual: false, worsen: (structure, more) =>
        structure.Loads.Pressure is { } pressure ? structure.AtPressure(new(pressure.Megapascals * more)) : structure);

    [Fact]
    public void More_bending_alone_never_raises_the_reserve_factor() => NeverRaises(3, withResidual: false, worsen: (structure, more) =>
        structure with { Loads = structure.Loads with { BendingStress = Times(structure.Loads.BendingStress, more) } });

    [Fact]
    public void More_residual_stress_never_raises_the_reserve_factor() => NeverRaises(4, (structure, more) =>
        structure with { Weld = structure.Weld with { ResidualStress = new(structure.Weld.ResidualStress.Megapascals * more) } });

    [Fact]
    public void Less_toughness_never_raises_the_reserve_factor() => NeverRaises(5, (structure, less) =>
        structure with
        {
            Material = structure.Material with
            {
                Toughness = new(
            structure.Material.Toughness.Value.MegapascalRootMetres / less)
            }
        });

    [Fact]
    public void Less_yield_strength_never_raises_the_reserve_factor() => NeverRaises(6, (structure, less) =>
        structure with { Material = structure.Material with { Yield = new(structure.Material.Yield.Megapascals / less) } });

    [Fact]
    public void Less_tensile_strength_never_raises_the_reserve_factor() => NeverRaises(7, (structure, less) => structure with
    {
        Material = structure.Material with
        {
            Tensile = new(Math.Max(structure.Material.Yield.Megapascals, structure.Material.Tensile.Megapascals / less)),
        },
    });

    // The fits are not exactly monotone in size: the deepest point's K falls as a short crack deepens, and the surface takes over.
    [Fact]
    public void A_larger_flaw_is_never_noticeably_safer() => Assert.True((
        from each in RandomCases.Take(Cases, 8)
        from state in LimitStates.All(each.Structure, each.Defect)
        from larger in new[]
        {
            state.Nominal with { DepthMm = 1.1 * state.Nominal.DepthMm },
            state.Nominal with { LengthMm = 1.3 * state.Nominal.LengthMm },
        }
        let gain = state.ReserveFactor(larger) / state.ReserveFactor(state.Nominal)
        where gain > 1.004 && each.Structure.Weld.ResidualStress.Megapascals == 0
        select $"{gain:G3} {larger.DepthMm > state.Nominal.DepthMm} {Describe(each.Structure, each.Defect)}").ToList() is var faults
            && faults.Count == 0, string.Join('\n', faults.Take(12)));

    [Fact]
    public void US_and_SI_inputs_agree()
    {
        var random = new Random(9);
        for (var turn = 0; turn < 60; turn++)
        {
            var (diameter, wall, yield, toughness) =
                (random.Next(12, 48), random.Next(25, 75) / 100.0, random.Next(35, 80), random.Next(40, 200));
            var (pressure, charpy, fahrenheit) = (random.Next(300, 1400), random.Next(50, 150), random.Next(-20, 80));
            string Json(string inch, string ksi, string psi, string intensity, string energy, string temperature, string thick,
                string tensile) => $$"""
                'geometry': { 'outerDiameter': '{{inch}}', 'wall': '{{thick}}' },
                'loads': { 'pressure': '{{psi}}', 'temperature': '{{temperature}}' },
                'material': { 'yield': '{{ksi}}', 'tensile': '{{tensile}}', 'toughness': '{{intensity}}', 'charpy': '{{energy}}',
                'masterCurve': { 't0': '-40 °F' } }
                """;
            var us = Given.Structure(
                Json($"{diameter} in", $"{yield} ksi", $"{pressure} psi", $"{toughness} ksi*in^0.5", $"{charpy} ft*lbf",
                $"{fahrenheit} °F", $"{wall} in", $"{yield + 15} ksi"));
            var si = Given.Structure(Json($"{diameter * 0.0254} m", $"{yield * 6.8947573} MPa", $"{pressure * 0.068947573} bar",
                $"{toughness * 1.0988435} MPa*m^0.5", $"{charpy * 1.3558179} J", $"{(fahrenheit - 32) / 1.8} °C", $"{wall * 25.4} mm",
                $"{(yield + 15) * 6.8947573} MPa"));
            Defect[] defects = [Given.Loss(20.32 * wall, 150), Given.Crack(10 * wall, 60), Given.Defect(DefectType.ThroughCrack, null, 40)];

            Assert.All(us.Screened(defects).Zip(si.Screened(defects)), pair =>
            {
                Assert.Equal(1, pair.First.ReserveFactor.Value / pair.Second.ReserveFactor.Value, 1e-6);
                Assert.Equal((pair.First.Zone, pair.First.Response.Rule), (pair.Second.Zone, pair.Second.Response.Rule));
            });
        }
    }

    [Fact]
    public void Every_result_can_be_stored_and_level_2_sees_its_reserve_factor() => Assert.All(RandomCases.Take(3000, 10), each =>
    {
        var result = each.Structure.Screen(each.Defect);
        var json = JsonSerializer.Serialize(result, AssessmentJson.Options);
        Assert.Equal(
            json, JsonSerializer.Serialize(JsonSerializer.Deserialize<DefectResult>(json, AssessmentJson.Options), AssessmentJson.Options));
        Assert.True(result.Status == DefectStatus.NotAssessable
            ? result.Reason is not null && result.Zone is not (Zone.Acceptable or Zone.Noise)
            : result.Zone is not null);
        if (result.ReserveFactor is { } reserve)
            Assert.Equal(reserve, LimitStates.All(each.Structure, each.Defect).Min(state => state.ReserveFactor(state.Nominal)));
    });

    [Fact]
    public void A_flaw_of_the_tolerable_size_is_on_the_edge_of_the_acceptable_zone() => Assert.All(RandomCases.Take(1500, 11), each =>
    {
        var (result, required) = (each.Structure.Screen(each.Defect), each.Structure.Settings.SafetyFactor);
        var states = LimitStates.All(each.Structure, each.Defect);
        double Reserve(double depth) => states.Min(state => state.ReserveFactor(state.Nominal with { DepthMm = depth }));
        if (result.Limits?.TolerableDepthMm is not { } tolerable || result.DepthMm > 0.8 * result.WallMm) return;

        Assert.Equal(result.ReserveFactor >= required, tolerable >= result.DepthMm);
        Assert.True(tolerable == 0 || Reserve(0.9999 * tolerable) >= required);
        Assert.True(tolerable >= 0.7999 * result.WallMm || Reserve(1.0001 * tolerable) < required);
    });

    [Fact]
    public void Wild_samples_give_a_number_and_allocate_nothing()
    {
        double[] sizes = [-1, 0, 1e-9, 0.5, 0.81, 1, 30, 1e7, double.NaN];
        var states = RandomCases.Take(300, 12).SelectMany(each => LimitStates.All(each.Structure, each.Defect)).ToArray();
        var growths = states.Select(state => state is Crack crack ? new CrackGrowth(crack) : null).ToArray();
        int Faults()
        {
            var faults = 0;
            for (var index = 0; index < states.Length; index++)
            {
                var nominal = states[index].Nominal;
                foreach (var depth in sizes)
                {
                    foreach (var length in sizes)
                    {
                        var sample = nominal with
                        {
                            DepthMm = depth * nominal.WallMm,
                            LengthMm = length * nominal.WallMm,
                            YieldMPa = 1.3 * nominal.YieldMPa,
                        };
                        if (states[index].ReserveFactor(sample) is not (>= 0 and <= LimitState.MaxReserve)) faults++;
                    }
                }

                if (growths[index]?.After(nominal, 30) is { } grown
                    && !(grown.DepthMm >= nominal.DepthMm && grown.LengthMm >= nominal.LengthMm)) faults++;
            }

            return faults;
        }

        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Faults();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Faults());

        // A collection that another test sets off can add this thread's unused room to its count. Code that allocates does so every time.
        Assert.Contains(0, Enumerable.Range(0, 3).Select(_ => Allocated()));
    }

    private static Stress? Times(Stress? stress, double factor) => stress is { } given ? new Stress(given.Megapascals * factor) : null;

    private static void NeverRaises(int seed, Func<Structure, double, Structure> worsen, bool withResidual = true)
    {
        var random = new Random(-seed);
        double Reserve(Structure structure, Defect defect) =>
            LimitStates.All(structure, defect).Min(state => state.ReserveFactor(state.Nominal));
        var faults = (from each in RandomCases.Take(Cases, seed)
                      where withResidual || each.Structure.Weld.ResidualStress.Megapascals == 0
                      let gain = Reserve(worsen(each.Structure, 1 + Math.Pow(random.NextDouble(), 3)), each.Defect)
                          / Reserve(each.Structure, each.Defect)
                      where gain > 1 + 1e-9
                      orderby gain descending
                      select $"{gain:G5} from {Reserve(each.Structure, each.Defect):G3}: {Describe(each.Structure, each.Defect)}").ToList();
        Assert.True(faults.Count == 0, $"{faults.Count} cases gain:\n{string.Join('\n', faults.Take(8))}");
    }

    private static string Describe(Structure structure, Defect defect) =>
        $"{structure.Geometry.Shape} {structure.Settings.Diagram} {defect.Type} {defect.Orientation}, "
        + $"a/t {defect.DepthMm / structure.Geometry.Wall.Millimetres:G3}, "
        + $"L/t {defect.LengthMm / structure.Geometry.Wall.Millimetres:G3}, residual {structure.Weld.ResidualStress.Megapascals:G3}";
}
