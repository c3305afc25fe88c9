using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Risk;

/// <summary>Level 3: the ranked segments, the matrix and the verdict.</summary>
internal static class RiskRanking
{
    private static readonly MethodUsed Method = new(
        "risk-matrix", "1", "Annual probability × consequence by segment on a 5 × 5 matrix, against the owner's acceptable risk.");

    public static Assessment Rank(AssessmentCase input, Assessment estimated, Work work)
    {
        estimated = CompletedRepairs.Mark(input, estimated);
        var model = new RiskModel(input, estimated, work);
        var segments = SegmentRanking.Rank(model);
        var criterion = CriterionOf(model);
        var (verdict, reasons) = Judge(model, segments);
        var fromDefects = model.Flaws.AggregateBy(flaw => flaw.Threat, 0.0, (sum, flaw) => sum + flaw.AnnualPf.At(model.Now))
            .ToDictionary();
        work.Report("Risk", 1);
        return estimated with
        {
            Verdict = verdict,
            VerdictReasons = reasons,
            Segments = segments,
            Matrix = model.Settings.Matrix.Draw(segments, criterion.Limit ?? model.Settings.AcceptablePerYear),
            AcceptableRisk = criterion,
            Threats = model.Layout.Threats?.Select(rate => rate with { FromDefectsPerYear = fromDefects.GetValueOrDefault(rate.Threat) })
                .ToList(),
            Methods = [.. estimated.Methods.Union([Method])],
            Notes = [.. estimated.Notes, .. RiskNotes.On(model).Except(estimated.Notes)],
        };
    }

    private static RiskCriterion CriterionOf(RiskModel model)
    {
        var settings = model.Settings;
        if (model.Layout.IsLine) return new(settings.Currency, settings.AcceptablePerKmYear, "km-year", settings.Illustrative);
        return model.Input.Asset is Structure
            ? new(settings.Currency, settings.AcceptablePerYear, "year", settings.Illustrative)
            : new(settings.Currency, settings.AcceptablePerItemYear, "item-year", settings.Illustrative);
    }

    private static (Verdict, List<string>) Judge(RiskModel model, List<SegmentRisk> segments)
    {
        var (noun, part) = model.Input.Asset is Structure ? ("defect", "segment") : ("item", "item");
        var byDuty = model.Flaws.Where(flaw => flaw.Duty != Duty.None)
            .SelectMany(flaw => flaw.Members)
            .Select(member => model.Defects[member])
            .OrderBy(defect => Duties.Reserve(defect) ?? 0)
            .ToLookup(defect => model.DutyOf(defect));

        var unacceptable = segments.FindAll(segment => !segment.Acceptable).ConvertAll(segment => segment.Name);
        List<string> faults =
        [
            .. Phrases.Listing(Ids(byDuty[Duty.Immediate]), noun, "needs immediate action", "need immediate action"),
            .. Phrases.Listing(Ids(byDuty[Duty.Overdue]), noun, "is overdue for repair", "are overdue for repair"),
            .. Phrases.Listing(Ids(byDuty[Duty.Action]), noun, "lacks the required margin", "lack the required margin"),
            .. Phrases.Listing(unacceptable, part, "has an unacceptable risk", "have an unacceptable risk"),
        ];
        if (model.Deadline.Date < model.Input.AsOf)
            faults.Add($"The inspection was due on {model.Deadline.Date:O}, by {model.Deadline.GovernedBy}.");

        var unknown = Ids(model.Defects.Where(Duties.IsUnknown));
        List<string> gaps = [.. Phrases.Listing(unknown, noun, "could not be assessed", "could not be assessed")];
        if (segments.Count == 0) gaps.Add("The records hold nothing to assess.");
        if (faults.Count > 0) return (Verdict.NotFit, [.. faults, .. gaps]);
        if (gaps.Count > 0) return (Verdict.Incomplete, gaps);

        return (Verdict.Fit,
        [
            model.Defects.Count == 0
                ? $"The inspection lists no {noun}s, so only the base rates were judged. The risk of every {part} is acceptable."
                : $"Every {noun} is acceptable or repaired, and the risk of every {part} is acceptable.",
            .. Phrases.Listing(Ids(byDuty[Duty.Scheduled]), noun, "has a repair scheduled", "have a repair scheduled"),
        ]);
    }

    private static List<string> Ids(IEnumerable<DefectResult> defects) => [.. defects.Select(defect => defect.Id)];
}
