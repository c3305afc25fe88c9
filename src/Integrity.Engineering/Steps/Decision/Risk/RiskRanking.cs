namespace Integrity.Engineering.Risk;

/// <summary>Level 3: the ranked segments, the matrix and the verdict.</summary>
internal static class RiskRanking
{
    public static Assessment Rank(AssessmentCase input, Assessment estimated, Work work)
    {
        estimated = input.Kind.MarkWork(input, estimated);
        var model = new RiskModel(input, estimated, work);
        var segments = SegmentRanking.Rank(model);
        var criterion = CriterionOf(model);
        var (verdict, reasons) = Judge(model, segments);
        reasons.AddRange(model.Targets.Remarks());
        var fromDefects = model.Flaws.AggregateBy(flaw => flaw.Threat, 0.0, (sum, flaw) => sum + flaw.Now.Pf)
            .ToDictionary();
        work.Report("Risk", 1);
        estimated = estimated with { NoteFindings = [.. estimated.Noted.Where(note => !reasons.Contains(note))] };
        return estimated.Using([DecisionMethods.Risk.Used()]).Noting(RiskNotes.On(model)) with
        {
            RankedBy = model,
            Verdict = verdict,
            VerdictFindings = reasons,
            Segments = segments,
            Matrix = model.Settings.Matrix.Draw(segments, criterion.Limit ?? model.Settings.AcceptablePerYear),
            AcceptableRisk = criterion,
            Threats = model.Layout.Threats?.Select(rate => rate with { FromDefectsPerYear = fromDefects.GetValueOrDefault(rate.Threat) })
                .ToList(),
        };
    }

    private static RiskCriterion CriterionOf(RiskModel model)
    {
        var (limit, per) = model.Kind.Acceptable(model.Settings);
        if (model.Layout.Target is not { } target) return new(model.Settings.Currency, limit, per, model.Settings.Illustrative);

        var limits = model.Layout.Reaches.ConvertAll(reach => reach.Limit);
        return new(model.Settings.Currency, limits.Min(), per, model.Settings.Illustrative)
        {
            Target = target.Id,
            HighestLimit = limits.Max() > 1.001 * limits.Min() ? limits.Max() : null,
        };
    }

    private static (Verdict, List<Statement>) Judge(RiskModel model, List<SegmentRisk> segments)
    {
        var (noun, part) = model.Kind.Nouns;
        var byDuty = model.Flaws.Where(flaw => flaw.Duty != Duty.None)
            .SelectMany(flaw => flaw.Members, (flaw, member) => (flaw.Duty, Defect: model.Defects[member]))
            .OrderBy(each => Duties.Reserve(each.Defect) ?? 0)
            .ToLookup(each => each.Duty, each => each.Defect);

        var unacceptable = segments.FindAll(segment => !segment.Acceptable).ConvertAll(segment => segment.Called);
        List<Statement> faults =
        [
            .. model.Kind.NoSafeLoad(model) is { } stop ? [stop] : Array.Empty<Statement>(),
            .. WallFindings.Faults(model.Assessment),
            .. Phrases.Listing("immediate", Ids(byDuty[Duty.Immediate]), noun, "needs immediate action", "need immediate action"),
            .. Phrases.Listing("overdue", Ids(byDuty[Duty.Overdue]), noun, "is overdue for repair", "are overdue for repair"),
            .. Phrases.Listing("lacks-margin", Ids(byDuty[Duty.Action]), noun, "lacks the required margin", "lack the required margin"),
            .. model.Targets.Faults(),
            .. Phrases.Listing("unacceptable-risk", unacceptable, part, "has an unacceptable risk", "have an unacceptable risk"),
        ];
        if (model.Deadline.Date < model.Input.AsOf)
            faults.Add(Statement.Of("inspection-overdue", $"The inspection was due on {model.Deadline.Date:O}, by {model.Deadline.GovernedBy}."));

        var unknown = model.Defects.Where(Duties.IsUnknown).ToLookup(defect => defect.Disputed == true);
        List<Statement> gaps =
        [
            .. Phrases.Listing("not-assessable", Ids(unknown[false]), noun, "could not be assessed", "could not be assessed"),
            .. Disputes.Grounds([.. unknown[true]], noun),
            .. UnseenDamage.Of(model.Input).Select(damage => damage.Ground),
        ];
        gaps.AddRange(CoverWords.On(model.Assessment, model.Assessment.BlockingGaps));
        gaps.AddRange(model.Assessment.Contradictions ?? []);
        if (segments.Count == 0) gaps.Add(new("nothing-to-assess", "The records hold nothing to assess."));
        if (faults.Count > 0) return (Verdict.NotFit, [.. faults, .. gaps]);
        if (gaps.Count > 0) return (Verdict.Incomplete, gaps);

        return (Verdict.Fit,
        [
            model.Defects.Count == 0
                ? Statement.Of(
                    "no-defects",
                    $"The inspection lists no {noun}s, so only the base rates were judged. The risk of every {part} is acceptable.")
                : Statement.Of("all-acceptable", $"Every {noun} is acceptable or repaired, and the risk of every {part} is acceptable."),
            .. WallFindings.Passes(model.Assessment),
            .. Phrases.Listing("scheduled", Ids(byDuty[Duty.Scheduled]), noun, "has a repair scheduled", "have a repair scheduled"),
        ]);
    }

    private static List<string> Ids(IEnumerable<DefectResult> defects) => [.. defects.Select(defect => defect.Id)];
}
