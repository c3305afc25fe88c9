namespace Integrity.Engineering.Growth;

/// <summary>
/// Checks a vendor's figures like with like: by the method that the header names, or else by whichever of ours comes nearest.
/// </summary>
internal static class VendorCheck
{
    private const double Tolerance = 0.02;

    // Ratios are printed to two decimals.
    private const double RatioRounding = 0.005;
    private const string EffectiveArea = "effective-area";
    private const string Dnv = "dnv-rp-f101";
    private static readonly string[] Methods = ["modified-b31g", "b31g", Dnv];

    public static VendorComparison? Of(Structure structure, Inspection run, IReadOnlyList<DefectResult> results)
    {
        var (columns, disagreements) = (new OrderedDictionary<(VendorQuantity, string?), VendorColumn>(), new List<VendorDisagreement>());
        foreach (var (defect, result) in run.Defects.Zip(results).Where(pair => pair.First is { Vendor: not null, ReportedDepthMm: null }))
        {
            foreach (var figure in defect.Vendor!)
            {
                var key = (figure.Quantity, figure.Method);
                var column = columns.GetValueOrDefault(key) ?? new VendorColumn(figure.Quantity, figure.Method, 0, 0, 0, null);
                columns[key] = column = column with { Rows = column.Rows + 1 };

                // The effective area needs the depth profile, which vendors keep.
                if (figure.Method == EffectiveArea
                    && (defect.DepthProfileMm is null || structure.Settings.MetalLossId != EffectiveArea)) continue;
                var ours = Ours(structure, defect, result, figure);
                var difference = ours / figure.Value - 1;
                var agrees = ours is { } known && Agree(known, figure);
                columns[key] = column with
                {
                    Compared = column.Compared + 1,
                    Disagreeing = column.Disagreeing + (agrees ? 0 : 1),
                    LargestDifference = Math.Abs(difference ?? 0) > Math.Abs(column.LargestDifference ?? 0)
                        ? difference
                        : column.LargestDifference ?? difference,
                };
                var vendorIsWeaker = figure.Quantity == VendorQuantity.Erf ? difference < 0 : difference > 0;
                if (!agrees) disagreements.Add(new VendorDisagreement(defect.Row, defect.Id, figure, ours, vendorIsWeaker));
            }
        }

        return columns.Count == 0
            ? null
            : new VendorComparison(Tolerance, [.. columns.Values],
                [.. disagreements.OrderByDescending(row => Math.Abs(row.Ours / row.Figure.Value - 1 ?? 1))]);
    }

    public static IEnumerable<Statement> Notes(VendorComparison? vendor)
    {
        if (vendor is not { Disagreements.Count: > 0 }) yield break;
        var rows = vendor.Disagreements.DistinctBy(row => row.Id).ToList();
        var weaker = vendor.Disagreements.Where(row => row.VendorIsMoreCautious).DistinctBy(row => row.Id).Count();
        yield return Statement.Of(
            "vendor-differs",
            $"The vendor's figures differ from ours by more than {Tolerance * 100:0} % on {rows.Count:N0} "
            + $"{(rows.Count == 1 ? "row" : "rows")}, "
            + $"most on row {rows[0].Row}; on {weaker:N0} the vendor is the more cautious. Check the pressure, strength, design "
            + $"factor and method.");
    }

