namespace Integrity.Engineering.Parts;

/// <summary>Gives one part its verdict: fit, correct, limit its life, or reject.</summary>
/// <param name="type">The design that it is made to.</param>
/// <param name="input">The case, for its dates.</param>
/// <param name="sampling">Null at level 1, which takes the readings as they stand.</param>
internal sealed class PartJudge(PartType type, AssessmentCase input, ReliabilityOptions? sampling)
{
    public (DefectResult Item, PartResult Result) Judge(
        MeasuredPart part, IReadOnlyList<PassportEntry> passport, IEnumerable<CompletedRepair> work)
    {
        var (readings, from) = (type.ValuesOf(part, input.Latest.Name), part.Date ?? input.InspectedOn);
        var item = Judgement.Open(part.Row, part.Id, "part") with
        {
            PreviousRow = passport.LastOrDefault(entry => entry.Row is not null && entry.Date < from)?.Row,
        };
        var drift = Passport.Drift(type.Parameters, passport, from, [.. readings.Select(value => value ?? double.NaN)]);

        CompletedRepair? done = null;
        foreach (var repair in work.Where(repair => repair.Work.Measure is Measure.Replace or Measure.Correct))
        {
            var replaced = repair.Work.Measure == Measure.Replace;
            readings =
                [.. type.Parameters.Select((parameter, index) => replaced || parameter.Correctable ? parameter.Nominal : readings[index])];
            if (replaced) (from, drift) = (repair.DoneOn, UsualDrift);
            done = repair;
        }

        var result = new PartResult
        {
            Id = part.Id,
            Verdict = PartVerdict.NotAssessable,
            Reason = "",
            Deviations =
                [.. readings.Select((value, index) => value is null ? (double?)null : type.Parameters[index].Deviation(value.Value))],
            Passport = passport,
        };
        if (Gap(readings) is { } gap) return Incomplete(item, result, readings, gap);

        double[] values = [.. readings.Select(value => value!.Value)];
        if (!double.IsFinite(type.LimitState.At(values))) return Unjudged(item, result, "The limit state has no value at these readings.");

        (item, result) = Complete(item, result, Examine(part.Id, values, drift, from, mayCorrect: done is null), from);
        return (item.After(done), result);
    }

    private double[] UsualDrift => [.. type.Parameters.Select(parameter => parameter.DriftPerYear)];

    private static (DefectResult, PartResult) Unjudged(DefectResult item, PartResult result, string reason) =>
        (item with { Reason = reason }, result with { Reason = reason });

    private string? Gap(double?[] readings)
    {
        string Names(Func<Parameter, double?, bool> where) =>
            string.Join(", ", type.Parameters.Where((parameter, index) => where(parameter, readings[index])).Select(each => each.Name));

        if (Names((_, value) => value is null) is { Length: > 0 } missing) return $"Not measured: {missing}.";
        return Names((parameter, value) => parameter.IsSuspect(value!.Value)) is { Length: > 0 } suspect
            ? $"Far from nominal on the side that has no limit: {suspect}. Check the reading, or give that side a limit."
            : null;
    }

    // A reading beyond its limit condemns the part whatever the missing ones would have shown.
    private (DefectResult, PartResult) Incomplete(DefectResult item, PartResult result, double?[] readings, string gap)
    {
        var outside = type.Parameters.Where((parameter, index) => readings[index] is { } value && !parameter.Admits(value));
        if (outside.FirstOrDefault() is not { } beyond) return Unjudged(item, result, gap);

        var reason = $"Rejected, as {beyond.Name} is beyond its limit. {gap}";
        item = item.Fails(input.AsOf, Replacement(reason));
        if (sampling is not null) item = item.WithPf(type.ByYear(_ => 1), 1);
        return (item, result with { Verdict = PartVerdict.Reject, Reason = reason });
    }

    private (DefectResult, PartResult) Complete(DefectResult item, PartResult result, Finding finding, DateOnly from)
    {
        var (course, ends) = (finding.Course, finding.LifeYears is { } life ? End(from, life) : (DateOnly?)null);
        item = finding.Verdict switch
        {
            PartVerdict.Fit => item.Passes(finding.Reason),
            PartVerdict.LimitLife => item.PassesUntil(ends!.Value, Replacement(finding.Reason)),
            PartVerdict.Correct => item.Fails(
                input.AsOf, new ProposedMeasure(Measure.Correct, type.CorrectionCost, finding.Reason, finding.Corrected!.Pf(1))),
            _ => item.Fails(input.AsOf, Replacement(finding.Reason)),
        };

        // A part that leaves service at the end of its life runs no risk after it.
        var serves = finding.Verdict == PartVerdict.LimitLife ? finding.LifeYears!.Value * (1 - 1e-9) : double.PositiveInfinity;
        var lead = (input.InspectedOn.DayNumber - from.DayNumber) / PartType.DaysPerYear;
        if (sampling is not null)
            item = item.WithPf(type.ByYear(year => course.Pf(Math.Max(0, year + lead))), course.Pf(Math.Min(serves, 1)));

        var values = course.ValuesAt(0);
        return (item, result with
        {
            Verdict = finding.Verdict,
            Reason = finding.Reason,
            IntegralRisk = type.IntegralRisk(values),
            Margin = type.LimitState.At(values),
            DriftPerYear = finding.Drift,
            Nonconformity = finding.Doubt,
            Risk = sampling is null ? null : course.Pf(Math.Min(serves, type.IntervalYears)) * type.Severity,
            LifeYears = finding.LifeYears,
            LifeHours = type.HoursPerYear > 0 ? finding.LifeYears * type.HoursPerYear : null,
            LifeEnds = ends,
        });
    }

