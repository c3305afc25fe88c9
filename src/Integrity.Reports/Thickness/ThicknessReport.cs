using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Kinds;
using Integrity.Engineering.Screening;
using Integrity.Engineering.Structures;
using Integrity.Engineering.Thickness;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Reports.Thickness;

/// <summary>What thickness readings add to a report. Each part is empty for a result that has none.</summary>
internal static class ThicknessReport
{
    private const int RowsInSummary = 12;
    private const int RowsInReport = 60;
    private const int MostTrends = 4;
    private const int MostAreas = 3;

    /// <summary>A section on flaws, made without the locations. It is left out where they are all that there is.</summary>
    public static IEnumerable<Block> OnFlaws(Assessment result, Findings findings, Func<Assessment, Findings, IEnumerable<Block>> section)
    {
        if (result.Components is null) return section(result, findings);
        var flaws = result with { Defects = [.. result.Defects.Where(defect => defect.Location is null)] };
        return flaws.Defects.Count == 0 ? [] : section(flaws, new Findings(flaws));
    }

    public static IEnumerable<DefectResult> WorstFirst(Assessment result) => result.Defects.Where(defect => defect.Location is not null)
        .OrderByDescending(defect => defect.Stands.Class)
        .ThenBy(defect => defect.Location!.RemainingLifeYears ?? (defect.Location.ThicknessMm is null ? 0 : double.MaxValue))
        .ThenBy(defect => defect.Location!.ThicknessMm / defect.Location.RequiredMm);

    public static string? Criterion(AssessmentCase input, Assessment result) => result.Components is null
        ? null
        : $"the required thicknesses and intervals, following {LocationWorking.Name(EquipmentKind.EquipmentOf((Structure)input.Asset).Code)}";

    /// <summary>The location with the least life, in one line.</summary>
    public static string? Worst(Assessment result) =>
        WorstFirst(result).FirstOrDefault() is { Location: { ThicknessMm: { } wall } at } worst
        ? $"{worst.Id}, at {Format.AtMost(100 * wall / at.RequiredMm, 0)} % of its required thickness"
            + (at.RemainingLifeYears > 0 ? $", {Life(at)} years of life" : "")
        : null;

    public static IEnumerable<Block> Summary(Assessment result) => result.Components is null ? [] :
    [
        new Heading("Components"),
        .. Components(result.Components, RowsInSummary),
        new Heading("Locations, least life first"),
        .. Locations([.. WorstFirst(result)], RowsInSummary, isWide: false),
        .. (result.Plan?.Demands ?? []).Where(demand => demand.Code == "temporary-load").Select(limit => new Paragraph($"{limit}")),
    ];

    public static IEnumerable<Block> Sections(AssessmentCase input, Assessment result)
    {
        if (result.Components is null) return [];
        var worst = WorstFirst(result).ToList();
        var standing = Levels.AsItStands(input);
        var structure = (Structure)standing.Asset;
        var histories = LocationHistories.Of(structure, standing).ToDictionary(location => location.Id);
        var areas = worst.Where(defect => histories[defect.Id].Readings is [.., { Grid: not null }]
            || defect.Location!.JustifiedBy is not null)
            .Take(MostAreas).ToList();
        IEnumerable<Block> Pictures(DefectResult defect) =>
            Figure.Of([.. LocationPlots.Of(histories[defect.Id], defect.Location!, $"-{worst.IndexOf(defect) + 1}")]);
        return
        [
            new Heading("Thickness"),
            .. Figure.Of(ComponentPlot.Of(result)),
            .. Tables(result.Components, worst),
            .. worst.Except(areas).Where(defect => defect.Location!.ThicknessMm is not null).Take(MostTrends).SelectMany(Pictures),
            .. areas.SelectMany(area => (Block[])
            [
                new Heading($"The thin area at {area.Id}", Level: 2),
                .. Pictures(area),
                .. AreaWorking(new LocationJudge(structure, input.AsOf), histories[area.Id]),
            ]),
        ];
    }

    private static IEnumerable<Block> Tables(IReadOnlyList<ComponentResult> components, List<DefectResult> worst) =>
    [
        new Heading("Components", Level: 2),
        .. Components(components, RowsInReport),
        new Paragraph(
            "The wall is that of the location with the least margin. "
            + "The allowable load is for the wall expected on the as-of date; * governs.",
            IsNote: true),
        new Heading("Locations, least life first", Level: 2),
        .. Locations(worst, RowsInReport, isWide: true),
        .. Trends([.. worst.Where(defect => defect.Location!.Trend is not null).Take(RowsInSummary)]),
    ];

    private static IEnumerable<Block> Components(IReadOnlyList<ComponentResult> components, int most) => First(
        components.Count <= most
            ? components
            : [.. components.OrderByDescending(each => each.Governs).ThenBy(each => each.LeastMm / each.RequiredMm)],
        most,
        ("Component", component => component.Id + (component.Governs == true ? " *" : "")),
        ("Shape", component => Format.Spaced(component.Shape.Word())),
        (Column.Number("Nominal [mm]"), component => Cell.Number(component.NominalMm, 2)),
        (Column.Number("Wall [mm]"), component =>
            Wall(component.LeastMm) with { Tone = component.LeastMm < component.RequiredMm ? Tone.Bad : Tone.Plain }),
        (Column.Number("Required [mm]"), component => Required(component.RequiredMm)),
        (Column.Number("Allowable [MPa]"), component => Cell.AtMost(component.AllowablePressureMPa, 2)),
        (Column.Number("Fill [m]"), component => Cell.AtMost(component.AllowableFillM, 2)),
        (Column.Number("Life [years]"), component => Years(component.RemainingLifeYears)));

