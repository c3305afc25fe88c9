using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.CommandLine;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.DigSheets;
using Integrity.Reports.Documents;
using Integrity.Reports.Exports;
using Integrity.Reports.Pdf;
using Integrity.Reports.Thickness;

namespace Integrity.Host.Assess;

/// <summary>Where one structure's results go, each named after it. It never replaces an input.</summary>
internal sealed class ResultFolder
{
    private static readonly string[] OccasionalTables = ["matches.csv", "missing.csv", "vendor-disagreements.csv", "dig-sheets.pdf"];

    private readonly OutputFolder folder;
    private readonly string structureId;
    private readonly List<string> inputPaths;

    /// <summary>Makes the folder at once, so that a bad path is refused before the long work.</summary>
    public ResultFolder(string path, string structureId, IEnumerable<string> inputPaths)
    {
        (folder, this.structureId, this.inputPaths) = (new OutputFolder(path), structureId, [.. inputPaths]);
        folder.Create();
    }

    /// <summary>Of a stored run: what its approver must see.</summary>
    public IReadOnlyList<string> Disclosures { get; init; } = [];

    public DisplayUnits Units { get; set; } = DisplayUnits.Si;

    public Issuer? Issuer { get; set; }

    public static ResultFolder For(string path, AssessInputs inputs, string? otherInput = null)
    {
        var results = new ResultFolder(path, inputs.Asset.Id, inputs.AllPaths.Append(otherInput).OfType<string>());
        return inputs.Folder is null || !AreSame(path, inputs.Folder) ? results : throw new BadInputException(
            "--out",
            "This is the folder being assessed, so the next run would read the result tables as inspections.",
            $"Choose another, such as {Path.Combine(path, "results")}.");
    }

    /// <summary>Writes the report and its tables, and gives their paths.</summary>
    public IReadOnlyList<string> Write(AssessmentCase input, Assessment result, Work work)
    {
        List<(string Name, Action<Stream> Write)> files =
        [
            ("report.pdf", stream => stream.Write(AssessmentReport.Draft(input, result, Disclosures, Units, Issuer))),
            .. new[] { DigSheet.Proposed(input, result, Units) }.OfType<Document>()
                .Select(sheets =>
                    ("dig-sheets.pdf", (Action<Stream>)(stream => stream.Write(PdfRenderer.Render(sheets with { Issuer = Issuer }))))),
            .. AssessmentTables.Of(result).Select(table => ($"{table.Name}.csv", (Action<Stream>)table.In(Units).Write)),
            .. PlanExports.Of(result, Levels.AsItStands(input, result).Latest, Units).Select(export => (export.Name, export.Write)),
        ];
        var written = Write(files, work);

        // An earlier run's orders must not stay beside a report that has none.
        var possible = PlanExports.Of([], [], result.AsOf).Append(PlanExports.Map(result, input.Latest)).Select(export => export.Name);
        var stale = possible.Concat(OccasionalTables).Concat(ThicknessTables.Names.Select(name => $"{name}.csv"))
            .Except(files.Select(file => file.Name)).Select(NameOf);
        foreach (var name in stale.Where(name => !IsInput(name))) folder.Delete(name);
        return written;
    }

    public IReadOnlyList<string> Write(IReadOnlyList<(string Name, Action<Stream> Write)> files, Work work)
    {
        if (files.Select(file => NameOf(file.Name)).FirstOrDefault(IsInput) is { } clash)
            throw new BadInputException(folder.PathOf(clash), "A result would replace this input file.", "Give --out another folder.");

        var written = 0;
        return folder.WriteAll([.. files.Select(file => (NameOf(file.Name), Reporting(file.Write)))]);

        Action<Stream> Reporting(Action<Stream> write) => stream =>
        {
            work.Report("Writing the report and tables", (double)written / files.Count);
            write(stream);
            Interlocked.Increment(ref written);
        };
    }

    private string NameOf(string name) => $"{structureId}-{name}";

    private bool IsInput(string name) => inputPaths.Exists(read => AreSame(read, folder.PathOf(name)));

    private static bool AreSame(string one, string other) => Path.GetRelativePath(one, other) == ".";
}
