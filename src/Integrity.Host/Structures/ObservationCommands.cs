using System.CommandLine;
using Integrity.Application.Inspections;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import.Json;

namespace Integrity.Host.Structures;

internal sealed class IncidentCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, on) = (StoreCommand.Structure(), CommonOptions.Date("--on", "The day it happened."));
        var threat = CommonOptions.Choice<Threat>("--threat", "Its cause.");
        var description = new Option<string>("--description") { Description = "What happened.", HelpName = "TEXT", Required = true };
        var distance = CommonOptions.Quantity("--distance", Dimension.Length, "Where, with a unit: \"3.2 km\".");
        on.Required = threat.Required = true;

        return new StoreCommand("incident", "Record a real failure. It raises the base rate of its threat.") { structure, on, threat, description, distance }
            .Changes((parsed, caller) => new RecordIncident(parsed.GetRequiredValue(structure), caller, new Incident(
                parsed.GetRequiredValue(on)!.Value, parsed.GetRequiredValue(threat)!.Value, parsed.GetRequiredValue(description),
                parsed.GetValue(distance) / 1000)));
    }
}

internal sealed class OverruleCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, reason) = (StoreCommand.Structure(), StoreCommand.Reason());
        var row = new Option<int>("--row") { Description = "The defect's row in the last inspection.", HelpName = "N", Required = true };
        var previous = new Option<int?>("--previous-row") { Description = "Its row in the inspection before.", HelpName = "N" };
        var isNew = new Option<bool>("--new") { Description = "It was not in the inspection before." };

        return new StoreCommand("overrule", "Rule on which earlier defect a defect is.") { structure, row, previous, isNew, reason }
            .Changes((parsed, caller) => parsed.GetValue(isNew) == parsed.GetValue(previous).HasValue
                ? throw new BadInputException("overrule", "A defect is either new or an earlier one.", "Give one of --previous-row and --new.")
                : new OverruleMatch(parsed.GetRequiredValue(structure), caller, parsed.GetValue(row),
                    parsed.GetValue(previous), parsed.GetRequiredValue(reason)));
    }
}
