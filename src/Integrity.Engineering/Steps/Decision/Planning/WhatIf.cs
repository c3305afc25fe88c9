namespace Integrity.Engineering.Planning;

/// <summary>A change to try on a case. Whatever is null stays as it is.</summary>
internal sealed record WhatIf
{
    /// <summary>The operating pressure, in place of any recorded reduction too.</summary>
    public double? PressureMPa { get; init; }

    /// <summary>Another day for the verdict, with no more repairs or inspections than are recorded.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The day of the next inspection, for which the repairs are then planned.</summary>
    public DateOnly? InspectOn { get; init; }

    /// <summary>The mean growth of all metal loss, in place of the rates that earlier inspections give.</summary>
    public double? GrowthMmPerYear { get; init; }

    public double? Budget { get; init; }

    public AssessmentCase Apply(AssessmentCase input)
    {
        Require(PressureMPa is null or (> 0 and <= 1e4), "pressure", "It must be above 0, and at most 10,000 MPa.");
        Require(GrowthMmPerYear is null or (>= 0 and <= 100), "growth", "It must be from 0 to 100 mm/year.");
        Require(Budget is null or (>= 0 and <= 1e15), "budget", "It must be from 0 to 1e15.");
        Require(!(AsOf < input.InspectedOn), "date", $"It must be on or after the inspection, {input.InspectedOn:O}.");
        Require(!(InspectOn <= input.InspectedOn), "inspection date", $"It must be after the last inspection, {input.InspectedOn:O}.");

        // An undated inspection would otherwise move with the as-of date, and no time would pass.
        if (AsOf is { } day) input = WithLatest(input, input.Latest with { Date = input.InspectedOn }) with { AsOf = day };
        if (PressureMPa is { } pressure) input = AtPressure(input, pressure);
        if (GrowthMmPerYear is { } growth) input = WithGrowth(input, growth);

        var risk = input.Asset.Risk;
        var planning = risk.Planning with { Budget = Budget ?? risk.Planning.Budget, InspectOn = InspectOn ?? risk.Planning.InspectOn };
        return input with { Asset = input.Asset with { Risk = risk with { Planning = planning } } };
    }

    private static AssessmentCase AtPressure(AssessmentCase input, double pressure)
    {
        if (input.Kind.Pressure(input.Asset) is null)
            throw new BadInputException("what-if, pressure", $"This {input.Asset.Kind} carries no pressure.", "Leave the pressure out.");

        return input with
        {
            Asset = input.Kind.AtPressure(input.Asset, new Stress(pressure)),
            Repairs = [.. input.Repairs.Where(repair => repair.Work.Measure != Measure.PressureReduction)],
        };
    }

    private static AssessmentCase WithGrowth(AssessmentCase input, double mean) => input.Kind.WithGrowth(input, mean)
        ?? throw new BadInputException("what-if, growth", $"A {input.Asset.Kind} has no metal loss to grow.", "Leave the growth out.");

    private static AssessmentCase WithLatest(AssessmentCase input, Inspection latest) =>
        input with { Inspections = [.. input.Inspections.SkipLast(1), latest] };

    private static void Require(bool holds, string what, string remedy)
    {
        if (!holds) throw new BadInputException($"what-if, {what}", "The value is out of range.", remedy);
    }
}
