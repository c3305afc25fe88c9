using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Portal;

/// <summary>One structure in the portfolio. Its verdict and risk are those of the current run, and absent once that has lapsed.</summary>
internal sealed record StructureLine(
    string Id, string Kind, string? Name, bool Synthetic, long Version, DateOnly? InspectedOn, int? Run, Stage? Stage, Verdict? Verdict,
    string? Cell, double? Risk, string? Currency, int? Defects, int OpenOrders, int OverdueOrders, DateOnly? NextInspection,
    DocumentStatus? Certificate)
{
    public Labels? Labels { get; init; }

    public Fitness Fitness { get; init; }

    public string? WhyNotShown { get; init; }

    public int? NotAssessable { get; init; }

    /// <summary>Unlike <see cref="NextInspection"/>, it needs no approval, and may be a day that was missed before the last run.</summary>
    public DateOnly? InspectionDue { get; init; }

    public bool InspectionLate { get; init; }

    public double? PressureLimitMPa { get; init; }

    public static StructureLine Of(StructureRecord state, DateOnly today)
    {
        var (run, standing) = (state.CurrentRun(), state.StandingRun());
        var inspectionDue = Deadline.InspectionDue(state);
        return new StructureLine(
            state.Id, state.Definition!.Kind, state.Definition.Name, state.Definition.Synthetic, state.Version,
            state.Inspections.LastOrDefault()?.Date, run?.Number, run?.Stage, standing?.Risk?.Verdict, standing?.Risk?.Worst?.Cell,
            standing?.Risk?.Risk, state.Currency(), standing?.Screening?.Defects,
            state.Orders.Count(order => order.IsOpen()), state.Orders.Count(order => order.IsOverdue(today)),
            Deadline.PendingInspection(state)?.Date, state.CertificateOn(today))
        {
            Labels = state.Definition.Labels,
            Fitness = state.FitnessOn(today),
            WhyNotShown = state.WhyNotShown(today),
            NotAssessable = standing?.Screening?.NotAssessable,
            InspectionDue = inspectionDue,
            InspectionLate = inspectionDue < today,
            PressureLimitMPa = state.PressureLimitMPa(),
        };
    }
}

/// <summary>Views across all structures.</summary>
internal static class Overview
{
    /// <summary>Certificates and reports, newest first.</summary>
    public static IReadOnlyList<DocumentView> Documents(IEnumerable<StructureRecord> structures, DateOnly today) =>
    [
        .. structures.SelectMany(state => state.Documents.Select(document => DocumentView.Of(document, state, today)))
            .OrderByDescending(document => document.IssuedAt).ThenByDescending(document => document.Run),
    ];

    /// <summary>Those that had a certificate or a report by the end of a day, each as it was known then.</summary>
    public static async Task<IReadOnlyList<StructureRecord>> CertifiedByAsync(
        Portfolio portfolio, IEnumerable<StructureRecord> structures, DateOnly day, CancellationToken cancel)
    {
        var known = new List<StructureRecord>();
        foreach (var state in structures.Where(
            state => state.Documents is [var first, ..] && DateOnly.FromDateTime(first.IssuedAt.UtcDateTime) <= day))
            known.Add(await portfolio.AsOfAsync(state.Id, day, cancel));
        return known;
    }

    /// <summary>Earliest due first.</summary>
    public static IReadOnlyList<OrderView> Orders(IEnumerable<StructureRecord> structures, DateOnly today) =>
        [.. structures.SelectMany(state => state.Orders.Select(order => OrderView.Of(order, state.Id, today))).OrderBy(order => order.Due)];
}
