namespace Integrity.Engineering.Inspections;

/// <summary>
/// Every life and probability counts from the last inspection. This puts on that clock the defects that were measured on another day:
/// by an earlier inspection, or by a dig.
/// </summary>
internal static class Ageing
{
    private const double DaysPerYear = 365.25;

    /// <summary>A dig sooner after the inspection shows the tool's error, not growth.</summary>
    private const double FewestYearsForRate = 1;

    /// <summary>The defect on the day of the last inspection, grown at its mean rate if it was measured before that.</summary>
    public static Defect To(DateOnly last, Structure structure, Defect defect, DateOnly reportedOn)
    {
        var measuredOn = defect.Dig?.On > reportedOn ? defect.Dig.On : reportedOn;
        if (measuredOn == last && defect.Dig is null) return defect;

        var years = (last.DayNumber - measuredOn.DayNumber) / DaysPerYear;
        defect = WithRateOfDig(structure, defect, reportedOn) with
        {
            Sized = new(measuredOn, years, defect.DepthMm, defect.LengthMm, defect.WidthMm, defect.DepthProfileMm),
        };
        if (years <= 0 || defect.RepairedBy is not null) return defect;
        return defect.Traits.Family switch
        {
            FlawFamily.MetalLoss => Deepened(structure, defect, years * MeanRate(structure, defect)) with
            {
                LengthMm = defect.LengthMm + years * (defect.Growth?.Lengthening?.MeanMmPerYear ?? 0),
            },
            FlawFamily.Crack => Cracked(structure, defect, years),
            FlawFamily.Dent => defect with { KnownForYears = defect.KnownForYears + years },
            FlawFamily.Unknown => defect,
        };
    }

    /// <summary>Corrects, in place, the results that were screened as if found by the last inspection.</summary>
    public static void Correct(Structure structure, DateOnly last, IReadOnlyList<Defect> defects, DefectResult[] results)
    {
        var aged = Enumerable.Range(0, defects.Count).Where(index => defects[index].Sized is not null).ToList();
        if (aged.Count == 0) return;

        var screenings = new Dictionary<DateOnly, DefectScreening>();
        var groups = Enumerable.Range(0, results.Length).Where(index => results[index].Interaction is not null).ToLookup(index => results[index].Group);
        foreach (var index in aged.Where(index => results[index].Status != DefectStatus.Repaired))
        {
            var (defect, result) = (defects[index], results[index]);
            var age = result.Interaction is null ? defect.Sized!.AgeYears : groups[result.Group].Max(member => defects[member].Sized?.AgeYears ?? 0);
            if (age < 0) result = Postponed(result, -age);
            if (age != 0 && result.Limits is { YearsToFailure: > 0 } limits) result = result with { Limits = limits with { MeasuredAtYears = -age } };

            // A rule's time runs from the day its condition was found.
            var asReported = defect.Dig is not { } dig ? defect.AsMeasured() : defect with
            {
                DepthMm = Math.Min(dig.ReportedDepthMm ?? 0, dig.DepthMm),
                LengthMm = dig.ReportedLengthMm < dig.LengthMm ? dig.ReportedLengthMm : defect.Sized!.LengthMm,
                DepthProfileMm = null,
            };
            Response?[] earlier = [ResponseOn(defect.Sized!.On, defect.AsMeasured()), ResponseOn(defect.From?.InspectedOn ?? last, asReported)];
            var due = earlier.Where(response => response?.Class == ResponseClass.Scheduled).Aggregate(result.Response, Responder.Worse);
            results[index] = result with { Response = due };

            Response? ResponseOn(DateOnly day, Defect then)
            {
                if (!screenings.TryGetValue(day, out var screening)) screenings[day] = screening = new(structure, day);
                var response = screening.Screen(then, result.Assumes(Assumptions.WithStressRaiser.Code)).Response;

                // A time that is worked out from the reserve starts again with each measurement.
                var slides = structure.Settings.Rules.Rules.Any(rule => rule.Id == response?.Rule && rule.DueYears is not null);
                return slides && day < defect.Sized!.On ? null : response;
            }
        }
    }

