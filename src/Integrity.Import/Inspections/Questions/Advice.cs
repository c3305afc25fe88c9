using System.Text.RegularExpressions;
using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>Narrows the options that a message advises to one file, so that following it cannot change how another file is read.</summary>
internal static partial class Advice
{
    public static string For(string? file, string text) => file is null ? text : Option().Replace(text, option =>
        text.AsSpan(option.Index + option.Length).StartsWith($"{file}=") ? option.Value
        : option.Groups["quoted"].Success ? $"{option.Value}{file}="
        : $"{option.Groups["name"]} \"{file}={option.Groups["bare"]}\"");

    public static BadInputException For(string? file, BadInputException refusal) =>
        new(refusal.Place, refusal.Problem, For(file, refusal.Remedy));

    [GeneratedRegex(
        """--(?:column|unit|type|sheet|skip-sheet|join-sheet|date) (?<quoted>")"""
        + "|(?<name>--decimal) (?<bare>point|comma)")]
    private static partial Regex Option();
}
