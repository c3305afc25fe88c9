using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;

namespace Integrity.Import.Inspections;

/// <summary>Turns the row of a defect into a draft. Whatever keeps it from being assessed goes into its problem.</summary>
internal sealed class DefectRows(Listing listing, RowKinds kinds, Structure? structure)
{
    private const string FractionAmongPercentages =
        "The depth is below 1 in a column of percentages, so it may be a fraction: 0.85 for 85 %. Correct it, or write % after it.";

    // Nominal and true diameters differ by less than this.
    private const double DiameterTolerance = 0.03;

    // A dent's share may be of the bore or of the nominal size, and is rounded.
    private const double SameDent = 0.1;

    // No pipe is flattened by more than this, and no rule reads so small a share of the wall.
    private const double GreatestFlattening = 0.2;

    // A length agrees with its start and end within these. An end further off than a short joint may be the joint's.
    private const double SameLength = 1.2;
    private const double LeastRoundingMm = 10;
    private const double ShortestJointM = 5;

    private const double JustPast = 1e-6;

    private static readonly string[] Companions = ["crack", "gouge", "dent", "buckle"];

    private readonly Layout layout = listing.Layout;
    private readonly Binding[] vendorColumns = [.. listing.Layout.Bindings.Where(binding => binding.Field.IsVendorFigure())];
    private readonly bool hasHeights = listing.Layout.Bindings.Exists(binding =>
        binding.Field == Field.CrackDepth && !Lexicon.Columns.Read(binding.Column.Name).HasAny("crack", "depth") && !binding.IsStated);

    private readonly UnreadSizes unread = new(listing);
    private readonly FlawDetails details = new(listing, structure);
    private readonly Dictionary<string, string> shared = [];
    private double deepestShare;
    private bool? hasNoTraces;
    private int shares;

