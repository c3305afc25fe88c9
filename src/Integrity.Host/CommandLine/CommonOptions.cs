using System.CommandLine;
using System.Globalization;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import.Json;
using Integrity.Reports.Exports;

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

    public static Option<T?> Choice<T>(string name, string description) where T : struct, Enum
    {
        var choices = string.Join(", ", Words.All<T>());
        return new(name)
        {
            Description = $"{description} One of {choices}.",
            HelpName = "WORD",
            CustomParser = result =>
            {
                if (Words.Meaning<T>(result.Tokens[0].Value) is { } choice) return choice;
                result.AddError($"{name}: \"{result.Tokens[0].Value}\" is not known. Give one of {choices}.");
                return null;
            },
        };
    }

    /// <summary>A number with its unit, given back in the dimension's first unit.</summary>
    public static Option<double?> Quantity(string name, Dimension dimension, string description) => new(name)
    {
        Description = description,
        CustomParser = result =>
        {
            try
            {
                return dimension.Parse(result.Tokens[0].Value, name);
            }
            catch (BadInputException error)
            {
                result.AddError(error.Message);
                return null;
            }
        },
    };

    public static void PrintJson<T>(T value)
    {
        using var output = Console.OpenStandardOutput();
        JsonOutput.Write(output, value);
        output.WriteByte((byte)'\n');
    }
}
