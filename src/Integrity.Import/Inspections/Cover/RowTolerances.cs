using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>A row's own sizing tolerances, as ± bounds that hold in 80 % of cases.</summary>
internal sealed record RowTolerances(Size Depth, double? LengthMm)
{
    // The standard normal quantile at 0.9.
    private const double BoundPerSd = 1.2816;

    // No tool sizes to better than this, so a smaller figure under "%" is a fraction or a mistake.
    private const double FinestShare = 0.01;

    /// <summary>"Depth + tolerance" and "Depth tolerance" have the same words, and only the sign or the values part them.</summary>
    public static void TellFromDepths(Layout layout)
    {
        var depths = layout.Bindings.FindAll(binding => binding.Field == Field.Depth);
        foreach (var binding in layout.Bindings.Where(binding => binding is { Field: Field.DepthTolerance, IsStated: false }))
        {
            var header = binding.Column.Header.Replace("+/-", "").Replace("+-", "");
            var depth = depths.Find(other => other.Column.Unit == binding.Column.Unit);
            if (header.Contains('+') || (depth is not null && FollowsDepth(layout, binding.Column, depth.Column)))
                binding.Field = Field.DepthWithTolerance;
        }
    }

    public static string WithoutSign(string text) => text.Replace("+/-", "").Replace("+-", "").TrimStart('±', '+', ' ');

    public static RowTolerances? Read(RowValues values, Size depth, Listing listing)
    {
        var ofDepth = Bound(values, Field.DepthTolerance, listing);
        if (!ofDepth.IsPositive && Bound(values, Field.DepthWithTolerance, listing) is { IsPositive: true } sum)
            ofDepth = new Size(sum.Millimetres - depth.Millimetres, sum.Share - depth.Share);
        var ofLength = Bound(values, Field.LengthTolerance, listing).Millimetres;
        return ofDepth.IsPositive || ofLength > 0 ? new(ofDepth.IsPositive ? ofDepth : default, ofLength > 0 ? ofLength : null) : null;
    }

    public double? DepthMm(double? wallMm) => (Depth.Share * wallMm ?? Depth.Millimetres) is > 0 and var mm ? Math.Round(mm, 9) : null;

    private static Size Bound(RowValues values, Field field, Listing listing)
    {
        if (values.Filled(field) is not { } binding) return default;
        var bound = values.Tolerance(binding);
        if (!bound.IsGiven || bound.Share is > 0 and < FinestShare)
        {
            listing.Remarks.Add($"Column \"{binding.Column.Header}\" holds no tolerance that can be used; check it", values.Row.Number);
            return default;
        }

        var factor = Lexicon.Columns.Read(binding.Column.Name).Has("sd") ? BoundPerSd : 1;
        return new Size(bound.Millimetres * factor, bound.Share * factor);
    }

    private static bool FollowsDepth(Layout layout, Column column, Column depth)
    {
        var (own, depths) = (ColumnUnits.Numbers(layout, column), ColumnUnits.Numbers(layout, depth));
        return own.Count == depths.Count && own.Distinct().Count() > 2 && own.Zip(depths).All(pair => pair.First > pair.Second);
    }
}
