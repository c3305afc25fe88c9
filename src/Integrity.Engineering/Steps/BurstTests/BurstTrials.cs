namespace Integrity.Engineering.BurstTests;

/// <summary>Takes burst tests through levels 1 and 2, just as an inspection's defects go.</summary>
internal static class BurstTrials
{
    /// <summary>So tough that only collapse is left, which is where a crack is rated strongest.</summary>
    private const double ToughMPaSqrtM = 1000;

    private static readonly Distribution One = Distribution.Fixed(1);
    private static readonly Distribution Zero = Distribution.Fixed(0);

    private static readonly Uncertainty Exact = new()
    {
        Yield = One,
        Tensile = One,
        Toughness = One,
        Wall = One,
        Load = One,
        DepthError = Zero,
        LengthErrorMm = Zero,
        GrowthMmPerYear = Zero,
    };

    /// <summary>The default formula comes first. Effective area needs a profile, and DNV's Part A has the pressure of Part B.</summary>
    public static IReadOnlyList<BurstTrial> Of(IReadOnlyList<BurstTest> tests)
    {
        var (scatter, trials) = (new Scatter(Exact, seed: 1), new List<BurstTrial>());
        var formulas = MetalLossFormulas.All.Where(formula => !formula.UsesProfile && formula != MetalLossFormulas.DnvPartA);
        foreach (var formula in formulas.OrderBy(formula => formula != MetalLossFormulas.ModifiedB31g))
        {
            var (id, settings) = (formula.Method.Id, new ScreeningSettings { MetalLossId = formula.Method.Id });
            var title = formula.AssumesRoundedBottom ? $"{id} with the second check" : id;
            trials.Add(Trial(id, title, formula.Method.Error, tests, test => Judged(test, DefectType.MetalLoss, settings, scatter)));
            if (formula.AssumesRoundedBottom) trials.Add(Trial($"{id}-alone", $"{id} alone", null, tests, test => Alone(test, settings)));
        }

        trials.Add(Trial(
            "as-cracks", "as cracks in very tough steel", DiagramMethods.TwoCriteria.Error, tests,
            test => Judged(test, DefectType.SurfaceCrack, new(), scatter)));
        return trials;
    }

    public static Structure PipeOf(BurstTest test) => Structure.Pipeline(
        new(test.DiameterMm), new(test.WallMm), new(new(test.YieldMPa), new(test.TensileMPa), new(ToughMPaSqrtM)), new(test.BurstMPa));

    public static Defect FlawOf(BurstTest test, DefectType type) => new()
    {
        Row = 1,
        Id = test.Id,
        Type = type,
        DepthMm = test.DepthMm,
        LengthMm = test.LengthMm,
        WidthMm = test.WidthMm,
        Surface = Surface.External,
        Orientation = Orientation.Axial,
    };

    private static BurstTrial Trial(
        string name, string title, ModelError? error, IReadOnlyList<BurstTest> tests, Func<BurstTest, BurstPrediction?> predict)
    {
        var made = tests.Select(test => (test.Id, Prediction: predict(test))).ToList();
        var outside = made.Where(each => each.Prediction is null).Select(each => each.Id);
        return new(name, title, error, [.. made.Select(each => each.Prediction).OfType<BurstPrediction>()], [.. outside]);
    }

    private static BurstPrediction? Judged(BurstTest test, DefectType type, ScreeningSettings settings, Scatter scatter)
    {
        var (pipe, flaw) = (PipeOf(test) with { Settings = settings }, FlawOf(test, type));
        var result = new DefectScreening(pipe, inspectedOn: null).Screen(flaw);
        if (result is not { ReserveFactor: > 0 and var reserve, Zone: { } zone }) return null;

        var pf = FlawSampler.Estimate(new RandomFlaw(LimitStates.All(pipe, flaw), null, scatter), horizon: 0).Total(0);
        return new(test.Id, test.IsReal, test.BurstMPa, reserve * test.BurstMPa, zone, pf);
    }

    private static BurstPrediction? Alone(BurstTest test, ScreeningSettings settings)
    {
        var result =
            new DefectScreening(PipeOf(test) with { Settings = settings }, inspectedOn: null).Screen(FlawOf(test, DefectType.MetalLoss));
        return result.FailurePressureMPa is > 0 and var failure
            ? new(test.Id, test.IsReal, test.BurstMPa, failure, FlawFigures.ZoneOf(settings, failure / test.BurstMPa), null)
            : null;
    }
}
