using System.CommandLine;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Withdrawals;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Withdrawals;

internal sealed class MethodCommand : ICliCommand
{
    public Command Define() => new("method", "See which method versions results rest on, or withdraw one.") { List(), Show(), Withdraw() };

    private static (Argument<string> Method, Argument<string> Version) Named() =>
        (new("METHOD") { Description = "The method, as list names it." }, new("VERSION") { Description = "Its version." });

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the method versions that results have used.");
        return command.Reads(async (parsed, session) => command.Print(
            parsed, new { methods = await session.Get<Reliances>().MethodsAsync(session.Cancel) }, found => Print(found.methods)));
    }

    private static StoreCommand Show()
    {
        var (method, version) = Named();
        var command = new StoreCommand("show", "List every approval and certificate that relied on a method version.") { method, version };
        return command.Reads(async (parsed, session) =>
        {
            var (id, number) = (parsed.GetRequiredValue(method), parsed.GetRequiredValue(version));
            command.Print(parsed, await session.Get<Reliances>().ShowAsync(id, number, session.Cancel), Print);
        });
    }

    private static StoreCommand Withdraw()
    {
        var ((method, version), reason) = (Named(), StoreCommand.Reason());
        var unused = new Option<bool>("--even-if-unused") { Description = "Withdraw a version that no result has used yet." };
        var command = new StoreCommand("withdraw", "Bar a method version for good. What relied on it is superseded and assessed again.")
        {
            method, version, reason, unused,
        };
        return command.Acts(async (parsed, session, caller) =>
        {
            var impact = await session.SendAsync(
                new WithdrawMethod(
                    parsed.GetRequiredValue(method), parsed.GetRequiredValue(version), caller, parsed.GetRequiredValue(reason))
                {
                    EvenIfUnused = parsed.GetValue(unused),
                });
            if (!command.WantsJson(parsed)) Print(impact);

            var structures = await Reassessments.StatusesAsync(session, impact.Reassessed, command.Waits(parsed));
            command.Print(
                parsed, new { impact.Method, impact.Version, impact.Withdrawn, impact.ReliedOnBy, impact.Reassessed, structures },
                _ => Reassessments.Print(structures));
            return 0;
        });
    }

    private static void Print(IReadOnlyList<MethodUse> methods)
    {
        Columns.Print(
            ["Method", "Version", ">Structures", ">Approvals", "Withdrawn"],
            methods.Select(use => new[]
            {
                use.Method, use.Version, $"{use.Structures}", $"{use.Approvals}",
                use.Withdrawn is { } withdrawn ? $"{withdrawn.At.UtcDateTime:yyyy-MM-dd} by {withdrawn.By}: {withdrawn.Reason}" : null,
            }));
        foreach (var use in methods.DistinctBy(use => use.Method))
        {
            Console.WriteLine();
            Print(use.Method, use.Catalogue);
        }
    }

    private static void Print(string method, CatalogueEntry? entry)
    {
        var unlisted = MethodChange.IsRuleSet(method) ? "a rule set. Its own file gives its source." : "this program no longer has it.";
        Columns.Line($"{method}: {entry?.Title ?? unlisted}");
        if (entry is null) return;
        Columns.Field("today's version", entry.Version);
        Columns.Field("source", entry.Source);
        Columns.Field("range", entry.Range);
    }

    private static void Print(MethodImpact impact)
    {
        Print(impact.Method, impact.Catalogue);
        Console.WriteLine();
        Columns.Line(impact.Withdrawn?.Describe() ?? $"Version {impact.Version} of the method {impact.Method} may be used.");
        if (impact.ReliedOnBy.Count == 0) Console.WriteLine("No approval relied on it.");
        ReliancePrinter.Print(impact.ReliedOnBy);
    }
}