    private static DefectResult Postponed(DefectResult result, double years) => result with
    {
        Limits = result.Limits is not { } limits ? null : limits with
        {
            YearsToAction = limits.YearsToAction > 0 ? limits.YearsToAction + years : limits.YearsToAction,
            YearsToFailure = limits.YearsToFailure > 0 ? limits.YearsToFailure + years : limits.YearsToFailure,
        },
        Response = result.Response is { Due: { } due } response
            ? response with { Due = Timeline.Later(due, (int)Math.Round(years * DaysPerYear)) }
            : result.Response,
    };

    private static double MeanRate(Structure structure, Defect defect)
    {
        var usual = defect.IsMetalLoss ? structure.Uncertainty.MeanGrowthMmPerYear : 0;
        return Math.Max(0, FlawCauses.AsJudged(structure, defect).Growth?.MeanMmPerYear ?? usual);
    }

    // What a dig finds beyond the tool's tolerance has grown since the inspection.
    private static Defect WithRateOfDig(Structure structure, Defect defect, DateOnly reportedOn)
    {
        if (defect is not { Dig: { ReportedDepthMm: > 0 and var reported } dig, IsDent: false }) return defect;
        var years = (dig.On.DayNumber - reportedOn.DayNumber) / DaysPerYear;
        var tolerance = defect.DepthToleranceMm ?? ToolRun.UsualTolerance * FlawSizes.Wall(structure, defect);
        var rate = Math.Round((dig.DepthMm - reported - tolerance) / years, 6);
        if (years < FewestYearsForRate || rate <= MeanRate(structure, defect)) return defect;
        return defect with { Growth = (defect.Growth ?? new(0, 0)) with { MeanMmPerYear = rate, SdMmPerYear = rate / 2 } };
    }

    private static Defect Deepened(Structure structure, Defect loss, double byMm)
    {
        var wall = FlawSizes.Wall(structure, loss);
        double Deeper(double depth) => depth >= wall ? depth : Math.Min(wall, Math.Round(depth + byMm, 6));
        return loss with
        {
            DepthMm = loss.DepthMm is >= 0 and var depth ? Deeper(depth) : loss.DepthMm,
            DepthProfileMm = loss.DepthProfileMm?.Select(Deeper).ToArray(),
        };
    }

    // It stops where it fails, so that the result still shows a size that a formula covers.
    private static Defect Cracked(Structure structure, Defect defect, double years)
    {
        var (deeper, longer) = (0.0, 0.0);
        foreach (var crack in LimitStates.All(structure, defect).Cast<Crack>())
        {
            var (growth, state, left) = (new CrackGrowth(crack), crack.Nominal, years);
            for (var step = 0; left > 0 && step < CrackGrowth.MostSteps && !crack.Leaks(state) && crack.ReserveFactor(state) > 1; step++)
                left -= growth.Advance(ref state, left);
            deeper = Math.Max(deeper, state.DepthMm - crack.Nominal.DepthMm);
            longer = Math.Max(longer, state.LengthMm - crack.Nominal.LengthMm);
        }

        var longest = structure.Geometry.Width?.Millimetres ?? Math.PI * structure.Geometry.OuterDiameter!.Value.Millimetres;
        double? Longer(double? length) => length + longer > longest ? Math.Max(longest, length!.Value) : length + Math.Round(longer, 6);
        var length = FlawSizes.CrackLength(structure, defect, defect.Orientation);
        return defect with
        {
            DepthMm = defect.Traits.IsThroughWall ? defect.DepthMm : defect.DepthMm + Math.Round(deeper, 6),
            LigamentMm = defect.LigamentMm is { } ligament ? Math.Max(0, ligament - deeper / 2) : null,
            LengthMm = defect.WidthMm == length && defect.LengthMm != length ? defect.LengthMm : Longer(length),
            WidthMm = defect.WidthMm == length ? Longer(length) : defect.WidthMm,
        };
    }
}