    public Draft Read(RowValues values, string? text, Feature feature, Place place, Pipe pipe)
    {
        var side = values.Text(Field.Surface) is { } said ? kinds.Words(said) : null;
        var type = feature.Type == DefectType.SurfaceCrack && side?.Has("embedded") == true ? DefectType.EmbeddedCrack : feature.Type;
        var (depth, isRemaining) = type == DefectType.Anomaly && IsShareOfUnknown(values, text) ? default : Depth(values, type);
        depth = PastItsBound(depth, isRemaining);
        var length = values.Size(Field.Length);
        // A length of "more than" must not pass for the whole, under a sleeve or after a dig that measured only the depth.
        var lengthMm = length.Limit == Size.Bound.AtLeast ? null : Longer(length.Millimetres, values, place);
        var profile = values.Series(Field.DepthProfile);
        var remarked = Remarks(values, Flags(values));
        var remarks = remarked is null ? null : kinds.Asserted(remarked);

        // Without a depth, a mill's flaw need not be metal loss at all.
        if (feature is { Kind: FeatureKind.MillLoss, IsStated: false } && !depth.IsPositive && !kinds.Words(text ?? "").Has("loss"))
            type = DefectType.Anomaly;
        if (depth.Limit == Size.Bound.AtMost || length.Limit == Size.Bound.AtMost)
            listing.Remarks.Add("A size is given as \"less than\" or as a range, and the upper bound is used", values.Row.Number);
        if (!type.IsDent() && !isRemaining)
            unread.NoteGreater(values, depth, lengthMm, pipe.WallMm ?? structure?.Geometry.Wall.Millimetres);

        var tellsOfGouge =
            type.IsDent() && (kinds.Words(text ?? "").HasAny("gouge", "crack") || remarks?.HasAny("gouge", "crack") == true);
        var gouge = FlawDetails.GougeIn(values, type, tellsOfGouge);
        var isDentWithFlaw = gouge.IsPositive || IsDentWithFlaw(values, feature, remarks);
        var leaks = TellsOfLeak(type, text, remarks);
        var problem = leaks ? Defect.ReportedLeak.Wording
            : isDentWithFlaw && !gouge.IsPositive ? "A dent together with another flaw needs an engineer's assessment."
            : TypeProblem(values, text, feature, type, remarks) ?? DiameterProblem(values)
                ?? CrackRemarks.Problem(type, remarked, structure);
        if (problem is null && remarks?.Has("flaw") == true)
            listing.Remarks.Add("The comment tells of another flaw, which the assessment leaves out; check it", values.Row.Number);
        var sizeProblem = depth.Limit == (isRemaining ? Size.Bound.AtMost : Size.Bound.AtLeast) || length.Limit == Size.Bound.AtLeast
            ? "A size is given only as \"more than\"; measure it."
            : !isRemaining && type != DefectType.Dent && MayBeFraction(values, depth) ? FractionAmongPercentages
            : SizeProblem(type, depth.IsPositive || (isRemaining && depth.IsGiven) || profile is not null, lengthMm > 0);
        var description = feature.IsStated ? values.Text(Field.Description) ?? text : text;
        var (latitude, longitude) = values.Coordinates();
        var defect = new Defect
        {
            Row = values.Row.Number,
            Id = values.Text(Field.Id) ?? "",
            Type = type,
            Description = description is null || description.Equals(type.Word(), StringComparison.OrdinalIgnoreCase)
                ? null
                : Shared(description),
            Problem = problem is null ? sizeProblem : Shared(problem),
            ProblemCode = leaks ? Defect.ReportedLeak.Code : problem == Defect.SecondFlaw.Wording ? Defect.SecondFlaw.Code : null,
            LacksSize = problem is null && sizeProblem is not null ? true : null,
            DistanceM = place.DistanceM,
            AngleDeg = values.Angle(Field.Clock) is { } start
                ? (values.Angle(Field.EndClock) is { } end ? Clock.Middle(start, end) : start)
                : null,
            Surface = Side(values, side) ?? feature.Surface ?? values.SideOfDepth(),
            Orientation = Direction(values)
                ?? (FlawTypes.Of(type).FoundAs == Sought.Cracks ? feature.Orientation : null),
            DepthMm = depth.Millimetres,
            IsBeyondSizing = depth.Limit == (isRemaining ? Size.Bound.AtMost : Size.Bound.AtLeast) || remarks?.Has("saturated") == true
                ? true
                : null,
            LengthMm = lengthMm,
            WidthMm = values.Size(Field.Width).Millimetres is > 0 and var width ? width : null,
            LigamentMm = values.Amount(Field.Ligament),
            DepthProfileMm = profile?.Values,
            WallMm = pipe.WallMm,
            YieldMPa = pipe.YieldMPa,
            TensileMPa = pipe.TensileMPa,
            Joint = place.Joint,
            IsDentWithFlaw = isDentWithFlaw ? true : null,
            IsCluster = feature.Kind == FeatureKind.Cluster ? true : null,
            ClusterId = values.Text(Field.Cluster),
            IsGroove = type.IsMetalLoss() && (Feature.NamesGroove(text) || Feature.NamesGroove(remarked)) ? true : null,
            IsManufacturing = feature.Kind == FeatureKind.MillLoss && type.IsMetalLoss() ? true : null,
            RepairedBy = Repair(values),
            LatitudeDeg = latitude,
            LongitudeDeg = longitude,
            Vendor = VendorFigures(values),
            PreviousId = values.Text(Field.EarlierId),
        };
        var welds = feature.Welds.And(kinds.Welds(remarked));
        return new Draft(details.AddTo(defect, values, text, remarked, welds))
        {
            GougeInDent = gouge,
            DepthShare = depth.Share,
            IsRemaining = isRemaining,
            AlsoRemaining = type.IsMetalLoss() && !isRemaining ? values.Size(Field.RemainingWall) : default,
            LocalWallMm = values.Lenient(values.Filled(Field.LocalWall)),
            ProfileIsShares = profile?.AreShares == true,
            OffsetM = place.OffsetM,
            DisownsRepair = kinds.DisownsRepair(remarked),
            Others = OtherSizes.Read(values, layout),
            Welds = WeldClues.Read(values, welds),
            // A tolerance in % is of the wall, and so is not a dent's.
            Tolerances = type.IsDent() ? null : RowTolerances.Read(values, isRemaining ? default : depth, listing),
        };
    }

