using System.CommandLine;
using Integrity.Engineering;

namespace Integrity.Host.Inspections;

/// <summary>
/// An option that holds for all of a command's files or, written FILE=VALUE, for one. Repeated, it adds up or is refused.
/// </summary>
internal sealed class FileOption(string name, string form, string description)
{
    public Option<string[]> Option { get; } = new(name) { HelpName = $"[FILE=]{form}", Description = description };

    public static bool Names(string name, string path) => name == path || name == Path.GetFileName(path);

    /// <summary>The values given for this file alone, or else those given for all.</summary>
    public List<string> Values(ParseResult parsed, string path, IReadOnlyList<string> paths) =>
        Own(parsed, path) is [_, ..] own ? own : Shared(parsed, paths);

    public string? One(ParseResult parsed, string path, IReadOnlyList<string> paths) => Values(parsed, path, paths) switch
    {
        [] => null,
        [var only] => only,
        var several => throw Conflict(several[0], several[1]),
    };

    /// <summary>The pairs given for all files, and over them those given for this one.</summary>
    public Dictionary<string, string>? Pairs(ParseResult parsed, string path, IReadOnlyList<string> paths)
    {
        var shared = Shared(parsed, paths);
        if (shared.Select(text => text.Split('=')).FirstOrDefault(parts => parts.Length > 2 && IsFileName(parts[0])) is { } stray)
            throw new BadInputException(name, $"No file is named \"{stray[0]}\".", "Name one of the inspection files.");
        var pairs = Pairs(shared);
        foreach (var (key, value) in Pairs(Own(parsed, path))) pairs[key] = value;
        return pairs.Count > 0 ? pairs : null;
    }

    public Dictionary<string, string> Pairs(IEnumerable<string> given)
    {
        var pairs = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in given)
        {
            var at = text.LastIndexOf('=');
            if (at < 1 || at == text.Length - 1)
                throw new BadInputException(name, $"\"{text}\" is not a pair.", $"Write it as {name} \"{form}\".");
            var (key, value) = (text[..at].Trim(), text[(at + 1)..].Trim());
            if (!pairs.TryAdd(key, value) && pairs[key] != value) throw Conflict($"{key}={pairs[key]}", text);
        }

        return pairs;
    }

    public List<string> Own(ParseResult parsed, string path) =>
        [.. Given(parsed).Where(text => IsFor(text, path)).Select(text => text.Split('=', 2)[1]).Distinct()];

    public List<string> Shared(ParseResult parsed, IReadOnlyList<string> paths) =>
        [.. Given(parsed).Where(text => !paths.Any(path => IsFor(text, path))).Distinct()];

    private static bool IsFor(string text, string path) => text.Split('=', 2) is [var file, _] && Names(file, path);

    private static bool IsFileName(string text) =>
        Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xls" or ".xlsx" or ".xlsm";

    private string[] Given(ParseResult parsed) => parsed.GetValue(Option) ?? [];

    private BadInputException Conflict(string one, string other) =>
        new(name, $"It is given as both \"{one}\" and \"{other}\".", $"Keep one, or say which file each is for: {name} \"FILE={form}\".");
}
