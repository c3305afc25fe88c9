using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;

namespace Integrity.Tests.Unit.Risk;

/// <summary>The whole planner against exhaustive search, with the risks and prices worked out here.</summary>
public class CheapestPlanTests
{
    private const double Limit = 0.01;

    [Fact]
    public void The_plan_for_a_booked_date_costs_what_exhaustive_search_finds()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            var line = new MadeLine(MadeLine.RoundFigures + """, "planning": { "inspectOn": "2025-01-01", "leadDays": 0 }""");
            List<(int Km, double Rate, double Cost)[]> choices = [];
            for (var index = 0; index < 7; index++)
            {
                var (km, metres, external) = (random.Next(2), random.Next(1, 9), random.Next(2) == 0);
                var (rate, factor) = (0.006 * random.NextDouble(), 1 + 0.3 * random.NextDouble());

                // With 0.15 m over each end the work is a whole number of metres.
                line.With($"D{index}", 1000 * km + 100 * index + 0.155, rate, factor, found: defect => defect with
                {
                    LengthMm = 1000 * metres - 310,
                    Surface = external ? Surface.External : Surface.Internal,
                });
                (int, double, double)[] always = [(km, rate * Math.Pow(factor, 5), 0), (km, 0, 25_000 + 6_000 * metres)];
                choices.Add(external ? [.. always, (km, rate, 25_000 + 1_000 * metres)] : always);
            }

            var plan = line.Assess().Plan;

            Assert.Equal(Cheapest(choices, 0, 0, 0), plan.Cost);
            Assert.True(plan.ProvenOptimal);
        }
    }

    [Fact]
    public void A_campaign_removes_the_risk_that_exhaustive_search_finds()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 30; trial++)
        {
            var digs = Enumerable.Range(0, 9).Select(_ => (Rate: 1e-4 + 3e-3 * random.NextDouble(), Metres: random.Next(1, 9))).ToList();
            var assessments = digs.Chunk(3).Select(three => three.Index().Aggregate(new MadeLine(), (line, dig) => line.With(
                $"D{dig.Index}", 100 * dig.Index + 0.155, dig.Item.Rate,
                found: defect => defect with { LengthMm = 1000 * dig.Item.Metres - 310 })).Assess());
            var budget = random.Next(400_000);

            var shares = CampaignBudget.Share([.. assessments], budget);

            var most = Enumerable.Range(0, 1 << 9)
                .Select(subset => digs.Where((_, index) => (subset >> index & 1) == 1).ToList())
                .Where(bought => bought.Sum(dig => 25_000 + 6_000 * dig.Metres) <= budget)
                .Max(bought => bought.Sum(dig => 1e6 * dig.Rate));
            Assert.Equal(most, shares.RiskBefore - shares.RiskAfter, 1e-6);
            Assert.InRange(shares.Cost, 0, budget);
        }
    }

    private static double Cheapest(List<(int Km, double Rate, double Cost)[]> choices, int next, double first, double second)
    {
        if (first > Limit || second > Limit) return double.PositiveInfinity;
        return next == choices.Count ? 0 : choices[next].Min(choice =>
            choice.Cost + Cheapest(
                choices, next + 1, first + (choice.Km == 0 ? choice.Rate : 0), second + (choice.Km == 1 ? choice.Rate : 0)));
    }
}
