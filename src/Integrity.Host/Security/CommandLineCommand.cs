using System.CommandLine;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Security;

internal sealed class CommandLineCommand : ICliCommand
{
    public Command Define()
    {
        var forbid =
            new Option<bool>("--forbid-approval") { Description = "Take approvals only from people who signed in with a password." };
        var hold = new Option<bool>("--hold-to-roles") { Description = "Take --by only for an account with the right role." };
        var command = new StoreCommand("command-line", "Show or tighten what a name given with --by may do. Only the web pages loosen it.")
        {
            forbid, hold,
        };
        return command.Administers(async (parsed, book, caller, cancel) =>
        {
            bool? Given(Option<bool> option) => parsed.GetResult(option) is { Implicit: false } ? parsed.GetValue(option) : null;

            var rule = Given(forbid) is null && Given(hold) is null
                ? (await book.RegisterAsync(cancel)).CommandLine
                : await book.LimitCommandLineAsync(caller, Given(forbid), Given(hold), cancel);
            command.Print(parsed, rule, _ => Columns.Line(rule.Describe()));
        });
    }
}
