using System.CommandLine;
using Integrity.Application.Orders;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Orders;

/// <summary>An order's life between its issue and its verification. Recording the work itself is <see cref="RepairCommand"/>.</summary>
internal sealed class OrderCommand : ICliCommand
{
    private readonly Argument<string> structure = StoreCommand.Structure();
    private readonly Argument<int> order = new("ORDER") { Description = "The order's number." };

    public Command Define() => new("order", "Schedule, defer or verify a repair order.") { Schedule(), Defer(), ApproveDeferral(), RejectDeferral(), Verify() };

    private StoreCommand Schedule()
    {
        var day = Day("--on", "The day planned for the work.");
        return new StoreCommand("schedule", "Set the day of the work.") { structure, order, day }
            .Changes((parsed, caller) => new ScheduleRepair(Id(parsed), caller, parsed.GetValue(order), parsed.GetRequiredValue(day)!.Value));
    }

    private StoreCommand Defer()
    {
        var (until, reason) = (Day("--until", "The new due date."), StoreCommand.Reason());
        return new StoreCommand("defer",
            "Ask for a later due date. It shows the risk of waiting, and needs another person's approval.") { structure, order, until, reason }
            .Changes((parsed, caller) =>
                new RequestDeferral(Id(parsed), caller, parsed.GetValue(order), parsed.GetRequiredValue(until)!.Value, parsed.GetRequiredValue(reason)));
    }

    private StoreCommand ApproveDeferral()
    {
        var until = Day("--until", "The date that you reviewed.");
        return new StoreCommand("approve-deferral", "Grant a requested deferral.") { structure, order, until }
            .Changes((parsed, caller) => new ApproveDeferral(Id(parsed), caller, parsed.GetValue(order), parsed.GetRequiredValue(until)!.Value));
    }

    private StoreCommand RejectDeferral()
    {
        var reason = StoreCommand.Reason();
        return new StoreCommand("reject-deferral", "Refuse a requested deferral.") { structure, order, reason }
            .Changes((parsed, caller) => new RejectDeferral(Id(parsed), caller, parsed.GetValue(order), parsed.GetRequiredValue(reason)));
    }

    private StoreCommand Verify()
    {
        var note = RepairCommand.Note();
        return new StoreCommand("verify", "Confirm, as a second person, that the work was done.") { structure, order, note }
            .Changes((parsed, caller) => new VerifyRepair(Id(parsed), caller, parsed.GetValue(order), parsed.GetValue(note)));
    }

    private string Id(ParseResult parsed) => parsed.GetRequiredValue(structure);

    private static Option<DateOnly?> Day(string name, string description)
    {
        var option = CommonOptions.Date(name, description);
        option.Required = true;
        return option;
    }
}
