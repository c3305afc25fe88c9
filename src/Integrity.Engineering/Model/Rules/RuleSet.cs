namespace Integrity.Engineering.Rules;

/// <summary>Dated criteria that class each defect. Every rule is tried, and the most urgent one that holds fires.</summary>
internal sealed record RuleSet(
    string Id, string Version, DateOnly? Effective, string Title, IReadOnlyList<Rule> Rules, IReadOnlyList<IntervalRule> Intervals)
{
    /// <summary>For a structure built in code, which has no files to read.</summary>
    public static RuleSet ByZone { get; } = new("by-zone", "1", null, "Response by zone alone",
        [new("action-zone", ResponseClass.Scheduled, "The reserve is below the safety factor.", [Condition.Is(Zone.Action)], 365)],
        []);

    /// <summary>Whether level 1 adds a stated tolerance to the depth, unless the owner says otherwise.</summary>
    public bool AddsTolerance { get; init; }

    public IReadOnlyList<InterimRule> Interim { get; init; } = [];

    /// <summary>A dent has no formula, so without a rule that names dents nothing says that it is safe.</summary>
    public bool CoversDents { get; } = Rules.SelectMany(rule => rule.When)
        .Any(test => test.Fact == Fact.DentPercent || (test.Fact == Fact.Type && test.Holds((double)DefectType.Dent)));
}

/// <summary>A scheduled rule has either a number of days or a sliding time.</summary>
internal sealed record Rule(
    string Id, ResponseClass Class, string Says, IReadOnlyList<Condition> When, int? DueDays = null, SlidingTime? DueYears = null);

/// <summary>Years = (fact − from) / perYear.</summary>
internal sealed record SlidingTime(Fact Fact, double From, double PerYear);

internal sealed record IntervalRule(IReadOnlyList<Condition> When, double Years);

internal sealed record InterimRule(IReadOnlyList<Condition> When, InterimAssessment Assessment);

/// <summary>A lesser assessment that the rules want between two inspections.</summary>
/// <param name="EveryYears">Counted from the inspection.</param>
/// <param name="What">Follows the words "Carry out".</param>
internal sealed record InterimAssessment(double EveryYears, string What);

/// <param name="Fact">What is tested. A word stands for the number of its enum value, and true for 1.</param>
/// <param name="Words">The test as the working shows it.</param>
/// <param name="Holds">The test. It is never asked about a fact that is unknown.</param>
internal sealed record Condition(Fact Fact, Statement Words, Func<double, bool> Holds)
{
    public Condition(Fact fact, string words, Func<double, bool> holds) : this(fact, new Statement("condition", words), holds)
    {
    }

    public static Condition Is(Zone zone) => new(Fact.Zone, zone.Word(), value => value == (double)zone);

    public static bool AllHold(IReadOnlyList<Condition> conditions, ReadOnlySpan<double> facts)
    {
        for (var index = 0; index < conditions.Count; index++)
        {
            var value = facts[(int)conditions[index].Fact];
            if (double.IsNaN(value) || !conditions[index].Holds(value)) return false;
        }

        return true;
    }
}
