using Integrity.Engineering.Inspections;
using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>What a row gives beside this run's own sizes: the depths of earlier runs, and the sizes found in the ditch.</summary>
internal sealed record OtherSizes(IReadOnlyList<(int? Year, Size Depth)> Earlier, Size FieldDepth, double? FieldLengthMm, DateOnly? DugOn)
{
    // Twice a usual tolerance. An undated measurement this far below the tool's is more likely of an old dig, or of another flaw.
    private const double MostBelowTool = 0.2;

    // Under "%", a smaller figure is a fraction.
    private const double LeastShare = 0.01;

    public static OtherSizes? Read(RowValues values, Layout layout)
    {
        if (!values.Has(Field.EarlierDepth) && !values.Has(Field.FieldDepth)) return null;
        var earlier = layout[Field.EarlierDepth].Select(binding => (binding.When.Year, Depth: values.Tolerance(binding)))
            .Where(call => call.Depth.IsPositive && !(call.Depth.Share > 1)).OrderByDescending(call => call.Year ?? int.MaxValue)
            .DistinctBy(call => call.Year);
        var day = values.Text(Field.FieldDate) is { } text && Dates.Readings(text) is [_, ..] days ? days.Min() : (DateOnly?)null;
        var dug = values.IsAboveZero(Field.FieldDepth) ? values.Size(Field.FieldDepth) : default;
        return new OtherSizes([.. earlier], dug, values.Lenient(values.Filled(Field.FieldLength)) is > 0 and var length ? length : null,
            day);
    }

    public IReadOnlyList<EarlierDepth>? EarlierDepths(double? wallMm) =>
        Earlier.Select(call => Millimetres(call.Depth, wallMm) is { } depth ? new EarlierDepth(call.Year, depth) : null)
            .OfType<EarlierDepth>().ToList() is [_, ..] depths ? depths : null;

    public DugSizes? Dug(double? toolsDepthMm, double? wallMm, DateOnly? runDate, Action<string> remark)
    {
        if (Millimetres(FieldDepth, wallMm) is not { } depth) return null;
        var doubt = DugOn < runDate && depth < toolsDepthMm ? "is older than the run"
            : FieldDepth.Limit == Size.Bound.AtLeast && depth < toolsDepthMm ? "is only a bound"
            : FieldDepth.Share <= LeastShare ? "may be a fraction"
            : DugOn is null && toolsDepthMm - depth > MostBelowTool * wallMm ? "has no date and is far below the tool's"
            : null;
        remark(doubt is null ? "The depth measured in the field is taken as a dig" : $"The field's depth {doubt}, so it is not used");
        return doubt is null ? new DugSizes(depth, FieldLengthMm, DugOn < runDate ? null : DugOn) : null;
    }

    private static double? Millimetres(Size size, double? wallMm) =>
        (size.Millimetres ?? size.Share * wallMm) is > 0 and var mm ? Math.Round(mm, 9) : null;
}
