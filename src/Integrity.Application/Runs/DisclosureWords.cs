using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Reports.Content;

namespace Integrity.Application.Runs;

internal static class DisclosureWords
{
    /// <summary>A run's disclosures as a document prints them: in the reader's units, or else the structure's.</summary>
    public static List<string> Of(StructureRecord state, Run run, string? units = null) =>
        [.. DisplayUnits.Named(units ?? state.Definition!.ShownIn()).Say(Provenance.DisclosuresOf(state, run).Select(each => each.Says()))];
}
