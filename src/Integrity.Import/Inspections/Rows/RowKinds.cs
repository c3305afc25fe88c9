using System.Text.RegularExpressions;
using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>Decides what each row of a sheet is. A row is harmless only when its name says so and it has no depth.</summary>
internal sealed partial class RowKinds(Layout layout, Mapping mapping, string fileName)
{
    private const int MostRemembered = 20_000;
    private const double MostOvality = 0.02;
    private readonly Dictionary<string, (string Text, Feature Feature)> named = [];
    private readonly Dictionary<string, Meaning> meanings = [];
    private readonly Dictionary<string, WeldWords> welds = [];
    private readonly bool hasTypes = layout.Any(Field.Type);
    private readonly bool hasDepth = layout.HasDepth;
    private readonly int width = layout.Table.Columns.Count(column => column.Header.Length > 0);
    private readonly bool hasBendColumns = layout.Name.HasCompany && !layout.HasDepth && !layout.Name.NamesFlaws
        && layout.Table.Columns.Any(column => Lexicon.Landmarks.Read(column.Name).Has("bend"));

    private readonly Binding[] unreadShares = [.. layout[Field.Ignore].Where(binding => binding is { IsStated: false, Column.Unit: "%" })];
    private readonly FeatureKind? pipeRows = layout.Role == SheetRole.FullListing ? null
        : layout.Name.PipeRows ?? (layout.ListsWalls ? FeatureKind.WallChange : null);
    private readonly bool headsLoss = layout[Field.Depth].Any(depth => Lexicon.Columns.Read(depth.Column.Name) is var words
        && !words.Has("dent") && (words.Has("loss") || layout.Name.Subject == "loss"));

    private readonly bool headsDents = layout[Field.DentDepth].Any(depth => Lexicon.Features.Read(depth.Column.Name).Has("dent"));

    private int lastOfTable = int.MaxValue - 1;
    private Feature? implied;

    /// <summary>What rows without a type were taken for.</summary>
    public Feature? Implied => implied;

    /// <summary>The kind of landmark that the whole sheet lists, if it does.</summary>
    public string? SheetsLandmark => layout.Name.PipeRows == FeatureKind.Other ? layout.Name.Landmark
        : layout.Name.PipeRows is null && hasBendColumns && !hasTypes ? "bend"
        : null;

    public Meaning Words(string text)
    {
        if (meanings.TryGetValue(text, out var known)) return known;
        var meaning = Lexicon.Features.Read(text);
        if (meanings.Count < MostRemembered) meanings[text] = meaning;
        return meaning;
    }

    public WeldWords Welds(string? remark)
    {
        if (remark is null) return WeldWords.Silent;
        if (welds.TryGetValue(remark, out var known)) return known;
        var said = WeldWords.Read(remark);
        if (welds.Count < MostRemembered) welds[remark] = said;
        return said;
    }

    /// <summary>What a remark asserts, without what it denies ("no cracks") or only places nearby.</summary>
    public Meaning Asserted(string remark) => Words(WithoutDenials(remark));

    /// <summary>A remark without its denials, and without the hardware and tests that are named for what they guard against.</summary>
    public static string Findings(string remark) => WithoutDenials(Precaution().Replace(remark, " "));

    public static string WithoutDenials(string remark) => Denial().Replace(remark, " ");

