using Integrity.Engineering;

namespace Integrity.Application.Portal;

/// <summary>One page of a list. <c>Total</c> counts the whole list, after its filters.</summary>
internal sealed record Paged<T>(IReadOnlyList<T> Items, int Total, int Offset, int Limit);

/// <summary>The part of a list that is asked for.</summary>
internal sealed record Window
{
    public const int DefaultLimit = 50;
    public const int LargestLimit = 1000;

    public Window(int offset = 0, int limit = DefaultLimit)
    {
        Offset = offset >= 0 ? offset : throw new BadInputException("offset", $"{offset} is negative.", "Count from 0.");
        Limit = limit is >= 1 and <= LargestLimit
            ? limit
            : throw new BadInputException("limit", $"{limit} is out of range.", $"Ask for 1 to {LargestLimit} items at a time.");
    }

    public int Offset { get; }

    public int Limit { get; }

    public Paged<T> Of<T>(IEnumerable<T> all)
    {
        var list = all as IReadOnlyList<T> ?? [.. all];
        return Holding<T>([.. list.Skip(Offset).Take(Limit)], list.Count);
    }

    public Paged<T> Holding<T>(IReadOnlyList<T> items, int total) => new(items, total, Offset, Limit);
}
