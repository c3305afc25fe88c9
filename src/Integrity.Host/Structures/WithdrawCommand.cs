using System.CommandLine;
using Integrity.Application.Inspections;
using Integrity.Application.Orders;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Structures;

internal sealed class WithdrawCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, reason) = (StoreCommand.Structure(), StoreCommand.Reason());
        var inspection = CommonOptions.Date("--inspection", "The inspection of this date.");
        var file = new Option<string?>("--file") { Description = "Which, where several inspections share that date.", HelpName = "NAME" };
        var repair = new Option<int?>("--repair") { Description = "The repair recorded for this order.", HelpName = "ORDER" };
        var entry = new Option<long?>("--entry") { Description = "The incident, match, dig or ruling with this number in the history.", HelpName = "N" };

        return new StoreCommand("withdraw", "Take back something recorded by mistake. The history keeps both.")
            { structure, inspection, file, repair, entry, reason }
            .Changes((parsed, caller) =>
            {
                var (id, why) = (parsed.GetRequiredValue(structure), parsed.GetRequiredValue(reason));
                return (parsed.GetValue(inspection), parsed.GetValue(repair), parsed.GetValue(entry)) switch
                {
                    ({ } date, null, null) => new WithdrawInspection(id, caller, date, why, parsed.GetValue(file)),
                    (null, { } order, null) => new WithdrawRepair(id, caller, order, why),
                    (null, null, { } number) => new WithdrawEntry(id, caller, number, why),
                    _ => throw new BadInputException("withdraw", "It takes back one thing.", "Give one of --inspection, --repair and --entry."),
                };
            });
    }
}
