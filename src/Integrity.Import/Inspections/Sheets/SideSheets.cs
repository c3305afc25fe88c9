using Integrity.Import.Tables;

namespace Integrity.Import.Inspections;

/// <summary>Decides what becomes of the sheets that were not read: each is passed over with a note, or stops the file.</summary>
internal sealed class SideSheets(IReadOnlyList<Listing> read, List<string> notes)
{
    // A row of a summary has a total or two. With more formulas than this it may be a whole flaw.
    private const int MostFormulas = 2;

    private readonly Lazy<ListedFlaws> listed = new(() => new ListedFlaws(read));

    /// <param name="layout">A sheet that was not read.</param>
    /// <param name="raised">What stopped it, if it was tried.</param>
    public IEnumerable<Question> Settle(Layout layout, IReadOnlyList<Question> raised)
    {
        var sheet = layout.Table.Sheet;
        if (GapSheet.Read(layout) is not { } gaps) return [UnplacedGaps(layout)];

        // The sheet does not say which run it is of, so each takes its gaps.
        foreach (var listing in read) listing.Gaps.AddRange(gaps);
        if (gaps.Count > 0 && raised.Count == 0 && !listed.Value.Lack(layout))
        {
            notes.Add($"Sheet \"{sheet}\" lists stretches of missing data, which are gaps in the cover.");
            return [];
        }

        if (raised.Count > 0)
        {
            if (IsNeeded(layout, raised)) return raised;
            layout.Role = SheetRole.NotUnderstood;
            notes.Add($"Sheet \"{sheet}\" is passed over. It adds no flaw to the other sheets, and cannot be read: {raised[0].Problem}");
            return [];
        }

        if (layout.Role == SheetRole.NotUnderstood) RefuseUncalculated(layout.Table);
        if (layout.Role != SheetRole.UndatedRun && listed.Value.Lack(layout)) return [Unrecognised(layout)];
        notes.Add($"Sheet \"{sheet}\" " + layout.Role switch
        {
            SheetRole.Summary => "is a summary, so its rows are not read as features.",
            SheetRole.WeldMatch when WeldMatchSheet.Read(layout) is { } pairs =>
                $"matches {pairs.Count:N0} welds with an earlier run's. They help to align the two runs.",
            SheetRole.WeldMatch => "compares runs and adds no flaw, so it is passed over.",
            SheetRole.UndatedRun => $"is an earlier run with no date, and is passed over. To use it, give --date \"{sheet}=YYYY-MM-DD\".",
            _ => "is not a list of features, and is not read.",
        });
        return [];
    }

    public static void RefuseUncalculated(Table table)
    {
        foreach (var line in table.Opening.Where(line => line.Texts.Count(text => text == Cell.Uncalculated) > MostFormulas))
            table.RefuseUncalculated(line);
    }

    private bool IsNeeded(Layout layout, IReadOnlyList<Question> raised)
    {
        var withFlaws = read.Where(listing => listing.Layout.Role.ListsFlaws()).ToList();
        if (layout.Role == SheetRole.FullListing || (withFlaws.Count == 0 && layout.Role.ListsFlaws())) return true;

        // It may be the only sheet that tells of thinner pipe.
        var mayGiveWall = layout.Any(Field.Wall) || raised.SelectMany(question => question.Answers).SelectMany(answer => answer.Settings)
            .Any(setting => setting is { Option: Setting.Column, Value: "wall" });
        if (mayGiveWall && layout.Name.PipeRows != FeatureKind.Other && !withFlaws.Exists(listing => listing.Layout.Any(Field.Wall)))
            return true;
        return listed.Value.Lack(layout);
    }

    private static Question UnplacedGaps(Layout layout) => new(
        layout.Table.Place, "The sheet lists missing data, but not each stretch has a start and an end in a known unit.",
        "Head its columns as in \"From [m]\" and \"To [m]\". Or give the stretches with --missing, and then "
            + $"{Answer.Skipping(layout.Table.Sheet!).Options}.");

    private static Question Unrecognised(Layout layout)
    {
        var skip = Answer.Skipping(layout.Table.Sheet!);
        return new Question(
            layout.Table.Place, "The sheet seems to list defects, but its columns are not recognised.",
            $"Name them, as in --column \"{layout.Table.Sheet}{Mapping.SheetMark}HEADER=FIELD\". "
                + $"Only if it holds no defect of this inspection, give {skip.Options}.")
        {
            Answers = [skip with { Label = "It holds no defect of this inspection: leave it out" }],
            Examples = [.. layout.Table.Sample.Take(2).Select(line => string.Join(", ", line.Texts.Take(10)))],
        };
    }
}
