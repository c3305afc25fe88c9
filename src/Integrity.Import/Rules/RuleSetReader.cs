using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Rules;
using Integrity.Engineering.Screening;
using Integrity.Import.Json;

namespace Integrity.Import.Rules;

/// <summary>Reads a rule set, and refuses one with a rule that could not do what its author meant.</summary>
internal static class RuleSetReader
{
    private const string Folder = "rules/";
    private const string Ending = ".json";

    public static IReadOnlyList<string> Shipped { get; } =
    [
        .. typeof(RuleSetReader).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..^Ending.Length]).Order(StringComparer.Ordinal),
    ];

    /// <summary>Takes the name of a shipped set, such as "us-gas", or of the user's own file, which ends in ".json".</summary>
    public static RuleSet Open(string name, Attachments attachments, string namedAt) => Read(
        name.EndsWith(Ending, StringComparison.OrdinalIgnoreCase)
            ? attachments.Open(name, namedAt)
            : attachments.Find($"{Folder}{name}{Ending}") ?? throw new BadInputException(namedAt, $"\"{name}\" is not a rule set.",
                $"Did you mean \"{Spelling.Nearest(name, Shipped)}\"? Name one of {string.Join(", ", Shipped)}, or your own .json file."));

    public static RuleSet Read(SourceFile file)
    {
        var root = JsonSection.Parse(file);
        var set = new RuleSet(
            root.Text("id") ?? throw root.Missing("id", "\"company-rules\""),
            root.Text("version") ?? throw root.Missing("version", "\"1\""),
            root.Date("effective") ?? throw root.Missing("effective", "\"2025-01-31\""),
            root.Text("title") ?? throw root.Missing("title", "\"Our repair criteria\""),
            ReadRules(root),
            [.. root.Sections("longestInterval").Select(ReadInterval)])
        {
            AddsTolerance = root.Flag("addTolerance") ?? false,
            Interim = [.. root.Sections("interimAssessments").Select(ReadInterim)],
        };
        root.Texts("notes");
        root.Finish();
        return set;
    }

    private static List<Rule> ReadRules(JsonSection root)
    {
        var rules = new List<Rule>();
        foreach (var section in root.Sections("rules"))
        {
            var rule = ReadRule(section);
            if (rules.Concat(Responder.BuiltIn).Any(other => other.Id == rule.Id))
                throw section.Error("id", $"\"{rule.Id}\" is already the id of a rule.", "Give each rule its own.");
            rules.Add(rule);
        }

        return rules.Count > 0 ? rules : throw root.Missing("rules", "[{ \"id\": ..., \"response\": ..., \"says\": ..., \"when\": ... }]");
    }

    private static Rule ReadRule(JsonSection section)
    {
        var rule = new Rule(
            section.Text("id") ?? throw section.Missing("id", "\"deep-metal-loss\""),
            section.Choice<ResponseClass>("response") ?? throw section.Missing("response", "\"immediate\""),
            section.Text("says") ?? throw section.Missing("says", "\"Metal loss deeper than half the wall.\""),
            ReadConditions(section.Section("when"), Enum.GetValues<Fact>()),
            (int?)section.Number("dueDays", Bounds.Whole(1, 36_500)),
            section.Has("dueYears") ? ReadSlidingTime(section.Section("dueYears")) : null);
        if (rule.When.Count == 0) throw section.Missing("when", "{ \"depthPercent\": { \"above\": 50 } }");

        var times = (rule.DueDays is null ? 0 : 1) + (rule.DueYears is null ? 0 : 1);
        if (rule.Class == ResponseClass.Scheduled && times == 0) throw section.Missing("dueDays", "180");
        if (rule.Class == ResponseClass.Scheduled && times == 2)
            throw section.Error("dueYears", "The rule has two due times.", "Keep one.");
        if (rule.Class != ResponseClass.Scheduled && times > 0)
            throw section.Error("response", "Only a scheduled rule has a due time.", "Make it \"scheduled\", or remove the time.");
        return rule;
    }

    private static SlidingTime ReadSlidingTime(JsonSection section)
    {
        Fact[] facts = [Fact.FailurePressureRatio, Fact.FailurePercentOfFlow, Fact.ReserveFactor, Fact.YearsToAction];
        var key = section.OneOf("fact", [.. facts.Select(fact => fact.Key())]) ?? throw section.Missing("fact", "\"reserveFactor\"");
        return new(
            facts.First(fact => fact.Key() == key),
            section.Number("from", Bounds.NotNegative) ?? throw section.Missing("from", "1.1"),
            section.Number("perYear", Bounds.Positive) ?? throw section.Missing("perYear", "0.029"));
    }

    private static IntervalRule ReadInterval(JsonSection section) => new(
        ReadStructureConditions(section),
        section.Number("years", new("above 0 and at most 100", years => years is > 0 and <= 100)) ?? throw section.Missing("years", "5"));

    private static InterimRule ReadInterim(JsonSection section) => new(
        ReadStructureConditions(section),
        new(section.Number("everyYears", Bounds.Between(0.25, 100)) ?? throw section.Missing("everyYears", "7"),
            section.Text("what") ?? throw section.Missing("what", "\"a coating survey\"")));

    private static List<Condition> ReadStructureConditions(JsonSection section) =>
        ReadConditions(section.Section("when"), Enum.GetValues<Fact>().Where(fact => fact <= Fact.HoldsPressure));

    private static List<Condition> ReadConditions(JsonSection when, IEnumerable<Fact> facts)
    {
        var conditions = facts.Where(fact => when.Has(fact.Key())).Select(fact => ReadCondition(when, fact)).ToList();
        when.Finish();
        if (when.Keys.FirstOrDefault(key => !when.Has(key)) is { } empty)
            throw when.Error(empty, "The test is null.", "Complete it or remove it.");
        return conditions;
    }

    private static Condition ReadCondition(JsonSection when, Fact fact)
    {
        var key = fact.Key();
        if (fact.IsFlag())
        {
            var wanted = when.Flag(key) == true;
            return new(fact, wanted ? "true" : "false", value => value == 1 == wanted);
        }

        if (fact.Choices() is not { } choices) return ReadRange(when, fact);

        var words = when.Peek(key)?.ValueKind == JsonValueKind.Array ? when.Texts(key) : [when.Text(key)!];
        if (words.Count == 0) throw when.Error(key, "The list is empty, so the rule could never fire.", "Name at least one.");
        if (words.FirstOrDefault(word => !choices.Contains(word)) is { } unknown)
        {
            throw when.Error(key, $"\"{unknown}\" is not known.",
                $"Did you mean \"{Spelling.Nearest(unknown, choices)}\"? The choices are {string.Join(", ", choices)}.");
        }

        var chosen = fact.ChosenBy(words);
        return new(fact, string.Join(" or ", words), value => chosen[(int)value]);
    }

    private static Condition ReadRange(JsonSection when, Fact fact)
    {
        const string Example = "Write it as { \"above\": 50 }, with above, atLeast, below or atMost.";
        if (when.Peek(fact.Key())?.ValueKind != JsonValueKind.Object) throw when.Error(fact.Key(), "This is not a range.", Example);

        var range = when.Section(fact.Key());
        var bounds = fact switch
        {
            Fact.DepthPercent or Fact.DentPercent or Fact.WidthPercent => Bounds.Between(0, 100),
            Fact.LocationClass => Bounds.Whole(1, 4),
            _ => Bounds.NotNegative,
        };
        var (above, atLeast) = (range.Number("above", bounds), range.Number("atLeast", bounds));
        var (below, atMost) = (range.Number("below", bounds), range.Number("atMost", bounds));
        range.Finish();

        var low = Math.Max(above is { } open ? Math.BitIncrement(open) : double.MinValue, atLeast ?? double.MinValue);
        var high = Math.Min(below is { } shut ? Math.BitDecrement(shut) : double.MaxValue, atMost ?? double.MaxValue);
        if ((above ?? atLeast ?? below ?? atMost) is null) throw when.Error(fact.Key(), "The range has no limit.", Example);
        if (low > high) throw when.Error(fact.Key(), "No value lies in this range, so the rule could never fire.", "Correct its limits.");

        (string Word, double? Limit)[] limits = [("above", above), ("at least", atLeast), ("below", below), ("at most", atMost)];
        var words = Statement.Join(" and ", limits.Where(each => each.Limit is not null).Select(each => fact.IsSize()
            ? Statement.Of("limit", $"{each.Word} {Quantity.Mm(each.Limit!.Value)}")
            : Statement.Of("limit", $"{each.Word} {each.Limit}")));
        return new(fact, words, value => value >= low && value <= high);
    }
}
