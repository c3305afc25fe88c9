using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;

namespace Integrity.Import.Inspections;

/// <summary>Makes one inspection of the sheets of one run.</summary>
internal sealed class RunBuilder
{
    // A length rounded to 0.001 in or 0.1 mm and a whole percentage agree within this share of the wall.
    private const double DepthRounding = 0.02;

    // A wall measured above this share of the nominal one is within a tool's accuracy.
    private const double ThinWall = 0.95;

    private const int FewestForUnits = 3;
    private const double ShortestSizedMm = 3;

    private const double SameFactor = 0.005;

    private readonly IReadOnlyList<Listing> listings;
    private readonly Structure? structure;
    private readonly List<string> notes = [];
    private readonly Dictionary<string, double> jointStarts;
    private readonly double[] stretchStarts;
    private readonly PipeBook book;
    private readonly Sleeves sleeves;
    private readonly InspectionCover stated;
    private readonly IReadOnlyList<GirthWeld> welds;
    private readonly WeldContacts contacts;
    private readonly RunTitles titles;
    private readonly DateOnly? date;
    private readonly double? titleWallMm;
    private readonly double? titleYieldMPa;
    private readonly double? titleFactor;

    public RunBuilder(RunSheets run, RunTitles titles, Structure? structure, ImportOptions options)
    {
        // The full listing goes first, or else the fullest sheet, so that the copies on the others are the ones skipped.
        listings =
        [
            .. run.Listings.OrderBy(listing => listing.Layout.Role)
                .ThenBy(listing => listing.Layout.Name.IsSummary || listing.Layout.Name.IsOfDigs)
                .ThenByDescending(listing => listing.Drafts.Count).ThenByDescending(listing => listing.Read),
        ];
        (this.structure, this.titles, date) = (structure, titles, run.Date);
        (titleWallMm, titleYieldMPa, titleFactor) = (titles.ThinnerWallMm, titles.WeakerYieldMPa, titles.DesignFactor);
        stated = titles.Under(options.Cover?.Read() ?? new(), listings[0]);
        SideMarks.Reconcile(listings);
        jointStarts = Odometer.JointStarts(listings, notes);
        stretchStarts = [.. structure?.Risk.Stretches.Select(stretch => stretch.FromM) ?? []];
        book = new PipeBook(listings, jointStarts);
        sleeves = new Sleeves(listings, jointStarts);
        welds = SeamMark.Onto(book.Welds, listings, jointStarts);
        contacts = new WeldContacts(welds, structure?.Geometry.OuterDiameter?.Millimetres, stated.Tolerances?.Value);
    }

    /// <summary>The workbook's sheets that list no flaws, where they speak of this run.</summary>
    public IReadOnlyList<Layout> Sides { get; init; } = [];

    public Inspection Build(string name, string id, IEnumerable<string> fileNotes)
    {
        var defects = new List<Defect>(listings[0].Drafts.Count);
        var ids = new HashSet<string>(listings[0].Drafts.Count);
        var spans = new List<(Listing Listing, int First, int Count)>();
        var several = listings.Count(listing => listing.Drafts.Count > 0) > 1;
        foreach (var listing in listings)
        {
            var own = Finish(listing, several);
            if (defects.Count > 0)
                own = new RepeatedDefects(defects, listing, structure?.Geometry.Wall.Millimetres).Remove(own, listings[0]);
            spans.Add((listing, defects.Count, own.Count));
            for (var index = 0; index < own.Count; index++) own[index] = Identified(own[index], ids, listing);
            defects.AddRange(own);
        }

        var missing = spans.SelectMany(span =>
            MissingColumns.Questions(span.Listing.Layout, defects.Skip(span.First).Take(span.Count), span.Listing != listings[0]));
        if (missing.ToList() is [_, ..] questions) throw Question.Refusal(questions);
        LinkClusters(defects);
        NoteTitles(defects);
        if (defects.Count == 0) TakeToolFrom(name);
        var reaching = listings.Where(listing => listings[0].Layout.Role != SheetRole.FullListing || listing.Layout.Role.ListsFlaws())
            .ToList();
        var (read, other) = (listings.Sum(listing => listing.Read), listings.Sum(listing => listing.Other));
        if (read == 0) notes.Add("The table has a header and no rows, so the inspection is taken to have found nothing.");
        var advice = listings.Select(listing => listing.Advice).OfType<RowAdvice>().ToList();
        List<string> prose = [.. advice.SelectMany(sheet => sheet.Notes).Concat(RunNotes.OfSideSheets(Sides)).Distinct()];
        var said = new RunNotes(prose, defects, structure?.Geometry.Wall.Millimetres) { Sides = Sides };
        var run = new Inspection
        {
            Name = name,
            Id = id,
            Date = date,
            Rows = new RowTally(read, defects.Count, other, listings.Sum(listing => listing.Skipped.Count)),
            Defects = defects,
            Welds = welds,
            PipeChanges = book.Changes() is [_, ..] changes ? changes : defects.Count == 0 ? PipeOfTitle() : null,
            StatedClasses = Classes() is [_, ..] classes ? classes : null,
            Report = titles.Report,
            Service = Service(prose) is [_, ..] service ? service : null,
            Words = RowAdvice.Words(advice, said),
            Landmarks = Landmarks.Of(listings, jointStarts),
            Route = Landmarks.Route(listings, jointStarts),
            RepairedStretches = sleeves.Stretches.Count > 0 ? sleeves.Stretches : null,
            FromM = reaching.Select(listing => listing.FromM).Append(book.Welds is [var first, ..] ? first.DistanceM : null).Min(),
            ToM = reaching.Select(listing => listing.ToM).Append(book.Welds is [.., var last] ? last.DistanceM : null).Max(),
        };
        var reservation = titles.Reservation(run, listings, stated, prose) ?? said.Shortfall(read) ?? Implausible(defects);
        return run with
        {
            Cover = RunCover.Of(run, stated with { Reservation = reservation }, listings, jointStarts),
            Notes = [.. fileNotes.Concat(notes).Concat(listings.SelectMany(NotesOf)).Select(note => $"{name}: {note}")],
        };
    }

