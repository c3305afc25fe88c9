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
    // With more bad rows than this share, the rest is too little to judge the other sheets by.
    private const double FewBadRows = 0.25;

    private readonly List<string> notes = [];
    private List<CellNote>? cellNotes;
    private bool searchesAll;

    public Mapping? Mapping { get; private set; }

    public List<Layout> Layouts { get; } = [];

    public List<Listing> Listings { get; } = [];

    /// <summary>A refusal also has the questions that would come up once its own were answered.</summary>
    public IReadOnlyList<Inspection> Read()
    {
        try
        {
            return ReadAsGiven();
        }
        catch (BadInputException refusal) when (Question.In(refusal).Any(question => question.Answers.Count > 0))
        {
            throw Question.Refusal(
                LaterQuestions.After(Question.In(refusal), options, trial => new FileImport(file, trial, structure).ReadAsGiven()));
        }
    }

    private IReadOnlyList<Inspection> ReadAsGiven()
    {
        var titles = Understand(OpenTables());
        var open = ReadSheets();
        if (open is null)
        {
            searchesAll = true;
            notes.Clear();
            Layouts.Clear();
            Listings.Clear();
            return ReadAsGiven();
        }

        try
        {
            var runs = BuildRuns(titles);
            if (open.Count == 0) return runs;
        }
        catch (BadInputException later) when (open.Count > 0)
        {
            open.AddRange(Question.In(later));
        }

        throw Question.Refusal(open);
    }

    private List<Inspection> BuildRuns(WorkbookTitles titles)
    {
        var runs = new RunSorter(titles, file.Name, options).Sort(Listings);
        var hash = file.Sha256;
        var isChosen = options.Sheet is not null || options.Sheets is not null;
        var (built, questions) = (new List<Inspection>(), new List<Question>());
        foreach (var run in runs)
        {
            try
            {
                var bySheet = runs.Count > 1 || (isChosen && run.Listings[0].Sheet is not null);
                built.Add(Build(run, titles, hash, bySheet, isLast: ReferenceEquals(run, runs[^1])));
            }
            catch (BadInputException refusal)
            {
                questions.AddRange(Question.In(refusal));
            }
        }

        if (questions.Count > 0) throw Question.Refusal(questions);
        if (WeldMatchSheet.Read(Layouts) is { } matches) built[^1] = built[^1] with { WeldMatches = matches };
        return built;
    }

    private List<Table> OpenTables()
    {
        var profile = options.Profile is null ? null : MappingProfile.Parse(options.Profile);
        var mapping = new Mapping(options, profile);
        var sheets = new List<string>();
        var settings = new TableOptions
        {
            Sheet = options.Sheet ?? (options.Sheets is null ? profile?.Sheet : null),
            Opens = name =>
            {
                sheets.Add(name);
                return options.Reads(name);
            },
            Encoding = options.Encoding ?? profile?.Encoding,
            DecimalMark = options.DecimalMark ?? profile?.Decimal switch { "comma" => ',', "point" => '.', _ => null },
        };
        var tables = TableFile.OpenAll(file, columns => ColumnRecogniser.Score(columns, mapping), settings).ToList();
        var encodingNote = tables[0].EncodingNote;
        tables = new SpreadTables(file.Name, mapping, settings.DecimalMark).Arrange(
            tables.SelectMany(table => new StackedTables(table, mapping).Split(file.Name, settings.DecimalMark, searchesAll)));
        if (tables.FindAll(table => options.Skips(table.Sheet)) is var skipped && skipped.Count < tables.Count)
        {
            sheets.AddRange(skipped.Select(table => table.Sheet!));
            tables.RemoveAll(skipped.Contains);
        }

        if (sheets.Count > 0) CheckChosen(sheets);
        if (profile is null && MappingProfile.Shipped.FirstOrDefault(shipped => tables.Any(shipped.Fits)) is { } fitting)
        {
            mapping = new Mapping(options, fitting);
            notes.Add($"The headers are those of the shipped profile \"{fitting.Name}\", which is used.");
        }
        else if (encodingNote is not null) notes.Add(encodingNote);

        if (profile is not null
            && !tables.Any(table => table.Columns.Any(column => profile.Columns.Any(rule => Mapping.SameHeader(rule.Header, column)))))
            notes.Add("The profile names no column of this file.");
        Mapping = mapping;
        foreach (var table in tables) table.DecimalOptionHint = ", or give --decimal point or --decimal comma";
        return tables;
    }

    private void CheckChosen(List<string> sheets)
    {
        if (options.Sheets?.FirstOrDefault(name => !sheets.Contains(name, Names.Same)) is { } absent)
        {
            throw new BadInputException(
                file.Name, $"There is no sheet \"{absent}\".",
                $"The sheets are {string.Join(", ", sheets.Select(name => $"\"{name}\""))}.");
        }

        notes.AddRange(sheets.Where(name => !options.Reads(name)).Select(name => $"Sheet \"{name}\" is left out, as asked."));
        notes.AddRange((options.SkippedSheets ?? []).Where(name => options.Sheet is null && !sheets.Contains(name, Names.Same))
            .Select(name => $"An option names the sheet \"{name}\", which this file does not have."));
    }

    // Which column is this run's depends on the run's year, and that is in the titles, which depend on each sheet's role.
    private WorkbookTitles Understand(List<Table> tables)
    {
        var drafts = tables.Select(table => LayOut(table, new SheetName(table.Subject, hasCompany: tables.Count > 1), null)).ToList();
        var titles = new WorkbookTitles(drafts);
        foreach (var draft in drafts)
        {
            var layout = draft.Bindings.Exists(binding => binding.When.Year is not null)
                ? LayOut(draft.Table, draft.Name, YearOf(draft))
                : draft;
            var parts = RunColumn.Split(layout, options.Date);
            Layouts.AddRange(parts.Count == 0 ? [layout] : parts.Select(part => LayOut(part, layout.Name, Dates.YearIn(part.Part))));
        }

        // With no other list of flaws, there is nothing for a summary to sum up.
        if (!Layouts.Exists(layout => layout.Role.ListsFlaws()))
            foreach (var layout in Layouts.Where(layout => layout is { Role: SheetRole.Summary, IsListing: true, HasDepth: true }))
                layout.Role = SheetRole.Extract;
        foreach (var layout in Layouts.Where(IsUndatedEarlierRun)) layout.Role = SheetRole.UndatedRun;
        // Options are shared by all the files of a command, so one that fits no column here may be meant for another file.
        notes.AddRange(Mapping!.Unused(Layouts).Select(name => $"An option names the column \"{name}\", which this file does not have."));
        return titles;

        int? YearOf(Layout layout) => UserDate(layout)?.Year ?? (layout.Name.IsMatch ? null : Dates.YearIn(layout.Table.Sheet))
            ?? (options.Date ?? titles.Of(layout).RunDate?.Day ?? titles.All.RunDate?.Day ?? Dates.InName(file.Name))?.Year
            ?? Dates.YearIn(file.Name);

        bool IsUndatedEarlierRun(Layout layout) => layout.Name.IsEarlier && layout.Role.ListsFlaws() && !layout.Any(Field.Date)
            && UserDate(layout) is null && Dates.YearIn(layout.Table.Sheet) is null && titles.DateOf(layout, Layouts) is null
            && Layouts.Exists(other => other.Role.ListsFlaws() && !other.Name.IsEarlier);
    }

    private DateOnly? UserDate(Layout layout) => options.DateOf(layout.Table.Part ?? layout.Table.Sheet);

    private Layout LayOut(Table table, SheetName name, int? runYear) =>
        new(table, name, Mapping!, structure?.Loads.Liquid?.HeightM, runYear);

    /// <summary>
    /// The questions that leave enough read to go on and find the rest. Null where another table starts far down a sheet.
    /// </summary>
    private List<Question>? ReadSheets()
    {
        if (!Layouts.Exists(layout => layout.Role.IsRead() && (layout.HasDepth || layout.Name.ListsOtherFlaws || layout.Any(Field.Type))))
            throw NothingListed();

        var unread = new List<(Layout Layout, IReadOnlyList<Question> Raised)>();
        foreach (var layout in Layouts)
        {
            var raised = layout.Role.IsRead() ? TryRead(layout) : [];
            if (raised is null) return null;
            if (raised.Count > 0 || !layout.Role.IsRead()) unread.Add((layout, raised));
        }

        // Until the full listing is read, nobody knows whether a side sheet adds to it.
        bool IsLost(Layout layout) => !Listings.Exists(listing => listing.Layout == layout);
        if (unread.Exists(sheet => sheet.Layout.Role == SheetRole.FullListing && IsLost(sheet.Layout)))
            unread.RemoveAll(sheet => sheet.Layout.Role != SheetRole.FullListing);
        var sides = new SideSheets(Listings, notes);
        var stopping = unread.ConvertAll(sheet => (sheet.Layout, Questions: sides.Settle(sheet.Layout, sheet.Raised).ToList()))
            .FindAll(sheet => sheet.Questions.Count > 0);
        var open = stopping.SelectMany(sheet => sheet.Questions).DistinctBy(asked => (asked.Place, asked.Problem)).ToList();
        return stopping.Exists(sheet => IsLost(sheet.Layout) && sheet.Layout.Role.ListsFlaws()) || Listings.Count == 0
            ? throw Question.Refusal(open)
            : open;
    }

    /// <summary>Adds the sheet to the listings, or gives what stops it.</summary>
    private List<Question>? TryRead(Layout layout)
    {
        var questions = new List<Question>(layout.Questions);
        try
        {
            if (structure is not null && !TakesPipeFromAnother(layout)) questions.AddRange(UnreadPipe.Questions(layout, structure));
            if (questions.Count > 0) return questions;

            var datesRun = layout.Role.ListsFlaws() && layout.Name is { IsOfDigs: false, IsMatch: false }
                && UserDate(layout) is null && (options.Date is null || layout.Table.Part is not null);
            var listing = new Listing(layout);
            var reader = new SheetReader(listing, Mapping!, structure, file.Name, datesRun, cellNotes ??= CellNotes.Of(file))
            {
                StopsAtHeader = !searchesAll,
            };
            if (!reader.Read()) return null;
            questions.AddRange(reader.Faults.Questions);
            if (questions.Count > 0
                && (layout.Role != SheetRole.FullListing || reader.Faults.Rows > Math.Max(1, FewBadRows * listing.Read)))
                return questions;
            if (layout.Role == SheetRole.PipeList) listing.Gaps.AddRange(GapSheet.Read(layout) ?? []);
            Listings.Add(listing);
            return questions;
        }
        catch (BadInputException error)
        {
            return [.. questions, .. Question.In(error)];
        }
    }

    private bool TakesPipeFromAnother(Layout layout) => layout.Name.PipeRows == FeatureKind.Other && !layout.Role.ListsFlaws()
        || (layout.Role != SheetRole.FullListing && Dates.YearIn(layout.Table.Sheet) is null && Layouts.Exists(other =>
            other != layout && other.Any(Field.Wall) && (other.Role == SheetRole.FullListing || other.Name.PipeRows == FeatureKind.Weld)));

    private Inspection Build(RunSheets run, WorkbookTitles titles, string hash, bool bySheet, bool isLast)
    {
        var name = options.Sheets is null || Listings.Count > run.Listings.Count
            ? run.Listings[0].RunName
            : string.Join(", ", run.Listings.Select(listing => listing.RunName));
        var builder = new RunBuilder(run, new RunTitles(titles.Of(run), structure), structure, options)
        {
            Sides = Layouts.FindAll(layout => isLast && layout.Role is SheetRole.Summary or SheetRole.NotUnderstood or SheetRole.PipeList),
        };
        return builder.Build(
            bySheet ? $"{file.Name} [{name}]" : file.Name,
            bySheet ? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{hash}/{name}"))) : hash,
            run.Note is null ? notes : notes.Append(run.Note));
    }

    private BadInputException NothingListed()
    {
        var nearest = Layouts.MaxBy(layout => layout.Table.Score)!;
        var table = nearest.Table;
        SideSheets.RefuseUncalculated(table);
        var headers = string.Join(
            ", ", table.Columns.Where(column => column.Header.Length > 0).Take(12).Select(column => $"\"{Short(column.Header)}\""));

        // The file of a vessel, a tank or piping is as likely a survey that was not recognised.
        var mayBeSurvey = structure?.Equipment is not null && options.Profile is null;
        var (found, forSurvey) = mayBeSurvey
            ? ("No table of thickness readings was found, and no list of defects.",
                "For a survey, put each reading under a header, and name that column with --column \"HEADER=thickness\", and that of the "
                + "locations with =location. For a list of defects, name")
            : ("No header names a defect's type, position and size.", "Name");
        var unnamed = new Question(
            $"{table.Place}, row {table.HeaderRow}",
            $"{found} The nearest row holds {headers}.",
            $"{forSurvey} the columns of the type, distance, depth, length and wall with --column \"HEADER=FIELD\", and their units with "
                + "--unit \"HEADER=UNIT\", or give a --profile. `integrity preview` shows what was understood.");
        return Question.Refusal([unnamed, .. structure is null ? [] : UnreadPipe.Questions(nearest, structure)]);

        static string Short(string text) => text.Length > 40 ? text[..40] + "…" : text;
    }
}
