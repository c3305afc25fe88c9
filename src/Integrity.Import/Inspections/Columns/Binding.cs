using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>How one column is understood. It is settled in steps, while the layout is worked out.</summary>
internal sealed class Binding(Column column, Field field)
{
    public Column Column => column;

    public Field Field { get; set; } = field;

    public ColumnUnit? Unit { get; set; }

    /// <summary>Lower is better, where several columns could hold the field.</summary>
    public int Rank { get; init; }

    /// <summary>The user named the field.</summary>
    public bool IsStated { get; init; }

    public bool UnitIsStated { get; set; }

    /// <summary>The only kind of row on which the column means this.</summary>
    public FeatureKind? Rows { get; init; }

    /// <summary>The words that a coded column's values stand for.</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }

    /// <summary>The method that the header of a vendor's figure names.</summary>
    public string? Method { get; init; }

    /// <summary>What its header says of when the values were measured, and by whom.</summary>
    public ColumnTime When { get; set; } = ColumnTime.Unsaid;

    /// <summary>Why it is not read, or what was inferred about it.</summary>
    public string? Note { get; set; }

    public void SetAside(string why) => (Field, Unit, Note) = (Field.Ignore, null, why);
}
