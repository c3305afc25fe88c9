using Integrity.Engineering;

namespace Integrity.Import.Tables;

/// <summary>What a table may hold. The size of the file itself is limited by <see cref="SourceFile.MaxBytes"/>.</summary>
internal static class TableLimits
{
    public const int Rows = 5_000_000;
    public const int Columns = 1_000;
    public const int CellCharacters = 32_767;
    public const int Sheets = 200;
    public const long UnpackedBytes = 2L << 30;

    public static BadInputException TooManyRows(string place, int limit = Rows) =>
        new(place, $"There are more than {limit:N0} rows.", "Split the file into sections.");

    public static BadInputException TooManyColumns(string place) =>
        new(place, $"There are more than {Columns:N0} columns.", "Remove the columns that are not needed.");
}
