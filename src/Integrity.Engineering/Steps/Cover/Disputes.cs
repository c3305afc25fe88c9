namespace Integrity.Engineering.Inspections;

/// <summary>
/// Marks each defect that passes by our figures while its own file speaks against it. Either side may be right, so no figure changes.
/// The plan orders an examination, and no certificate is given until that, a dig, a repair or an engineer's ruling settles the matter.
/// </summary>
internal static class Disputes
{
    /// <summary>The code of a dispute whose examination cannot wait.</summary>
    public const string Urgent = "file-urges-action";

    /// <summary>The code of the order that examines disputed defects.</summary>
    public const string Order = "disputed";

    public const string Remedy = "Examine or repair it, or record an engineer's ruling.";

    /// <summary>A term shorter than this leaves no time for planned work.</summary>
    private const double ShortestTermYears = 0.25;

    /// <summary>Of the wall. Deeper metal loss needs a repair that holds pressure.</summary>
    private const double NearLeak = 0.8;

    /// <param name="screened">Level 1.</param>
    /// <param name="runs">The inspections.</param>
    /// <param name="united">The case, whose last inspection holds the defects that were judged, in their order.</param>
    public static Assessment Mark(Assessment screened, ToolRuns runs, AssessmentCase united)
    {
        var (defects, settled) = (united.Latest.Defects, Settled(united));
        var covered = runs.PreviousOf(runs.Last)?.Run.Defects.Where(defect => IsListed(defect.RepairedBy))
            .ToLookup(defect => (int?)defect.Row);
        bool IsOpen(Defect defect) => defect.IsSettled != true && !settled.Contains(NameInItsFile(defect, united));

        DefectResult[]? results = null;
        for (var index = 0; index < defects.Count; index++)
        {
            var (defect, result) = (defects[index], screened.Defects[index]);
            if (defect is { Opinion: null, Vendor: null, RepairedBy: null } || !IsOpen(defect)) continue;
            var marked = IsFailingUnderRepair(defect, result, covered, runs.Last)
                ? result.DisputedBy(Statement.Of(
                    "grows-under-repair",
                    $"It goes on corroding under its {defect.RepairedBy}, which is not known to hold a leak. {Remedy}"))
                : WithOpinion(result, defect, runs, united);
            if (!ReferenceEquals(marked, result)) (results ??= [.. screened.Defects])[index] = marked;
        }

        if (results is not null) screened = screened with { Defects = results };
        var current = runs.All.Where(run => run.SharesCampaignWith(runs.Last) && run.Run.Words?.Calls is not null);
        return current.SelectMany(run => run.Run.Words!.Calls!)
            .Aggregate(screened, (marked, note) => WithNote(marked, note, defects, IsOpen));
    }

    /// <summary>What the verdict says of the disputed defects.</summary>
    public static IEnumerable<Statement> Grounds(List<DefectResult> disputed, string noun) =>
        Phrases.Listing(Order, disputed.ConvertAll(defect => defect.Id), noun, "is disputed by its file", "are disputed by their file")
            .Select(listed => Statement.Of(Order, $"{listed} {(disputed.Count > 1 ? $"{disputed[0].Id}: " : "")}{disputed[0].Reason}"));

    /// <summary>The defects that a recorded dig or a ruling has answered for, by their inspections and their ids there.</summary>
    private static HashSet<(string Inspection, string Defect)> Settled(AssessmentCase input) =>
    [
        .. input.Ruled(againstFile: true),
        .. input.FieldMeasurements.Where(dig => dig.MeasuredOn <= input.AsOf && dig.IsLengthOnly != true)
            .Select(dig => (dig.InspectionId, dig.DefectId)),
    ];

    private static (string, string) NameInItsFile(Defect defect, AssessmentCase input) =>
        defect.From is { } from ? (from.InspectionId, from.Id) : (input.Latest.Id, defect.Id);

    private static bool Passes(DefectResult result) => result is { Status: DefectStatus.Assessed, Zone: null or <= Zone.Acceptable }
        && result.Response?.Class != ResponseClass.Immediate;