    private static IEnumerable<Block> Locations(List<DefectResult> worst, int most, bool isWide) =>
    [
        .. First(
            worst,
            most,
            ("Location", defect => defect.Id),
            ("Measured", defect => isWide ? Format.Date(defect.Location!.MeasuredOn) : null),
            (Column.Number("Wall [mm]"), defect => Wall(defect.Location!.ThicknessMm)),
            (Column.Number("Limit [mm]"), defect => Required(defect.Location!.LimitMm ?? defect.Location.RequiredMm)),
            (Column.Number("Rate [mm/year]"), defect => Cell.Number(defect.Location!.RateMmPerYear, 3)),
            ("Basis", defect => defect.Location!.RateBasis is { } basis ? Format.Spaced(basis.Word()) : null),
            (Column.Number("Life [years]"), defect => Life(defect.Location!)),
            ("Due", defect => defect.Location!.RemainingLifeYears == 0 ? null : Format.Date(defect.Location.MeasureBy)),
            ("Standing", Standing)),
        new Paragraph("The limit is the required thickness, or what a thin area's assessment allows. Life counts from the reading.",
            IsNote: true),
    ];

    private static Cell Standing(DefectResult defect) => defect.Status switch
    {
        _ when defect.Disputed == true => new("disputed", Tone.Bad),
        DefectStatus.NotAssessable => new("not assessable", Tone.Bad),
        DefectStatus.Repaired => new("repaired", Tone.Good),
        _ => new(defect.Stands.Class.Word(), Findings.ToneOf(defect.Stands.Class)),
    };

    private static IEnumerable<Block> Trends(List<DefectResult> worst)
    {
        if (worst.Count == 0) yield break;
        var horizon = worst[0].Location!.Trend!.LimitProbabilityByYear!.Count - 1;
        var middle = (horizon + 1) / 2;
        yield return new Heading("Trends and damage factors", Level: 2);
        yield return Table.Of(
            worst.Select(defect => (defect.Id, At: defect.Location!, Trend: defect.Location!.Trend!, Pf: defect.PfByYear)),
            ("Location", each => each.Id),
            (Column.Number("Pooled rate [mm/year]"), each => Cell.Number(each.Trend.RateMmPerYear, 3)),
            (Column.Number("Life, lower bound [years]"), each => Years(each.Trend.LifeLowerBoundYears)),
            (Column.Number($"At limit by year {middle}"), each => Format.Probability(each.Trend.LimitProbabilityByYear![middle])),
            (Column.Number($"At limit by year {horizon}"), each => Format.Probability(each.Trend.LimitProbabilityByYear![horizon])),
            (Column.Number($"Fails by year {horizon}"), each => Format.Probability(each.Pf?[^1])),
            (Column.Number("Damage factor"), each => Format.Significant(each.At.DamageFactor)),
            (Column.Number("When due"), each => Format.Significant(each.At.DamageFactorWhenDue)));
        yield return new Paragraph(
            "The life exceeds its lower bound with a probability of 95 %. Reaching the limit uses up the code's margin; the wall fails "
            + "only when it yields or is gone, and that sets the risk. The damage factor is API 581's, for thinning.",
            IsNote: true);
    }

    private static IEnumerable<Block> AreaWorking(LocationJudge judge, MonitoredLocation location)
    {
        var working = new Working();
        judge.Judge(location, working);
        foreach (var section in working.Steps.Where(step => step.Section.StartsWith("Thin area", StringComparison.Ordinal))
            .GroupBy(step => step.Section))
        {
            yield return In(DisplayUnits.Si) with { InUs = In(DisplayUnits.Us) };

            Table In(DisplayUnits units) => Table.Of(
                section.In(units),
                (section.Key, step => step.Title),
                ("Formula", step => step.Formula is null ? step.Symbol : $"{step.Symbol} = {step.Formula}"),
                (Column.Number("Value"), step => step.Value is null ? null : $"{step.Value:G4} {step.Unit}".TrimEnd()));
        }
    }

    private static IEnumerable<Block> First<T>(IReadOnlyList<T> items, int most, params (Column, Func<T, Cell>)[] columns)
    {
        yield return Table.Of(items.Take(most), columns);
        if (items.Count > most) yield return new Paragraph($"The CSV tables hold the other {items.Count - most:N0}.", IsNote: true);
    }

    private static Cell Wall(double? mm) => Cell.AtMost(mm, 2);

    private static Cell Required(double? mm) => Cell.Number(mm, 2);

    public static string? Life(LocationResult at) => at.ThicknessMm is null ? null : Years(at.RemainingLifeYears) ?? ">100";

    public static string? Years(double? years) => years > 100 ? ">100" : Format.AtMost(years, 1);
}
