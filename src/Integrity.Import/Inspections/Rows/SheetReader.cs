using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Reads every row of one sheet into a listing, in one pass.</summary>
internal sealed class SheetReader
{
    private const double ThinnestWallMm = 0.3;
    private const double ThickestWallMm = 1000;
    private const double WeakestMPa = 50;
    private const double StrongestMPa = 3000;

    private readonly Listing listing;
    private readonly Layout layout;
    private readonly RowKinds kinds;
    private readonly DefectRows defects;
    private readonly LandmarkRows landmarks;
    private readonly WallInWords worded;
    private readonly VendorAdvice advice;
    private readonly Structure? structure;
    private readonly bool hasOdometer;
    private readonly bool listsWalls;
    private readonly bool readDates;
    private string? joint;
    private string? lastDate;
    private PipeMark? lastMark;
    private double? headingWallMm;
    private double? pressureMPa;

    public SheetReader(Listing listing, Mapping mapping, Structure? structure, string fileName, bool readDates, List<CellNote> notes)
    {
        (this.listing, this.structure, this.readDates, layout) = (listing, structure, readDates, listing.Layout);
        kinds = new RowKinds(layout, mapping, fileName);
        defects = new DefectRows(listing, kinds, structure);
        landmarks = new LandmarkRows(listing, kinds);
        (hasOdometer, listsWalls) = (layout.HasOdometer, layout.ListsWalls);
        worded = new WallInWords(layout, structure);
        advice = new VendorAdvice(listing);
        listing.Advice = new RowAdvice(layout, kinds, structure, notes);
        listing.Service = new RowService(layout, structure);
        Faults = new BadRows(layout);
    }

    public BadRows Faults { get; }

    /// <summary>Whether to give up at what may be another table's header, below the rows that were searched for one.</summary>
    public bool StopsAtHeader { get; init; }

    /// <summary>False where it gave up.</summary>
    public bool Read()
    {
        try
        {
            if (!ReadRows()) return false;
            defects.CheckPercentages();
        }
        catch (BadInputException fault)
        {
            Faults.Add(fault);
        }

        if (kinds.Implied is { IsStated: false, Kind: not FeatureKind.Unknown } implied)
            layout.Notes.Add(
                $"There is no type column, so the rows are taken as {implied.Kind.Word()}. If they are not, give --type \"*=TYPE\".");
        return true;
    }

    private bool ReadRows()
    {
        var (searchedTo, followsNames) =
            (StopsAtHeader && !layout.Table.IsShort ? layout.Table.Opening[^1].Number - 1 : int.MaxValue, false);
        var above = new Line(0, []);
        foreach (var row in layout.Table.Rows().TakeWhile(_ => !Faults.AreTooMany))
        {
            if (row.Number >= searchedTo)
            {
                var isWordy = StackedTables.IsWordy(row.Line);
                if (followsNames && !isWordy) return false;
                followsNames = isWordy && row.Line.Texts.Count() > 1 && !layout.Table.Repeats(row.Line);
            }

            listing.Read++;
            above = Cell.WithoutDittos(row.Line, above);
            var values = new RowValues(layout, new Row(layout.Table, above), FeatureKind.Unknown);
            try
            {
                if (kinds.ReasonToSkip(values) is not { } reason) ReadFeature(values);
                else
                {
                    listing.Skipped.Add(reason, row.Number);
                    if (!layout.Table.Repeats(row.Line)) listing.Advice!.OnNote(row.Line);
                    headingWallMm = worded.InHeading(row.Line) ?? headingWallMm;
                }
            }
            catch (BadInputException fault)
            {
                Faults.Add(fault, values);
            }
        }

        return true;
    }