    // With no defect to carry it, a title's thinner wall or weaker steel would not reach the check of the sound wall.
    private GirthWeld[]? PipeOfTitle()
    {
        var wall = welds.Any(weld => weld.WallMm is not null) ? null : titleWallMm;
        var yield = welds.Any(weld => weld.YieldMPa is not null) ? null : titleYieldMPa;
        return (wall ?? yield) is null ? null : [new GirthWeld(listings[0].FromM ?? 0, null, wall) { YieldMPa = yield }];
    }

    // Inches under a header in millimetres, or millimetres under one in per cent, make every defect look small.
    private string? Implausible(List<Defect> defects)
    {
        if (structure?.Traits.IsLine != true) return null;
        var losses = defects.FindAll(defect => defect is { IsMetalLoss: true, DepthMm: > 0, LengthMm: > 0 });
        if (losses.Count < FewestForUnits) return null;
        if (2 * losses.Count(loss => loss.LengthMm < ShortestSizedMm) > losses.Count)
            return "gives most metal loss a length that no in-line tool can size, so the unit may be wrong";
        var threshold = stated.ReportingThreshold?.Value;
        return threshold > 0 && losses.TrueForAll(loss =>
            loss.DepthMm * StatedService.Noticeably < threshold * FlawSizes.Wall(structure, loss))
            ? "gives only depths below its own reporting threshold, so their unit may be wrong"
            : null;
    }

    private List<StatedService> Service(List<string> prose) =>
        [.. titles.Service(prose).Concat(listings.SelectMany(listing => listing.Service?.Stated ?? [])).Distinct()];

    // One place for each class in each ten metres is enough to hold against the owner's table.
    private List<StatedClass> Classes() =>
    [
        .. listings.SelectMany(listing => listing.Classes.Concat(VendorAdvice.ClassInTitle(listing)))
            .Select(mark => mark.Place.Along(jointStarts) is { } at ? new StatedClass(at, mark.Class) : null).OfType<StatedClass>()
            .DistinctBy(mark => (Math.Floor(mark.DistanceM / 10), mark.Class)),
    ];

    private void NoteTitles(List<Defect> defects)
    {
        notes.AddRange(titles.Disagreements());
        var factors = listings.SelectMany(listing => listing.DesignFactors).Cast<double?>().DefaultIfEmpty(titleFactor).OfType<double>()
            .Distinct().Order().ToList();
        if (structure?.Settings.DesignFactor is { } ours && factors.Exists(factor => Math.Abs(factor - ours) > SameFactor))
            notes.Add($"The file's design factor is {string.Join(" or ", factors)}, and ours {ours}. The assessment uses ours.");

        // A title may name one tool of several, so it is believed only if that tool finds what the rows list.
        if (titles.Tool is { } tool && ToolWords.Finds(tool) is var finds && defects.Select(defect => defect.Type).Distinct()
            .All(type => type is not (DefectType.MetalLoss or DefectType.SurfaceCrack)
                || finds.Any(sought => sought == FlawTypes.Of(type).FoundAs)))
            listings[0].Tools.Add(tool);
    }