    /// <summary>A column headed % that holds 0.35 for 35 % would make every defect look a hundred times shallower.</summary>
    public void CheckPercentages()
    {
        if (shares == 0 || deepestShare > 0.01) return;
        var binding = layout[Field.Depth].Concat(layout[Field.CrackDepth])
            .FirstOrDefault(binding => binding is { Unit.Symbol: "%", UnitIsStated: false });
        if (binding is null || layout.Values(binding.Column).Exists(text => text.EndsWith('%'))) return;
        var fractions = new Answer("Fractions: 0.35 is 35 %", layout.UnitSetting(binding.Column, "fraction"));
        var percentages = new Answer("Percentages: 0.35 is 0.35 %", layout.UnitSetting(binding.Column, "%"));
        throw Question.Refusal(new Question(
            $"{layout.Table.Place}, {binding.Column.Label}",
            "No depth is above 1, so the values could be fractions of the wall and not percentages.",
            $"Give {fractions.Options} or {percentages.Options}.")
        {
            Answers = [fractions, percentages],
            Examples = layout.Examples(binding.Column),
        });
    }

    /// <summary>A cell that a spreadsheet has formatted as 85 % holds 0.85. No tool that reports 10 % and more reports that as well.</summary>
    private bool MayBeFraction(RowValues values, Size depth)
    {
        if (depth.Share is not (>= 0.003 and < 0.01) || values.Filled(Field.Depth) is not { Unit.Symbol: "%", UnitIsStated: false } column
            || values.Text(column)!.EndsWith('%')) return false;
        if (hasNoTraces is { } known) return known;

        var percentages = layout.Values(column.Column).Select(text => double.TryParse(text.Replace(',', '.'), out var number) ? number : 0)
            .Where(number => number > 0).ToList();
        hasNoTraces = 2 * percentages.Count(number => number >= 5) > percentages.Count && !percentages.Exists(number => number is >= 1 and < 4);
        return hasNoTraces.Value;
    }

    /// <summary>The row's length, or the way from its start to its end where that is clearly more.</summary>
    private double? Longer(double? lengthMm, RowValues values, Place place)
    {
        if (values.Metres(Field.EndDistance) - place.DistanceM is not (> 0 and var spanM)) return lengthMm;
        var spanMm = Math.Round(spanM * 1000, 3);
        if (lengthMm is null) return spanMm;

        var end = values.Filled(Field.EndDistance)!;
        var decimals = new[] { values.Text(end), values.Text(Field.Distance) ?? "" }
            .Max(text => text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? text.Length - mark - 1 : 0);
        var roundingMm = Math.Max(LeastRoundingMm, (end.Unit?.Factor ?? 0) / Math.Pow(10, decimals));
        if (spanMm - roundingMm <= SameLength * lengthMm || spanM > ShortestJointM) return lengthMm;
        listing.Remarks.Add("The start and the end are further apart than the length, and the longer is used; check it", values.Row.Number);
        return spanMm;
    }

    private (Size Depth, bool IsRemaining) Depth(RowValues values, DefectType type)
    {
        var own = type.IsDent() ? values.Size(Field.DentDepth) : type.IsMetalLoss()
            ? default
            : values.Size(Field.CrackDepth);
        var depth = own.IsPositive ? own : values.Size(Field.Depth);
        if (hasHeights && !type.IsDent() && values.Size(Field.Depth) is var deeper && deeper.Millimetres > depth.Millimetres)
            depth = deeper;
        if (type.IsDent())
        {
            if (!own.IsPositive && depth.Share > 0)
                listing.Remarks.Add("A dent's depth in % is taken as a share of the diameter", values.Row.Number);
            return (depth, false);
        }

        if (depth.Share > 0) (shares, deepestShare) = (shares + 1, Math.Max(deepestShare, depth.Share.Value));
        return depth.IsGiven || values.Size(Field.RemainingWall) is not { IsGiven: true } left ? (depth, false) : (left, true);
    }

