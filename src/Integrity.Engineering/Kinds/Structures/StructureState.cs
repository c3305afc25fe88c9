namespace Integrity.Engineering.Kinds;

/// <summary>Level 1 for all that is known of a structure: the union of its inspections, digs and repairs.</summary>
internal sealed class StructureState
{
    private readonly Structure structure;
    private readonly AssessmentCase input;
    private readonly ToolRuns runs;
    private readonly DefectNames names;
    private readonly ListedJoints joints;
    private readonly Dictionary<ToolRun, IReadOnlyList<Defect>> worked = [];

    private StructureState(Structure structure, AssessmentCase input, Work work)
    {
        (this.structure, this.input) = (structure, input);
        runs = new(structure, input, work);
        names = new(input.Inspections);
        joints = new(runs);
    }

    /// <summary>A case that already holds the kept defects, as one at a trial pressure does, keeps exactly those.</summary>
    public static Assessment Screen(Structure structure, AssessmentCase input, Work work)
    {
        if (!input.IsUnited) return new StructureState(structure, input, work).Screen(null, work);
        var byOrigin = input.Latest.Defects.ToLookup(defect => defect.From is null);
        return new StructureState(structure, input.WithDefects([.. byOrigin[true]]), work).Screen([.. byOrigin[false]], work);
    }

    private Assessment Screen(List<Defect>? alreadyKept, Work work)
    {
        var own = new LearnedGrowth(runs, runs.Last, input.Latest.Defects);
        var traces = new Traces(structure);
        var sight = new Sight(runs, WithWorkDone, traces);
        var carrying = new Carrying(runs, WithWorkDone, sight, traces, input);
        var kept = alreadyKept?.ConvertAll(defect => (Defect: defect, History: (DefectHistory?)null)) ?? Kept(carrying);

        var ownDefects = own.Defects.Select(
            (defect, index) => Ageing.To(runs.Last.Date, structure, joints.Fill(own.Inheriting(structure, defect, index)), runs.Last.Date));
        var united = input.WithDefects([.. ownDefects, .. kept.Select(each => each.Defect)]);
        if (kept.Count > 0) united = StructureRepairs.Apply(structure, united);

        var screened = StructureScreening.Screen(structure, united, work);
        var (defects, ownCount) = (united.Latest.Defects, own.Defects.Count);
        if (runs.All.Count > 1 || input.FieldMeasurements.Count > 0 || own.HasVendorHistory)
            screened = screened with { Defects = [.. screened.Defects.Select(Described)] };

        screened = RunChecks.AddTo(own.AddTo(screened), structure, input);
        screened = Contradictions.AddTo(Disputes.Mark(screened, runs, united), runs);
        screened = new DisputedService(structure, united).OfFlaws(screened, work).Noting(UnjudgedRemarks.OfLists(runs));
        screened = Outlooks.AddTo(screened, runs, own.Lineages, work);
        return new CoverMap(runs, sight, united).AddTo(WithSameDayFiles(screened))
            .Noting(CarryingNotes.On(screened.Defects, carrying)).Using([GrowthMethods.Cover.Used()]);

        DefectResult Described(DefectResult result, int index)
        {
            var defect = defects[index];
            if (defect.Dig is not null) result = result with { Dig = defect.Dig, Growth = result.Growth ?? defect.Growth };
            if (defect.Inherited is not null) result = result with { Inherited = defect.Inherited };
            return index < ownCount
                ? own.WithHistory(result, index)
                : result with { Growth = result.Growth ?? defect.Growth, History = kept[index - ownCount].History, Kept = defect };
        }
    }

