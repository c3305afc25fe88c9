using System.CommandLine;
using Integrity.Application.Inspections;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Structures;

internal sealed class ClearCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, reason) = (StoreCommand.Structure(), StoreCommand.Reason());
        var defect = new Option<string>("--defect") { Description = "Its id in the defect table.", HelpName = "ID", Required = true };

        const string Does =
            "Rule that a defect which a later inspection did not find is not there, or that a disputed one is as calculated.";
        return new StoreCommand("clear", Does) { structure, defect, reason }
            .Changes((parsed, caller) =>
                new ClearDefect(parsed.GetRequiredValue(structure), caller, parsed.GetRequiredValue(defect), parsed.GetRequiredValue(reason)));
    }
}
