using Integrity.Engineering;
using Integrity.Engineering.Reliability;
using Integrity.Import.Json;

namespace Integrity.Import.Reliability;

/// <summary>Reads { "distribution": …, "mean": …, "sd": … } and its kin.</summary>
internal static class DistributionReader
{
    /// <summary>With a <paramref name="dimension"/>, each parameter but 0 must carry a unit.</summary>
    public static Distribution Read(JsonSection section, Dimension? dimension = null)
    {
        var family = Family(section);
        var (firstKey, secondKey) = Keys(section, family);
        var first = Parameter(section, firstKey, dimension);
        var second = secondKey switch
        {
            null => 0,
            "cov" when first == 0 => throw section.Error("cov", "A mean of 0 has no coefficient of variation.", "Give \"sd\" instead."),
            "cov" => Math.Abs(first) * section.Number("cov", Bounds.NotNegative)!.Value,
            _ => Parameter(section, secondKey, dimension),
        };
        section.Finish();
        return Distribution.Objection(family, first, second) is { } objection
            ? throw new BadInputException(
                section.Place(), objection, "Correct the parameters: they describe the variable itself, not its logarithm.")
            : Distribution.Of(family, first, second);
    }

    public static DistributionFamily Family(JsonSection section) =>
        section.Choice<DistributionFamily>("distribution") ?? throw section.Missing("distribution", "\"normal\"");

    public static (string First, string? Second) Keys(JsonSection section, DistributionFamily family) => family switch
    {
        DistributionFamily.Fixed => ("value", null),
        DistributionFamily.Exponential => ("mean", null),
        DistributionFamily.Uniform => ("min", "max"),
        _ when !section.Has("cov") => ("mean", "sd"),
        _ when section.Has("sd") => throw section.Error("cov", "Both sd and cov are given.", "Keep one."),
        _ => ("mean", "cov"),
    };

    private static double Parameter(JsonSection section, string key, Dimension? dimension)
    {
        var isBareZero = section.Peek(key)?.GetRawText() is "0" or "0.0";
        return (dimension is null || isBareZero ? section.Number(key, Bounds.Any) : section.Quantity(key, dimension, Bounds.Any))
            ?? throw section.Missing(key, dimension is null ? "1" : $"\"1 {dimension.Units[0].Symbol}\"");
    }
}