    /// <summary>Why the row is no feature at all, or null.</summary>
    public string? ReasonToSkip(RowValues values)
    {
        var (filled, withDigit, first) = (0, 0, -1);
        var cells = values.Row.Line.Cells;
        for (var index = 0; index < cells.Length && withDigit < 4; index++)
        {
            if (RowValues.IsBlank(cells[index].Text)) continue;
            if (filled++ == 0) first = index;
            if (char.IsAsciiDigit(cells[index].Text[^1])) withDigit++;
        }

        if (filled == 0) return "it holds only dashes";
        var text = cells[first].Text;
        if (withDigit < 2 && layout.Table.Repeats(values.Row.Line)) return "it repeats the header";
        if (layout.Table.RepeatsTitle(values.Row.Line)) return "it repeats the title";
        var followsGap = values.Row.Number > lastOfTable + 1;
        if (followsGap && filled is 2 or 3 && IsProse(values)) return "it is a note below the table";
        if (filled > 1 && withDigit < 4 && IsMargin(values)) return "it is a heading or a footer";
        if (filled == 2 && IsNumberedNote(values)) return "it is a note below the table";
        if (filled > 1) lastOfTable = values.Row.Number;
        if (withDigit < 2 && SaysNoneFound(values)) return "it says that nothing was found";
        if (char.IsAsciiDigit(text[^1]) && filled > 1) return null;
        if (NamesSum(text) && !IsPlaced(values)) return "it is a total";
        if (Words(text) is var words && words.Has("total") && (filled <= 2 || !words.HasAny("loss", "crack", "dent", "gouge", "flaw"))
            && (values.Text(Field.Type) is not { } type || type == text))
        {
            return "it is a total";
        }

        return filled == 1 && width > 2 ? Lone(values, text) : null;
    }

    /// <summary>Why a row that would be a defect is none of this run's, or null.</summary>
    public string? ReasonToSkip(RowValues values, Feature feature)
    {
        if (!feature.IsDefect || HasFlawDepth(values) || IsPlaced(values)) return null;
        if (values.Has(Field.EarlierDepth) && layout.HasOdometer) return "only an earlier run reports it";
        return layout is { Name.IsSummary: true, Role: SheetRole.Extract } ? "it is a line of a summary" : null;
    }

    public (string? Text, Feature Feature) Of(RowValues values)
    {
        var (text, feature) = values.Joined(Field.Type, "/") is { } name ? Named(name) : (null, Untyped(values));
        if (feature is { IsByWildcard: true, IsDefect: false } && text is not null
            && HasFlawSizes(values.As(feature.Kind), Feature.Named(text)))
            feature = Feature.Named(text) is { IsDefect: true } own ? own : new Feature(FeatureKind.Anomaly);
        if (feature is { IsVague: true, IsStated: false } && hasTypes)
        {
            if ((values.Joined(Field.Description, "/") ?? values.Text(Field.SizeClass)) is { } description
                && Named(description) is (var told, { IsVague: false } better)
                && (better.IsDefect || feature.Kind == FeatureKind.Unknown))
            {
                (text, feature) = (told, better with { Surface = better.Surface ?? feature.Surface });
            }
        }

        if (feature is { Kind: FeatureKind.Unknown, IsStated: false } && pipeRows is { } listed && !HasFlawSizes(values))
            feature = new Feature(listed);
        if (feature is { Kind: FeatureKind.Anomaly, IsVague: true } && IsHeadedAsLoss(values, text))
            feature = feature with { Kind = FeatureKind.MetalLoss, IsVague = false };
        if (feature is { Kind: FeatureKind.Unknown or FeatureKind.Anomaly, IsVague: true, IsStated: false } && IsHeadedAsDent(values, text))
            feature = feature with { Kind = FeatureKind.Dent, IsVague = false };
        if (feature is { Kind: FeatureKind.Anomaly, IsStated: false } && IsSlightOvality(values, text))
            return (text, new Feature(FeatureKind.Other));
        if (feature.IsDefect || feature.IsStated) return (text, feature);
        var typed = values.As(feature.Kind);
        var deep = typed.Size(Field.Depth).IsPositive || typed.Size(Field.CrackDepth).IsPositive || typed.Size(Field.DentDepth).IsPositive;
        var described = values.Text(Field.Description) is { } said && Asserted(said).HasAny("loss", "crack", "dent", "gouge", "flaw");
        var remarked = IsRemarkedOn(values, feature, "crack", "gouge", "planar", "dent", "buckle", "leak", "peril");
        return (text, deep || described || remarked ? AsAnomaly(feature) : feature);
    }

