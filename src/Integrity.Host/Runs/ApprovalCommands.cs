using System.CommandLine;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Runs;

internal sealed class ApproveCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, result, reason) = (StoreCommand.Structure(), Reviewed(), StoreCommand.Reason("What you checked. The document prints it."));
        reason.Required = false;
        var mandatoryOnly = new Option<bool>("--mandatory-only")
        {
            Description = "Approve the mandatory work, and send back the rest. It needs --reason.",
        };
        var commit = new Option<long?>("--commit") { Description = "Refuse if the new orders cost more than this.", HelpName = "AMOUNT" };
        return new StoreCommand("approve", "Approve a result, which issues its orders, schedule and certificate or report.")
        {
            structure, result, reason, mandatoryOnly, commit,
        }.Changes((parsed, caller) => new ApproveAssessment(
            parsed.GetRequiredValue(structure), caller, parsed.GetRequiredValue(result), parsed.GetValue(reason),
            new ApprovalTerms { MandatoryOnly = parsed.GetValue(mandatoryOnly), Commit = parsed.GetValue(commit) }));
    }

    public static Option<string> Reviewed() =>
        new("--result") { Description = "The result that you reviewed, as status shows it.", HelpName = "DIGEST", Required = true };
}

internal sealed class RejectCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, result, reason) = (StoreCommand.Structure(), ApproveCommand.Reviewed(), StoreCommand.Reason());
        return new StoreCommand("reject", "Send a result back to the engineer.") { structure, result, reason }
            .Changes((parsed, caller) =>
                new RejectAssessment(parsed.GetRequiredValue(structure), caller, parsed.GetRequiredValue(result), parsed.GetRequiredValue(reason)));
    }
}
