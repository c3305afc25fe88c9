using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Integrity.Engineering.Assessments;

namespace Integrity.Host.CommandLine;

/// <summary>Options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document and nothing else." };

    public static Option<long> Seed() => new("--seed") { Description = "Fixes every random draw.", DefaultValueFactory = _ => 1 };

    /// <summary>Takes ISO dates only, because 01/02/2024 means two different days.</summary>
    public static Option<DateOnly?> Date(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "YYYY-MM-DD",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)) return date;
            result.AddError($"{name}: \"{text}\" is not a date. Write it as 2025-01-31.");
            return null;
        },
    };

    public static void PrintJson<T>(T value)
    {
        using var output = Console.OpenStandardOutput();
        JsonSerializer.Serialize(output, value, AssessmentJson.Indented);
        output.WriteByte((byte)'\n');
    }
}
