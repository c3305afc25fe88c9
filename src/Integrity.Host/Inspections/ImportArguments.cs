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
    private readonly FileOption dates = new(
        "--date", "[SHEET=]YYYY-MM-DD", "The inspection's date. With several runs, give one for each in order, or name the file or sheet.");

    private readonly FileOption sheets = new("--sheet", "SHEET", "Reads only this sheet of a workbook. Repeat it for several.");
    private readonly FileOption skipped = new("--skip-sheet", "SHEET", "Leaves this sheet of a workbook out.");
    private readonly FileOption joined = new("--join-sheet", "SHEET", "Says that this sheet is part of the main sheet's run.");
    private readonly FileOption profiles = new("--profile", "PROFILE", "A mapping profile: a file, or the name of a shipped one.");
    private readonly FileOption columns = new("--column", "HEADER=FIELD", "Says what a column holds, or \"ignore\".");
    private readonly FileOption units = new("--unit", "HEADER=UNIT", "Gives a column's unit.");
    private readonly FileOption types = new("--type", "TEXT=TYPE", "Says what the vendor's name for a feature means.");
    private readonly FileOption encoding = new("--encoding", "NAME", "The text's encoding, such as windows-1250.");
    private readonly FileOption decimalMark = new("--decimal", "point|comma", "The decimal mark.");
    private readonly FileOption spacing = new(
        "--spacing", "LENGTH", "The distance between the readings of a thickness grid, such as 25mm or 25x50mm.");

    private readonly CoverArguments cover = new();

    public void AddTo(Command command)
    {
        FileOption[] all = [dates, sheets, skipped, joined, profiles, columns, units, types, encoding, decimalMark, spacing];
        foreach (var each in all) command.Add(each.Option);
        decimalMark.Option.CompletionSources.Add("point", "comma");
        cover.AddTo(command);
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
        var inOrder = (parsed.GetValue(dates.Option) ?? []).Where(text => !text.Contains('=')).Select(ParseDate).ToList();
        if (inOrder.Count > 0 && inOrder.Count != paths.Count)
        {
            throw new BadInputException(
                "--date", $"There are {paths.Count} files and {inOrder.Count} dates without a name.",
                "Give one --date for each file, in order, or name the file or sheet: --date NAME=2025-01-31.");
        }

        return [.. paths.Select((path, index) => For(parsed, path, paths, inOrder.Count > 0 ? inOrder[index] : null))];
    }

    private ImportOptions For(ParseResult parsed, string path, IReadOnlyList<string> paths, DateOnly? inOrder)
    {
        var only = sheets.Values(parsed, path, paths);
        return new ImportOptions
        {
            Date = DateOf(parsed, path, inOrder),
            SheetDates = SheetDates(parsed, path, paths),
            Sheet = only is [var one] ? one : null,
            Sheets = only.Count > 1 ? only : null,
            SkippedSheets = skipped.Shared(parsed, paths).Union(skipped.Own(parsed, path)).ToList() is [_, ..] left ? left : null,
            JoinedSheets = joined.Shared(parsed, paths).Union(joined.Own(parsed, path)).ToList() is [_, ..] added ? added : null,
            Profile = profiles.One(parsed, path, paths) is { } profile ? ProfileText(profile) : null,
            Columns = columns.Pairs(parsed, path, paths),
            SharedColumns = paths.Count == 1 ? null
                : [.. columns.Pairs(columns.Shared(parsed, paths)).Keys.Except(columns.Pairs(columns.Own(parsed, path)).Keys)],
            Units = units.Pairs(parsed, path, paths),
            Types = types.Pairs(parsed, path, paths),
            Cover = cover.For(parsed, path, paths),
            Spacing = spacing.One(parsed, path, paths),
            Encoding = encoding.One(parsed, path, paths),
            DecimalMark = decimalMark.One(parsed, path, paths) switch
            {
                null => null,
                "comma" => ',',
                "point" => '.',
                var other => throw new BadInputException("--decimal", $"\"{other}\" is not known.", "Give point or comma."),
            },
            Scope = paths.Count == 1 ? null
                : paths.Count(other => FileOption.Names(Path.GetFileName(path), other)) == 1 ? Path.GetFileName(path)
                : path,
        };
    }

    private DateOnly? DateOf(ParseResult parsed, string path, DateOnly? inOrder)
    {
        var named = dates.Own(parsed, path).Where(text => !text.Contains('=')).Select(text => (DateOnly?)ParseDate(text));
        return named.Append(inOrder).OfType<DateOnly>().Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            var days => throw new BadInputException("--date", $"{path} is dated both {days[0]:O} and {days[1]:O}.", "Keep one."),
        };
    }

    // A name that is no file's is that of a sheet or, where there is no workbook, of a run within a table.
    private Dictionary<string, DateOnly>? SheetDates(ParseResult parsed, string path, IReadOnlyList<string> paths)
    {
        var shared = IsWorkbook(path) || !paths.Any(IsWorkbook) ? dates.Shared(parsed, paths) : [];
        var pairs = dates.Pairs(shared.Concat(dates.Own(parsed, path)).Where(text => text.Contains('=')));
        return pairs.Count > 0 ? pairs.ToDictionary(pair => pair.Key, pair => ParseDate(pair.Value)) : null;
    }

    private static bool IsWorkbook(string path) => Path.GetExtension(path).StartsWith(".xls", StringComparison.OrdinalIgnoreCase);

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
