using System.Text.Json;
using Integrity.Engineering;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>
/// Tells a column's field from the ideas in its header. A rule lists the ideas that must be there and, after a "?", those that may be.
/// Any other idea defeats the rule, which is what keeps "mean depth" and "joint length" from their near twins.
/// </summary>
internal static class ColumnRecogniser
{
    /// <summary>Added to the rank of a header that has words we do not know.</summary>
    public const int LooseRank = 100;

    private const int MostUnknownWords = 2;

    // A column of numbers may end in a total or a footnote.
    private const double StrayShare = 0.2;

    private static readonly string[] Headings =
        ["position", "feature", "event", "identification", "description", "class", "gps", "pipe", "loss", "pressure", "predicted"];

    private static readonly List<Rule> Rules =
    [
        .. JsonSerializer.Deserialize<OrderedDictionary<string, string[]>>(Attachments.Shipped("column-rules.json"))!
            .SelectMany(field => field.Value.Select((text, rank) => Rule.Parse(field.Key, text, rank))),
    ];

    /// <summary>The number of different fields that the headers name; a header's unit counts for a little more.</summary>
    public static double Score(IReadOnlyList<Column> columns, Mapping mapping)
    {
        var fields = columns.Where(column => column.Header.Length is > 0 and < 120)
            .Select(column => (Column: column, Best: Candidates(Named(column).Column).FirstOrDefault()))
            .Where(found => found.Best is { Rank: < LooseRank }).ToList();
        return fields.DistinctBy(found => found.Best!.Field).Count()
            + 0.1 * fields.Where(found => found.Column.Unit is not null).DistinctBy(found => found.Best!.Field).Count()
            + columns.Count(mapping.NamesHeader);
    }

    /// <summary>Whether the headers are those of a list of features, and not of a title block or a summary.</summary>
    public static bool HeadsList(IReadOnlyList<Column> columns, Mapping mapping)
    {
        var fields = columns.Where(column => column.Header.Length is > 0 and < 120)
            .Select(column => Candidates(Named(column).Column).FirstOrDefault()?.Field).OfType<Field>().ToHashSet();
        var hasDepth = fields.Any(field => field.IsFlawDepth());
        var isPlaced = fields.Overlaps([Field.Distance, Field.CentreDistance, Field.UpstreamOffset, Field.WeldDistance]);
        return (isPlaced && (hasDepth || fields.Overlaps([Field.Type, Field.Description, Field.Joint, Field.Clock])))
            || (hasDepth && fields.Contains(Field.Length)) || columns.Count(mapping.NamesHeader) > 2;
    }

    /// <summary>The best field that both the header and the first values allow.</summary>
    public static Binding? Recognise(Column column, IReadOnlyList<string> values)
    {
        if (VendorAdvice.FieldOf(column, values) is { } advice) return new Binding(column, advice);
        var (plain, when) = Named(column);
        var binding = Best(plain, values);
        binding?.When = when;
        return binding;
    }

    public static string? MethodIn(Column column) => MethodIn(Lexicon.Columns.Read(column.Name));

    // In "previous weld" and "predicted burst pressure" the word of time is part of the name.
    private static (Column Column, ColumnTime When) Named(Column column)
    {
        // "Depth (2)" points to a footnote.
        if (column is { Header: [.., '(', >= '1' and <= '9', ')'], Name: [.. var name, ' ', _] }) column = column with { Name = name };
        var when = ColumnTime.Of(column);
        if (!when.IsSaid) return (WithoutGroup(column), when);
        return when.Year is null && Candidates(column).Any(found => found.Rank < LooseRank)
            ? (column, ColumnTime.Unsaid)
            : (when.Plain(column), when);
    }

    // "Location" over "Joint" adds nothing. "Bend" over "Length" does, and so stays.
    private static Column WithoutGroup(Column column)
    {
        if (column.Group is not { } group) return column;
        var (words, own) = (Lexicon.Columns.Read(group), column.Alone());

        // "Metal loss" over "WT [mm]" is the wall there, and not the wall that is lost.
        var isWall = words.Has("loss") && Candidates(own).FirstOrDefault()?.Field == Field.Wall;
        if (!isWall && Candidates(column).Any(found => found.Rank < LooseRank)) return column;
        return words.Unknown.Count == 0 && words.Ideas.All(Headings.Contains) && Candidates(own).Any(found => found.Rank < LooseRank)
            ? column with { Name = own.Name }
            : column;
    }

    private static Binding? Best(Column column, IReadOnlyList<string> values)
    {
        // "Through wall" heads a depth, or a yes or no.
        if (column.Unit is null && Lexicon.Features.Read(column.Name).Has("leak") && ColumnValues.AreYesOrNo(values)) return null;
        var fitting = Candidates(column).Where(candidate => Suits(candidate, values)).ToList();
        // "Type", "Location" and "Orientation" each name several things, and only the values tell which.
        return fitting.Find(candidate => values.Count > 0 && candidate.Field is Field.Surface or Field.Orientation)
            ?? fitting.FirstOrDefault();
    }