    /// <summary>A harmless feature whose row tells of a flaw. A weld still starts its joint.</summary>
    public static Feature AsAnomaly(Feature feature) => new(FeatureKind.Anomaly)
    {
        AlsoMarks = feature.Kind is FeatureKind.Weld or FeatureKind.WallChange ? feature.Kind : null,
    };

    /// <summary>Whether the comment on a harmless row tells of such a flaw. That on a repair tells of what was repaired.</summary>
    public bool IsRemarkedOn(RowValues values, Feature feature, params ReadOnlySpan<string> flaws)
    {
        if (feature.IsStated || feature.Kind is >= FeatureKind.Sleeve and <= FeatureKind.WrapEnd) return false;
        if (values.Joined(Field.Comment, "; ") is not { } comment) return false;
        var words = Words(Findings(comment));
        foreach (var flaw in flaws)
        {
            if (words.Has(flaw)) return true;
        }

        return false;
    }

    public static bool DisownsRepair(RowValues values) =>
        values.Joined(Field.Comment, "; ") is { } comment && (RepairWords.Disowns(comment) || RepairWords.IsCovering(comment));

    /// <summary>On a defect's own row, such words may as well be of its coating.</summary>
    public bool DisownsRepair(string? remark) =>
        remark is not null && Words(remark).HasAny("sleeve", "wrap") && RepairWords.Disowns(remark);

    // New pipe may be this far out of round, so a caliper lists many such places on a sound line.
    private bool IsSlightOvality(RowValues values, string? text) =>
        text is not null && Ovality().IsMatch(text)
        && (values.Size(Field.DentDepth) is { IsGiven: true } own ? own : values.Size(Field.Depth))
            is { Share: > 0 and <= MostOvality, Limit: not Size.Bound.AtLeast }
        && !Asserted(Ovality().Replace($"{values.Joined(Field.Comment, "; ")}", " ") + $"; {values.Joined(Field.Description, "; ")}")
            .HasAny("loss", "crack", "dent", "gouge", "flaw", "buckle", "leak", "peril");

    // A legend explains "ML" by "Metal loss". It has no figure under any header of a place or a size.
    private bool IsProse(RowValues values) =>
        values.Row.Line.Texts.Count(text => text.Contains(' ') || !text.Any(char.IsAsciiDigit)) > 1
        && !layout.Bindings.Exists(binding =>
            binding.Field.Measure() != Measure.Text && values.Row.Line[binding.Column.Index].Text is var text
            && (Tables.Header.LooksNumeric(text) || ColumnUnits.SplitCell(text) is not null))
        && !IsLabel(values.Text(Field.Id)) && !IsLabel(values.Text(Field.Joint));

    // "Rev. 1", "Page 2 of 9", "Checked by:". It names no feature, and has words or nothing where the figures stand.
    private bool IsMargin(RowValues values) => !layout.Bindings.Exists(binding => binding.Field.Measure() != Measure.Text
            && values.Row.Line[binding.Column.Index].Text.AsSpan().TrimStart("+-−<>≤≥~ .") is [>= '0' and <= '9', ..])
        && (values.Row.Line.Texts.Any(text => text.EndsWith(':') || Margin().IsMatch(text)) || IsSecondHeader(values)
            || (values.Row.Line.Texts.Count() == 2 && values.Text(Field.Distance)?.Contains(' ') == true))
        && !values.Row.Line.Texts.Any(text => Feature.Named(text) is { IsDefect: true, IsVague: false });

    // "Total", or a spreadsheet's subtotal of one joint: "70 Max".
    private bool NamesSum(string text) => Words(text) is { Ideas.Count: 1 } words && words.HasAny("total", "extreme")
        && words.Unknown.All(word => word.All(char.IsAsciiDigit));

    // The names again in another language, or a database's types, before the first row.
    private bool IsSecondHeader(RowValues values) => values.Row.Number == layout.Table.Heading.LastRow + 1
        && !values.Row.Line.Texts.Any(Tables.Header.LooksNumeric) && values.Row.Line.Texts.Count() >= Math.Max(3, width - 1);