    // Welds alone would pass for a clean metal-loss run, and renew that cover.
    private void TakeToolFrom(string name)
    {
        if (welds.Count == 0 || stated.Flaws is not null || listings.Any(listing => listing.Tools.Count > 0)) return;
        if (ToolWords.Finds(name) is not [_, ..] finds || finds.Contains(Sought.MetalLoss)) return;
        listings[0].Tools.Add(name);
        notes.Add("It lists no defects, so its name is taken to say what the tool finds. If that is wrong, give --finds.");
    }

    private IEnumerable<string> NotesOf(Listing listing)
    {
        var sheet = listings.Count > 1 ? $" of sheet \"{listing.Sheet}\"" : "";
        return listing.Layout.Notes.Select(note => listings.Count > 1 ? $"Sheet \"{listing.Sheet}\": {note}" : note)
            .Concat(listing.Remarks.All.Select(remark => $"{remark.Key} ({RowNotes.Name(remark.Value)}{sheet})."))
            .Concat(listing.Skipped.All.Select(skip => $"Skipped because {skip.Key}: {RowNotes.Name(skip.Value)}{sheet}."));
    }

    private List<Defect> Finish(Listing listing, bool nameSheet)
    {
        var defects = new List<Defect>(listing.Drafts.Count);
        for (var index = 0; index < listing.Drafts.Count; index++)
        {
            defects.Add(Finish(listing.Drafts[index], listing, nameSheet));
            listing.Drafts[index] = default;
        }

        listing.Drafts.Clear();
        listing.Drafts.TrimExcess();
        return defects;
    }

    private Defect Finish(Draft draft, Listing listing, bool nameSheet)
    {
        var defect = draft.Defect;
        var distance = defect.DistanceM;
        if (distance is null && defect.Joint is not null && jointStarts.TryGetValue(defect.Joint, out var start))
            listing.Reach(distance = Math.Round(start + (draft.OffsetM ?? 0), 6));

        var pipe = book.At(distance, defect.Joint);
        var wall = defect.WallMm ?? pipe?.WallMm ?? ThinnerStretch(distance, listing, defect.Row) ?? TitleWall(listing, defect.Row);
        if (IsLocallyThin(draft, wall ?? structure?.Geometry.Wall.Millimetres))
        {
            wall = draft.LocalWallMm;
            listing.Remarks.Add("The measured wall is more than 5 % below the nominal one, and is used", defect.Row);
        }

        var whole = defect.IsDent
            ? structure?.Geometry.OuterDiameter?.Millimetres
            : wall ?? structure?.Geometry.Wall.Millimetres;
        var profile = draft.ProfileIsShares
            ? defect.DepthProfileMm!.Select(share => share * (whole ?? 0)).ToArray()
            : defect.DepthProfileMm;
        var depth = Depth(draft, whole, listing) ?? profile?.Max();
        if (draft.AlsoRemaining is { IsPositive: true } left && whole - (left.Millimetres ?? left.Share * whole) is { } lost
            && lost > depth + DepthRounding * whole)
        {
            depth = Math.Round(lost, 9);
            listing.Remarks.Add("The depth and the remaining wall disagree, and the deeper is used; check the wall", defect.Row);
        }

        var placed = distance == defect.DistanceM ? defect : defect with { DistanceM = distance };
        var (repair, partly, ofRepair) = sleeves.Over(placed);
        if (partly)
            listing.Remarks.Add("The defect is not shown to lie wholly under the sleeve or wrap, so it counts as unrepaired", defect.Row);
        repair = defect.RepairedBy ?? repair;
        var isThrough = defect.IsReportedLeak || (!defect.IsDent && depth >= whole);
        if (repair is not null && (isThrough || draft.DisownsRepair || !RepairedStretch.Holds(repair, defect)))
        {
            listing.Remarks.Add($"Not every {repair} holds this kind of defect, so it counts as unrepaired", defect.Row);
            repair = null;
        }

        var problem = defect.Problem ?? (structure is null ? null
            : depth is null && draft.DepthShare is not null ? "The depth is a share of a diameter, and the structure has none."
            : depth <= 0 && draft.IsRemaining ? "The remaining wall is not less than the wall."
            : null);
        return defect with
        {
            Id = defect.Id.Length > 0 ? defect.Id : nameSheet && listing != listings[0]
                ? $"{listing.Sheet}-R{defect.Row}"
                : $"R{defect.Row}",
            Sheet = nameSheet ? listing.Sheet : null,
            DistanceM = distance,
            DepthMm = depth < 0 ? null : depth,
            DepthProfileMm = profile,
            FlawInDent = (draft.GougeInDent.Millimetres ?? draft.GougeInDent.Share * (wall ?? structure?.Geometry.Wall.Millimetres))
                is > 0 and var gouge ? new(gouge, null, IsSharp: true) : null,
            DepthToleranceMm = draft.Tolerances?.DepthMm(whole),
            LengthToleranceMm = draft.Tolerances?.LengthMm,
            AtWeld = contacts.Of(placed, draft, pipe?.Joint is not null && pipe.Joint == defect.Joint ? pipe.LengthM : null, listing),
            EarlierDepths = draft.Others?.EarlierDepths(whole),
            Dug = draft.Others?.Dug(depth, whole, date, remark => listing.Remarks.Add(remark, defect.Row)),
            Vendor = titleFactor is null || defect.Vendor is null ? defect.Vendor
                : [.. defect.Vendor.Select(figure => figure with { DesignFactor = figure.DesignFactor ?? titleFactor })],
            WallMm = wall,
            YieldMPa = defect.YieldMPa ?? pipe?.YieldMPa ?? titleYieldMPa,
            TensileMPa = defect.TensileMPa ?? pipe?.TensileMPa,
            Joint = defect.Joint ?? pipe?.Joint,
            RepairedBy = repair,
            Opinion = repair is null ? defect.Opinion : VendorOpinion.Both(defect.Opinion, ofRepair),
            Problem = problem,
        };
    }

