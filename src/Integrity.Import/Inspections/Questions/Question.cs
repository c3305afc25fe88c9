using System.Globalization;
using System.Text.Json.Serialization;
using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>Something that stops an import. Where an option settles it, the answers to choose from, the likeliest first.</summary>
internal sealed record Question(string Place, string Problem, string Remedy)
{
    /// <summary>The first values of the column in question.</summary>
    public IReadOnlyList<string> Examples { get; init; } = [];

    public IReadOnlyList<Answer> Answers { get; init; } = [];

    /// <summary>The sheets that one answer is to date. No list can offer a date.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Dated { get; init; }

    /// <summary>No answer to another question could settle it.</summary>
    [JsonIgnore]
    public bool StandsAlone { get; init; }

    /// <summary>The questions that a refusal was made of.</summary>
    public static IReadOnlyList<Question> In(BadInputException refusal) =>
        refusal.Data[nameof(Question)] as IReadOnlyList<Question> ?? [new Question(refusal.Place, refusal.Problem, refusal.Remedy)];

    /// <summary>One refusal for them all, a line each.</summary>
    public static BadInputException Refusal(params IReadOnlyList<Question> questions)
    {
        var others = questions.Skip(1).Select(next => $"\nAlso {next.Place}: {next.Problem} {next.Remedy}");
        return new BadInputException(questions[0].Place, questions[0].Problem, questions[0].Remedy + string.Concat(others))
        {
            Data = { [nameof(Question)] = questions },
        };
    }
}

internal sealed record Answer(string Label, params IReadOnlyList<Setting> Settings)
{
    /// <summary>As it is typed on the command line.</summary>
    public string Options => string.Join(' ', Settings);

    [JsonIgnore]
    public string Summary => Settings is [{ Key: { } key }, ..] ? $"{key}: {string.Join(", ", Settings.Select(setting => setting.Value))}"
        : $"{string.Join(", ", Settings.Select(setting => setting.Value))}: {Label}";

    public static Answer Skipping(string sheet) => new("Leave the sheet out", new Setting(Setting.SkipSheet, null, sheet));

    public ImportOptions Onto(ImportOptions options) => Settings.Aggregate(options, (so, setting) => setting.Onto(so));
}

/// <summary>One option of an import, with its value.</summary>
internal sealed record Setting(string Option, string? Key, string Value)
{
    public const string Column = "--column";
    public const string Unit = "--unit";
    public const string Type = "--type";
    public const string Date = "--date";
    public const string SkipSheet = "--skip-sheet";
    public const string JoinSheet = "--join-sheet";

    public override string ToString() => $"{Option} \"{(Key is null ? "" : $"{Key}=")}{Value}\"";

    public ImportOptions Onto(ImportOptions options) => (Option, Key) switch
    {
        (Column, not null) => options with { Columns = With(options.Columns, Value) },
        (Unit, not null) => options with { Units = With(options.Units, Value) },
        (Type, not null) => options with { Types = With(options.Types, Value) },
        (Date, not null) => options with { SheetDates = With(options.SheetDates, Day()) },
        (Date, null) => options with { Date = Day() },
        (SkipSheet, null) => options with { SkippedSheets = [.. options.SkippedSheets ?? [], Value] },
        (JoinSheet, null) => options with { JoinedSheets = [.. options.JoinedSheets ?? [], Value] },
        _ => throw new BadInputException(Option, "This is not an answer to a question.", "Choose one of those offered."),
    };

    private DateOnly Day() => DateOnly.TryParseExact(Value, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        ? day
        : throw new BadInputException(Option, $"\"{Value}\" is not a date.", "Write it as 2025-01-31.");

    private Dictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? given, T value) =>
        new(given ?? new Dictionary<string, T>()) { [Key!] = value };
}