    // One column of % often serves for the wall on rows of metal loss, and for the diameter on rows of a caliper tool.
    private bool IsShareOfUnknown(RowValues values, string? text)
    {
        if (text is null || !Feature.NamesShape(text)) return false;
        if (values.Size(Field.Depth) is not { Millimetres: null, Share: > 0 and <= GreatestFlattening, Limit: not Size.Bound.AtLeast })
            return false;
        listing.Remarks.Add("The depth in % of a change of shape may be of the diameter; read it in the file", values.Row.Number);
        return true;
    }

    // "More than 80 %" must fire the rules for depths above 80 %, although the row cannot be assessed.
    private static Size PastItsBound(Size depth, bool isRemaining)
    {
        var factor = (depth.Limit, isRemaining) switch
        {
            (Size.Bound.AtLeast, false) => 1 + JustPast,
            (Size.Bound.AtMost, true) => 1 - JustPast,
            _ => 1,
        };
        return depth with { Millimetres = depth.Millimetres * factor, Share = depth.Share * factor };
    }

    /// <summary>The headers of the columns that say yes on this row.</summary>
    private string? Flags(RowValues values)
    {
        string? headers = null;
        foreach (var binding in layout[Field.Flag])
        {
            if (ColumnValues.YesOrNo(values.Text(binding), kinds.Words) == true) headers += $"{binding.Column.Header}; ";
        }

        return headers;
    }

    private static string? Remarks(RowValues values, string? flags) =>
        (values.Joined(Field.Comment, "; "), values.Joined(Field.Description, "; "), flags) switch
        {
            (null, null, null) => null,
            var (comment, description, _) => $"{flags}{comment}; {description}",
        };

    private static string? TypeProblem(RowValues values, string? text, Feature feature, DefectType type, Meaning? remarks)
    {
        if (feature.Kind == FeatureKind.Unknown)
        {
            return text is null
                ? "The row has no type. Fill it in, or name the column of types with --column \"HEADER=type\"."
                : $"The type \"{text}\" is not known. Say what it is with --type \"{text}=TYPE\".";
        }

        if (type == DefectType.Anomaly)
        {
            var name = (feature.IsStated ? values.Text(Field.Description) ?? text : text) ?? "anomaly";
            var with = Array.Find(Companions, flaw => remarks?.Has(flaw) == true) is { } told ? $" with a {told}" : "";
            return $"No method covers \"{name}\"{with}; an engineer must judge it.";
        }

        return type.IsMetalLoss()
            && (remarks?.HasAny("crack", "gouge", "planar", "buckle", "peril") == true || values.Size(Field.CrackDepth).IsPositive)
            ? Defect.SecondFlaw.Wording
            : null;
    }

    private bool TellsOfLeak(DefectType type, string? text, Meaning? remarks) =>
        !FlawTypes.Of(type).IsThroughWall
        && (remarks?.Has("leak") == true || (text is not null && kinds.Words(text).Has("leak") && kinds.Asserted(text).Has("leak")));

    private bool IsDentWithFlaw(RowValues values, Feature feature, Meaning? remarks)
    {
        var dent = values.Size(Field.DentDepth);
        if (!feature.Type.IsDent())
            return feature.Type != DefectType.Anomaly && (dent.IsPositive || remarks?.HasAny("dent", "deformation") == true);

        // Some vendors copy a dent's depth into the general column too.
        var other = values.Size(Field.Depth);
        var asLength = dent.Share * structure?.Geometry.OuterDiameter?.Millimetres;
        var isSameAsLength = other.Share is null && dent.Millimetres is null && Math.Abs(other.Millimetres / asLength - 1 ?? 1) <= SameDent;
        var twoDepths = dent.IsPositive && other.IsPositive && !isSameAsLength
            && (other.Share is null ? other.Millimetres != dent.Millimetres : other.Share != dent.Share);
        return feature.IsCompound || twoDepths || remarks?.HasAny("crack", "gouge", "loss") == true;
    }

    private static string? SizeProblem(DefectType type, bool hasDepth, bool hasLength) => type switch
    {
        DefectType.EdgeCrack => hasDepth || hasLength ? null : "The row gives no size.",
        _ when !hasDepth && !FlawTypes.Of(type).IsThroughWall => "The row gives no depth, or gives it as zero.",
        _ when !hasLength && !type.IsDent() => "The row gives no length, or gives it as zero.",
        _ => null,
    };

