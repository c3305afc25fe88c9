using Integrity.Import.Tables;

namespace Integrity.Import.Records;

internal static class YesOrNo
{
    /// <summary>Null for a cell that is empty or says that nobody looked. A dash could mean that or "no", so it is refused.</summary>
    public static bool? Read(Row row, Column? column) => row.Text(column)?.ToLowerInvariant() switch
    {
        null or "not inspected" or "n/a" or "na" or "?" or "unknown" => null,
        "1" or "1.0" or "yes" or "y" or "true" or "present" or "+" or "да" or "так" => true,
        "0" or "0.0" or "no" or "n" or "false" or "absent" or "нет" or "ні" => false,
        _ => throw row.Error(column, $"\"{row.Text(column)}\" is not yes or no.", "Write yes or no, or leave it empty if it is not known."),
    };
}
