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
    public FeatureKind? Rows { get; set; }

    /// <summary>Which of a cell's figures it is, where the column gives several, as "40 x 25" does.</summary>
    public int? Part { get; init; }

    /// <summary>The column that gives each row's unit, where there is one.</summary>
    public Column? UnitColumn { get; set; }

    /// <summary>Every value is written below zero, as a loss.</summary>
    public bool IsNegated { get; set; }

    /// <summary>Where each surface has a column of depths, this one's.</summary>
    public Engineering.Inspections.Surface? Side { get; set; }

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
