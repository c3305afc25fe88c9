using Npgsql;

namespace Integrity.Application.Portfolios;

/// <summary>
/// Counts of structures, but for the two counts of orders. <c>NotFit</c>, <c>NotShown</c>, <c>Proposed</c> and <c>Fit</c> add up to
/// <c>Structures</c>. <c>Risk</c> is the expected loss a year of those with a current result, and absent where their currencies differ.
/// </summary>
internal sealed record PortfolioTotals(
    int Structures, int NotFit, int NotShown, int Proposed, int Fit, int NeverAssessed, int AwaitingApproval, int LateInspections,
    int LapsedCertificates, int PressureLimits, int OpenOrders, int OverdueOrders, double? Risk, string? Currency)
{
    public static readonly string Columns = string.Join(", ",
    [
        "count(*)::int",
        .. Enum.GetValues<Concern>().Select(concern => concern switch
        {
            Concern.OpenOrders => $"coalesce(sum({PortfolioQuery.OpenOrders}), 0)::int",
            Concern.OverdueOrders => $"coalesce(sum({PortfolioQuery.OverdueOrders}), 0)::int",
            _ => $"(count(*) filter (where {PortfolioQuery.Test(concern)}))::int",
        }),
        "case when min(currency) is not distinct from max(currency) then sum(risk) end as total_risk",
        "case when min(currency) = max(currency) then min(currency) end",
    ]);

    public static PortfolioTotals Read(NpgsqlDataReader row)
    {
        const int risk = (int)Concern.OverdueOrders + 2;
        int Count(Concern concern) => row.GetInt32(1 + (int)concern);

        return new(
            row.GetInt32(0), Count(Concern.NotFit), Count(Concern.NotShown), Count(Concern.Proposed), Count(Concern.Fit),
            Count(Concern.NeverAssessed), Count(Concern.AwaitingApproval), Count(Concern.LateInspection), Count(Concern.LapsedCertificate),
            Count(Concern.PressureLimit), Count(Concern.OpenOrders), Count(Concern.OverdueOrders),
            row.GetFieldValue<double?>(risk), row.IsDBNull(risk + 1) ? null : row.GetString(risk + 1));
    }

    /// <summary>In the order, and with the words, of the page and the terminal.</summary>
    public IReadOnlyList<(Concern Concern, string Label, int Count)> Listed() =>
    [
        (Concern.NotFit, "Not fit", NotFit),
        (Concern.NotShown, "Fitness not shown", NotShown),
        (Concern.Proposed, "Proposed as fit", Proposed),
        (Concern.Fit, "Fit, with a valid certificate", Fit),
        (Concern.NeverAssessed, "Never assessed", NeverAssessed),
        (Concern.AwaitingApproval, "Awaiting approval", AwaitingApproval),
        (Concern.LateInspection, "Late inspections", LateInspections),
        (Concern.LapsedCertificate, "Lapsed certificates", LapsedCertificates),
        (Concern.PressureLimit, "Pressure limits", PressureLimits),
        (Concern.OpenOrders, "Open orders", OpenOrders),
        (Concern.OverdueOrders, "Overdue orders", OverdueOrders),
    ];
}

/// <summary>The structures with one label. <c>Label</c> is absent for those that have none of that kind.</summary>
internal sealed record LabelTotals(string? Label, PortfolioTotals Totals);

/// <summary><c>Groups</c> is given where totals by a kind of label were asked for. A structure counts under each of its tags.</summary>
internal sealed record PortfolioSummary(DateOnly AsOf, PortfolioTotals Totals, IReadOnlyList<LabelTotals>? Groups);
