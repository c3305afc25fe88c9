using System.CommandLine;
using Integrity.Application.Runs;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Runs;

internal sealed class RunCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, asOf) = (StoreCommand.Structure(), CommonOptions.Date("--as-of", "The day to assess for. Default: today."));
        var seed = new Option<long?>("--seed") { Description = "Fixes every random draw. Default: the last run's, or 1.", HelpName = "N" };
        return new StoreCommand("run", "Take a structure through the three levels to approval, or finish a run that was interrupted.") { structure, asOf, seed }
            .Changes((parsed, caller) => new StartRun(parsed.GetRequiredValue(structure), caller, parsed.GetValue(asOf), parsed.GetValue(seed)));
    }
}

internal sealed class CancelCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, reason) = (StoreCommand.Structure(), StoreCommand.Reason());
        return new StoreCommand("cancel", "Stop a run that is being calculated.") { structure, reason }
            .Changes((parsed, caller) => new CancelRun(parsed.GetRequiredValue(structure), caller, parsed.GetRequiredValue(reason)));
    }
}
