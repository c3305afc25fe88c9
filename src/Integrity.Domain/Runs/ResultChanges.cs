using Integrity.Domain.Orders;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Runs;

/// <summary>How a result differs from the last approval, as it was found when the result was made.</summary>
/// <param name="Since">The run of that approval; null before the first.</param>
/// <param name="Material">Why a person must decide. See <see cref="Materiality"/>.</param>
/// <param name="New">What approving it orders.</param>
/// <param name="Ordered">What is on order already, and stays so.</param>
/// <param name="Dropped">What is on order, and would be cancelled.</param>
internal sealed record ResultChanges(int? Since, IReadOnlyList<Statement> Material, WorkTotal New, WorkTotal Ordered, WorkTotal Dropped)
{
    public static ResultChanges Of(int? since, IEnumerable<Statement> material, OrderMatch work) => new(
        since, [.. material], WorkTotal.Of(work.New), WorkTotal.Of(work.Kept.Select(order => order.Work)),
        WorkTotal.Of(work.Dropped.Select(order => order.Work)));
}

internal sealed record WorkTotal(int Measures, double Cost)
{
    public static WorkTotal Of(IEnumerable<PlannedRepair> work) =>
        work.Aggregate(new WorkTotal(0, 0), (sum, measure) => new WorkTotal(sum.Measures + 1, sum.Cost + measure.Cost));

    public string Describe(string currency) => $"{Phrases.Count(Measures, "measure")} costing {Cost:N0} {currency}";
}
