using Integrity.Engineering;
using Integrity.Engineering.Risk;
using Integrity.Import.Json;
using Integrity.Import.Tables;

namespace Integrity.Import.Risk;

/// <summary>Reads the owner's table of a pipeline's stretches, from a file or from a list in structure.json.</summary>
internal static class SegmentTable
{
    private const string NoCrossing = "none";

    /// <summary>Rows that meet to within this are taken to meet exactly: converted units rarely agree to the last digit.</summary>
    private const double SameM = 0.001;

    private const double Km2PerSquareMile = 1.609344 * 1.609344;

    public static Bounds Density { get; } = Bounds.Between(0, 1e6);

    public static IReadOnlyList<Stretch> Read(IReadOnlyList<JsonSection> rows, RiskSettings settings) => InOrder(rows.Select(row => (
        new Stretch(
            row.Quantity("from", Dimension.Length, Bounds.Any) / 1000 ?? throw row.Missing("from", "\"0 km\""),
            row.Quantity("to", Dimension.Length, Bounds.Any) / 1000 ?? throw row.Missing("to", "\"2.5 km\""),
            new Surroundings
            {
                Name = row.Text("name"),
                LocationClass = (int?)row.Number("locationClass", Bounds.Whole(1, 4)) ?? settings.Surroundings.LocationClass,
                Crossing = row.OneOf("crossing", Crossings(settings)) is var crossing and not NoCrossing ? crossing : null,
                WallMm = row.Quantity("wall", Dimension.Length, Bounds.Positive),
                PeoplePerKm2 = row.Number("peoplePerKm2", Density)
                    ?? (row.Has("locationClass") ? null : settings.Surroundings.PeoplePerKm2),
                Consequence = row.Number("consequence", PolicyReader.Amount),
                Answers = Answers(row.Section("answers"), settings, settings.Surroundings.Answers),
            }),
        row.Place())));

    public static IReadOnlyList<Stretch> Read(SourceFile file, RiskSettings settings, List<string> notes)
    {
        var table = TableFile.Open(file, ["from", "to", "start", "end", "name", "location class", "crossing", "wall"], new TableOptions());
        if (table.EncodingNote is { } guess) notes.Add($"{table.Place}: {guess}");
        var (from, to) = (table.Require("from", "start"), table.Require("to", "end"));
        var (name, locationClass) = (table.Find("name", "segment"), table.Find("location class", "class"));
        var (crossing, wall) = (table.Find("crossing"), table.Find("wall", "wall thickness"));
        var (perKm2, consequence) = (table.Find("people per km2"), table.Find("consequence"));
        var (people, areaKm2) = perKm2 is null ? (table.Find("people per square mile", "people per mi2"), Km2PerSquareMile) : (perKm2, 1);
        var questions = settings.Threats.Questions.Select(question => (Question: question, Column: table.Find(question.Id))).ToList();
        if (perKm2 is not null && table.Find("people per square mile", "people per mi2") is { } second)
            throw new BadInputException($"{table.Place}, {second.Label}", $"The {perKm2.Label} counts the people too.", "Keep one of them.");

        RefuseUnknown(table,
            [from, to, name, locationClass, crossing, wall, people, consequence, .. questions.Select(asked => asked.Column)], settings);

        List<(Stretch, string)> rows = [];
        foreach (var row in table.Rows())
        {
            var answers = settings.Surroundings.Answers.ToDictionary();
            foreach (var (question, column) in questions)
            {
                if (OneOf(row, column, [.. question.Answers.Keys]) is { } answer) answers[question.Id] = answer;
            }

            var place = new Surroundings
            {
                Name = row.Text(name),
                LocationClass = (int?)row.Value(locationClass, Bounds.Whole(1, 4)) ?? settings.Surroundings.LocationClass,
                Crossing = OneOf(row, crossing, Crossings(settings)) is var crossed and not NoCrossing ? crossed : null,
                WallMm = row.Quantity(wall, Dimension.Length, Bounds.Positive),
                PeoplePerKm2 = row.Value(people, Density) / areaKm2
                    ?? (row.Text(locationClass) is null ? settings.Surroundings.PeoplePerKm2 : null),
                Consequence = row.Value(consequence, PolicyReader.Amount),
                Answers = answers,
            };
            rows.Add((new Stretch(Metres(row, from), Metres(row, to), place), $"{table.Place}, row {row.Number}"));
        }

        return rows.Count > 0
            ? InOrder(rows)
            : throw new BadInputException(table.Place, "The table has no rows.", "Add a row for each stretch.");
    }

    public static Dictionary<string, string> Answers(
        JsonSection given, RiskSettings settings, IReadOnlyDictionary<string, string> inherited)
    {
        var answers = inherited.ToDictionary();
        foreach (var question in settings.Threats.Questions)
        {
            if (given.OneOf(question.Id, [.. question.Answers.Keys]) is { } answer) answers[question.Id] = answer;
        }

        return answers;
    }

    private static string[] Crossings(RiskSettings settings) => [NoCrossing, .. settings.Consequences.Crossings.Keys];

    private static double Metres(Row row, Column column) =>
        row.Quantity(column, Dimension.Length) / 1000 ?? throw row.Error(column, "The cell is empty.", "Give the distance.");

    private static string? OneOf(Row row, Column? column, string[] choices) => row.Text(column) is not { } text
        ? null
        : Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw row.Error(column, $"\"{text}\" is not known.", $"The choices are {string.Join(", ", choices)}.");

    // A misspelt "location class" would otherwise rank a town as open country.
    private static void RefuseUnknown(Table table, Column?[] used, RiskSettings settings)
    {
        var unknown = table.Columns.FirstOrDefault(column =>
            column.Header.Length > 0 && !used.Contains(column) && !column.Is("notes", "note", "comments", "comment", "remarks"));
        if (unknown is null) return;

        string[] known =
        [
            "from", "to", "name", "location class", "crossing", "wall", "people per km2", "people per square mile", "consequence", "notes",
            .. settings.Threats.Questions.Select(question => question.Id),
        ];
        throw new BadInputException(
            $"{table.Place}, {unknown.Label}",
            "The column is not known.",
            $"Did you mean \"{Spelling.Nearest(unknown.Name, known)}\"? The columns are {string.Join(", ", known)}.");
    }

    private static List<Stretch> InOrder(IEnumerable<(Stretch Stretch, string Place)> rows)
    {
        List<Stretch> ordered = [];
        foreach (var (stretch, place) in rows.OrderBy(row => row.Stretch.FromM))
        {
            if (stretch.ToM - stretch.FromM <= 2 * SameM)
                throw new BadInputException(place, "The stretch does not end after it starts.", "Correct \"from\" or \"to\".");

            var gap = ordered.Count > 0 ? stretch.FromM - ordered[^1].ToM : double.PositiveInfinity;
            if (gap < -SameM)
            {
                throw new BadInputException(
                    place, $"The stretch overlaps the one that ends at {ordered[^1].ToM:0.###} m.",
                    "Split them, so that each distance is in one row.");
            }

            ordered.Add(gap <= SameM ? stretch with { FromM = ordered[^1].ToM } : stretch);
        }

        return ordered;
    }
}
