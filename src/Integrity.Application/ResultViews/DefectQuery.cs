using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;

namespace Integrity.Application.ResultViews;

/// <summary>Which defects to list, and in what order. A filter that is null lets everything through.</summary>
internal sealed record DefectQuery
{
    public DefectSort Sort { get; init; }

    /// <summary>Defects that lack the value come last either way.</summary>
    public bool Descending { get; init; }

    public string? Type { get; init; }

    public DefectStatus? Status { get; init; }

    public Zone? Zone { get; init; }

    public ResponseClass? Response { get; init; }

    public ResponseClass? Standing { get; init; }

    public double? FromM { get; init; }

    public double? ToM { get; init; }

    /// <summary>Part of the id, in any case.</summary>
    public string? Search { get; init; }

    public bool Admits(DefectClass kind) =>
        (Type ?? kind.Type) == kind.Type && (Status ?? kind.Status) == kind.Status
        && (Zone ?? kind.Zone) == kind.Zone && (Response ?? kind.Response) == kind.Response && (Standing ?? kind.Standing) == kind.Standing;
}

internal enum DefectSort
{
    /// <summary>As in the reports: those not assessable, then the worst first, and the repaired last.</summary>
    Rank,
    Row,
    Id,
    Type,
    Distance,
    Clock,
    Depth,

    /// <summary>Depth over wall.</summary>
    DepthShare,
    Length,

    /// <summary>Its own or its group's, whichever is less.</summary>
    ReserveFactor,
    FailurePressure,
    Erf,

    /// <summary>By the end of the horizon.</summary>
    Pf,
    Growth,
    YearsToFailure,
    Due,
}

/// <summary>The words by which defects are filtered and counted.</summary>
internal readonly record struct DefectClass(string Type, DefectStatus Status, Zone? Zone, ResponseClass? Response)
{
    /// <summary>A read model of format 1 holds none, and shows the day of its inspection.</summary>
    public ResponseClass? Standing
    {
        get => field ?? Engineering.Assessments.Standing.AsInspected(Status, Zone, Response);
        init;
    }

    public static DefectClass Of(DefectResult defect) =>
        new(defect.Type, defect.Status, defect.Zone, defect.Response?.Class) { Standing = defect.Stands.Class };
}
