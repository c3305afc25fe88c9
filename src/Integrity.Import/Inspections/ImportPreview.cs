using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>
/// How a file is understood, as data for the command line and for a page. It exists even for a file that does not import.
/// </summary>
internal sealed record ImportPreview
{
    public required string File { get; init; }

    public required string Sha256 { get; init; }

    public bool Imports => Problems.Count == 0;

    public required IReadOnlyList<Question> Problems { get; init; }

    public required IReadOnlyList<SheetPreview> Sheets { get; init; }

    public required IReadOnlyList<RunPreview> Runs { get; init; }

    /// <summary>The understanding shown here, as a profile that can be saved, edited and used again.</summary>
    public required MappingProfile Profile { get; init; }

    /// <summary>True for a file of thickness readings.</summary>
    public bool? IsSurvey { get; init; }

    public static ImportPreview Of(SourceFile file, ImportOptions options, Structure? structure = null)
    {
        var survey = SurveyImport.Offered(file, options, structure);
        if (survey is not null && structure is not null) return SurveyPreview.Of(file, survey);
        var import = new FileImport(file, options, structure);
        var (runs, problems) = ((IReadOnlyList<Inspection>)[], (IReadOnlyList<Question>)[]);
        try
        {
            runs = import.Read();
        }
        catch (BadInputException error)
        {
            problems = Question.In(error);
        }

        // With no structure to say which it is, a table with depths and lengths is a list of defects, in any language.
        var listsDefects = import.Layouts.Exists(layout => layout.Any(Field.Depth, Field.DentDepth) && layout.Any(Field.Length));
        if (survey is not null && !listsDefects) return SurveyPreview.Of(file, survey);

        return new ImportPreview
        {
            File = file.Name,
            Sha256 = file.Sha256,
            Problems = problems,
            Sheets = [.. import.Layouts.Select(layout => SheetOf(layout, import.Listings.Find(listing => listing.Layout == layout)))],
            Runs = [.. runs.Select(RunOf)],
            Profile = ProfileOf(import, options),
        };
    }

    private static SheetPreview SheetOf(Layout layout, Listing? listing) => new(
        layout.Table.Sheet,
        layout.Role.IsRead(),
        layout.Table.HeaderRow,
        layout.Table.Text?.Encoding.WebName,
        layout.Table.Text?.Separator is { } separator and not Tables.DelimitedText.NoSeparator ? separator.ToString() : null,
        [.. layout.Bindings.Select(binding => new ColumnPreview(
            binding.Column.Letter, binding.Column.Header, binding.Field, binding.Unit?.Symbol, NoteOn(binding),
            layout.Examples(binding.Column)))],
        [.. listing?.Types.Select(type => new TypePreview(type.Key.Text, type.Key.Kind, type.Value)).OrderByDescending(type => type.Rows)
            ?? Enumerable.Empty<TypePreview>()],
        [.. listing?.Skipped.All.Select(skip => new SkippedRows(skip.Key, skip.Value)) ?? []])
    {
        Role = layout.Role,
        Run = layout.Table.Part,
    };

    private static string? NoteOn(Binding binding) =>
        binding.Note ?? (binding.Rows is { } rows ? $"on {rows.Word()} rows" : binding.Field.IsUnused()
            ? "not used" : binding.Field.IsVendorFigure() ? binding.Method : null);

    public static RunPreview RunOf(Inspection run) => new(
        run.Name, run.Date, run.Rows, run.Welds.Count,
        run.Defects.CountBy(defect => defect.Type.Word()).OrderByDescending(type => type.Value).ToDictionary(),
        run.Defects.Count(defect => defect.RepairedBy is not null), run.Defects.Count(defect => defect.Problem is not null), run.Notes)
    {
        Report = run.Report,
    };

    // Types that the vocabulary settles stay out of it: a stated type is beyond the checks that a recognised one gets.
    private static MappingProfile ProfileOf(FileImport import, ImportOptions options)
    {
        var layouts = import.Layouts.Exists(layout => layout.Role.IsRead())
            ? import.Layouts.FindAll(layout => layout.Role.IsRead())
            : import.Layouts;
        var unknown = import.Listings.SelectMany(listing => listing.Types.Keys)
            .Where(type => type is { Kind: FeatureKind.Unknown, Text.Length: > 0 })
            .Select(type => KeyValuePair.Create(type.Text, type.Kind));
        var given = import.Mapping?.Profile;
        return new MappingProfile
        {
            Sheet = options.Sheet ?? given?.Sheet,
            Encoding = options.Encoding ?? given?.Encoding,
            Decimal = options.DecimalMark switch { ',' => "comma", '.' => "point", _ => given?.Decimal },
            Columns = [.. layouts.SelectMany(layout => layout.Bindings.Where(binding => binding.IsStated || IsLasting(binding, layout))
                .Select(binding => RuleOf(binding, layout))).DistinctBy(rule => (rule.Header, rule.Rows))],
            Types = (import.Mapping?.Types ?? []).Concat(unknown).DistinctBy(type => type.Key).ToDictionary(),
        };
    }

    // "2021 Depth" means something else in the vendor's next file, and a column that we do not know must be asked about again.
    private static bool IsLasting(Binding binding, Layout layout) =>
        binding is { Field: not (Field.Repair or Field.Run), When.Year: null, Part: null, Side: null, IsNegated: false }
            && !(binding.Field == Field.Date && layout.Table.Part is not null)
        && (binding.Field != Field.Ignore || ColumnUnits.Numbers(layout, binding.Column).Count == 0);

    private static ColumnRule RuleOf(Binding binding, Layout layout)
    {
        var unique = layout.Table.Columns.Count(column => Mapping.SameHeader(binding.Column.Header, column)) == 1;
        return new ColumnRule(unique ? binding.Column.Header : binding.Column.Letter, binding.Field)
        {
            Unit = binding.UnitIsStated || binding.Unit?.Symbol != binding.Column.Unit ? binding.Unit?.Symbol : null,
            Rows = binding.Rows,
            Values = binding.Values,
        };
    }
}

internal sealed record SheetPreview(
    string? Name, bool ListsFeatures, int HeaderRow, string? Encoding, string? Separator,
    IReadOnlyList<ColumnPreview> Columns, IReadOnlyList<TypePreview> Types, IReadOnlyList<SkippedRows> Skipped)
{
    public SheetRole? Role { get; init; }

    /// <summary>Where a table holds several runs, the one that these rows are of.</summary>
    public string? Run { get; init; }
}

internal sealed record ColumnPreview(string Letter, string Header, Field Field, string? Unit, string? Note, IReadOnlyList<string> Examples)
{
    /// <summary>In a thickness survey, what it is read as.</summary>
    public string? Holds { get; init; }
}

internal sealed record TypePreview(string Text, FeatureKind Type, int Rows);

internal sealed record SkippedRows(string Reason, IReadOnlyList<int> Rows);

internal sealed record RunPreview(
    string Name, DateOnly? Date, RowTally Rows, int Welds, IReadOnlyDictionary<string, int> DefectsByType, int Repaired, int NotAssessable,
    IReadOnlyList<string> Notes)
{
    public VendorReport? Report { get; init; }

    public ReadingTally? Readings { get; init; }
}