    private Finding Examine(string id, double[] values, double[] drift, DateOnly from, bool mayCorrect)
    {
        var broken = Broken(values);
        var doubt = sampling is null || type.LimitState.At(values) < 0 ? null : PartProbability.OfPart(type, id, values, sampling);
        if (doubt?.Pf > type.AdmissiblePf)
            broken ??= $"the gauges leave a chance of {doubt.Pf:G2} that it is beyond the limit state";

        var course = new Degradation(type, values, drift, doubt?.Pf ?? 0);
        var (risk, life) = (type.IntegralRisk(values), broken is null ? course.Life() : null);
        var finding = new Finding(PartVerdict.Reject, "", course, drift, doubt);
        var due = Math.Max(type.IntervalYears + (input.InspectedOn.DayNumber - from.DayNumber) / PartType.DaysPerYear, Elapsed(from));
        var risky = risk > type.AdmissibleRisk ? $"integral risk {risk:G3} is above the admissible {type.AdmissibleRisk:G3}" : null;
        if (broken is null && risky is null && !(life?.Years < due))
        {
            var ends = life?.Years <= type.HorizonYears ? $" Left in service, its life ends on {End(from, life.Value.Years):O}." : "";
            var reason = $"Within limits, at an admissible risk until the next inspection.{ends}";
            return finding with { Verdict = PartVerdict.Fit, Reason = reason, LifeYears = life?.Years };
        }

        var fault = broken ?? risky ?? $"{life!.Value.Limit} before the next inspection";
        var correctable = type.Parameters.Where((parameter, index) => parameter.Correctable && values[index] != parameter.Nominal).ToList();
        if (mayCorrect && correctable.Count > 0)
        {
            double[] restored =
                [.. type.Parameters.Select((parameter, index) => parameter.Correctable ? parameter.Nominal : values[index])];
            if (Examine(id, restored, drift, from, mayCorrect: false) is { Verdict: PartVerdict.Fit } after)
            {
                var reason = $"Correct {string.Join(", ", correctable.Select(parameter => parameter.Name))} to nominal, as {fault}.";
                return finding with { Verdict = PartVerdict.Correct, Reason = reason, Corrected = after.Course };
            }
        }

        // With no rate of failure or drift there is nothing to base a life on.
        var ages = drift.Any(rate => rate != 0) || type.Parameters.Any(parameter => parameter.FailuresPerHour > 0);
        if (broken is not null || !ages) return finding with { Reason = $"Rejected, as {fault}." };

        var years = Math.Min(life?.Years ?? double.PositiveInfinity, type.IntervalYears);
        var cause = life?.Years <= type.IntervalYears ? life.Value.Limit : fault;
        return End(from, years).DayNumber - input.AsOf.DayNumber < type.ShortestLifeDays
            ? finding with { Reason = $"Its life ends on {End(from, years):O}, as {cause}.", LifeYears = years }
            : finding with { Verdict = PartVerdict.LimitLife, Reason = $"Replace by {End(from, years):O}, as {cause}.", LifeYears = years };
    }

    private string? Broken(double[] values)
    {
        var parameters = type.Parameters.Zip(values).ToList();
        if (parameters.Find(each => !each.First.Admits(each.Second)).First is { } beyond) return $"{beyond.Name} is beyond its limit";
        if (parameters.Find(each => !each.First.Admits(each.Second, type.GuardBand(each.First))).First is { } near)
            return $"{near.Name} is too near its limit for the gauge to tell";
        return type.LimitState.At(values) >= 0 ? null : "the deviations together are beyond the limit state";
    }

    private double Elapsed(DateOnly from) => (input.AsOf.DayNumber - from.DayNumber) / PartType.DaysPerYear;

    private static DateOnly End(DateOnly from, double years) => from.AddDays((int)(years * PartType.DaysPerYear));

    private ProposedMeasure Replacement(string reason)
    {
        var fresh = new Degradation(type, [.. type.Parameters.Select(parameter => parameter.Nominal)], UsualDrift, 0);
        return new ProposedMeasure(Measure.Replace, type.ReplacementCost, reason, fresh.Pf(1));
    }

    private sealed record Finding(PartVerdict Verdict, string Reason, Degradation Course, double[] Drift, ReliabilityResult? Doubt)
    {
        public double? LifeYears { get; init; }

        public Degradation? Corrected { get; init; }
    }
}
