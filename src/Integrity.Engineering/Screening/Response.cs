namespace Integrity.Engineering.Screening;

/// <summary>What the rule set demands for a defect, and the rule that fired.</summary>
public sealed record Response(ResponseClass Class, string Rule, DateOnly? Due = null);

public enum ResponseClass
{
    Monitored,
    Scheduled,
    Immediate,
}
