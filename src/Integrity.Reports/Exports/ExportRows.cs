using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Reports.Csv;

namespace Integrity.Reports.Exports;

/// <param name="Number">Unique among all orders, and lasting: a calendar knows its entry by it.</param>
/// <param name="StructureId">Where the work is.</param>
/// <param name="Status">Such as "issued" or "overdue".</param>
/// <param name="Work">The measure, with the date on which it is now due.</param>
/// <param name="Currency">Of its cost.</param>
internal sealed record OrderRow(string Number, string StructureId, string Status, PlannedRepair Work, string? Currency = null)
{
    /// <summary>Rises with each change. A calendar keeps the entry with the highest.</summary>
    public int Revision { get; init; }

    /// <summary>The measures of a plan that nobody has approved.</summary>
    public static IReadOnlyList<OrderRow> Proposed(Assessment assessment) =>
    [
        .. (assessment.Repairs ?? []).Select((repair, index) => new OrderRow(
            $"{assessment.StructureId}-P{index + 1}", assessment.StructureId, "proposed", repair, assessment.Plan?.Currency)),
    ];

    public static CsvTable Table(IEnumerable<OrderRow> orders) => CsvTable.Of(
        "repair-orders",
        orders,
        ("order", order => order.Number),
        ("structure", order => order.StructureId),
        ("status", order => order.Status),
        ("measure", order => order.Work.Measure),
        ("due", order => order.Work.Due),
        ("mandatory", order => order.Work.Mandatory),
        ("from [m]", order => order.Work.FromM),
        ("to [m]", order => order.Work.ToM),
        ("defects", order => string.Join(", ", order.Work.Defects)),
        ("pressure limit [MPa]", order => order.Work.PressureLimitMPa),
        ("cost", order => order.Work.Cost),
        ("risk removed a year", order => order.Work.RiskRemoved is { } risk ? Math.Round(risk, 2) : null),
        ("currency", order => order.Currency),
        ("reason", order => order.Work.Why));
}

internal sealed record ScheduleRow(string StructureId, DateOnly Date, Statement Scope, Statement GovernedBy)
{
    /// <summary>As for an order.</summary>
    public int Revision { get; init; }

    public static IReadOnlyList<ScheduleRow> Of(Assessment assessment) => assessment is { NextInspection: { } date, Plan: { } plan }
        ? [new ScheduleRow(assessment.StructureId, date, plan.Scope, plan.Governor)]
        : [];

    public static CsvTable Table(IEnumerable<ScheduleRow> schedule) => CsvTable.Of(
        "inspection-schedule",
        schedule,
        ("structure", row => row.StructureId),
        ("due", row => row.Date),
        ("scope", row => row.Scope),
        ("governed by", row => row.GovernedBy));
}
