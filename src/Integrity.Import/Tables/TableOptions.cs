namespace Integrity.Import.Tables;

/// <summary>What the user or the caller says about a table. Whatever is left out is detected.</summary>
internal sealed record TableOptions
{
    public string? Sheet { get; init; }

    /// <summary>Picks the sheets to open by their names, where <see cref="Sheet"/> does not name the only one.</summary>
    public Func<string, bool>? Opens { get; init; }

    /// <summary>A name or a code page, such as "windows-1251".</summary>
    public string? Encoding { get; init; }

    public char? DecimalMark { get; init; }

    public int RowLimit { get; init; } = TableLimits.Rows;

    /// <summary>Lets a table start with numbers. Its columns are then named "1", "2" and so on.</summary>
    public bool HeaderIsOptional { get; init; }
}
