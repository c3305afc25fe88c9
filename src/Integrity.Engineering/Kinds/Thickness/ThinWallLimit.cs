namespace Integrity.Engineering.Thickness;

/// <summary>The pressure or fill height to keep to until the locations that are too thin are renewed.</summary>
/// <param name="Load">In MPa, or in metres on a tank; 0 where none is safe.</param>
/// <param name="Condition">The same in words.</param>
internal sealed record ThinWallLimit(double Load, Statement Condition)
{
    /// <summary>The limit still holds after this much more corrosion.</summary>
    private const double HoldsForYears = 1;

    /// <summary>Null where every location carries its load.</summary>
    public static ThinWallLimit? Of(RiskModel model)
    {
        var thin = model.Defects.Where(defect => defect is { Status: DefectStatus.Assessed, Location: { } location }
            && (defect.Zone == Zone.Unacceptable
                || (defect.Response?.Class == ResponseClass.Scheduled && location.RetireOn < model.Input.AsOf)))
            .ToDictionary(defect => defect.Id, defect => defect.Location!);
        if (thin.Count == 0) return null;

        var structure = (Structure)model.Input.Asset;
        var (judge, isTank) = (new LocationJudge(structure, model.Input.AsOf), structure.Traits.HoldsLiquid);
        double Allowed(MonitoredLocation location)
        {
            var figures = thin[location.Id];
            var years = HoldsForYears + Math.Max(0, CorrosionRates.YearsBetween(figures.MeasuredOn!.Value, model.Input.AsOf));
            var load = judge.Allowable(location, figures.RateMmPerYear!.Value * years) ?? 0;

            // A course that may hold nothing can still stand above the liquid, and so can a roof.
            return !isTank ? load : judge.RequirementOf(location).Wall is CourseWall course ? Math.Max(load, course.BottomM)
                : location.Component.Shape == ComponentShape.Roof ? structure.Loads.Liquid!.HeightM : 0;
        }

        var (least, id) = LocationHistories.Of(structure, model.Input, thin.Keys)
            .Select(location => (Rounding.Down(Allowed(location)), location.Id)).MinBy(each => each.Item1);
        if (least >= structure.Loads.Liquid?.HeightM) return null;
        return new(least, least == 0
            ? Statement.Of("no-safe-load",
                $"No {(isTank ? "liquid level" : "pressure")} is safe for {id}. Take it out of service until that is renewed.")
            : isTank
                ? Statement.Of("temporary-load",
                    $"Keep the liquid at or below {Quantity.M(least).AtMost} until {Phrases.Some(thin.Keys)} can be renewed.")
                : Statement.Of("temporary-pressure",
                    $"Keep the pressure at or below {Quantity.MPa(least).AtMost} until {Phrases.Some(thin.Keys)} can be renewed."));
    }
}
