namespace Integrity.Engineering.Inspections;

/// <summary>
/// An incident after the last inspection, such as an excavator's strike. It blocks the certificate until someone has looked.
/// </summary>
/// <param name="Incident">What happened.</param>
/// <param name="IsConfirmed">True where an examination found damage, which must now be repaired.</param>
internal sealed record UnseenDamage(Incident Incident, bool IsConfirmed)
{
    /// <summary>The code of the verdict's ground, and of the order.</summary>
    public const string Code = "incident-not-examined";

    public Statement Ground => Statement.Of(
        Code,
        $"No inspection has seen the damage of the incident of {Incident.On:O}. Examine and repair it. "
        + $"If that is done, close its order, or give the incident's repairedOn.");

    /// <summary>An incident of a machine or a fleet is a figure in its records, and no damage at a place.</summary>
    public static bool IsJudged(AssessmentCase input) => input.Asset is Structure;

    public static IEnumerable<UnseenDamage> Of(AssessmentCase input)
    {
        if (!IsJudged(input)) yield break;

        // Thickness readings are taken at their own locations, and see no damage between them.
        var lastLook = (input.Inspections.LastOrDefault(run => run.Survey is null) ?? input.Latest).Date ?? input.AsOf;
        var since = input.Incidents.Union(input.Asset.Risk.Incidents)
            .Where(incident => incident.On > lastLook && incident.On <= input.AsOf && !(incident.RepairedOn <= input.AsOf));
        foreach (var incident in since.DistinctBy(incident => (incident.On, incident.DistanceM)))
        {
            var work = input.Repairs.Where(repair => repair.Work.ReasonCode == Code && repair.DoneOn >= incident.On
                && !(incident.DistanceM < repair.Work.FromM || incident.DistanceM > repair.Work.ToM)).ToList();
            if (!work.Exists(repair => repair.Work.Measure != Measure.Examine || CompletedRepairs.IsCleared(repair)))
                yield return new(incident, IsConfirmed: work.Count > 0);
        }
    }
}
