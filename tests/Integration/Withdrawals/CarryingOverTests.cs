using Integrity.Domain.Inspections;
using Integrity.Domain.Orders;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Growth;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;

namespace Integrity.Tests.Integration.Withdrawals;

public class CarryingOverTests
{
    private static readonly DateOnly Day = new(2026, 3, 2);
    private static readonly Defect[] Earlier = [Pit(2, 10), Pit(3, 20), Pit(4, 30)];

    private static readonly StructureRecord Sleeved = StructureRecord.Blank("line") with
    {
        Orders =
        [
            new RepairOrder(1, 1, "run", new PlannedRepair
            {
                Measure = Measure.Sleeve, Defects = ["R3"], FromM = 19.5, ToM = 20.5, Due = Day, Cost = 1, Mandatory = true, Reason =
                    "Deep.",
            }),
        ],
    };

    [Fact]
    public void Ids_made_from_rows_prove_nothing_when_the_rows_have_shifted()
    {
        var order = Carry(Sleeved, [Pit(3, 10), Pit(4, 20), Pit(5, 30)]).Orders[0].Work;
        Assert.Equal(("R4", 19.5), (order.Defects.Single(), order.FromM));
    }

    [Fact]
    public void A_span_drawn_from_misread_distances_covers_nothing_else()
    {
        var order = Carry(Sleeved, [Pit(2, 6.6), Pit(3, 13.3), Pit(4, 20)]).Orders[0].Work;
        Assert.Equal(("R3", null, null), (order.Defects.Single(), order.FromM, order.ToM));
    }

    [Fact]
    public void A_repair_does_not_pass_to_the_defect_that_takes_its_id() =>
        Assert.Equal("R3" + CarryingOver.NotFoundAgain, Carry(Sleeved, [Pit(2, 10), Pit(3, 30)]).Orders[0].Work.Defects.Single());

    [Fact]
    public void A_dig_whose_defect_is_not_found_again_stops_the_reading()
    {
        var dug = Sleeved with { FieldMeasurements = [new(7, "ann", new FieldMeasurement("run", "R3", Day, 6))] };
        Assert.Contains("entry 7", Assert.Throws<BadInputException>(() => Carry(dug, [Pit(2, 10), Pit(3, 30)])).Message);
    }

    [Theory]
    [InlineData("2015-06-05", null), InlineData("2021-01-01", "order"), InlineData("2027-01-01", "is after 2026-03-02")]
    public void A_date_may_move_only_within_the_order_of_the_inspections(string date, string? objection)
    {
        static InspectionRecorded On(string id, DateOnly day) => new(id, new("run.csv", id), "{}", day, new(0, 0, 0, 0), id);
        var state = StructureRecord.Blank("line") with { Inspections = [On("a", new(2015, 5, 6)), On("b", new(2020, 1, 1))] };

        var error = Record.Exception(() => NewDates.Check(state, [On("a", DateOnly.ParseExact(date, "O"))], Day));

        if (objection is null) Assert.Null(error);
        else Assert.Contains(objection, Assert.IsType<BadInputException>(error).Message);
    }

    private static Defect Pit(int row, double distanceM) =>
        new() { Row = row, Id = $"R{row}", Type = DefectType.MetalLoss, DistanceM = distanceM, DepthMm = 2, LengthMm = 30 };

    private static StructureRecord Carry(StructureRecord state, Defect[] later) =>
        new CarryingOver(state, new Dictionary<string, SameDefects> { ["run"] = new(Earlier, later) }).Events()
            .Aggregate(state, (current, next) => current.After(next));
}