    // The owner's segment table can thin the structure's wall. It cannot thicken it, because its distances are only rough.
    private double? ThinnerStretch(double? distance, Listing listing, int row)
    {
        if (distance is not { } at || stretchStarts.Length == 0) return null;
        var stretch = structure!.Risk.Stretches[Segmentation.Find(stretchStarts, at)];
        if (at < stretch.FromM || at > stretch.ToM || !(stretch.Surroundings.WallMm < structure.Geometry.Wall.Millimetres)) return null;
        listing.Remarks.Add("The row gives no wall, and the segment table's is used, being thinner than the structure's", row);
        return stretch.Surroundings.WallMm;
    }

    private double? TitleWall(Listing listing, int row)
    {
        if (titleWallMm is { } wall)
            listing.Remarks.Add($"The row gives no wall, and the title's {wall:0.##} mm is used, being thinner than the structure's", row);
        return titleWallMm;
    }

    // A "measured wall" that equals the wall less the depth is what remains under the flaw.
    private static bool IsLocallyThin(Draft draft, double? wall) => draft.LocalWallMm is > 0 and var local && local < ThinWall * wall
        && !(wall - (draft.Defect.DepthMm ?? draft.DepthShare * wall) is { } left && Math.Abs(local - left) <= DepthRounding * wall);

    // A percentage is what the tool measures; a length beside it is rounded from it.
    private static double? Depth(Draft draft, double? whole, Listing listing)
    {
        var (length, fromShare) = (draft.Defect.DepthMm, draft.DepthShare * whole);
        if (draft.IsRemaining) return whole - (length ?? fromShare) is { } lost ? Math.Round(lost, 9) : null;
        if (length is not { } given || fromShare is not { } worked) return length ?? fromShare;
        if (Math.Abs(given - worked) <= DepthRounding * whole && worked > 0) return worked;
        listing.Remarks.Add("The depth in % and the depth as a length disagree, and the deeper is used; check the wall", draft.Defect.Row);
        return Math.Max(given, worked);
    }

    private static Defect Identified(Defect defect, HashSet<string> ids, Listing listing)
    {
        if (ids.Add(defect.Id)) return defect;
        listing.Remarks.Add("The id is already in use, so the row number is added to it", defect.Row);
        var id = $"{defect.Id}-R{defect.Row}";
        while (!ids.Add(id)) id += "+";
        return defect with { Id = id };
    }

    // A cluster column holds the vendor's label for the group; a member points at the id of the group's own row.
    private static void LinkClusters(List<Defect> defects)
    {
        var clusters = new Dictionary<string, string>();
        foreach (var cluster in defects.Where(defect => defect is { IsCluster: true, Problem: null }))
            clusters.TryAdd(cluster.ClusterId ?? cluster.Id, cluster.Id);
        for (var index = 0; index < defects.Count; index++)
        {
            if (defects[index] is { ClusterId: { } label } member)
                defects[index] = member with { ClusterId = member.IsCluster == true ? null : clusters.GetValueOrDefault(label) };
        }
    }
}
