namespace Integrity.Engineering.Planning;

internal sealed record PlanningSettings
{
    public Costs Costs { get; init; } = new();

    /// <summary>Defects with no more than this between them share a dig.</summary>
    public double JoinWithinM { get; init; } = 3;

    public double LongestDigM { get; init; } = 12;

    /// <summary>The time it takes to arrange work that is not immediate.</summary>
    public int LeadDays { get; init; } = 90;

    public double? LongestIntervalYears { get; init; }

    public double? Budget { get; init; }

    /// <summary>The day for which the owner has booked the next inspection.</summary>
    public DateOnly? InspectOn { get; init; }
}

/// <summary>In the owner's currency.</summary>
internal sealed record Costs
{
    /// <summary>Opening and closing one dig on a pipeline.</summary>
    public double Dig { get; init; } = 25_000;

    /// <summary>Reaching one defect on any other structure.</summary>
    public double Access { get; init; } = 5_000;

    public double SleevePerM { get; init; } = 6_000;

    public double RecoatPerM { get; init; } = 1_000;

    public double CutOut { get; init; } = 120_000;

    public double Grind { get; init; } = 1_500;

    public double WeldRepair { get; init; } = 8_000;

    public double Examine { get; init; } = 2_000;

    /// <summary>Replacing an item whose own method proposes nothing.</summary>
    public double Replace { get; init; } = 5_000;

    public double InLineInspection { get; init; } = 100_000;

    public double InLineInspectionPerKm { get; init; } = 2_000;

    /// <summary>Inspecting anything but a pipeline.</summary>
    public double Inspection { get; init; } = 10_000;

    /// <summary>Giving up 1 % of the pressure for good. It is a commercial matter, so without a price it is not proposed.</summary>
    public double? PressureReductionPerPercent { get; init; }
}