    private static DefectResult WithOpinion(DefectResult result, Defect defect, ToolRuns runs, AssessmentCase input)
    {
        var opinion = defect.Opinion;
        if (opinion?.RepairDoubt is { } doubt && result is { Status: DefectStatus.Repaired, Zone: >= Zone.Action })
        {
            return result.DisputedBy(Statement.Of(
                "repair-in-doubt", $"It passes only by its {defect.RepairedBy}, of which the file says \"{doubt}\". {Remedy}"));
        }

        if (!Passes(result)) return result;
        if ((opinion?.Call ?? VendorCheck.GraverFigure(runs.Structure, runs.Last.Run, defect)) is { } call)
            return Called(result, call, opinion?.IsUrgent == true);
        if (opinion?.Term is not { } term) return result;

        // Both count from the last inspection, as every safe life does.
        var timeline = new Timeline(input.InspectedOn);
        var reportedAt = defect.From is { } from ? timeline.YearsAt(from.InspectedOn) : 0;
        var byDate = opinion.ActBy is { } day ? timeline.YearsAt(day) : (double?)null;
        var years = new[] { reportedAt + opinion.ActWithinYears, byDate }.Min();
        var hasRunOut = years <= timeline.YearsAt(input.AsOf);
        if (hasRunOut || years < ShortestTermYears) return Called(result, term, hasRunOut);
        return years < Duties.LifeYears(result) && years < runs.Structure.Settings.HorizonYears
            ? result.Assuming([Statement.Of("stated-term", $"Its safe life is cut short, because the file gives {term}.")]) with
            {
                Term = new(years.Value),
            }
            : result;
    }

    private static DefectResult Called(DefectResult result, string call, bool isUrgent) => result.DisputedBy(
        Statement.Of(isUrgent ? Urgent : "file-calls-for-action", $"It passes by our figures, but the file gives {call}. {Remedy}"));

    // A wrap gives strength back only while the corrosion under it has stopped, and it holds no leak. Nor does a sleeve whose ends are
    // not welded, and a list of features does not say that they are.
    private static bool IsFailingUnderRepair(Defect defect, DefectResult result, ILookup<int?, Defect>? before, ToolRun last)
    {
        if (defect is not { RepairedBy: { } repair, IsMetalLoss: true, From: null, Dig: null } || !IsListed(repair)) return false;
        var hasGrown = before?[result.PreviousRow].Any(then => defect.DepthMm - then.DepthMm > 2 * last.Tolerance * result.WallMm) == true;
        if (RepairedStretch.OnlyReinforces(repair)) return hasGrown;
        bool[] signs = [hasGrown, defect.Surface == Surface.Internal, defect.DepthMm > NearLeak * result.WallMm];
        return defect.Opinion?.RepairHoldsPressure != true && signs.Count(sign => sign) > 1;
    }

    private static bool IsListed(string? repair) => repair is "sleeve" || RepairedStretch.OnlyReinforces(repair);

    /// <summary>
    /// A note is of the defects that it names; or else of the one nearest to the place that it names; or else of the deepest.
    /// </summary>
    private static Assessment WithNote(Assessment screened, FileCall note, IReadOnlyList<Defect> defects, Func<Defect, bool> isOpen)
    {
        var bare = Enumerable.Range(0, defects.Count).Where(index => !IsListed(defects[index].RepairedBy)).ToList();
        if (bare.Count == 0)
        {
            return screened.ContradictedBy([Statement.Of(
                "note-calls-for-action",
                $"The file lists no unrepaired defect, but says \"{note.Text}\". Give that finding a row. "
                + $"If it is none, take the note out.")]);
        }

        // A dig does not change the size that was reported, so the note stays with one defect.
        double? Reported(int index) => defects[index].ReportedDepthMm ?? defects[index].AsMeasured().DepthMm;
        double Away(int index) => Math.Abs(defects[index].DistanceM - note.AtM ?? double.MaxValue);
        var words = note.Text.Split([' ', ',', ';', ':', '(', ')']).Select(word => word.TrimEnd('.')).ToHashSet();
        var named = bare.FindAll(index => defects[index].Id.Any(char.IsLetter) && words.Contains(defects[index].Id));
        if (named.Count == 0) named = [bare.MinBy(index => (Away(index), -Reported(index) ?? 0))];

        var results = screened.Defects.ToArray();
        foreach (var index in named.Where(index => isOpen(defects[index]) && Passes(results[index]) && results[index].Disputed is null))
            results[index] = Called(results[index], $"the note \"{note.Text}\"", isUrgent: false);
        return screened with { Defects = results };
    }
}
