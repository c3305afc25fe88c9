using System.CommandLine;
using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Runs;

internal sealed class InboxCommand : ICliCommand
{
    public Command Define()
    {
        var routine = new Option<bool>("--routine") { Description = "Only the results that can be approved together." };
        var command = new StoreCommand("inbox", "List what waits for a person.") { routine };
        return command.Reads(async (parsed, session) =>
        {
            var items = Inbox.Of(await session.Portfolio.AllAsync(session.Cancel), reader: "")
                .Where(item => item.Routine == true || !parsed.GetValue(routine)).ToList();
            command.Print(parsed, new { items }, _ => Print(items, parsed.GetValue(routine), command.DataArgument(parsed)));
        });
    }

    private static void Print(List<InboxItem> items, bool onlyRoutine, string dataArgument)
    {
        if (items.Count == 0)
        {
            Console.WriteLine(onlyRoutine ? "No routine result awaits approval." : "Nothing waits.");
            return;
        }

        Columns.Print(["Structure", "Kind", "Result", "Due", ">Money", "Proposal"], items.Select(item => new[]
        {
            item.StructureId, item.Routine == true ? "routine" : item.Kind.Word(), item.Result?[..RunResult.ShortDigest], $"{item.Due:O}",
            $"{item.NewCost ?? item.Cost:N0} {item.Currency}", item.Proposal,
        }));
        if (!items.Exists(item => item.Routine == true)) return;

        var pairs = items.Take(ApproveManyHandler.Most)
            .Select(item => Shell.Quote($"{item.StructureId}={item.Result?[..RunResult.ShortDigest]}"));
        var next = onlyRoutine ? $"approve-many {string.Join(' ', pairs)} --by OPERATOR" : "inbox --routine";
        Console.WriteLine($"\nNext:\n  {Shell.Program} {next}{dataArgument}");
    }
}
