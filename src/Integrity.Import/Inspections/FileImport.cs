using System.Security.Cryptography;
using System.Text;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>One reading of an inspection file. What it has understood stays in view when it stops at bad input.</summary>
/// <param name="file">The vendor's file.</param>
/// <param name="options">What the user said about it.</param>
/// <param name="structure">Null for a preview, which then leaves depths in % unconverted.</param>
internal sealed class FileImport(SourceFile file, ImportOptions options, Structure? structure)
{
    private const int MostSummaryRows = 12;

    private readonly List<string> notes = [];

    public Mapping? Mapping { get; private set; }

    public List<Layout> Layouts { get; } = [];

    public List<Listing> Listings { get; } = [];

    public IReadOnlyList<Inspection> Read()
    {
        Understand();
        var listed = Layouts.FindAll(layout => layout.IsListing);
        if (listed.SelectMany(layout => layout.Problems).FirstOrDefault() is { } problem) throw problem;
        if (!listed.Exists(layout => layout.HasDepth || layout.ListsOtherFlaws || layout.Any(Field.Type))) throw NothingListed();

        foreach (var layout in listed)
        {
            Listings.Add(new Listing(layout));
            new SheetReader(Listings[^1], Mapping!, structure, file.Name, readDates: options.Date is null).Read();
        }

        var others = Layouts.Except(listed).ToList();
        CheckUnread(others);
        var runs = RunSheets.Of(Listings, [.. others.Select(layout => layout.Table)], file.Name, options);
        var hash = file.Sha256;
        return [.. runs.Select(
            run => Build(run, hash, bySheet: runs.Count > 1 || (options.Sheet is not null && run.Listings[0].Sheet is not null)))];
    }

    private void Understand()
    {
        var profile = options.Profile is null ? null : MappingProfile.Parse(options.Profile);
        var mapping = new Mapping(options, profile);
        var settings = new TableOptions
        {
            Sheet = options.Sheet ?? profile?.Sheet,
            Opens = options.Reads,
            Encoding = options.Encoding ?? profile?.Encoding,
            DecimalMark = options.DecimalMark ?? profile?.Decimal switch { "comma" => ',', "point" => '.', _ => null },
        };
        var tables = TableFile.OpenAll(file, columns => ColumnRecogniser.Score(columns, mapping), settings);
        if (profile is null && MappingProfile.Shipped.FirstOrDefault(shipped => tables.Any(shipped.Fits)) is { } fitting)
        {
            mapping = new Mapping(options, fitting);
            notes.Add($"The headers are those of the shipped profile \"{fitting.Name}\", which is used.");
        }
        else if (tables[0].EncodingNote is { } guess) notes.Add(guess);

        Mapping = mapping;
        foreach (var table in tables)
        {
            table.DecimalOptionHint = ", or give --decimal point or --decimal comma";
            Layouts.Add(new Layout(table, mapping, structure?.Loads.Liquid?.HeightM));
        }

        // Options are shared by all the files of a command, so one that fits no column here may be meant for another file.
        notes.AddRange(mapping.Unused(Layouts).Select(name => $"An option names the column \"{name}\", which this file does not have."));
        if (profile is not null
            && !tables.Any(table => table.Columns.Any(column => profile.Columns.Any(rule => Mapping.SameHeader(rule.Header, column)))))
            notes.Add("The profile names no column of this file.");
    }

    // A sheet of defects under headers that we do not know must not pass for a summary.
    private void CheckUnread(List<Layout> others)
    {
        var listed = Listings.SelectMany(listing => listing.Types.Keys).Select(type => new Feature(type.Kind).Type).ToHashSet();
        foreach (var table in others.Select(layout => layout.Table))
        {
            // A summary names each kind once or twice, beside whole numbers, and only kinds that some other sheet lists.
            var rows = table.Opening.Take(200)
                .Select(line => (Type: TypeIn(line.Texts.Append(table.Sheet ?? "")), Numbers: line.Texts.Where(IsAboveZero).ToList()))
                .Where(row => row.Type != DefectType.Anomaly && row.Numbers.Count >= 3).ToList();
            var measured = rows.Where(row => row.Numbers.Exists(number => number.AsSpan().ContainsAny('.', ',')));
            if (rows.Exists(row => !listed.Contains(row.Type))
                || measured.CountBy(row => row.Type).Any(kind => kind.Value > MostSummaryRows))
            {
                throw new BadInputException(
                    table.Place, "The sheet seems to list defects, but its columns are not recognised.",
                    "Name them with --column, or read another sheet alone with --sheet.");
            }

            notes.Add($"Sheet \"{table.Sheet}\" is not a list of features, and is not read.");
        }
    }

    private static bool IsAboveZero(string text) =>
        !text.Any(char.IsLetter) && !text.EndsWith('%') && text.AsSpan().ContainsAnyInRange('1', '9');

    private static DefectType TypeIn(IEnumerable<string> texts) =>
        texts.Where(text => text.Length < 40).Select(text => Feature.Named(text).Type).FirstOrDefault(type => type != DefectType.Anomaly);

    private Inspection Build(RunSheets run, string hash, bool bySheet)
    {
        var sheet = run.Listings[0].Sheet;
        return new RunBuilder(run.Listings, structure, options.Cover?.Read() ?? new()).Build(
            bySheet ? $"{file.Name} [{sheet}]" : file.Name,
            bySheet ? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{hash}/{sheet}"))) : hash,
            run.Date,
            run.Note is null ? notes : notes.Append(run.Note));
    }

    private BadInputException NothingListed()
    {
        var table = Layouts.MaxBy(layout => layout.Table.Score)!.Table;
        var headers = string.Join(
            ", ", table.Columns.Where(column => column.Header.Length > 0).Take(12).Select(column => $"\"{Short(column.Header)}\""));
        return new BadInputException(
            $"{table.Place}, row {table.HeaderRow}",
            $"No header names a defect's type, position and size. The nearest row holds {headers}.",
            "Name the columns with --column \"HEADER=FIELD\" or a --profile. `integrity preview` shows what was understood.");

        static string Short(string text) => text.Length > 40 ? text[..40] + "…" : text;
    }
}
