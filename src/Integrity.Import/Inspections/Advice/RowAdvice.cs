using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>
/// Reads all that a sheet says beside its sizes. Each remark is judged, known to be harmless, or kept for the approver to read.
/// </summary>
internal sealed class RowAdvice
{
    private const int MostCounted = 5_000;
    private const int MostKept = 30;
    private const int FewestSpacesInSentence = 5;
    private const int MostNotes = 300;

    private readonly AdviceColumn[] columns;
    private readonly bool[] isFilled;
    private readonly AdviceColumn ofCells;
    private readonly Dictionary<int, string> cellNotes;
    private readonly Dictionary<string, (int FirstRow, int Rows)> unread = [];
    private readonly List<string> notes = [];
    private readonly RowKinds kinds;
    private readonly bool growsCracks;

    public RowAdvice(Layout layout, RowKinds kinds, Structure? structure, IEnumerable<CellNote> attached)
    {
        (this.kinds, growsCracks) = (kinds, structure?.Loads.Cycles is not null);
        columns =
        [
            .. layout.Bindings.Where(binding => binding is { Field: Field.Comment or Field.Description or Field.Repair or Field.Flag }
                    or { Field: Field.Ignore or Field.SizeClass, IsStated: false })
                .Select(binding => new AdviceColumn(binding, layout, IsUnderstood)),
        ];
        isFilled = new bool[columns.Length];
        ofCells = new(new(Column.Of(0, "a cell's note"), Field.Comment), layout, _ => false);
        cellNotes = attached.Where(note => note.Sheet == layout.Table.Sheet).GroupBy(note => note.Row)
            .ToDictionary(row => row.Key, row => string.Join("; ", row.Select(note => note.Text)));
        notes.AddRange(RunTitles.LinesAbove(layout));
    }

    /// <summary>The titles, the lines between and below the rows, and the notes on cells that are no defect's.</summary>
    public IEnumerable<string> Notes => notes.Concat(cellNotes.Values);

    /// <summary>Of the sheets of one run. Null where nothing is left unjudged.</summary>
    public static FileWords? Words(IEnumerable<RowAdvice> sheets, RunNotes notes)
    {
        var (all, calls) = (sheets.ToList(), notes.Calls());
        var remarks = all.SelectMany(sheet => sheet.unread, (_, each) => new UnreadRemark(each.Key, each.Value.FirstRow, each.Value.Rows))
            .Concat(notes.Unjudged().Except(calls.Select(call => call.Text)).Select(note => new UnreadRemark(note, null, 1)))
            .DistinctBy(remark => remark.Text).OrderBy(remark => remark.Rows).ToList();
        var headers = all.SelectMany(sheet => sheet.columns.Where((column, index) => column.IsUnread && sheet.isFilled[index]))
            .Select(column => column.Binding.Column.Header).Where(header => header.Length > 0).Distinct().ToList();
        var unreadSheets = notes.UnreadSheets.ToList();
        return remarks.Count + headers.Count + calls.Count + unreadSheets.Count == 0 ? null : new()
        {
            Calls = calls.Count > 0 ? calls : null,
            Remarks = remarks.Count > 0 ? [.. remarks.Take(MostKept)] : null,
            RemarkCount = remarks.Count,
            Sheets = unreadSheets.Count > 0 ? unreadSheets : null,
            Columns = headers.Count > 0 ? headers : null,
        };
    }

    public VendorOpinion? OnDefect(RowValues values, Draft draft, double? wallMm)
    {
        VendorOpinion? opinion = null;
        for (var index = 0; index < columns.Length; index++)
        {
            if (values.Text(columns[index].Binding) is not [_, ..] text) continue;
            isFilled[index] = true;
            opinion = VendorOpinion.Both(opinion, Heard(columns[index], text, draft, wallMm));
        }

        if (cellNotes.Count == 0 || !cellNotes.Remove(values.Row.Number, out var note)) return opinion;

        // The readers of the row's type have not seen it.
        var namesAnother = kinds.Asserted(note) is var said && (said.HasAny("leak", "buckle", "gouge", "peril")
            || (said.Has("crack") && !draft.Defect.IsCrackLike) || (said.Has("dent") && !draft.Defect.IsDent));
        return VendorOpinion.Both(opinion, namesAnother ? new() { Call = ofCells.Quote(note) } : Heard(ofCells, note, draft, wallMm));
    }

    /// <summary>Whether the row of a weld or a fitting asks for work on it.</summary>
    public bool DemandsWork(RowValues values)
    {
        foreach (var column in columns)
        {
            if (values.Text(column.Binding) is not [_, ..] text) continue;
            var advice = column.Read(text);
            if (advice.DemandsWork) return true;

            // A few words on a marker or a fitting are its name. A sentence may be a finding.
            if (advice.IsUnread && column.Binding.Field == Field.Comment
                && (text.Count(' ') >= FewestSpacesInSentence || RemarkWords.Damage().IsMatch(text)))
                Keep(text, values.Row.Number);
        }

        return false;
    }

    /// <summary>A line between or below the rows.</summary>
    public void OnNote(Line line)
    {
        if (notes.Count < MostNotes && string.Join(' ', line.Texts) is var note && !notes.Contains(note)) notes.Add(note);
    }

    private VendorOpinion? Heard(AdviceColumn column, string text, Draft draft, double? wallMm)
    {
        var advice = column.Read(text);
        var growsUnexplained = advice.Grows && !growsCracks && draft.Defect is { IsCrackLike: true, Cause: null };
        if (growsUnexplained || advice.Sizes?.Exceed(draft, wallMm) == true) return new() { Call = column.Quote(text) };
        if (advice.IsUnread)
            Keep(column.Binding.Field == Field.Comment ? text : $"{column.Binding.Column.Header}: {text}", draft.Defect.Row);
        return advice.Opinion;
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
