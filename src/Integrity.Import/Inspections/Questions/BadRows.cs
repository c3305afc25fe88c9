using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>Gathers the faults of a sheet's rows, so that one refusal names them all: a line for each column.</summary>
internal sealed class BadRows(Layout layout)
{
    private const int MostRows = 200;
    private const int RowsNamed = 20;

    private static readonly Field[] Sizes = [Field.Depth, Field.DentDepth, Field.CrackDepth, Field.Length, Field.Width];

    private readonly OrderedDictionary<string, (Question First, List<int> Rows)> byColumn = [];
    private readonly List<Question> ofTheSheet = [];

    public int Rows { get; private set; }

    /// <summary>So many that the sheet is misunderstood, and reading on would only take time.</summary>
    public bool AreTooMany => Rows >= MostRows;

    public IEnumerable<Question> Questions => byColumn.Values.Select(Summed).Concat(ofTheSheet);

    public void Add(BadInputException fault) => ofTheSheet.AddRange(Question.In(fault));

    /// <summary>Reading a row stops at its first fault, so each of its other cells is tried by itself.</summary>
    public void Add(BadInputException fault, RowValues values)
    {
        Rows++;
        Keep(fault, values);
        Try(values, () => values.Metres(Field.Distance));
        if (!values.Has(Field.Depth) && !values.Has(Field.DentDepth) && !values.Has(Field.CrackDepth)) return;
        foreach (var field in Sizes) Try(values, () => values.Size(field));
        Try(values, () => values.Amount(Field.Wall));
        Try(values, () => values.Angle(Field.Clock));
    }

    private void Try(RowValues values, Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException fault)
        {
            Keep(fault, values);
        }
    }

    private void Keep(BadInputException fault, RowValues values)
    {
        var row = values.Row.Number;
        var binding = layout.Bindings.Find(each => fault.Place.EndsWith(each.Column.Label, StringComparison.Ordinal));
        var key = binding?.Column.Label ?? fault.Problem;
        var hasWords = binding is { IsStated: false } && !values.Row.Line[binding.Column.Index].Text.Any(char.IsAsciiDigit);
        if (!byColumn.TryGetValue(key, out var known)) byColumn[key] = (Question.In(fault)[0] with { StandsAlone = hasWords }, [row]);
        else if (known.Rows[^1] != row) known.Rows.Add(row);
    }

    private Question Summed((Question First, List<int> Rows) column)
    {
        var (first, others) = (column.First, column.Rows[1..]);
        if (others.Count == 0 || first.Answers.Count > 0) return first;
        var more = others.Count > RowsNamed || AreTooMany ? " and more" : "";
        var rows = $"{(others.Count == 1 ? "row" : "rows")} {string.Join(", ", others.Take(RowsNamed))}{more}";
        return first with { Remedy = $"{first.Remedy} The column is also wrong on {rows}." };
    }
}
