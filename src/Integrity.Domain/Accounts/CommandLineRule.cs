using Integrity.Domain.Orders;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Engineering;

namespace Integrity.Domain.Accounts;

/// <summary>How far the organisation trusts a name that is given on the command line.</summary>
/// <param name="ForbidApproval">No second person may act from the command line, or with a token that was issued there.</param>
/// <param name="HoldToRoles">The name must be an active account with the role that the web pages would ask for.</param>
internal sealed record CommandLineRule(bool ForbidApproval, bool HoldToRoles)
{
    public static CommandLineRule Open { get; } = new(false, false);

    public static Decision Set(AccountRegister state, CommandLineRule rule, Act act)
    {
        var before = state.CommandLine;
        if (rule == before) return new Accepted();
        if (state.NeedsSetUp())
            return Refusals.Invalid(
                "Only an administrator could lift this rule, and there is none. Add one first, with: integrity user add");

        var loosens = (before.ForbidApproval && !rule.ForbidApproval) || (before.HoldToRoles && !rule.HoldToRoles);
        return loosens && act.Via?.RestsOnCommandLine() == true
            ? new Refused(Refusal.Forbidden, "The command line cannot lift its own limits. An administrator must sign in with a password.")
            : new Accepted(new CommandLineRuleSet(rule));
    }

    /// <summary>Null if the rule lets this person use a command that needs one of <paramref name="roles"/>.</summary>
    public Refused? RefusalOf(AccountRegister state, string name, IReadOnlyList<Role> roles) =>
        HoldToRoles ? RefusalOf(state.Accounts.GetValueOrDefault(name), name, roles) : null;

    private static Refused? RefusalOf(Account? known, string name, IReadOnlyList<Role> roles) => known switch
    {
        { Provider: not null } => new Refused(Refusal.Forbidden, "This store holds --by to its accounts' roles, and the command line "
            + $"cannot ask the identity provider for those of {name}. Use the web pages, or the API with a token."),
        { Disabled: false } account when account.Roles.Intersect(roles).Any() => null,
        _ => new Refused(Refusal.Forbidden, $"This store holds --by to its accounts' roles, and {name} is no active account with the role "
            + $"{string.Join(" or ", roles.Select(role => role.Word()))}. Give your account's name with --by."),
    };

    /// <summary>Null if the rule lets these events be recorded.</summary>
    public Refused? RefusalOf(Act act, IEnumerable<RecordedEvent> events) =>
        ForbidApproval && act.Via?.RestsOnCommandLine() == true
        && events.Any(next => next is AssessmentApproved or DeferralApproved or RepairVerified)
            ? new Refused(Refusal.Forbidden, "This store takes no approval from the command line, or with a token that was issued there. "
                + "Sign in with your password, on the web pages or at /api/v1/sign-in.")
            : null;

    public string Describe() => $"Approval from the command line is {(ForbidApproval ? "forbidden" : "allowed")}. "
        + (HoldToRoles ? "--by must name an account with the right role." : "--by may give any name.");
}

internal sealed record CommandLineRuleSet(CommandLineRule Rule) : RecordedEvent<AccountRegister>
{
    public override AccountRegister ApplyTo(AccountRegister state) => state with { CommandLine = Rule };

    public override string Describe() => Rule.Describe();
}
