using Integrity.Engineering.Assessments;
using Integrity.Engineering.Records;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;
using Integrity.Reports.Csv;
using Integrity.Reports.Documents;

namespace Integrity.Reports.Records;

/// <summary>The part of a report that belongs to one kind of asset.</summary>
internal abstract class KindReport
{
    protected const int RowsInSummary = 12;
    protected const int RowsInReport = 60;

    public abstract IEnumerable<Block> Sections();

    public abstract IEnumerable<Block> Summary();

    public abstract IEnumerable<CsvTable> Tables();

    /// <summary>A table of the first items, which come worst first, and a note of how many more there are.</summary>
    protected static IEnumerable<Block> First<T>(IEnumerable<T> items, int most, params (Column, Func<T, Cell>)[] columns)
    {
        var all = items.ToList();
        yield return Table.Of(all.Take(most), columns);
        if (all.Count > most) yield return new Paragraph($"The CSV tables hold the other {all.Count - most:N0}.", IsNote: true);
    }

    protected static string? Range(Estimate? estimate, Func<double?, string?> format) =>
        estimate is null ? null : $"{format(estimate.Low)} to {format(estimate.High)}";

    protected static string? WithRange(Estimate? estimate, Func<double?, string?> format) =>
        estimate is null ? null : $"{format(estimate.Value)} ({Range(estimate, format)})";

    protected static Cell Standing(DefectResult item, string acceptable, string action, string unacceptable) => item switch
    {
        { Status: DefectStatus.NotAssessable } => new Cell("not assessable", Tone.Warning),
        { Status: DefectStatus.Repaired } => new Cell("repaired", Tone.Good),
        { Zone: Zone.Acceptable, Stands.Class: ResponseClass.Monitored } => new Cell(acceptable, Tone.Good),
        { Zone: Zone.Acceptable } => new Cell($"{acceptable}; work due {item.Stands.Due:O}", Findings.ToneOf(item.Stands.Class)),
        { Zone: Zone.Action } => new Cell(action, Findings.ToneOf(item.Stands.Class)),
        _ => new Cell(unacceptable, Tone.Bad),
    };

    /// <summary>Higher for what needs the reader sooner.</summary>
    protected static int Urgency(DefectResult item) => item.Zone switch { Zone.Unacceptable => 3, null => 2, Zone.Action => 1, _ => 0 };
}
