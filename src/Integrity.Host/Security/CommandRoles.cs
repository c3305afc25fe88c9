using System.CommandLine;
using System.CommandLine.Parsing;
using Integrity.Application;

namespace Integrity.Host.Security;

/// <summary>Who gives a command, and the roles that its route on the web would ask for.</summary>
internal static class CommandRoles
{
    public static Option<string> ByOption() => new("--by") { Description = "Who acts. Default: your user name.", HelpName = "NAME" };

    public static Caller CallerOf(ParseResult parsed, Option<string> by) =>
        Caller.Person(parsed.GetValue(by) ?? Environment.UserName) with { NeedsRole = Policies.Roles[PolicyOf(parsed)] };

    // Any other command changes inputs or runs, which is an engineer's work.
    private static string PolicyOf(ParseResult parsed) => PathOf(parsed.CommandResult) switch
    {
        ["withdraw"] when parsed.GetValue<int?>("--repair") is not null => Policies.Operator,
        ["incident"] or ["order", "defer" or "verify"] => Policies.Staff,
        ["approve" or "approve-many" or "reject" or "repair"] or ["order", _] => Policies.Operator,
        ["user" or "token" or "key" or "method" or "notices" or "command-line", ..] => Policies.Administrator,
        ["public-address"] => Policies.Administrator,
        _ => Policies.Engineer,
    };

    private static string[] PathOf(CommandResult command) =>
        command.Parent is CommandResult parent ? [.. PathOf(parent), command.Command.Name] : [];
}
