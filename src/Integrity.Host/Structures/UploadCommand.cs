using System.CommandLine;
using Integrity.Application.Inspections;
using Integrity.Engineering;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Inspections;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Reports.Content;

namespace Integrity.Host.Structures;

internal sealed class UploadCommand : ICliCommand
{
    private readonly Argument<string[]> given = new("FILE")
    {
        Description = "Inspection files, or folders of them. A file's name, or its folder's, holds the id of its structure.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> to = new("--to") { Description = "Says which structure a file is for.", HelpName = "FILE=ID" };
    private readonly Option<string[]> skip = new("--skip") { Description = "Leaves a file out.", HelpName = "FILE" };
    private readonly Option<bool> preview =
        new("--preview") { Description = "Show how the files are matched and read, and store nothing." };
    private readonly Option<bool> run = new("--run") { Description = "Then assess each structure that gains an inspection." };

    public Command Define()
    {
        var command =
            new StoreCommand("upload", "Record the inspections of many structures: all, or none.") { given, to, skip, preview, run };
        var import = new ImportArguments();
        import.AddTo(command);
        return command.Acts(async (parsed, session, caller) =>
        {
            var paths = Paths(parsed);
            var owners = (parsed.GetValue(to) ?? []).Select(text => Owner(text, paths)).ToLookup(owner => owner.Path, owner => owner.Id);
            if (owners.FirstOrDefault(ids => ids.Distinct().Count() > 1) is { } twice)
                throw new BadInputException(to.Name, $"{twice.Key} is given to two structures.", "Keep one.");

            var files = paths.Zip(
                import.For(parsed, paths), (path, options) =>
                    new DeliveredFile(path, new(SourceFile.Open(path), options), owners[path].FirstOrDefault()));
            var deliveries = session.Get<Deliveries>();
            var delivery = await deliveries.ReadAsync(caller, [.. files], session.Cancel);
            var stores = !parsed.GetValue(preview) && delivery.Preview.Problems == 0;
            var outcome = stores ? await deliveries.StoreAsync(delivery, parsed.GetValue(run), session.Cancel) : delivery.Preview;
            if (stores && command.Waits(parsed))
            {
                foreach (var id in outcome.Structures) await session.SettleAsync(id);
            }

            command.Print(parsed, outcome, Print);
            foreach (var line in outcome.Files) Complain(line);
            return outcome.Problems == 0 ? 0 : Cli.BadInput;
        });
    }

    private static void Print(DeliveryPreview outcome)
    {
        Columns.Print(
            ["File", "Structure", "Reads as"], outcome.Files.Select(line => new[] { line.File, line.StructureId ?? "?", Describe(line) }));
        var counts = $"{Format.Count(outcome.NewInspections, "new inspection")} of {Format.Count(outcome.Structures.Count, "structure")}";
        Columns.Line(outcome.Stored ? $"Recorded {counts}." : $"Found {counts}. Nothing was stored.");
    }

    private static string Describe(DeliveryLine line) => line switch
    {
        { Problems.Count: > 0 } => "See below.",
        { Runs.Count: 0 } => "Part of its definition, so left out.",
        _ => string.Join(' ', line.Runs.Select(DeliveryWords.Of).Concat(line.Supersedes.Select(ended => $"Supersedes {ended}."))),
    };

    private static void Complain(DeliveryLine line)
    {
        var options = line.StructureId is null
            ? $" Add --to {Shell.Quote($"{line.File}={(line.Candidates is [var only] ? only : "ID")}")} or --skip {Shell.Quote(line.File)}."
            : "";
        foreach (var problem in line.Problems)
            Console.Error.WriteLine($"error: {problem.Place}: {problem.Problem} {problem.Remedy}{options}");
    }

    private List<string> Paths(ParseResult parsed)
    {
        var found = parsed.GetRequiredValue(given).SelectMany(path => !Directory.Exists(path) ? [path]
            : Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true })
                .Where(AssessInputs.IsTable).Order(StringComparer.Ordinal).AsEnumerable()).Distinct().ToList();
        var left = found.Except((parsed.GetValue(skip) ?? []).Select(name => Named(skip.Name, name, found))).ToList();
        return left.Count > 0 ? left : throw new BadInputException(given.Name, "There is no inspection file.", "Give CSV or Excel files.");
    }

    private (string Path, string Id) Owner(string text, List<string> paths) => text.LastIndexOf('=') is > 0 and var at
        ? (Named(to.Name, text[..at], paths), text[(at + 1)..])
        : throw new BadInputException(to.Name, $"\"{text}\" is not a pair.", "Write it as FILE=ID.");

    private static string Named(string option, string name, List<string> paths) =>
        paths.Contains(name) ? name
        : paths.FindAll(path => FileOption.Names(name, path)) is [var only] ? only
        : throw new BadInputException(option, $"\"{name}\" does not name exactly one of the files.", "Give its path.");
}

internal static class DeliveryWords
{
    public static string Of(DeliveredRun run) =>
        $"{run.Date:O}: {Format.Count(run.Rows.Read, "row")}, {Format.Count(run.Rows.Defects, "defect")}"
        + $"{(run.Rows.Skipped > 0 ? $", {run.Rows.Skipped:N0} skipped" : "")}{(run.IsNew ? "" : ", already recorded")}.";
}