    private void ReadFeature(RowValues values)
    {
        var (text, feature) = kinds.Of(values);
        if (kinds.ReasonToSkip(values, feature) is { } reason)
        {
            listing.Skipped.Add(reason, values.Row.Number);
            return;
        }

        // The remark on a repair tells why it was made.
        if (feature is { IsDefect: false, IsStated: false, Kind: not (>= FeatureKind.Sleeve and <= FeatureKind.WrapEnd) }
            && listing.Advice!.DemandsWork(values))
            feature = RowKinds.AsAnomaly(feature);

        var saidWallMm = worded.On(values, text, feature);
        var saidYieldMPa = worded.WeakerSteelOn(values, text, feature);
        if ((saidWallMm ?? saidYieldMPa) is not null && feature.Kind is FeatureKind.Unknown or FeatureKind.Other)
            feature = new Feature(FeatureKind.WallChange);
        values = values.As(feature.Kind);
        listing.Count(text ?? "", feature.Kind);
        ReadDate(values);

        // A weld whose comment tells of a flaw is a defect, and still starts its joint.
        var asPipe = feature.AlsoMarks is { } marked ? new Feature(marked) : feature;
        var place = Locate(values, asPipe);
        listing.Reach(place.DistanceM);
        var startsPipe = feature.Kind is FeatureKind.Weld or FeatureKind.WallChange;
        var pipe = feature.IsDefect || startsPipe || (place.IsNewJoint && values.Has(Field.JointLength))
            ? ReadPipe(values.As(asPipe.Kind), asPipe)
            : default;
        if (pipe.WallMm is null && (saidWallMm ?? (feature.IsDefect || startsPipe ? headingWallMm : null)) is { } wallMm)
        {
            pipe = pipe with { WallMm = wallMm };
            listing.Remarks.Add("The wall is taken from the words of a row or a heading", values.Row.Number);
        }

        if (worded.OfItsJoint(values, feature) is { } jointMm
            && jointMm * StatedService.Noticeably < (pipe.WallMm ?? structure?.Geometry.Wall.Millimetres))
        {
            pipe = pipe with { WallMm = jointMm };
            listing.Remarks.Add("The remark gives its joint a thinner wall, which is used; check it", values.Row.Number);
        }

        if (saidYieldMPa is not null && !(pipe.YieldMPa < saidYieldMPa))
        {
            pipe = pipe with { YieldMPa = saidYieldMPa };
            listing.Remarks.Add("The steel is taken from the words of a row, being weaker than the structure's", values.Row.Number);
        }

        Mark(values, asPipe, place, pipe);
        // A stretch of heavy wall says nothing of the pipe after its end.
        if (listsWalls && pipe.WallMm > structure?.Geometry.Wall.Millimetres
            && values.Metres(Field.EndDistance) is { } end && end > place.DistanceM)
            listing.Marks.Add(new PipeMark(end, null, IsWeld: false) { WallMm = structure!.Geometry.Wall.Millimetres });
        landmarks.Read(values, text, asPipe, place);
        advice.MarkClass(values, place);
        if (values.Joined(Field.Tool, " + ") is { } tool) listing.Tools.Add(tool);

        // A list may give the pressure only where it changes.
        pressureMPa = values.Lenient(values.Filled(Field.OperatingPressure)) is > 0 and var stated ? stated : pressureMPa;
        var isHigher = pressureMPa > structure?.Loads.Pressure?.Megapascals * StatedService.Noticeably;
        if (isHigher && (feature.IsDefect || startsPipe))
            listing.Remarks.Add("The operating pressure is above the structure's, which is used; check it", values.Row.Number);
        if (feature.IsDefect || startsPipe) listing.Service!.Read(values, place, pipe);
        if (startsPipe
            && values.Lenient(values.Filled(Field.Diameter)) / structure?.Geometry.OuterDiameter?.Millimetres > 1 + RunTitles.BoreShare)
            listing.WiderJoints++;
        if (feature.IsDefect)
        {
            if (values.Failed() is { } failed)
                listing.Remarks.Add($"Column \"{failed.Column.Header}\" holds a spreadsheet's error, read as empty", values.Row.Number);
            var draft = defects.Read(values, text, feature, place, pipe);
            if (isHigher && draft.Defect.Vendor is not null)
                draft = draft with { Defect = draft.Defect with { VendorPressureMPa = pressureMPa } };
            listing.Drafts.Add(advice.AddTo(draft, values, pipe.WallMm ?? structure?.Geometry.Wall.Millimetres));
            return;
        }

        listing.Other++;
        MarkGap(values, text, feature, place);
        if (kinds.IsRemarkedOn(values, feature, "loss", "dent", "flaw"))
            listing.Remarks.Add("The comment tells of a flaw, but the row is not a defect and gives no depth; check it", values.Row.Number);
        var isRepair = feature.Kind is >= FeatureKind.Sleeve and <= FeatureKind.WrapEnd;
        if (isRepair && RowKinds.DisownsRepair(values))
        {
            listing.Remarks.Add(
                "By its comment the sleeve or wrap is absent, unsound or only a covering, so it is no repair", values.Row.Number);
        }
        else if (isRepair)
        {
            var length = values.Metres(Field.EndDistance) - place.DistanceM ?? values.Amount(Field.Length) / 1000;
            var remark = values.Joined(Field.Comment, "; ");
            var words = $"{text} {values.Joined(Field.Description, " ")} {remark}";
            listing.Repairs.Add(new RepairMark(values.Row.Number, feature.Kind, place.DistanceM, place.Joint, place.OffsetM, length)
            {
                OnlyReinforces = RepairWords.OnlyReinforces(words),
                HoldsPressure = RepairWords.HoldsPressure(words),
                Doubt = remark is null || RepairWords.Confirms(remark) ? null : remark,
            });
        }
        else if (feature is { Kind: FeatureKind.Other, IsStated: false } && text is not null && kinds.Words(text) is var named
            && named.HasAny("sleeve", "wrap") && !named.HasAny("fitting", "coating"))
        {
            listing.Remarks.Add($"\"{text}\" is not taken as a repair. If it is one, give its meaning with --type", values.Row.Number);
        }
    }

