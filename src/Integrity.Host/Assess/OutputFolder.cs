using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Csv;
using Integrity.Reports.Documents;
using Integrity.Reports.Exports;

namespace Integrity.Host.Assess;

/// <summary>Where <c>assess --out</c> writes. It never replaces an input, and never leaves half a file.</summary>
internal sealed class OutputFolder
{
    private static readonly string[] OccasionalTables = ["matches.csv", "missing.csv", "vendor-disagreements.csv"];

    private readonly string folder;
    private readonly AssessInputs inputs;

    /// <summary>Makes the folder at once, so that a bad path is refused before the long work.</summary>
    public OutputFolder(string folder, AssessInputs inputs)
    {
        (this.folder, this.inputs) = (folder, inputs);
        if (string.IsNullOrWhiteSpace(folder)) throw new BadInputException("--out", "The folder's name is empty.", "Name a folder.");
        if (inputs.Folder is not null && AreSame(folder, inputs.Folder))
        {
            throw new BadInputException(
                "--out",
                "This is the folder being assessed, so the next run would read the result tables as inspections.",
                $"Choose another, such as {Path.Combine(folder, "results")}.");
        }

        Guard(folder, () => Directory.CreateDirectory(folder));
    }

    /// <summary>Gives the paths written.</summary>
    public IReadOnlyList<string> Write(AssessmentCase input, Assessment result, Work work)
    {
        List<(string Name, Action<Stream> Write)> files =
        [
            ("report.pdf", stream => stream.Write(AssessmentReport.Pdf(input, result))),
            .. AssessmentTables.Of(result).Select(table => ($"{table.Name}.csv", (Action<Stream>)table.Write)),
            .. PlanExports.Of(result, input.Latest).Select(export => (export.Name, export.Write)),
        ];
        var paths = files.ConvertAll(file => PathOf(file.Name));

        // An earlier run's orders must not stay beside a report that has none.
        var stale = PlanExports.Of([], [], result.AsOf).Append(PlanExports.Map(result, input.Latest))
            .Select(export => export.Name).Concat(OccasionalTables).Select(PathOf).Except(paths)
                .Where(path => File.Exists(path) && !IsInput(path)).ToList();
        if (paths.Find(IsInput) is { } clash)
            throw new BadInputException(clash, "A result would replace this input file.", "Give --out another folder.");

        // All are written before any is put in place, so that a failure does not leave a new report beside old tables.
        var drafts = paths.ConvertAll(path => $"{path}.{Environment.ProcessId}.part");
        try
        {
            foreach (var (index, file) in files.Index())
            {
                work.Report("Writing the report and tables", (double)index / files.Count);
                Guard(paths[index], () =>
                {
                    using var stream = File.Create(drafts[index]);
                    file.Write(stream);
                });
            }

            foreach (var (draft, path) in drafts.Zip(paths)) Guard(path, () => File.Move(draft, path, overwrite: true));
            foreach (var path in stale) Guard(path, () => File.Delete(path));
        }
        finally
        {
            foreach (var draft in drafts.Where(File.Exists)) File.Delete(draft);
        }

        return paths;
    }

    private string PathOf(string name) => Path.Combine(folder, $"{inputs.Asset.Id}-{name}");

    private bool IsInput(string path) => inputs.AllPaths.Any(read => AreSame(read, path));

    private static bool AreSame(string one, string other) => Path.GetRelativePath(one, other) == ".";

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                path, $"It cannot be written: {error.Message}", "Close it in other programs, or give --out another folder.");
        }
    }
}
