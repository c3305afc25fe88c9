using Integrity.Domain.People;

namespace Integrity.Domain;

/// <summary>Who acts, and when.</summary>
internal sealed record Act(string By, DateTimeOffset At)
{
    public Authentication? Via { get; init; }

    public Hand Hand => Hand.Of(By, Via);

    /// <summary>Calendar dates are taken in UTC, so that every node agrees on them.</summary>
    public DateOnly Today => DateOnly.FromDateTime(At.UtcDateTime);

    /// <summary>A person east of Greenwich may already be in tomorrow.</summary>
    public bool IsFuture(DateOnly day) => day > DateOnly.FromDateTime(At.UtcDateTime.AddHours(14));

    public TEvent Stamp<TEvent>(TEvent next) where TEvent : RecordedEvent => next is ISystemEvent
        ? next with { By = Actors.Workflow, At = At }
        : next with { By = By, At = At, Via = Via };
}

internal static class Actors
{
    /// <summary>The workflow itself. No person can have this name.</summary>
    public const string Workflow = "(workflow)";

    public const string DemoPrefix = "demo-";

    public static bool IsDemo(string name) => name.StartsWith(DemoPrefix, StringComparison.Ordinal);

    /// <summary>One spelling for each person, so that "Ann" cannot approve the work of "ann".</summary>
    public static string Normalise(string name) =>
        string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    public static bool IsPersonsName(string name) =>
        name.Length is > 0 and <= 100 && char.IsLetterOrDigit(name[0]) && !name.Any(char.IsControl);
}