    // Its sentence stands where a figure should.
    private bool IsNumberedNote(RowValues values) => values.Row.Line.Texts.First().Trim('(', ')', '.') is [>= '1' and <= '9']
        && layout.Bindings.Exists(binding => binding.Field.Measure() == Measure.Length && binding.Field != Field.Length
            && values.Row.Line[binding.Column.Index].Text is var text && text.Count(' ') > 0 && char.IsLetter(text[0]) && text.Length > 15);

    private static bool IsLabel(string? text) => text is not null && text.Any(char.IsAsciiDigit) && !text.Contains(' ');

    // A bare "anomaly" with a figure under "metal loss depth" is metal loss, unless another cell names it.
    private bool IsHeadedAsLoss(RowValues values, string? text) =>
        headsLoss && values.IsAboveZero(Field.Depth) && !values.Has(Field.Description)
        && Words(text ?? "") is { Unknown.Count: 0 } words && !words.HasAny("geometry", "deformation")
        && text?.Contains("unknown", StringComparison.OrdinalIgnoreCase) != true;

    // So is a "deformation" or a "DEF" a dent, with a figure under "dent depth" and under no other depth.
    private bool IsHeadedAsDent(RowValues values, string? text) =>
        headsDents && text is not null && values.IsAboveZero(Field.DentDepth) && !values.IsAboveZero(Field.Depth)
        && !values.Has(Field.Description) && Words(text) is { Unknown.Count: 0 }
        && !text.Contains("unknown", StringComparison.OrdinalIgnoreCase);

    private static bool IsPlaced(RowValues values) =>
        values.Lenient(values.Filled(Field.Distance) ?? values.Filled(Field.CentreDistance) ?? values.Filled(Field.UpstreamOffset))
            is not null;

    private static bool HasFlawDepth(RowValues values) => values.IsAboveZero(Field.Depth) || values.IsAboveZero(Field.DentDepth)
        || values.IsAboveZero(Field.CrackDepth) || values.IsAboveZero(Field.FieldDepth) || values.Has(Field.DepthProfile);

    // Hardware has a length and a width too, so those count only where the row's own name does not say that it is harmless.
    private bool HasFlawSizes(RowValues values, Feature? named = null) => HasFlawDepth(values)
        || (named is not { IsDefect: false } && !IsDescribedAsHarmless(values)
            && ((values.IsAboveZero(Field.Length) && values.IsAboveZero(Field.Width)) || values.Has(Field.RemainingWall)
                || Array.Exists(unreadShares, share => layout.Number(values.Row.Line, share.Column) > 0)));

    private bool IsDescribedAsHarmless(RowValues values) => values.Text(Field.Description) is { } said && !Named(said).Feature.IsDefect;

    // One sentence stands in place of the rows, in any column, with at most a serial number beside it.
    private bool SaysNoneFound(RowValues values)
    {
        var texts = values.Row.Line.Texts.Where(text => !RowValues.IsBlank(text) && text != values.Text(Field.Id)).ToList();
        if (texts.Count == 0 && values.Text(Field.Id) is { } id) texts.Add(id);
        return texts is [var sentence] && NoneFound().IsMatch(sentence) && !Words(sentence).Has("missing");
    }

    private (string Text, Feature Feature) Named(string text)
    {
        if (named.TryGetValue(text, out var known)) return known;
        var feature = Feature.Named(text);
        // With several type columns, a code that we do not know in the second does not spoil a weld in the first.
        if (feature.Kind == FeatureKind.Unknown && layout[Field.Type].Length > 1
            && Feature.Named(text.Split('/')[0]) is { IsDefect: false } first
            && text.Split('/').Skip(1).All(part => part.Length <= 4))
        {
            feature = first;
        }

        if (mapping.KindOf(text) is var (stated, byWildcard))
        {
            feature = feature with
            {
                Kind = stated,
                IsStated = true,
                IsByWildcard = byWildcard,
                IsVague = false,
                IsCompound = byWildcard && feature.IsCompound,
            };
        }

        if (named.Count < MostRemembered) named[text] = (text, feature);
        return (text, feature);
    }