    private static IEnumerable<Binding> Candidates(Column column)
    {
        var words = Lexicon.Columns.Read(column switch
        {
            { Unit: "deg", Name: "deg" or "degrees" } or { Unit: "deg" or "h" or "h:mm", Name: "radial position" } => "angle",
            { Unit: "mm" or "in", Name: "comp" } => "length",
            _ => column.Name,
        });
        if (words.Ideas.Count == 0 || words.Unknown.Count > MostUnknownWords) return [];
        var loose = words.Unknown.Count > 0;
        return Rules
            .Where(rule => rule.Required.All(words.Has) && words.Ideas.All(rule.Allowed.Contains) && TakesUnit(rule.Field, column.Unit))
            .Where(rule => (!loose || AllowsLoosely(rule)) && UnitAgrees(rule, words, column.Unit))
            .OrderBy(rule => rule.Rank)
            .Select(rule => new Binding(column, rule.Field) { Rank = rule.Rank + (loose ? LooseRank : 0), Method = MethodIn(words) });
    }

    private static bool AllowsLoosely(Rule rule) => rule.Rank <= (rule.Field == Field.Distance ? 2 : 1)
        && (rule.Field.IsUnused() || rule.Field is Field.Depth or Field.DentDepth
        or Field.CrackDepth or Field.Length or Field.Width or Field.Wall or Field.Yield or Field.Distance or Field.Clock or Field.Surface
            or Field.Comment or Field.SeamClock or Field.SeamDistance or Field.DepthTolerance);

    // Some words have two senses, and the unit tells which: "absolute depth", "long.", "max. WT %".
    private static bool UnitAgrees(Rule rule, Meaning words, string? unit) => rule.Field switch
    {
        Field.Distance when words.Has("depth") => unit is "m" or "km" or "ft" or "mi" || (unit is null && words.Has("distance")),
        Field.Depth when words.Has("odometer") => unit is not ("m" or "km" or "ft" or "mi"),
        Field.Depth when !words.HasAny("depth", "loss") => unit == "%",
        Field.Length when words.Has("longitude") => unit is not null,
        _ => true,
    };

    // A unit that we do not know is kept, to be refused by name if the column matters.
    private static bool TakesUnit(Field field, string? unit) =>
        unit is null || ColumnUnit.Of(unit, field.Measure()) is not null
        || (HeaderText.KnownUnit(unit) is null && !(unit.Contains('/') && field.Measure() != Measure.Text))
        || (unit == "deg" && field is Field.Latitude or Field.Longitude);

    private static bool Suits(Binding candidate, IReadOnlyList<string> values)
    {
        if (values.Count == 0) return candidate.Field != Field.Surface || candidate.Rank == 0;
        var named = candidate.Rank == 0;
        return candidate.Field switch
        {
            Field.Surface when named => true,
            Field.Surface =>
                Mostly(values, words => words.Ideas.Count > 0 && words.Ideas.All(idea => idea is "internal" or "external" or "embedded")),
            Field.Orientation => values.Count(HasDigit) * 2 < values.Count,
            Field.Date => values.Any(value => Dates.Readings(value).Count > 0) || candidate.Rank != 1,
            Field.Internal or Field.External when Lexicon.Columns.Read(candidate.Column.Name).Has("wall") =>
                values.Any(value => !HasDigit(value)),
            Field.Type when candidate.Rank == 3 =>
                values.Count(value => !HasDigit(value)) > StrayShare * values.Count || values.Any(NamesFeature),
            Field.Id when Lexicon.Columns.Read(candidate.Column.Name).Ideas.All(idea => idea == "feature") =>
                values.Count(value => !HasDigit(value)) <= StrayShare * values.Count && !values.Any(NamesFeature)
                && values.Distinct().Count() >= (1 - StrayShare) * values.Count,
            Field.Clock or Field.EndClock when candidate.Column.Name is "position" or "location" && candidate.Column.Unit is null =>
                values.All(value => value.Contains(':')),
            Field.Distance or Field.UpstreamOffset when candidate.Rank > 4 && candidate.Column.Unit is null => false,
            Field.UpstreamOffset or Field.DownstreamOffset when candidate.Column.Unit is null =>
                Lexicon.Columns.Read(candidate.Column.Name).HasAny("distance", "relative"),
            Field.DepthTolerance when candidate.Rank > 0 => candidate.Column.Unit == "%",
            Field.Wall or Field.Depth or Field.Length when candidate.Rank < LooseRank => true,
            _ when candidate.Field.Measure() != Measure.Text && candidate.Column.Unit is null => values.Any(HasDigit),
            _ => true,
        };
    }

    private static bool NamesFeature(string text) => !HasDigit(text) && text.Length < 20 && Feature.Named(text).NamesSizedFlaw;

    private static bool HasDigit(string text) => text.AsSpan().ContainsAnyInRange('0', '9');

    private static bool Mostly(IReadOnlyList<string> values, Func<Meaning, bool> holds) =>
        values.Take(50).Count(value => holds(Lexicon.Features.Read(value))) * 2 > Math.Min(values.Count, 50);

    private static string? MethodIn(Meaning words) =>
        words.Has("modified") ? "modified-b31g" : words.Has("rstreng") ? "effective-area" : words.Has("dnv")
            ? "dnv-rp-f101"
            : words.Has("b31g") ? "b31g" : null;

    private sealed record Rule(Field Field, string[] Required, HashSet<string> Allowed, int Rank)
    {
        public static Rule Parse(string field, string text, int rank) => new(
            Enum.GetValues<Field>().Single(value => value.Word() == field),
            [.. text.Split(' ').Where(idea => idea[0] != '?')],
            [.. text.Split(' ').Select(idea => idea.TrimStart('?'))],
            rank);
    }
}
