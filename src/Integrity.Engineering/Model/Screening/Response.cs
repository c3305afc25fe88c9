namespace Integrity.Engineering.Screening;

/// <summary>What the rule set demands for a defect, and the rule that fired.</summary>
public sealed record Response(ResponseClass Class, string Rule, DateOnly? Due = null);

public enum ResponseClass
{
    Monitored,
    Scheduled,
    Immediate,
}

/// <summary>The rule set of an assessment, and those of its rules that fired.</summary>
public sealed record RuleSetUsed(string Id, string Version, DateOnly? Effective, string Title, IReadOnlyList<FiredRule> Fired);

public sealed record FiredRule(string Id, ResponseClass Class, string Says, int Defects);
