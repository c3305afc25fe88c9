namespace Integrity.Engineering.Records;

/// <summary>The outcomes that an item can have, in the terms that risk ranking and planning share with flaws.</summary>
internal static class Judgement
{
    /// <summary>An item of which nothing is claimed yet.</summary>
    public static DefectResult Open(int row, string id, string type, double? consequence = null) =>
        new() { Row = row, Id = id, Type = type, Status = DefectStatus.NotAssessable, Item = new RecordItem { Consequence = consequence } };

    public static DefectResult Passes(this DefectResult item, string rule) =>
        item.Judged(Zone.Acceptable, new Response(ResponseClass.Monitored, rule), null);

    /// <summary>Acceptable, on condition that the measure is taken by the day.</summary>
    public static DefectResult PassesUntil(this DefectResult item, DateOnly due, ProposedMeasure measure) =>
        item.Judged(Zone.Acceptable, new Response(ResponseClass.Scheduled, measure.Reason, due), measure);

    public static DefectResult NeedsAction(this DefectResult item, DateOnly due, ProposedMeasure measure) =>
        item.Judged(Zone.Action, new Response(ResponseClass.Scheduled, measure.Reason, due), measure);

    public static DefectResult Fails(this DefectResult item, DateOnly asOf, ProposedMeasure measure) =>
        item.Judged(Zone.Unacceptable, new Response(ResponseClass.Immediate, measure.Reason, asOf), measure);

    /// <summary>Marks an item as repaired, unless it still needs a measure, which a repaired item would never be given.</summary>
    public static DefectResult After(this DefectResult item, CompletedRepair? work) =>
        work is not null && item.Item is { Acceptable: true, Proposal: null }
            ? item with { Status = DefectStatus.Repaired, Reason = $"{work.Work.Measure.Word()}, done on {work.DoneOn:O}" }
            : item;

    public static DefectResult WithPf(this DefectResult item, IReadOnlyList<double> byYear, double annual) =>
        item with { PfByYear = byYear, Item = item.Item! with { AnnualPf = annual } };

    private static DefectResult Judged(this DefectResult item, Zone zone, Response response, ProposedMeasure? measure) => item with
    {
        Status = DefectStatus.Assessed,
        Zone = zone,
        Response = response,
        Item = item.Item! with { Acceptable = zone == Zone.Acceptable, Proposal = measure },
    };
}
