using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>A defect as its own row gives it. Its wall, and so its depth, may yet come from another row or sheet.</summary>
internal record struct Draft(Defect Defect)
{
    private readonly CompactDouble depthShare;
    private readonly CompactDouble offsetM;
    private RareValues rare;

    public double? DepthShare { get => depthShare; init => depthShare = value; }

    /// <summary>The depth is that of the wall which is left.</summary>
    public bool IsRemaining { get; init; }

    /// <summary>The wall that is left, where the row gives it beside a depth.</summary>
    public Size AlsoRemaining { get => rare.Get<Size?>() ?? default; init => rare.Set(value == default ? (Size?)null : value); }

    public double? LocalWallMm { get => rare.Get<double?>(); init => rare.Set(value); }

    public bool ProfileIsShares { get; init; }

    /// <summary>Its share is of the wall, where the dent's own is of the diameter.</summary>
    public Size GougeInDent { get => rare.Get<Size?>() ?? default; init => rare.Set(value == default ? (Size?)null : value); }

    public double? OffsetM { get => offsetM; init => offsetM = value; }

    /// <summary>True where its remark says that the sleeve or wrap over it is absent or unsound.</summary>
    public bool DisownsRepair { get; init; }

    public WeldClues? Welds { get; init; }

    public RowTolerances? Tolerances { get; init; }

    public OtherSizes? Others { get; init; }
}

/// <summary>A row that tells of the pipe from there on: a weld, a change of wall, or the first row of a joint.</summary>
internal sealed record PipeMark(double? DistanceM, string? Joint, bool IsWeld)
{
    public double? LengthM { get; init; }

    public double? WallMm { get; init; }

    public double? YieldMPa { get; init; }

    public double? TensileMPa { get; init; }

    /// <summary>It was worked out from a defect's row, and so speaks only for its own joint.</summary>
    public bool IsImplied { get; init; }
}

/// <summary>A row that starts a sleeve or wrap, ends one, or gives the whole of one.</summary>
internal sealed record RepairMark(int Row, FeatureKind Kind, double? DistanceM, string? Joint, double? OffsetM, double? LengthM)
{
    /// <summary>True of a sleeve whose row says that its ends are not welded.</summary>
    public bool OnlyReinforces { get; init; }

    /// <summary>True where it says that they are.</summary>
    public bool HoldsPressure { get; init; }

    /// <summary>Its remark, where that neither confirms nor disowns it.</summary>
    public string? Doubt { get; init; }

    /// <summary>With what the row of its end says of it.</summary>
    public RepairMark And(RepairMark end) => this with
    {
        OnlyReinforces = OnlyReinforces || end.OnlyReinforces,
        HoldsPressure = HoldsPressure || end.HoldsPressure,
        Doubt = Doubt ?? end.Doubt,
    };
}

/// <summary>What the rows of one sheet hold.</summary>
internal sealed class Listing(Layout layout)
{
    private const int MostTypesKept = 2_000;

    public Layout Layout => layout;

    public string? Sheet => layout.Table.Sheet;

    /// <summary>What names its run: the value that parts it from the rest of its table, or else its sheet.</summary>
    public string? RunName => layout.Table.Part ?? Sheet;

    /// <summary>The design factors that its rows give.</summary>
    public SortedSet<double> DesignFactors { get; } = [];

    /// <summary>Set once its rows are being read.</summary>
    public RowAdvice? Advice { get; set; }

    public RowService? Service { get; set; }

    public List<Draft> Drafts { get; } = [];

    public List<PipeMark> Marks { get; } = [];

    public List<RepairMark> Repairs { get; } = [];

    public List<LandmarkMark> Landmarks { get; } = [];

    public List<SeamMark> Seams { get; } = [];

    public List<RouteMark> Route { get; } = [];

    public List<GapMark> Gaps { get; } = [];

    /// <summary>The rows in a location class above 1.</summary>
    public List<(Place Place, int Class)> Classes { get; } = [];

    /// <summary>The names in the column of tools.</summary>
    public HashSet<string> Tools { get; } = [];

    public OrderedDictionary<(string Text, FeatureKind Kind), int> Types { get; } = [];

    public RowNotes Skipped { get; } = new();

    public RowNotes Remarks { get; } = new();

    public bool IsDatedByUser { get; set; }

    public bool IsJoinedByUser { get; set; }

    /// <summary>How many of its welds state a larger diameter than the structure's.</summary>
    public int WiderJoints { get; set; }

    public int Read { get; set; }

    public int Other { get; set; }

    public double? FromM { get; private set; }

    public double? ToM { get; private set; }

    public DateOnly? FirstDay { get; private set; }

    public DateOnly? LastDay { get; private set; }

    public void Reach(double? distance)
    {
        if (distance is { } known) (FromM, ToM) = (Math.Min(FromM ?? known, known), Math.Max(ToM ?? known, known));
    }

    public void Date(DateOnly day) => (FirstDay, LastDay) = (FirstDay < day ? FirstDay : day, LastDay > day ? LastDay : day);

    public void Count(string text, FeatureKind kind)
    {
        var key = Types.Count < MostTypesKept || Types.ContainsKey((text, kind)) ? (text, kind) : ("(other names)", kind);
        Types[key] = Types.GetValueOrDefault(key) + 1;
    }
}

/// <summary>Things said of rows, each said once with the rows that it concerns.</summary>
internal sealed class RowNotes
{
    private const int RowsShown = 5;
    private readonly OrderedDictionary<string, List<int>> rows = [];

    public int Count => rows.Values.Sum(list => list.Count);

    public IEnumerable<KeyValuePair<string, List<int>>> All => rows;

    public void Add(string note, int row)
    {
        if (!rows.TryGetValue(note, out var list)) rows[note] = list = [];
        list.Add(row);
    }

    public static string Name(IReadOnlyList<int> rows) =>
        $"{(rows.Count == 1 ? "row" : "rows")} "
            + $"{string.Join(", ", rows.Take(RowsShown))}{(rows.Count > RowsShown ? $" and {rows.Count - RowsShown:N0} more" : "")}";
}
