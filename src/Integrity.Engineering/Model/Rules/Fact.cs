using System.Text.Json;

namespace Integrity.Engineering.Rules;

/// <summary>What a rule can ask about. Those up to <see cref="HoldsPressure"/> are the structure's.</summary>
internal enum Fact
{
    LocationClass,
    HighConsequenceArea,
    DiameterMm,
    HoopPercentOfYield,
    HasAxialLoad,
    HoldsPressure,
    Type,
    Zone,
    Weld,
    Position,
    PofClass,
    WithStressRaiser,
    IsGroove,
    IsBeyondSizing,
    ClearedByStrain,
    DepthMm,
    DepthPercent,
    DentPercent,
    LengthMm,
    WidthPercent,
    ReserveFactor,
    FailurePressureRatio,
    FailurePercentOfFlow,
    Erf,
    YearsToAction,
}

/// <summary>How a rule set names the facts.</summary>
internal static class Facts
{
    public const int Count = (int)Fact.YearsToAction + 1;

    public static string Key(this Fact fact) => JsonNamingPolicy.CamelCase.ConvertName(fact.ToString());

    public static bool IsFlag(this Fact fact) =>
        fact is Fact.HighConsequenceArea or Fact.HasAxialLoad or Fact.HoldsPressure or Fact.WithStressRaiser or Fact.IsGroove
            or Fact.IsBeyondSizing or Fact.ClearedByStrain;

    /// <summary>As a working names it.</summary>
    public static string Label(this Fact fact) => fact switch
    {
        Fact.DepthPercent => "The depth, in % of the wall,",
        Fact.DentPercent => "The dent, in % of the diameter,",
        Fact.WidthPercent => "The width, in % of the circumference,",
        Fact.HoopPercentOfYield => "The hoop stress, in % of yield,",
        Fact.FailurePressureRatio => "The failure pressure over the operating pressure",
        Fact.Erf => "The estimated repair factor",
        Fact.PofClass => "The class of shape",
        var flag when flag.IsFlag() => $"\"{flag.Word().Replace('-', ' ')}\"",
        _ => $"The {fact.Word().Replace("-mm", "").Replace('-', ' ')}",
    };

    public static bool IsSize(this Fact fact) => fact is Fact.DiameterMm or Fact.DepthMm or Fact.LengthMm;

    /// <summary>The words of a fact that is one, in the order of their numbers.</summary>
    public static string[]? Choices(this Fact fact) => fact switch
    {
        Fact.Type => WordsOf<DefectType>(),
        Fact.Zone => WordsOf<Zone>(),
        Fact.PofClass => WordsOf<PofClass>(),
        Fact.Weld => ["none", "girth", "seam"],
        Fact.Position => ["top", "bottom"],
        _ => null,
    };

    /// <summary>Which <see cref="Choices"/> a rule's words take. A type's word also takes the types that are ruled as it.</summary>
    public static bool[] ChosenBy(this Fact fact, IReadOnlyList<string> words) => fact == Fact.Type
        ? [.. Enum.GetValues<DefectType>().Select(type => words.Contains(type.Word()) || words.Contains(FlawTypes.Of(type).RuledAs.Word()))]
        : Array.ConvertAll(fact.Choices()!, words.Contains);

    private static string[] WordsOf<T>() where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => value.Word())];
}