    private string? DiameterProblem(RowValues values)
    {
        if (structure?.Geometry.OuterDiameter is not { } ours || values.Lenient(values.Filled(Field.Diameter)) is not { } theirs)
            return null;
        if (theirs < ours.Millimetres * (1 - DiameterTolerance))
            listing.Remarks.Add("The diameter is less than the structure's, which is used", values.Row.Number);
        return theirs > ours.Millimetres * (1 + DiameterTolerance)
            ? $"The row's diameter is {100 * (theirs / ours.Millimetres - 1):0} % more than the structure's."
            : null;
    }

    private Surface? Side(RowValues values, Meaning? side)
    {
        if (side is not null && Feature.SurfaceIn(side) is { } named) return named;
        if (side is not null && !side.HasAny("embedded", "anomaly", "internal") && side.Unknown.Count > 0)
            listing.Remarks.Add("The surface is not understood, and is left unknown", values.Row.Number);
        return Flag(values, Field.Internal) is { } inside ? (inside ? Surface.Internal : Surface.External)
            : Flag(values, Field.External) is { } outside ? (outside ? Surface.External : Surface.Internal)
            : null;
    }

    private bool? Flag(RowValues values, Field field) => values.Text(field) is { } text ? ColumnValues.YesOrNo(text, kinds.Words) : null;

    private Orientation? Direction(RowValues values)
    {
        if (values.Text(Field.Orientation) is not { } text) return null;
        var words = kinds.Words(text);
        return Feature.OrientationIn(words) ?? (words.Has("anomaly") ? null : throw values.Error(
            values.Filled(Field.Orientation)!, $"\"{text}\" is not an orientation.",
            "Write axial or circumferential, or leave the cell empty."));
    }

    // "Yes" may mean a recoat, and a column of repairs may list those still to be made, so only "repaired" with a sleeve counts.
    private string? Repair(RowValues values)
    {
        if (values.Filled(Field.Repair) is not { } binding || Flag(values, Field.Repair) == false) return null;
        var words = kinds.Words(values.Text(Field.Repair)!);
        var done = binding.IsStated || binding.Column.Name.Contains("repaired", StringComparison.Ordinal)
            || binding.Column.Name.Contains("ремонтован", StringComparison.Ordinal)
            || binding.Column.Name.Contains("ремонтирован", StringComparison.Ordinal);
        if (done && words.HasAny("sleeve", "wrap") && !words.HasAny("coating", "not", "fitting")
            && words.Unknown.All(word => word.Any(char.IsDigit)))
            return words.Has("wrap") ? "wrap" : RepairWords.OnlyReinforces(values.Text(binding)) ? RepairedStretch.ReinforcingSleeve
                : "sleeve";
        listing.Remarks.Add(
            $"Column \"{binding.Column.Header}\" does not show a sleeve or wrap in place, so the defect counts as unrepaired",
            values.Row.Number);
        return null;
    }

    private VendorFigure[]? VendorFigures(RowValues values)
    {
        List<VendorFigure>? figures = null;
        var factor = values.Lenient(values.Filled(Field.DesignFactor)) is > 0 and <= 1 and var given ? given : (double?)null;
        if (factor is not null) listing.DesignFactors.Add(factor.Value);
        foreach (var binding in vendorColumns)
        {
            if (values.Lenient(binding) is not (> 0 and var value)) continue;
            var quantity = binding.Field switch
            {
                Field.FailurePressure => VendorQuantity.FailurePressureMPa,
                Field.SafePressure => VendorQuantity.SafePressureMPa,
                Field.FailureRatio => VendorQuantity.FailureRatio,
                _ => VendorQuantity.Erf,
            };
            (figures ??= []).Add(new VendorFigure(quantity, Math.Round(value, 6), binding.Method) { DesignFactor = factor });
        }

        return figures?.ToArray();
    }

    private string Shared(string text) => shared.TryAdd(text, text) ? text : shared[text];
}