    /// <summary>
    /// The vendor's figure by which the defect lacks the margin. A figure that one of our methods gives too is no
    /// such call: it shows only that the owner chose another method.
    /// </summary>
    public static string? GraverFigure(Structure structure, Inspection run, Defect defect)
    {
        if (defect.Dig is not null || structure.Loads.Pressure?.Megapascals is not { } ours) return null;
        var figures = defect.Vendor ?? [];
        if (defect.Opinion?.RuptureRatio * YieldPressure(structure, defect) is { } implied)
            figures = [.. figures, new(VendorQuantity.FailurePressureMPa, implied)];

        // The line may have been derated since, so a ratio counts at the vendor's pressure, and only where no pressure stands beside it.
        var pressures = figures.Where(figure => figure.Quantity is VendorQuantity.FailurePressureMPa or VendorQuantity.SafePressureMPa);
        var theirs = defect.VendorPressureMPa ?? run.Report?.PressureMPa ?? structure.Loads.FullPressure?.Megapascals ?? ours;
        foreach (var figure in pressures.Any() ? pressures : figures)
        {
            var (name, safe) = figure.Quantity switch
            {
                VendorQuantity.FailurePressureMPa => ("a failure pressure", figure.Value / structure.Settings.SafetyFactor),
                VendorQuantity.SafePressureMPa => ("a safe pressure", figure.Value),
                VendorQuantity.FailureRatio => ("a pressure ratio", figure.Value * theirs / structure.Settings.SafetyFactor),
                VendorQuantity.Erf => ("an ERF", theirs / figure.Value),
            };
            if (ours <= StatedService.Noticeably * safe) continue;
            if (Ours(structure.AtPressure(new(theirs)), defect, null, figure) is not { } same || !Agree(same, figure))
                return $"{name} that leaves too little margin";
        }

        return null;
    }

    private static double? YieldPressure(Structure structure, Defect defect) =>
        2 * FlawSizes.Wall(structure, defect) * (defect.YieldMPa ?? structure.Material.Yield.Megapascals)
        / structure.Geometry.OuterDiameter?.Millimetres;

    private static bool Agree(double ours, VendorFigure figure) =>
        Math.Abs(ours - figure.Value) <= Tolerance * figure.Value
            + (figure.Quantity is VendorQuantity.Erf or VendorQuantity.FailureRatio ? RatioRounding : 0);

    // Without a result, only the formulas for metal loss are tried.
    private static double? Ours(Structure structure, Defect defect, DefectResult? result, VendorFigure figure)
    {
        var pressure = structure.Loads.Pressure?.Megapascals;
        var screened = result is null ? double.NaN : result.AsReportedFailurePressureMPa ?? result.FailurePressureMPa;
        if (screened is not { } failure || !(pressure > 0)) return null;
        var factor = figure.DesignFactor ?? structure.Settings.DesignFactor;
        var own = figure.Quantity == VendorQuantity.Erf && result is { AddedDepthMm: null, Erf: { } erf }
            ? erf * (structure.Settings.DesignFactor / factor)
            : Convert(failure, factor * failure);
        if (defect is not { IsMetalLoss: true, DepthMm: { } depth, LengthMm: { } length } || figure.Method == EffectiveArea
            || structure.Geometry is not { OuterDiameter.Millimetres: var diameter, IsSphere: false })
        {
            return double.IsFinite(own) ? own : null;
        }

        var wall = defect.WallMm ?? structure.Geometry.Wall.Millimetres;
        var (yield, tensile) =
            (defect.YieldMPa ?? structure.Material.Yield.Megapascals, defect.TensileMPa ?? structure.Material.Tensile.Megapascals);
        var designPressure = 2 * wall / diameter * yield * factor;
        var readings = (figure.Method is null ? Methods : [figure.Method]).SelectMany(Readings).Where(double.IsFinite).ToList();
        if (figure.Method is null && double.IsFinite(own)) readings.Insert(0, own);
        return readings.Count == 0 ? null : readings.Where(reading => Agree(reading, figure)).DefaultIfEmpty(readings[0])
            .MinBy(reading => Math.Abs(reading - figure.Value));

        // B31G caps the safe pressure at the design pressure, and only some vendors do.
        double[] Readings(string method)
        {
            var formula = MetalLossFormulas.Find(method) ?? MetalLossFormulas.ModifiedB31g;
            var strength = formula.StrengthOf(structure.Settings.FlowStress, yield, tensile);
            var burst = formula.FailurePressure(new(diameter, wall, depth, length), strength);
            var safe = (method == Dnv ? DnvPartB.ModelFactor : 1) * factor * burst;
            return [Convert(burst, safe), Convert(burst, Math.Min(safe, designPressure))];
        }

        double Convert(double burst, double safe) => figure.Quantity switch
        {
            VendorQuantity.FailurePressureMPa => burst,
            VendorQuantity.SafePressureMPa => safe,
            VendorQuantity.FailureRatio => burst / pressure.Value,
            VendorQuantity.Erf => pressure.Value / safe,
        };
    }
}