    // The words may be the row's type, or a comment on a weld or on a bare "area start".
    private void MarkGap(RowValues values, string? text, Feature feature, Place place)
    {
        var (kind, words) = (feature.Kind, text ?? "missing data");
        if (kind is not (>= FeatureKind.MissingData and <= FeatureKind.MissingDataEnd))
        {
            if ((values.Joined(Field.Comment, "; ") ?? values.Text(Field.Description)) is not { } remark) return;
            var isBare = feature.Kind == FeatureKind.Other && !kinds.Words(words).Has("fitting");
            if (Feature.GapIn(kinds.Words(isBare ? $"{text} {remark}" : remark)) is not { } told) return;
            (kind, words) = (told, remark);
        }

        var lengthM = values.Metres(Field.EndDistance) - place.DistanceM ?? Loosely(values, Field.Length);
        listing.Gaps.Add(new GapMark(values.Row.Number, kind, place, lengthM, words));
    }

    private Place Locate(RowValues values, Feature feature)
    {
        var own = values.Text(Field.Joint) is { } label ? Label(label) : null;
        var isNew = own is not null && own != joint;
        if (isNew) joint = own;

        var isWeld = feature.Kind == FeatureKind.Weld;
        var distance = values.Metres(Field.Distance)
            ?? values.Metres(Field.CentreDistance) - (values.Size(Field.Length).Millimetres ?? 0) / 2000;
        // Vendors differ on the sign of an offset, and on a weld's own row some give the length of the joint before.
        double? offset = isWeld ? 0 : distance is null
            ? Magnitude(values.Metres(Field.UpstreamOffset))
            : Magnitude(Loosely(values, Field.UpstreamOffset));
        offset ??= Loosely(values, Field.JointLength) - Magnitude(Loosely(values, Field.DownstreamOffset));
        if (distance is null && layout[Field.WeldDistance].Length > 0)
            distance = (values.Metres(Field.WeldDistance) ?? (isNew ? null : lastMark?.DistanceM)) + (offset ?? 0);
        return new Place(distance, own is not null || !hasOdometer ? joint : null, offset, isNew);
    }

    private void Mark(RowValues values, Feature feature, Place place, Pipe pipe)
    {
        var isWeld = feature.Kind == FeatureKind.Weld;
        var stated = isWeld || feature.Kind == FeatureKind.WallChange
            || (!feature.IsDefect && place is { IsNewJoint: true, OffsetM: null or 0 } && pipe != default);
        if (!stated && !place.IsNewJoint && (place.Joint is not null || place.OffsetM is null || !feature.IsDefect)) return;

        var distance = stated ? place.DistanceM : place.DistanceM - place.OffsetM;
        if (!stated && place.Joint is null && (distance is null || Math.Abs(distance - lastMark?.DistanceM ?? 1) < 0.1)) return;
        var speaks = stated || feature.IsDefect;
        listing.Marks.Add(lastMark = new PipeMark(distance, place.Joint, isWeld)
        {
            IsImplied = !stated,
            LengthM = Loosely(values, Field.JointLength)
                ?? (isWeld ? null : place.OffsetM + Magnitude(Loosely(values, Field.DownstreamOffset))),
            WallMm = speaks ? pipe.WallMm : null,
            YieldMPa = speaks ? pipe.YieldMPa : null,
            TensileMPa = speaks ? pipe.TensileMPa : null,
        });
    }

