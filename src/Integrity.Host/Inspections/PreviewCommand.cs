using System.CommandLine;
using Integrity.Engineering;
using Integrity.Engineering.Structures;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Inspections;

namespace Integrity.Host.Inspections;

internal sealed class PreviewCommand : ICliCommand
{
    public Command Define()
    {
        var file = new Argument<string>("FILE") { Description = "An inspection file: CSV, TSV, XLSX or XLS." };
        var structure = new Option<string?>("--structure")
        {
            Description = "Also checks walls and diameters against this structure.json.",
            HelpName = "FILE"
        };
        var save = new Option<string?>("--save-profile")
        {
            Description = "Writes what was understood as a profile to edit and reuse.",
            HelpName = "FILE"
        };
        var (json, import, units) = (CommonOptions.Json(), new ImportArguments(), new UnitsOption());
        var command = new Command("preview", "Show how an inspection file's columns, feature types and rows are understood.") { file,
            structure, save, json, units.Option };
        import.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var (source, options) = (SourceFile.Open(path), import.For(parsed, path));
            var owner = parsed.GetValue(structure) is { } at ? ReadStructure(at) : null;
            var preview = ImportPreview.Of(source, options, owner);
            if (parsed.GetValue(json)) CommonOptions.PrintJson(preview);
            else PreviewText.Write(preview, Console.Out, units.For(parsed, owner?.ShownIn));

            if (parsed.GetValue(save) is { } target) Save(preview.Profile, target, path);
            foreach (var problem in preview.Problems)
                Console.Error.WriteLine($"error: {problem.Place}: {problem.Problem} {problem.Remedy}");
            return preview.Imports ? 0 : Cli.BadInput;
        });
        return command;
    }

    public static Structure ReadStructure(string path) =>
        AssetReader.Read(SourceFile.Open(path), Attachments.In(Path.GetDirectoryName(Path.GetFullPath(path))!)) as Structure
        ?? throw new BadInputException(path, "This kind of asset has no list of flaws.", "Give a pipeline, vessel, tank or plate.");

    private static void Save(MappingProfile profile, string target, string source)
    {
        if (Path.GetFullPath(target) == Path.GetFullPath(source))
            throw new BadInputException(target, "The profile would overwrite the inspection file.", "Give another name.");
        try
        {
            File.WriteAllText(target, profile.ToJson());
            Console.Error.WriteLine($"Saved the profile as {target}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                target, $"The profile cannot be written: {error.Message}", "Give a file in a folder that you can write to.");
        }
    }
}
