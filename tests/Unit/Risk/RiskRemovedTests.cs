using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Tests.Unit.Screening;

namespace Integrity.Tests.Unit.Risk;

public class RiskRemovedTests
{
    // Three nearly certain failures in one segment, two of them in one dig.
    [Fact]
    public void Each_order_lowers_the_total_by_what_it_promised_whichever_is_done_first()
    {
        var line = new MadeLine().With("A", 100, 0.9).With("B", 101, 0.8).With("C", 500, 0.7);
        var planned = line.Assess();

        Assert.Equal((1, 2.4e6), (planned.Segments[0].AnnualPf, Math.Round(planned.Segments[0].Risk)));
        Assert.Equal([1.7e6, 0.7e6], planned.Repairs.Select(order => Math.Round(order.RiskRemoved.Value)));
        Assert.Equal(1.7e6, line.Done(planned.Repairs[1]).Assess().Plan.RiskBefore, 1e-3);
    }

    [Theory]
    [InlineData(""), InlineData("'kind': 'vessel'"), InlineData("'loads': { 'pressure': '12 MPa' }")]
    public void The_orders_together_remove_the_difference_between_before_and_after(string change)
    {
        var random = new Random(6);
        var defects = Enumerable.Range(0, 12)
            .Select(_ => Given.Loss(2 + 7.9 * random.NextDouble(), 400, 40 * random.Next(6) + 3 * random.NextDouble()));
        var input = Given.Case(Given.Structure(change), defects);

        var planned = Levels.Assess(input);

        Assert.Equal(planned.Plan.RiskBefore - planned.Plan.RiskAfter, planned.Repairs.Sum(order => order.RiskRemoved ?? 0), 0.01);
        var first = planned.Repairs[0];
        var after = Levels.Assess(input with { Repairs = [new CompletedRepair("run", first, input.AsOf)] });
        Assert.InRange(planned.Plan.RiskBefore - after.Plan.RiskBefore, 0.999 * first.RiskRemoved.Value, planned.Plan.RiskBefore);
    }
}