    private string? Lone(RowValues values, string text)
    {
        if (text.Count(letter => letter is ',' or ';' or '\t' or '|') >= Math.Max(3, width / 2) && text.Any(char.IsAsciiDigit))
            throw values.Row.Error(null, "The whole row stands in one cell.", "Part its values with the separator that the header uses.");
        if (values.Has(Field.Type) && Named(text).Feature.Kind != FeatureKind.Unknown && !Footnote().IsMatch(text)) return null;

        // A lone number or id may be all that is left of a defect.
        var remark = text.Contains(' ') || text.StartsWith('#') || !text.Any(char.IsAsciiDigit);
        if (!remark) return null;
        if (!hasTypes && mapping.Untyped is null && !Footnote().IsMatch(text)
            && Feature.Named(text) is { IsDefect: true, IsVague: false } heading)
            implied = heading;
        return "it holds only a remark";
    }

    private Feature Untyped(RowValues values)
    {
        var sized = values.Has(Field.Depth) || values.Has(Field.Length) || values.Has(Field.Width) || values.Has(Field.CrackDepth)
            || values.Has(Field.DentDepth) || values.Has(Field.RemainingWall) || values.Has(Field.DepthProfile)
            || values.Has(Field.FieldDepth) || values.Has(Field.EarlierDepth);
        if (mapping.Untyped is null && !HasFlawSizes(values) && (pipeRows ?? (hasBendColumns ? FeatureKind.Other : null)) is { } listed)
            return new Feature(listed);
        var atJointStart = values.Has(Field.Joint) && (values.Lenient(values.Filled(Field.UpstreamOffset)) ?? 0) == 0;
        var isBare = hasTypes && layout.Any(Field.UpstreamOffset) && !values.Has(Field.Comment) && !values.Has(Field.Description);
        var marksJoint = values.Has(Field.JointLength) || ((values.Has(Field.UpstreamOffset) || isBare) && !values.Has(Field.Id));
        if (!sized && atJointStart && !layout.Name.ListsOtherFlaws && (!hasDepth || (marksJoint && !values.Has(Field.Clock))))
            return new Feature(FeatureKind.Weld);
        var hasAnySize = HasFlawSizes(values) || values.IsAboveZero(Field.Length) || values.IsAboveZero(Field.Width);
        if (mapping.Untyped is { } stated && new Feature(stated) { IsStated = true } is var given)
            return given.IsDefect || !hasAnySize ? given : new Feature(FeatureKind.Unknown) { IsVague = true };
        if (!sized && !hasTypes && layout.Role == SheetRole.PipeList && !values.Has(Field.Clock)) return new Feature(FeatureKind.Other);
        if (hasTypes) return new Feature(FeatureKind.Unknown) { IsVague = true };
        if (values.Size(Field.CrackDepth).IsPositive) return new Feature(FeatureKind.SurfaceCrack);
        if (values.Size(Field.DentDepth).IsPositive) return new Feature(FeatureKind.Dent);
        return implied ??= FromSurroundings(values);
    }

    // With no type column, the headers, the sheet's name, the titles and the file's name may say what is listed.
    private Feature FromSurroundings(RowValues values)
    {
        var sizes = layout[Field.Depth].Concat(layout[Field.Length]).Select(binding => binding.Column.Name);
        string[] places = [string.Join(' ', sizes), layout.Name.Text ?? "",
            string.Join(' ', layout.Table.Titles.SelectMany(line => line.Texts)), fileName];
        foreach (var place in places)
        {
            var words = Lexicon.Features.Read(place);
            var kinds = words.Ideas.Count(idea => idea is "loss" or "crack" or "dent" or "gouge");
            if (kinds == 0 && IsNamedForOtherFlaws(place, words)) return new Feature(FeatureKind.Anomaly);
            if (kinds == 0) continue;
            if (kinds == 1) return words.Has("loss") ? new Feature(FeatureKind.MetalLoss) : new Feature(Feature.Named(place).Kind);
            throw values.Row.Error(
                null, $"There is no type column, and \"{place}\" names several kinds of defect.",
                $"Add the column. Only if all the rows are of one kind, say which, as in --type \"*={FeatureKind.MetalLoss.Word()}\".");
        }

        // Metal loss is open to a surface, so a list that has flaws inside the wall is a list of something else.
        if (layout[Field.Surface].Any(side => layout.Values(side.Column).Distinct().Any(said => Words(said).Has("embedded"))))
            return new Feature(FeatureKind.Anomaly);

        return new Feature(layout.Any(Field.Depth, Field.RemainingWall, Field.DepthProfile) ? FeatureKind.MetalLoss
            : layout.Any(Field.CrackDepth) ? FeatureKind.SurfaceCrack
            : layout.Any(Field.DentDepth) ? FeatureKind.Dent
            : FeatureKind.Unknown);
    }

