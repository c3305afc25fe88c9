using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>What people withdrew, overruled or changed on the way to a result. None is left out, however many there are.</summary>
internal static class DisclosureSection
{
    public const string Title = "Changes since the last approval";

    public static IReadOnlyList<Block> Blocks(IReadOnlyList<string> disclosures) => disclosures.Count == 0 ? [] :
    [
        new Heading(Title),
        new Paragraph("These inputs were withdrawn, overruled or changed. The result rests on them as they now stand.", IsNote: true),
        new Bullets(disclosures),
    ];
}
