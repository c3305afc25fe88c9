using System.Text;
using Integrity.Application.Inspections;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Integration.Withdrawals;

/// <summary>Version 0 of the reader, with a fault that today's has mended.</summary>
/// <param name="fault">What it does to a right reading.</param>
/// <param name="readsInstead">What it makes of any file, even one that today's reader refuses.</param>
internal sealed class OlderReader(Func<Inspection, Inspection> fault, string readsInstead = null) : InspectionReaders
{
    public override IReadOnlyList<Inspection> Read(Asset asset, SourceFile file, ImportOptions options)
    {
        var seen = readsInstead is null ? file : new SourceFile(file.Name, Encoding.UTF8.GetBytes(readsInstead));
        return [.. base.Read(asset, seen, options).Select(read => fault(read) with { ReadBy = read.ReadBy with { Version = "0" } })];
    }

    public override bool IsCurrent(MethodUsed reader) => true;
}
