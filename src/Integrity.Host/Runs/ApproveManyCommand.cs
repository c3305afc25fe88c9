using System.CommandLine;
using Integrity.Application.Runs;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Runs;

internal sealed class ApproveManyCommand : ICliCommand
{
    public Command Define()
    {
        var results = new Argument<string[]>("STRUCTURE=DIGEST")
        {
            Description = "Each structure with the result that you reviewed, as `inbox --routine` lists them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var reason = StoreCommand.Reason("What you checked. Each certificate prints it.");
        reason.Required = false;
        var command = new StoreCommand("approve-many", "Approve routine results together: those that are fit and order no work.")
        {
            results, reason,
        };
        return command.Acts(async (parsed, session, caller) =>
        {
            var outcome = await session.SendAsync(
                new ApproveMany(caller, [.. parsed.GetRequiredValue(results).Select(Reviewed)], parsed.GetValue(reason)));
            command.Print(parsed, outcome, Print);
            if (command.Waits(parsed))
            {
                foreach (var approved in outcome.Approved) await StoreCommand.SettleAsync(session, approved.StructureId);
            }

            if (outcome.Refused.Count == 0) return 0;
            Console.Error.WriteLine($"error: {outcome.Refused.Count:N0} refused. The others are approved.");
            return Cli.BadInput;
        });
    }

    public static ReviewedResult Reviewed(string pair) => pair.LastIndexOf('=') is > 0 and var at
        ? new(pair[..at], pair[(at + 1)..])
        : throw new BadInputException("results", $"\"{pair}\" names no result.", "Write it as STRUCTURE=DIGEST.");

    private static void Print(ManyApproved outcome)
    {
        Columns.Line($"Approved {outcome.Approved.Count:N0}, refused {outcome.Refused.Count:N0}.");
        if (outcome.Refused.Count == 0) return;

        Console.WriteLine();
        Columns.Print(["Refused", "Why"], outcome.Refused.Select(refused => new[] { refused.StructureId, refused.Message }));
    }
}
