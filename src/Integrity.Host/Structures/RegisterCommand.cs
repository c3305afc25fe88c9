using System.CommandLine;
using Integrity.Application.Structures;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Import;

namespace Integrity.Host.Structures;

internal sealed class RegisterCommand : ICliCommand
{
    public Command Define()
    {
        var path = new DefinitionArgument();
        var command = new StoreCommand("register", "Record a structure, with its material and loads.") { CreatesStore = true };
        command.Add(path);
        return command.Changes((parsed, caller) => new RegisterStructure(caller, path.File(parsed), path.Attachments(parsed)));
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