    // A title, or a long file name, more likely names the tool or the line: "MFL and geometry survey".
    private bool IsNamedForOtherFlaws(string place, Meaning words) =>
        (place == layout.Name.Text || (place == fileName && words.Unknown.Count(word => !word.Any(char.IsDigit)) <= 1))
        && (words.Has("geometry") || Feature.NamesOtherFlaws(place));

    private const string FlawWord = @"(?:(?:metal|wall) loss|ML|SCC|corrosion|crack(?:s|ing)?|goug(?:es?|ing)|dents?|deformations?"
        + @"|leak(?:s|age|ing)?|buckl(?:es?|ing)|wrinkl(?:es?|ing)|bulg(?:es?|ing))\b";

    [GeneratedRegex(@"^(?:(?:anomaly|geometry|geometric|deformation|pipe)\W+)*(?:oval(?:ity|i[sz]ation)?|out.of.round(?:ness)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ovality();

    [GeneratedRegex(@"^(?:\*+|\([0-9]\)|(?:notes?|nota|примечание|注) ?[0-9]?[:：.])", RegexOptions.IgnoreCase)]
    private static partial Regex Footnote();

    [GeneratedRegex(
        @"\b(?:page|p[aá]g(?:ina)?|seite|стр|лист|rev(?:ision)?)\b\.? ?[0-9]|\b(?:printed|confidential|continued|copyright)\b|©|第 ?[0-9]+ ?页"
        + @"|\b(?:prepared|checked|approved|reviewed) by\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Margin();

    // Hardware and tests are named for what they guard against. A test that failed tells of the flaw itself.
    [GeneratedRegex(
        @"(?<!\bfail.*)\b(?:leak(?:age)?[- ](?:test(?:s|ed|ing)?|detect(?:ion|ors?)|sensors?)|(?<!\bnot )leak[- ]?tight"
        + @"|(?:crack|dent|buckle|leak)\w* (?-i:[A-Z][a-z]+ (?=[A-Z]))?(?:creek|river|road|rd|lane|hill|street|farm|ridge|canyon|valley|lake)"
        + @"|buckle arrest[eo]rs?|landslide monitor(?:ing)?)\b(?!.*\b(?:fail|alarm))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Precaution();

    // One "no" denies a whole list only where "or" closes it: "no gouge, crack" may well report a crack.
    [GeneratedRegex(
        @"\b(?:no|without)(?: (?:signs?|evidence|of|any|associated|visible))* " + FlawWord + "(?:(?:, " + FlawWord + ")*,? n?or " + FlawWord + ")*"
        + @"|\b(?:no|not|without|без|немає)(?: (?:signs?|evidence|of|an?|any|признаков|ознак))* \p{L}+"
        + @"|\b(?:near|adjacent to) \p{L}+|\p{L}+[- ]free\b|\bcracked coating\b|\bcoating (?:is )?cracked\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Denial();

    [GeneratedRegex(
        @"^\W*(?:no|none|nil|nothing|there (?:are|were|is|was) no|нет|немає)\b(?![.:]? ?\d)(?!.*\b(?:but|except|other than)\b)"
        + @"|\b(?:not|none|не) (?:found|detected|reported|identified|обнаруж|выявл|виявл)",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoneFound();
}
