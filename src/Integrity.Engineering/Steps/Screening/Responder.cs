using System.Collections.Concurrent;

namespace Integrity.Engineering.Rules;

/// <summary>Applies a structure's rule set. Time counts from the inspection.</summary>
internal sealed class Responder(Structure structure, DateOnly? inspectedOn)
{
    private const double DaysPerYear = 365.25;
    private const double LongestDays = 100 * DaysPerYear;

    private static readonly Rule Unacceptable = new("unacceptable-zone", ResponseClass.Immediate, "It is in the unacceptable zone.", []);
    private static readonly Rule BeyondRange = new("beyond-range", ResponseClass.Immediate, "It is longer than any formula covers.", []);
    private static readonly Rule Leaking = new("through-the-wall", ResponseClass.Immediate, "It is reported as through the wall.", []);
    private static readonly Rule DeepUnknown =
        new("deep-and-not-assessable", ResponseClass.Immediate, "It is deeper than half the wall, and nothing shows that it holds.", []);
    private static readonly Rule NoneFired = new("no-rule-fired", ResponseClass.Monitored, "No rule calls for action.", []);
    private static readonly Rule AlreadyRepaired = new("repaired", ResponseClass.Monitored, "It is repaired.", []);

    private readonly ConcurrentDictionary<(string Rule, int Days), Response> shared = new();

    /// <summary>The rules that hold whatever the rule set says.</summary>
    public static IReadOnlyList<Rule> BuiltIn { get; } =
        [Unacceptable, BeyondRange, Leaking, DeepUnknown, .. DentRules.All, NoneFired, AlreadyRepaired];

    public static Response Repaired { get; } = new(ResponseClass.Monitored, AlreadyRepaired.Id);

    /// <summary>Null for a defect that is not assessable and calls up no rule: it must not pass as monitored.</summary>
    public Response? Respond(Defect defect, DefectResult result, bool withStressRaiser, bool beyondRange, Working? working)
    {
        Span<double> facts = stackalloc double[Facts.Count];
        FactSheet.OfDefect(facts, structure, defect, result, withStressRaiser);

        var (fired, days) = ((Rule?)null, double.PositiveInfinity);
        var rules = structure.Settings.Rules.Rules;
        for (var index = 0; index < rules.Count; index++)
        {
            var rule = rules[index];
            if (rule.Class < fired?.Class || !Condition.AllHold(rule.When, facts)) continue;
            var allowed = DaysAllowed(rule, facts);
            if (rule.Class != fired?.Class || allowed < days) (fired, days) = (rule, allowed);
        }

        if (DentRules.Demand(structure, result) is var (ofDent, within)
            && (fired is null || ofDent.Class > fired.Class || (ofDent.Class == fired.Class && within < days)))
            (fired, days) = (ofDent, within);

        if (fired?.Class != ResponseClass.Immediate)
        {
            fired = result.Zone == Zone.Unacceptable ? Unacceptable
                : beyondRange ? BeyondRange
                : Leaks(defect) ? Leaking
                : IsDeepAndUnknown(defect, result) ? DeepUnknown
                : fired;
        }

        if (result.Status == DefectStatus.NotAssessable && fired?.Class is null or ResponseClass.Monitored) return null;

        fired ??= NoneFired;
        if (working is not null) Show(working, fired, facts);
        if (fired.Class != ResponseClass.Scheduled)
            return shared.GetOrAdd((fired.Id, 0), static (key, rule) => new(rule.Class, key.Rule), fired);

        // No rule may put a repair off until after the defect is expected to fail.
        var due = (int)Math.Min(days, result.Limits?.YearsToFailure * DaysPerYear ?? days);
        working?.Given($"Time allowed from the inspection{(due < (int)days ? ", cut to the remaining life" : "")}", "Td", due, "days");
        return shared.GetOrAdd(
            (fired.Id, due), static (key, from) => new(ResponseClass.Scheduled, key.Rule, DueOn(from, key.Days)), inspectedOn);
    }

    /// <summary>The shortest of the intervals whose conditions hold.</summary>
    public static double? LongestIntervalYears(Structure structure) =>
        structure.Settings.Rules.Intervals.Where(rule => Condition.AllHold(rule.When, FactsOf(structure))).Min(rule => (double?)rule.Years);

    /// <summary>The interim assessments whose conditions hold in any location class of the structure.</summary>
    public static IEnumerable<InterimAssessment> InterimAssessments(Structure structure) => structure.Settings.Rules.Interim
        .Where(rule => new LocationClasses(structure).All.Any(local => Condition.AllHold(rule.When, FactsOf(local))))
        .Select(rule => rule.Assessment);

    /// <summary>The more urgent of two responses; the first where they are equal.</summary>
    public static Response? Worse(Response? own, Response? other) =>
        own is null || other?.Class > own.Class || (other?.Class == own.Class && other.Due < own.Due) ? other : own;

    private static double[] FactsOf(Structure structure)
    {
        var facts = new double[Facts.Count];
        var pressure = (structure.Loads.Pressure?.Megapascals ?? 0) + (structure.Loads.Liquid?.HeadMPa(0) ?? 0);
        FactSheet.OfStructure(facts, structure, pressure, structure.Geometry.Wall.Millimetres, structure.Material.Yield.Megapascals);
        return facts;
    }

    private static DateOnly? DueOn(DateOnly? from, int days) =>
        from is { } start ? DateOnly.FromDayNumber(Math.Min(start.DayNumber + days, DateOnly.MaxValue.DayNumber)) : null;

    private static double DaysAllowed(Rule rule, ReadOnlySpan<double> facts)
    {
        if (rule.DueYears is not { } sliding) return rule.DueDays ?? 0;
        var days = (facts[(int)sliding.Fact] - sliding.From) / sliding.PerYear * DaysPerYear;
        return days > 0 ? Math.Min(days, LongestDays) : 0;
    }

    private bool Leaks(Defect defect) =>
        structure.Geometry.Shape != Shape.Plate && (defect.Traits.Form == CrackForm.Through || defect.IsReportedLeak);

    // At an ordinary design stress, a long flaw of about half the wall has no reserve left.
    private static bool IsDeepAndUnknown(Defect defect, DefectResult result) =>
        result.Status == DefectStatus.NotAssessable && result.DepthMm > result.WallMm / 2 * LimitState.Rounding
        && !defect.IsDent && !defect.Traits.IsThroughWall;

    private void Show(Working working, Rule fired, ReadOnlySpan<double> facts)
    {
        var rules = structure.Settings.Rules;
        working.Section("Response")
            .Say($"Rule set {rules.Id}, version {rules.Version}: rule \"{fired.Id}\" makes it {fired.Class.Word()}.")
            .Say(new Statement(Statement.AsRecorded, fired.Says));
        foreach (var condition in fired.When)
        {
            var value = facts[(int)condition.Fact];
            var shown = condition.Fact.IsFlag() ? (value == 1 ? "true" : "false") : condition.Fact.Choices()?[(int)value] ?? $"{value:G5}";
            working.Say(condition.Fact.IsSize()
                ? Statement.Of("condition", $"{condition.Fact.Label()} is {Quantity.Mm(value):G5}; the rule asks for {condition.Words}.")
                : Statement.Of("condition", $"{condition.Fact.Label()} is {shown}; the rule asks for {condition.Words}."));
        }
    }
}
