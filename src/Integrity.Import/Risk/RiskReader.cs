using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Import.Json;

namespace Integrity.Import.Risk;

internal static class RiskReader
{
    public static RiskSettings Read(Asset asset, JsonSection root, Attachments attachments) => new();
}
