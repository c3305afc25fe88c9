using Integrity.Engineering.Assessments;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>What the result rests on: enough for a checker to repeat it.</summary>
internal static class BasisSection
{
    private const int MostRepairs = 100;

    public static IEnumerable<Block> Warnings(IReadOnlyList<string> notes) =>
        notes.Count == 0 ? [] : [new Heading("Assumptions and warnings"), new Bullets(notes)];

    public static IEnumerable<Block> Blocks(AssessmentCase input, Assessment result)
    {
        yield return new Heading("Inputs");
        yield return new Heading("Inspections", Level: 2);
        yield return Table.Of(
            input.Inspections,
            ("File", run => run.Name),
            ("Date", run => Format.Date(run.Date) ?? "none"),
            (Column.Number("Rows"), run => $"{run.Rows.Read:N0}"),
            (Column.Number(result.Records is null ? "Defects" : "Records"), run => $"{run.Rows.Defects:N0}"),
            (Column.Number("Other"), run => $"{run.Rows.Other:N0}"),
            (Column.Number("Skipped"), run => $"{run.Rows.Skipped:N0}"),
            ("SHA-256", run => string.Join(' ', run.Id.Chunk(32).Select(half => new string(half)))));

        Block[] values =
            [.. Repairs(input), .. Settings("Values given", input.Asset.Inputs, result.Kind), .. Settings("Defaults used", result.Defaults, result.Kind)];
        foreach (var block in values) yield return block;

        yield return new Heading("Methods");
        yield return Table.Of(
            result.Methods, ("Method", method => method.Id), ("Version", method => method.Version),
                ("Basis", method => method.Description));
        yield return new Paragraph(
            $"Integrity {typeof(Assessment).Assembly.GetName().Version!.ToString(3)}, random seed {result.Seed}. "
            + "The same inputs, as-of date and random seed give the same result. "
            + "The methods follow the sources named; this is no statement of compliance with a standard. "
            + "Levels 1 (screening), 2 (probabilistic) and 3 (risk) are not the levels of API 579.",
            IsNote: true);
    }

    private static IEnumerable<Block> Settings(string heading, IReadOnlyList<Setting> settings, string kind) => settings.Count == 0 ? [] :
        [new Heading(heading, Level: 2), new Listing([.. settings.Select(setting => PlainWords.Of(setting, kind))])];

    private static IEnumerable<Block> Repairs(AssessmentCase input)
    {
        if (input.Repairs.Count == 0) yield break;
        yield return new Heading("Work recorded as done", Level: 2);
        yield return Table.Of(
            input.Repairs.OrderByDescending(repair => repair.DoneOn).Take(MostRepairs),
            ("Done on", repair => Format.Date(repair.DoneOn)),
            ("Measure", repair => PlanSection.Name(repair.Work)),
            (Column.Number("At [m]"), repair => PlanSection.Place(repair.Work)),
            ("For", repair => Format.Some(repair.Work.Defects, 6)));
        if (input.Repairs.Count > MostRepairs)
            yield return new Paragraph(
                $"{input.Repairs.Count - MostRepairs:N0} earlier entries are in the structure's history.", IsNote: true);
    }
}
