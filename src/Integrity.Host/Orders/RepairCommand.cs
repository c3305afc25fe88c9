using System.CommandLine;
using Integrity.Application.Orders;
using Integrity.Domain.Orders;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Orders;

internal sealed class RepairCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, note) = (StoreCommand.Structure(), Note());
        var orders = new Option<int[]>("--order") { Description = "The orders carried out.", HelpName = "NUMBER", AllowMultipleArgumentsPerToken = true };
        var all = new Option<bool>("--all") { Description = "Every open order was carried out." };
        var on = CommonOptions.Date("--on", "The day the work ended. Default: today.");
        var measure = CommonOptions.Choice<Measure>("--measure", "What was done, if not what was ordered.");
        var finding = CommonOptions.Choice<Finding>("--finding", "What an examination established.");

        return new StoreCommand("repair", "Record repairs as done, and assess the structure again.") { structure, orders, all, on, measure, finding, note }
            .Changes(async (parsed, session, caller) =>
            {
                var (id, named) = (parsed.GetRequiredValue(structure), parsed.GetValue(orders) ?? []);
                if (parsed.GetValue(all) == named.Length > 0)
                    throw new BadInputException("repair", "It needs to know which orders.", "Give one of --order and --all.");

                var numbers = named.Length > 0
                    ? named
                    : [.. (await session.Portfolio.GetAsync(id, session.Cancel)).Orders
                        .Where(order => order.IsOpen() && order.Work.Measure != Measure.Inspect).Select(order => order.Number)];
                return new RecordRepairs(id, caller, numbers, new RepairReport(
                    parsed.GetValue(on) ?? session.Portfolio.Today, parsed.GetValue(measure), parsed.GetValue(finding), parsed.GetValue(note)));
            });
    }

    public static Option<string> Note() => new("--note") { Description = "What was found and done.", HelpName = "TEXT" };
}
