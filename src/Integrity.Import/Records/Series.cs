using Integrity.Engineering;
using Integrity.Import.Json;

namespace Integrity.Import.Records;

/// <summary>One column of a load record, in the order of the file.</summary>
internal sealed record Series
{
    /// <summary>The file and column, for messages.</summary>
    public required string Place { get; init; }

    public required string Column { get; init; }

    /// <summary>As the header gives it.</summary>
    public string? Unit { get; init; }

    /// <summary>Empty where the readings were streamed.</summary>
    public double[] Values { get; init; } = [];

    public required int Readings { get; init; }

    public required int Blanks { get; init; }

    /// <summary>From the earliest time to the latest, where a time column can be read throughout.</summary>
    public TimeSpan? Duration { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The values in the dimension's first unit. The header's unit and a stated one must agree.</summary>
    public double[] In(Dimension dimension, string? statedUnit = null)
    {
        var unit = Unit ?? statedUnit ?? throw new BadInputException(
            Place, "The header gives no unit.", $"Add one, as in \"{Column} [{dimension.Units[0].Symbol}]\".");
        if (statedUnit is not null && dimension.Parse($"1 {statedUnit}", Place) != dimension.Parse($"1 {unit}", Place))
            throw new BadInputException(Place, $"The header says {unit}, but the unit is stated as {statedUnit}.", "Correct one of them.");

        var offset = dimension.Parse($"0 {unit}", Place);
        var factor = dimension.Parse($"1 {unit}", Place) - offset;
        return Array.ConvertAll(Values, value => value * factor + offset);
    }
}
