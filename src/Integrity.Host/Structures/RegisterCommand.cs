using System.CommandLine;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Structures;
using Integrity.Host.CommandLine;
using Integrity.Host.Registers;
using Integrity.Host.Store;
using Integrity.Import;
using MediatR;

namespace Integrity.Host.Structures;

internal sealed class RegisterCommand : ICliCommand
{
    public Command Define()
    {
        var (path, sheet) = (new DefinitionArgument(), new RegisterSheetOptions());
        path.Description += " Or a spreadsheet with a row for each structure, which also updates those that are registered.";
        var command = new StoreCommand("register", "Record a structure, with its material and loads, or many from a spreadsheet.")
        {
            CreatesStore = true,
        };
        command.Add(path);
        sheet.AddTo(command);
        return command.Acts((parsed, session, caller) =>
        {
            var file = path.File(parsed);
            if (RegisterSheet.IsOne(file)) return sheet.RunAsync(command, parsed, session, caller, file, path.Attachments(parsed));

            sheet.RefuseAny(parsed);
            IRequest<Changed<StructureRecord>> request = new RegisterStructure(caller, file, path.Attachments(parsed));
            return command.Changing((_, _, _) => Task.FromResult(request))(parsed, session, caller);
        });
    }
}

internal sealed class CorrectCommand : ICliCommand
{
    public Command Define()
    {
        var (path, reason) = (new DefinitionArgument(), StoreCommand.Reason());
        return new StoreCommand("correct", "Replace a structure's definition. What relied on the old one lapses, and it is assessed again.") { path, reason }
            .Changes((parsed, caller) => new CorrectStructure(caller, path.File(parsed), path.Attachments(parsed), parsed.GetRequiredValue(reason)));
    }
}

internal sealed class DefinitionArgument : Argument<string>
{
    public DefinitionArgument() : base("STRUCTURE.json") => Description = "The structure's file, or the folder that holds structure.json.";

    public SourceFile File(ParseResult parsed) => SourceFile.Open(PathIn(parsed));

    public Attachments Attachments(ParseResult parsed) => Import.Attachments.In(Path.GetDirectoryName(Path.GetFullPath(PathIn(parsed))) ?? ".");

    private string PathIn(ParseResult parsed) =>
        parsed.GetRequiredValue(this) is var path && Directory.Exists(path) ? Path.Combine(path, "structure.json") : path;
}
