using System.Text.Json;
using Integrity.Domain.Inspections;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Methods;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Application.Inspections;

/// <summary>This program's readers of inspection files. Tests put an older reader in their place.</summary>
internal class InspectionReaders
{
    public const string ImportAgain = "Withdraw the inspection, and import the file again.";

    public virtual IReadOnlyList<Inspection> Read(Asset asset, SourceFile file, ImportOptions options) =>
        InspectionReader.Read(asset, file, options);

    public virtual bool IsCurrent(MethodUsed reader) => MethodCatalogue.Find(reader.Id)?.Version == reader.Version;

    /// <summary>A recorded inspection as its file reads today. It keeps its id, which runs, orders and digs refer to.</summary>
    /// <param name="asset">What was inspected.</param>
    /// <param name="file">The original.</param>
    /// <param name="recorded">The inspection.</param>
    /// <param name="everRecorded">Every inspection in the structure's history, withdrawn ones too.</param>
    public NewReading Reread(Asset asset, SourceFile file, InspectionRecorded recorded, IEnumerable<InspectionRecorded> everRecorded)
    {
        var found = Read(asset, file, JsonSerializer.Deserialize<ImportOptions>(recorded.Options, AssessmentJson.Options) ?? new());

        // Taking only the known ones would drop the rows of the others in silence.
        var known = everRecorded.Where(other => other.File.Sha256 == recorded.File.Sha256).DistinctBy(other => other.InspectionId).Count();
        if (found.Count > known)
            throw new BadInputException(file.Name, $"The file now reads as {found.Count} inspections, not {known}.", ImportAgain);

        var same = found.FirstOrDefault(recorded.HasIdOf)
            ?? (known == 1 ? found.SingleOrDefault() : null)
            ?? (found.Count == known ? OnlyOneDated(found, recorded.Date) : null)
            ?? throw new BadInputException(file.Name, $"The file no longer reads as the inspection of {recorded.Date:O}.", ImportAgain);
        if (same.Date is null && recorded.Undated != true)
            throw new BadInputException(file.Name, "The file no longer gives a date.", "Give its date.");

        return NewReading.Of(same, recorded.File, recorded.Options, recorded.Date, recorded.InspectionId);
    }

    private static Inspection? OnlyOneDated(IReadOnlyList<Inspection> found, DateOnly date) =>
        found.Where(inspection => inspection.Date == date).ToList() is [var only] ? only : null;
}
