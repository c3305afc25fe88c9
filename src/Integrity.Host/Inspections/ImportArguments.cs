using System.CommandLine;
using System.Globalization;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Import.Json;

namespace Integrity.Host.Inspections;

/// <summary>The options of every command that reads inspection files.</summary>
internal sealed class ImportArguments
{
    private readonly Option<string[]> dates = Many(
        "--date", "[NAME=]YYYY-MM-DD", "The inspection's date. With several runs, give one for each in order, or name the file or sheet.");

    private readonly Option<string[]> sheets = Many("--sheet", "[FILE=]SHEET", "Reads only this sheet of a workbook.");
    private readonly Option<string[]> profiles = Many(
        "--profile", "[FILE=]PROFILE", "A mapping profile: a file, or the name of a shipped one.");
    private readonly Option<string[]> columns = Many("--column", "HEADER=FIELD", "Says what a column holds, or \"ignore\".");
    private readonly Option<string[]> units = Many("--unit", "HEADER=UNIT", "Gives a column's unit.");
    private readonly Option<string[]> types = Many("--type", "TEXT=TYPE", "Says what the vendor's name for a feature means.");
    private readonly Option<string?> encoding = new("--encoding") { Description = "The text's encoding, such as windows-1250." };
    private readonly Option<string?> decimalMark = new Option<string?>("--decimal") { Description = "The decimal mark." }
        .AcceptOnlyFromAmong("point", "comma");

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { dates, sheets, profiles, columns, units, types, encoding, decimalMark }) command.Add(option);
    }

    /// <summary>Reads the files. The inspections come oldest first where all are dated, and otherwise in the order given.</summary>
    public IReadOnlyList<Inspection> Read(ParseResult parsed, Asset asset, IReadOnlyList<string> paths)
    {
        var read = paths.Zip(For(parsed, paths), (path, options) => InspectionReader.Read(asset, SourceFile.Open(path), options))
            .SelectMany(runs => runs).DistinctBy(run => (run.Id, run.Date)).ToList();
        return read.TrueForAll(run => run.Date is not null) ? [.. read.OrderBy(run => run.Date)] : read;
    }

    public ImportOptions For(ParseResult parsed, string path) => For(parsed, [path])[0];

    /// <summary>The options for each of the files.</summary>
    public IReadOnlyList<ImportOptions> For(ParseResult parsed, IReadOnlyList<string> paths)
    {
        var given = parsed.GetValue(dates) ?? [];
        var inOrder = given.Where(text => !text.Contains('=')).Select(ParseDate).ToList();
        if (inOrder.Count > 0 && inOrder.Count != paths.Count)
        {
            throw new BadInputException(
                "--date", $"There are {paths.Count} files and {inOrder.Count} dates without a name.",
                "Give one --date for each file, in order, or name the file or sheet: --date NAME=2025-01-31.");
        }

        var named = Pairs(given.Where(text => text.Contains('=')), dates)?.ToDictionary(pair => pair.Key, pair => ParseDate(pair.Value))
            ?? [];
        var bySheet = named.Where(pair => !paths.Any(path => Names(pair.Key, path))).ToDictionary();
        if (bySheet.Count > 0 && !paths.Any(path => Path.GetExtension(path).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)))
            throw new BadInputException("--date", $"No file is named \"{bySheet.Keys.First()}\".", "Name one of the inspection files.");

        return [.. paths.Select((path, index) => new ImportOptions
        {
            Date = named.Where(pair => Names(pair.Key, path)).Select(pair => (DateOnly?)pair.Value).FirstOrDefault()
                ?? (inOrder.Count > 0 ? inOrder[index] : null),
            SheetDates = bySheet.Count > 0 ? bySheet : null,
            Sheet = ValueFor(parsed.GetValue(sheets), path, paths),
            Profile = ValueFor(parsed.GetValue(profiles), path, paths) is { } profile ? ProfileText(profile) : null,
            Columns = Pairs(parsed.GetValue(columns), columns),
            Units = Pairs(parsed.GetValue(units), units),
            Types = Pairs(parsed.GetValue(types), types),
            Encoding = parsed.GetValue(encoding),
            DecimalMark = parsed.GetValue(decimalMark) switch { "comma" => ',', "point" => '.', _ => null },
        })];
    }

    private static Option<string[]> Many(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static bool Names(string name, string path) => name == path || name == Path.GetFileName(path);

    private static string? ValueFor(string[]? given, string path, IReadOnlyList<string> paths)
    {
        var split = (given ?? []).Select(text => (Text: text, Parts: text.Split('=', 2))).ToList();
        return split.Find(value => value.Parts.Length == 2 && Names(value.Parts[0], path)).Parts?[1]
            ?? split.FindLast(value => value.Parts.Length == 1 || !paths.Any(other => Names(value.Parts[0], other))).Text;
    }

    private static Dictionary<string, string>? Pairs(IEnumerable<string>? given, Option option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var text in given ?? [])
        {
            var at = text.LastIndexOf('=');
            if (at < 1 || at == text.Length - 1)
                throw new BadInputException(option.Name, $"\"{text}\" is not a pair.", $"Write it as {option.Name} \"{option.HelpName}\".");
            pairs[text[..at].Trim()] = text[(at + 1)..].Trim();
        }

        return pairs.Count > 0 ? pairs : null;
    }

    private static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new BadInputException("--date", $"\"{text}\" is not a date.", "Write it as 2025-01-31.");

    private static string ProfileText(string name) => JsonFile.Parse(
        !File.Exists(name) && Attachments.Shipped($"{name}.profile.json") is { } shipped
            ? new SourceFile(name, shipped)
            : SourceFile.Open(name))
        .GetRawText();
}
