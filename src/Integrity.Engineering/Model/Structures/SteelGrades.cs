namespace Integrity.Engineering.Materials;

/// <summary>The specified minimum strengths of API 5L line pipe, in the standard's metric figures.</summary>
internal static class SteelGrades
{
    private static readonly SteelGrade[] All =
    [
        new("B", 245, 415), new("X42", 290, 415), new("X46", 320, 435), new("X52", 360, 460), new("X56", 390, 490),
        new("X60", 415, 520), new("X65", 450, 535), new("X70", 485, 570), new("X80", 555, 625),
    ];

    public static IEnumerable<string> Names => All.Select(grade => grade.Name);

    /// <summary>Takes "X65", "API 5L X-65", "Grade B" and the metric name "L450".</summary>
    public static SteelGrade? Find(string name)
    {
        var plain = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant().Replace("API5L", "").Replace("GRADE", "");
        return All.FirstOrDefault(grade => plain == grade.Name || plain == $"L{grade.YieldMPa}");
    }
}

internal sealed record SteelGrade(string Name, double YieldMPa, double TensileMPa);
