using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>
/// Reads all that a sheet says beside its sizes. Each remark is judged, known to be harmless, or kept for the approver to read.
/// </summary>
internal sealed class RowAdvice
{
    private const double UsualTolerance = 0.1;
    private const int MostCounted = 5_000;
    private const int MostKept = 30;
    private const int MostCalls = 5;

    private readonly AdviceColumn[] columns;
    private readonly bool[] isFilled;
    private readonly Dictionary<string, (int FirstRow, int Rows)> unread = [];
    private readonly List<string> calls = [];
    private readonly RowKinds kinds;

    public RowAdvice(Layout layout, RowKinds kinds)
    {
        this.kinds = kinds;
        columns =
        [
            .. layout.Bindings.Where(binding => binding is { Field: Field.Comment or Field.Description or Field.Repair or Field.Flag }
                    or { Field: Field.Ignore or Field.SizeClass, IsStated: false })
                .Select(binding => new AdviceColumn(binding, layout, IsUnderstood)),
        ];
        isFilled = new bool[columns.Length];
        calls.AddRange(layout.Table.Titles.Select(line => string.Join(' ', line.Texts)).Where(AdviceWords.IsFinding));
    }

    /// <summary>Of the sheets of one run. Null where nothing is left unjudged.</summary>
    public static FileWords? Words(IEnumerable<RowAdvice> sheets, IEnumerable<string> summary)
    {
        var all = sheets.ToList();
        var remarks = all.SelectMany(sheet => sheet.unread).DistinctBy(remark => remark.Key).OrderBy(remark => remark.Value.Rows).ToList();
        var headers = all.SelectMany(sheet => sheet.columns.Where((column, index) => column.IsUnread && sheet.isFilled[index]))
            .Select(column => column.Binding.Column.Header).Where(header => header.Length > 0).Distinct().ToList();
        var calls = all.SelectMany(sheet => sheet.calls).Concat(summary.Where(AdviceWords.IsFinding)).Distinct().Take(MostCalls).ToList();
        return remarks.Count + headers.Count + calls.Count == 0 ? null : new()
        {
            Calls = calls.Count > 0 ? calls : null,
            Remarks = remarks.Count == 0 ? null
                : [.. remarks.Take(MostKept).Select(remark => new UnreadRemark(remark.Key, remark.Value.FirstRow, remark.Value.Rows))],
            RemarkCount = remarks.Count,
            Columns = headers.Count > 0 ? headers : null,
        };
    }

    public VendorOpinion? OnDefect(RowValues values, double? depthShare)
    {
        VendorOpinion? opinion = null;
        for (var index = 0; index < columns.Length; index++)
        {
            var (column, text) = (columns[index], values.Text(columns[index].Binding));
            if (text.Length == 0) continue;
            isFilled[index] = true;
            var advice = column.Read(text);
            var isDeeper = advice.FoundShare - depthShare > UsualTolerance;
            opinion = VendorOpinion.Both(opinion, isDeeper ? new() { Call = column.Quote(text) } : advice.Opinion);
            if (advice.IsUnread) Keep(column.Binding.Field == Field.Comment ? text : $"{column.Binding.Column.Header}: {text}", values.Row.Number);
        }

        return opinion;
    }

    /// <summary>Whether the row of a weld or a fitting asks for work on it.</summary>
    public bool DemandsWork(RowValues values)
    {
        foreach (var column in columns)
        {
            if (column.Read(values.Text(column.Binding)).DemandsWork) return true;
        }

        return false;
    }

    /// <summary>A line between or below the rows.</summary>
    public void OnNote(Line line)
    {
        if (calls.Count < MostCalls && string.Join(' ', line.Texts) is var note && AdviceWords.IsFinding(note)) calls.Add(note);
    }

    private void Keep(string remark, int row)
    {
        if (unread.TryGetValue(remark, out var seen)) unread[remark] = (seen.FirstRow, seen.Rows + 1);
        else if (unread.Count < MostCounted) unread[remark] = (row, 1);
    }

    // The other readers have then had all that it says.
    private bool IsUnderstood(string remark) => kinds.Words(remark).Unknown
        .All(word => word.Length < 3 || word.Any(char.IsDigit) || Lexicon.Welds.Read(word).Unknown.Count == 0);
}