    private Pipe ReadPipe(RowValues values, Feature feature)
    {
        var thickest = Math.Min(ThickestWallMm, structure?.Geometry.OuterDiameter?.Millimetres / 2 ?? ThickestWallMm);
        if (values.Failed() is not null) RefuseFailed(values);
        var wall = Within(Field.Wall, ThinnestWallMm, thickest, "mm");
        if (wall > 2 * structure?.Geometry.Wall.Millimetres)
            listing.Remarks.Add("The wall is more than twice the structure's, and is used; check it", values.Row.Number);
        return new Pipe(
            wall,
            Within(Field.Yield, WeakestMPa, StrongestMPa, "MPa") ?? Grade(values),
            Within(Field.Tensile, WeakestMPa, StrongestMPa, "MPa"));

        double? Within(Field field, double low, double high, string unit)
        {
            if (values.Amount(field) is not { } value || (value == 0 && !feature.IsDefect)) return null;
            var binding = values.Filled(field)!;
            return value >= low && value < high ? value : throw values.Error(
                binding, $"{values.Text(field)} would make the {field.Word()} {value:G4} {unit}, which cannot be.",
                $"Correct the value, or the unit. {ColumnUnits.Remedy(binding)}");
        }
    }

    // Read as empty, the wall or strength of the pipe upstream would stand in.
    private static void RefuseFailed(RowValues values)
    {
        foreach (var field in (Field[])[Field.Wall, Field.Yield, Field.Tensile, Field.Grade])
        {
            if (values.Failed(field) is { } binding)
                throw values.Error(binding, $"A spreadsheet's error stands for the {field.Word()}.", "Write the value.");
        }
    }

    private double? Grade(RowValues values)
    {
        if (values.Text(Field.Grade) is not { } text) return null;
        var yield = SteelGrades.YieldMPa(text);
        if (yield is null) listing.Remarks.Add("The grade is not one of API 5L, so the structure's strength is used", values.Row.Number);
        // The metric and the customary figure for one grade differ by up to 2 %.
        return Math.Abs(yield / structure?.Material.Yield.Megapascals - 1 ?? 1) < 0.02 ? structure!.Material.Yield.Megapascals : yield;
    }

    private void ReadDate(RowValues values)
    {
        if (!readDates || values.Filled(Field.Date) is not { } binding || values.Text(Field.Date) == lastDate) return;
        lastDate = values.Text(Field.Date);
        listing.Date(values.Row.Date(binding.Column)!.Value);
    }

    private static double? Loosely(RowValues values, Field field) => values.Lenient(values.Filled(field)) / 1000;

    private static double? Magnitude(double? value) => value is { } known ? Math.Abs(known) : null;

    // A joint that has been through a spreadsheet reads "70.0", or "70,0".
    private static string Label(string text) =>
        text.AsSpan().IndexOfAny('.', ',') is > 0 and var mark && !text.AsSpan(mark + 1).ContainsAnyExcept('0') && text.Length - mark <= 3
            ? text[..mark]
            : text.Replace(',', '.');
}

/// <summary>Where a row is. The offset runs from the upstream weld.</summary>
internal readonly record struct Place(double? DistanceM, string? Joint, double? OffsetM, bool IsNewJoint)
{
    /// <summary>Its distance, or else that of its joint with its offset.</summary>
    public double? Along(Dictionary<string, double> jointStarts) =>
        DistanceM ?? (Joint is not null && jointStarts.TryGetValue(Joint, out var start) ? Math.Round(start + (OffsetM ?? 0), 6) : null);
}

/// <summary>What a row says of the pipe itself.</summary>
internal readonly record struct Pipe(double? WallMm, double? YieldMPa, double? TensileMPa);
