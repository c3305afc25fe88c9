using Integrity.Engineering.Assessments;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>An assessment's defects, sorted into the groups that every view shows, so that all views count and rank alike.</summary>
internal sealed class Findings
{
    private readonly int[] byZone = new int[Enum.GetValues<Zone>().Length];
    private Dictionary<string, DefectResult>? urgent;

    public Findings(Assessment result)
    {
        Open = [.. result.Defects.Where(defect => defect.Status == DefectStatus.Assessed)];
        Repaired = [.. result.Defects.Where(defect => defect.Status == DefectStatus.Repaired)];
        NotAssessable = [.. result.Defects.Where(defect => defect.Status == DefectStatus.NotAssessable)];
        foreach (var defect in Open)
        {
            if (defect.Zone is { } zone) byZone[(int)zone]++;
        }
    }

    /// <summary>Assessed and not repaired.</summary>
    public IReadOnlyList<DefectResult> Open { get; }

    public IReadOnlyList<DefectResult> Repaired { get; }

    public IReadOnlyList<DefectResult> NotAssessable { get; }

    /// <summary>From 0 to 8, and higher is worse: first by the standing, then by the reserve factor.</summary>
    public static double Severity(DefectResult defect)
    {
        // A dent has no reserve factor. One that a rule singles out must not sink below those that have one.
        var isSingledOut = Standing.AsInspected(defect.Status, defect.Zone, defect.Response?.Class) != ResponseClass.Monitored;
        var weakness = Reserve(defect) is { } reserve ? 1 / (1 + reserve) : isSingledOut ? 1 : 0;

        // The members of a group share its reserve factor. The weakest of them leads.
        return 2 * Urgency(defect) + weakness + 1e-9 / (1 + (defect.ReserveFactor ?? 0));
    }

    /// <summary>The defect's own reserve factor, or that of the flaw which it forms with its neighbours where that is less.</summary>
    public static double? Reserve(DefectResult defect) =>
        defect.Interaction?.ReserveFactor < defect.ReserveFactor ? defect.Interaction.ReserveFactor : defect.ReserveFactor;

    public static bool NeedsAction(DefectResult defect) => Urgency(defect) > 0;

    public static Tone ToneOf(ResponseClass? response) =>
        response switch { ResponseClass.Immediate => Tone.Bad, ResponseClass.Scheduled => Tone.Warning, _ => Tone.Plain };

    public int In(Zone zone) => byZone[(int)zone];

    /// <summary>How many unrepaired defects stand so, those not assessable included.</summary>
    public int Stand(ResponseClass standing) => Open.Concat(NotAssessable).Count(defect => defect.Stands.Class == standing)
        + (standing == ResponseClass.Monitored ? 0 : Repaired.Count(defect => defect.Stands.Class == standing));

    /// <summary>All that need action, within the two limits, and then the next worst. A group is shown once, by its worst member.</summary>
    public IReadOnlyList<DefectResult> Worst(int least, int most) =>
    [
        .. OncePerGroup(Open.OrderByDescending(Severity)).Take(most).Where((defect, rank) => rank < least || NeedsAction(defect)),
    ];

    public static IEnumerable<DefectResult> OncePerGroup(IEnumerable<DefectResult> defects) =>
        defects.DistinctBy(defect => (defect.Group, defect.Group is null ? defect.Id : null));

    /// <summary>Puts first the ids of defects that need action, so that a shortened list still names them.</summary>
    public IReadOnlyList<string> UrgentFirst(IReadOnlyList<string> ids)
    {
        urgent ??= Open.Where(NeedsAction).DistinctBy(defect => defect.Id).ToDictionary(defect => defect.Id);
        return [.. ids.OrderByDescending(id =>
            urgent.TryGetValue(id, out var defect) ? (Severity(defect), -defect.ReserveFactor) : (0, 0))];
    }

    /// <summary>Says what a list of the worst leaves out; null when it leaves out nothing.</summary>
    public string? Remainder(IReadOnlyList<DefectResult> shown, string where)
    {
        var (left, pressing) = (Open.Count - shown.Count, Open.Count(NeedsAction) - shown.Count(NeedsAction));
        return left == 0
            ? null
            : $"{Format.Count(left, "more defect")}, {(pressing == 0 ? "none" : $"{pressing:N0}")} needing action: {where}.";
    }

    private static int Urgency(DefectResult defect) => defect.Stands.Class switch
    {
        ResponseClass.Immediate => defect.Zone == Zone.Unacceptable ? 3 : 2,
        ResponseClass.Scheduled => 1,
        ResponseClass.Monitored => 0,
    };
}
