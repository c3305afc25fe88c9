using System.Text.Json;
using Integrity.Application.Storage;
using Integrity.Domain.Structures;
using Integrity.Engineering;

namespace Integrity.Application.Structures;

/// <summary>Chooses lines of a structure's history. What is null lets everything through, and both days are included, in UTC.</summary>
/// <param name="Person">Who acted.</param>
/// <param name="Kind">A line's event, such as "assessment-approved".</param>
/// <param name="From">The first day.</param>
/// <param name="To">The last day.</param>
internal sealed record HistoryFilter(string? Person, string? Kind, DateOnly? From, DateOnly? To)
{
    private static readonly string[] Kinds = [.. MartenSetup.EventTypes.Where(type => type.IsAssignableTo(typeof(StructureEvent)))
        .Select(type => JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name)).Order(StringComparer.Ordinal)];

    /// <summary>A mistyped kind is refused, since an empty list would say that nothing of that kind had happened.</summary>
    public IReadOnlyList<HistoryLine> Choose(IEnumerable<HistoryLine> history)
    {
        if (!string.IsNullOrEmpty(Kind) && !Kinds.Contains(Kind))
            throw new BadInputException("kind", $"\"{Kind}\" is not known.", $"Give one of {string.Join(", ", Kinds)}.");
        if (From > To) throw new BadInputException("from", $"{From:O} is after the last day, {To:O}.", "Give the earlier day first.");
        return [.. history.Where(Admits)];
    }

    private bool Admits(HistoryLine line)
    {
        var day = DateOnly.FromDateTime(line.At.UtcDateTime);
        var isOutside = day < From || day > To;
        return !isOutside && (string.IsNullOrEmpty(Kind) || line.Event == Kind)
            && (string.IsNullOrWhiteSpace(Person) || line.By.Equals(Person.Trim(), StringComparison.OrdinalIgnoreCase));
    }
}
