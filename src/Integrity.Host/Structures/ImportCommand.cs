using System.CommandLine;
using Integrity.Application.Inspections;
using Integrity.Host.CommandLine;
using Integrity.Host.Inspections;
using Integrity.Host.Store;
using Integrity.Import;

namespace Integrity.Host.Structures;

internal sealed class ImportCommand : ICliCommand
{
    public Command Define()
    {
        var (structure, import) = (StoreCommand.Structure(), new ImportArguments());
        var files = new Argument<string[]>("INSPECTION") { Description = "Inspection files: CSV, TSV, XLSX or XLS.", Arity = ArgumentArity.OneOrMore };
        var command = new StoreCommand("import", "Record inspections, with their original files.") { structure, files };
        import.AddTo(command);
        return command.Changes((parsed, caller) =>
        {
            var paths = parsed.GetRequiredValue(files);
            var uploads = paths.Zip(import.For(parsed, paths), (path, options) => new Upload(SourceFile.Open(path), options));
            return new ImportInspections(parsed.GetRequiredValue(structure), caller, [.. uploads]);
        });
    }
}
