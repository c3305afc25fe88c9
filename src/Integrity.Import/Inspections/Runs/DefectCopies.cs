using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Makes one defect of two rows that tell of it. Where they differ, the graver counts.</summary>
internal static class DefectCopies
{
    /// <param name="own">The row that is kept.</param>
    /// <param name="copy">The row on a later sheet.</param>
    /// <param name="copyKnowsType">Whether only the copy says what the flaw is.</param>
    /// <param name="sameShare">Whether the two depths are the same share of their rows' walls.</param>
    public static Defect Merge(Defect own, Defect copy, bool copyKnowsType, bool sameShare)
    {
        if (copyKnowsType) (own, copy) = (copy with { Row = own.Row, Sheet = own.Sheet, Id = own.Id }, own);
        var isAlike = own.Type == copy.Type;
        var takesWall = copy.WallMm < own.WallMm || (own.WallMm is null && copy is { WallMm: not null, DepthMm: not null });
        var merged = own with
        {
            WallMm = takesWall ? copy.WallMm : own.WallMm,
            DepthMm = !isAlike && (own.IsDent || copy.IsDent) ? own.DepthMm
                : sameShare && own.WallMm != copy.WallMm ? (takesWall ? copy : own).DepthMm
                : Greater(own.DepthMm, copy.DepthMm, RepeatedDefects.DepthMm),
            LengthMm = Greater(own.LengthMm, copy.LengthMm, RepeatedDefects.LengthMm),
            WidthMm = own.WidthMm ?? copy.WidthMm,
            DistanceM = own.DistanceM ?? copy.DistanceM,
            AngleDeg = own.AngleDeg ?? copy.AngleDeg,
            Surface = own.Surface ?? copy.Surface,
            Orientation = own.Orientation ?? copy.Orientation,
            LigamentMm = own.LigamentMm ?? copy.LigamentMm,
            DepthProfileMm = own.DepthProfileMm ?? copy.DepthProfileMm,
            DepthToleranceMm = own.DepthToleranceMm ?? copy.DepthToleranceMm,
            LengthToleranceMm = own.LengthToleranceMm ?? copy.LengthToleranceMm,
            YieldMPa = own.YieldMPa ?? copy.YieldMPa,
            TensileMPa = own.TensileMPa ?? copy.TensileMPa,
            Joint = own.Joint ?? copy.Joint,
            AtWeld = own.AtWeld ?? copy.AtWeld,
            ClusterId = own.ClusterId ?? copy.ClusterId,
            IsBeyondSizing = own.IsBeyondSizing ?? copy.IsBeyondSizing,
            LatitudeDeg = own.LatitudeDeg ?? copy.LatitudeDeg,
            LongitudeDeg = own.LongitudeDeg ?? copy.LongitudeDeg,
            Vendor = own.Vendor ?? copy.Vendor,
            VendorPressureMPa = own.Vendor is null ? copy.VendorPressureMPa : own.VendorPressureMPa,
            Opinion = VendorOpinion.Both(own.Opinion, copy.Opinion),
            VendorRateMmPerYear = Greater(own.VendorRateMmPerYear, copy.VendorRateMmPerYear, 0),
            PreviousId = own.PreviousId ?? copy.PreviousId,
            EarlierDepths = own.EarlierDepths ?? copy.EarlierDepths,
            Dug = own.Dug ?? copy.Dug,
        };
        // The listing's sleeve was judged against the listing's sizes.
        if (merged.LengthMm > own.LengthMm || merged.DepthMm > own.DepthMm) merged = merged with { RepairedBy = copy.RepairedBy };
        return WithProblem(merged, copy, isAlike);
    }

    // Within rounding, the kept row rules.
    private static double? Greater(double? own, double? copy, double rounding) => own is null || copy - own > rounding ? copy : own;

    private static Defect WithProblem(Defect merged, Defect copy, bool isAlike)
    {
        var copyIsGraver = copy.IsReportedLeak || copy.IsBeyondSizing == true
            || (isAlike && copy is { Problem: not null, LacksSize: null });
        if (copyIsGraver && (merged.Problem is null || merged.LacksSize == true || copy.IsReportedLeak))
        {
            return merged with
            {
                Problem = copy.Problem,
                ProblemCode = copy.ProblemCode,
                LacksSize = copy.LacksSize,
                IsDentWithFlaw = merged.IsDentWithFlaw ?? copy.IsDentWithFlaw,
                RepairedBy = copy.RepairedBy,
            };
        }

        var isNowSized = merged is { LacksSize: true, IsBeyondSizing: null }
            && (copy.Problem is null || merged is { DepthMm: > 0, LengthMm: > 0 })
            && (isAlike || merged.DepthMm > 0);
        return isNowSized ? merged with { Problem = null, LacksSize = null } : merged;
    }
}