    private List<(Defect Defect, DefectHistory? History)> Kept(Carrying carrying)
    {
        List<(Defect, DefectHistory?)> kept = [];
        foreach (var run in runs.All.SkipLast(1).Reverse())
        {
            var standing = carrying.Of(run).ToList();
            if (standing.Count == 0) continue;

            var learned = new LearnedGrowth(runs, run, run.Run.Defects);
            foreach (var (index, defect, because) in standing)
            {
                var from = new DefectSource(run.Run.Id, run.Run.Name, run.Date, defect.Row, defect.Id, because);
                var named = joints.Fill(learned.Inheriting(structure, defect, index)) with
                {
                    Row = from.IsCarriedForward() ? 0 : defect.Row,
                    Id = names.Of(run.Index, defect.Id),
                    ClusterId = defect.ClusterId is { } cluster ? names.Of(run.Index, cluster) : null,
                    Growth = learned.Defects[index].Growth,
                    KnownForYears = learned.Defects[index].KnownForYears,
                    Vendor = null,
                    Opinion = OpinionOf(run, defect),
                    From = from,
                };
                var history = learned.HistoryOf(index);
                if (from.IsCarriedForward()) history = Carried(history, run, run.Run.Defects[index]);
                kept.Add((Ageing.To(runs.Last.Date, structure, named, run.Date), history));
            }
        }

        return kept;
    }

    // A vendor's figure can be checked only beside the sizes and the pressure of its own run.
    private VendorOpinion? OpinionOf(ToolRun run, Defect defect) => VendorOpinion.Both(
        defect.Opinion is { } own ? own with { RuptureRatio = null } : null,
        VendorCheck.GraverFigure(structure, run.Run, defect) is { } figure ? new() { Call = figure } : null);

    private static DefectHistory Carried(DefectHistory? before, ToolRun run, Defect reported)
    {
        before ??= new() { Identity = $"{run.Date:O}/{reported.Id}", Match = MatchStatus.New, GrowthBasis = GrowthBasis.Assumed };
        return before with
        {
            CarriedForward = true,
            Earlier = [.. before.Earlier, new(run.Date, reported.Row, reported.Id, reported.DepthMm, reported.LengthMm)],
        };
    }

    /// <summary>The run's defects after their digs, and after the repairs that were ordered before the last inspection came.</summary>
    private IReadOnlyList<Defect> WithWorkDone(ToolRun run)
    {
        if (run == runs.Last) return input.Latest.Defects;
        if (worked.TryGetValue(run, out var known)) return known;

        var repairs = input.Repairs.Where(repair => repair.InspectionId != input.Latest.Id)
            .Select(repair => repair.InspectionId == run.Run.Id ? repair : OfCarriedDefects(repair, run.Run));
        var then = input with { Inspections = [run.Run], Repairs = [.. repairs.Where(repair => repair.Work.Defects.Count > 0)] };
        return worked[run] = StructureRepairs.Apply(structure, FieldMeasurements.Apply(then)).Latest.Defects;
    }

    // An order of a later inspection, cut down to the defects that it took from this run. Its span is in other distances.
    private CompletedRepair OfCarriedDefects(CompletedRepair repair, Inspection run)
    {
        var work = repair.Work;
        var ids = work.Defects.Select(name => names.Find(repair.InspectionId, name))
            .Where(found => found?.Run.Id == run.Id && IsNear(found.Value.Defect.DistanceM))
            .Select(found => found!.Value.Defect.Id);
        return repair with { InspectionId = run.Id, Work = work with { Defects = [.. ids], FromM = null, ToM = null } };

        // An inspection that was recorded late may have taken over a name.
        bool IsNear(double? distance) => (distance, work.FromM) is not ({ } at, { } from) || Overlay.IsWithinDrift(at, from);
    }

    private Assessment WithSameDayFiles(Assessment screened)
    {
        foreach (var other in runs.All.SkipLast(1).Where(run => run.Date == runs.Last.Date).Select(run => run.Run))
        {
            var (rows, more) = (screened.Rows, other.Rows);
            screened = screened.Noting(other.Notes.Select(note => new Statement("file", $"{other.Name}: {note}"))) with
            {
                Rows = new(rows.Read + more.Read, rows.Defects + more.Defects, rows.Other + more.Other, rows.Skipped + more.Skipped),
            };
        }

        var twice = runs.All.SkipLast(1).Where(run => run.Date == runs.Last.Date && run.Lists.Intersect(runs.Last.Lists).Any())
            .Where(run => runs.Over(run, runs.Last).Unseen.Count < run.Run.Defects.Count / 2.0);
        return screened.Noting(twice.Select(run => Statement.Of(
            "same-defects-twice",
            $"{run.Run.Name} and {runs.Last.Run.Name} are of one day and list mostly the same defects, which now count twice. "
            + $"If one file replaces the other, leave the other out.")));
    }
}
