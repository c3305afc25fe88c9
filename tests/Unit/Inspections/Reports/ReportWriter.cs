using Integrity.Import;

namespace Integrity.Tests.Unit.Inspections.Reports;

/// <summary>Writes a known line as a vendor might: a whole workbook, whose every choice is drawn at random.</summary>
internal sealed class ReportWriter(KnownLine line, Tongue tongue, Random random)
{
    private const double MetresPerFoot = 0.3048;

    private readonly int dateStyle = random.Next(4);
    private readonly int titleStyle = random.Next(4);
    private readonly int earlierStyle = random.Next(4);
    private readonly bool hasIds = random.Next(2) == 0;

    public bool HasEarlierDepths => earlierStyle > 0;

    public SourceFile Write()
    {
        // What the full listing leaves out, or all of it, stands on the other sheets.
        var hasFull = random.Next(5) > 0;
        var (fullHasWall, fullSizesDents) = (hasFull && Coin(), hasFull && Coin());
        var sheets = new List<(string, string)>();
        if (hasFull)
        {
            Term[] own = [Term.Type, Term.Depth, Term.Length, Term.Clock, .. Maybe(fullHasWall, Term.Wall),
                .. Maybe(fullSizesDents, Term.DentDepth)];
            sheets.Add(Sheet(Term.FullSheet, line.Items, [.. own, Term.Width]));
        }

        if (!hasFull || Coin()) sheets.Add(Extract(Term.LossSheet, Thing.Loss, Term.Depth, Term.Length, Term.Width, Term.Clock));
        if (!fullSizesDents || Coin()) sheets.Add(Extract(Term.DentSheet, Thing.Dent, Term.DentDepth, Term.Length, Term.Width, Term.Clock));
        if (!fullHasWall || Coin()) sheets.Add(Extract(Term.WeldSheet, Thing.Weld, Term.Wall));
        if (!hasFull || Coin()) sheets.Add(Extract(Term.BendSheet, Thing.Bend, Term.Offset));
        if (titleStyle == 0 || Coin()) sheets.Add((tongue[Term.SummarySheet], Summary()));
        if (Coin()) sheets.Add((tongue[Term.MatchSheet], WeldMatch()));
        if (Coin()) sheets.Add(("Tabelle9", "Qx,Zr\n1,0.25\n2,0.5"));
        return Imports.Workbook([.. sheets.OrderBy(_ => random.Next())]);
    }

    private static Term[] Maybe(bool has, Term term) => has ? [term] : [];

    private bool Coin() => random.Next(2) == 0;

    private (string, string) Extract(Term name, Thing thing, params Term[] columns) =>
        Sheet(name, line.Items.Where(item => item.Thing == thing), [.. columns, .. Maybe(Coin(), Term.Type)]);

    private (string, string) Sheet(Term name, IEnumerable<Item> items, Term[] own)
    {
        Term[] terms = [Term.Joint, Term.Distance, .. own, .. Maybe(hasIds, Term.Id),
            .. Maybe(HasEarlierDepths && own.Contains(Term.Depth), Term.Previous)];
        random.Shuffle(terms);
        var (inFeet, unitRow) = (Coin(), random.Next(4) == 0);
        var header = unitRow
            ? $"{string.Join(',', terms.Select(Name))}\n{string.Join(',', terms.Select(term => Unit(term, inFeet)))}"
            : string.Join(',', terms.Select(term => Unit(term, inFeet) is { } unit ? $"{Name(term)} ({unit})" : Name(term)));
        var rows = items.Select(item => string.Join(',', terms.Select(term => Value(term, item, inFeet))));
        return (tongue[name], $"{Title()}{header}\n{string.Join('\n', rows)}{(Coin() ? $"\n\nML,{tongue[Term.Loss]}" : "")}");
    }

    private string Name(Term term) => (term, earlierStyle) switch
    {
        (Term.Previous, 1) => $"{tongue[Term.Previous]} {tongue[Term.Depth]}",
        (Term.Previous, _) => $"2017 {tongue[Term.Depth]}",
        (Term.Depth, 3) => $"{tongue[Term.Depth]} {line.Date.Year}",
        _ => tongue[term],
    };

    private static string Unit(Term term, bool inFeet) => term switch
    {
        Term.Distance or Term.Offset => inFeet ? "ft" : "m",
        Term.Depth or Term.DentDepth or Term.Previous => "%",
        Term.Length or Term.Width or Term.Wall => "mm",
        _ => null,
    };

    private string Value(Term term, Item item, bool inFeet) => term switch
    {
        Term.Joint => $"{item.Joint}",
        Term.Id => $"{item.Id}",
        Term.Type => tongue[Term.Weld + (int)item.Thing],
        Term.Distance => $"{item.DistanceM / (inFeet ? MetresPerFoot : 1):0.###}",
        Term.Offset => $"{item.OffsetM / (inFeet ? MetresPerFoot : 1):0.###}",
        Term.Depth => item.Thing == Thing.Loss ? $"{item.Percent}" : "",
        Term.Previous => item.Thing == Thing.Loss ? $"{item.Percent - 10}" : "",
        Term.DentDepth => item.Thing == Thing.Dent ? $"{item.Percent}" : "",
        Term.Length => $"{item.LengthMm}",
        Term.Width => $"{item.WidthMm}",
        Term.Wall => item.Thing == Thing.Weld ? $"{item.WallMm}" : "",
        _ => item.ClockMinutes is { } minutes ? $"{minutes / 60:00}:{minutes % 60:00}" : "",
    };

    private (string Label, string Value)[] Facts() =>
    [
        (tongue[Term.IssueDate], tongue.Spell(line.Date.AddMonths(2), dateStyle)),
        (tongue[Term.RunDate], tongue.Spell(line.Date, dateStyle)),
        (tongue[Term.Vendor], "Acme"), (tongue[Term.Tool], "MFL + caliper"), (tongue[Term.Diameter], "500 mm"),
    ];

    private string Title() => titleStyle switch
    {
        0 => "",
        1 => string.Concat(Facts().Chunk(2).Select(row => string.Join(",,", row.Select(fact => $"{fact.Label}:,{fact.Value}")) + "\n"))
            + "\n",
        2 => string.Concat(Facts().Select(fact => $"{fact.Label}: {fact.Value}\n")),
        _ => $"{string.Join(',', Facts().Select(fact => fact.Label))}\n{string.Join(',', Facts().Select(fact => fact.Value))}\n\n",
    };

    private string Summary()
    {
        var counts = line.Items.Where(item => item.IsFlaw).GroupBy(item => item.Thing)
            .Select(kind => $"{tongue[Term.Weld + (int)kind.Key]},{kind.Count()},{kind.Max(item => item.Percent)}");
        return string.Concat(Facts().Select(fact => $"{fact.Label},{fact.Value}\n"))
            + $"\n{tongue[Term.Type]},{tongue[Term.Count]},{tongue[Term.Depth]} (%)\n{string.Join('\n', counts)}";
    }

    // Its distances are an earlier run's, with no unit.
    private string WeldMatch() => $"{tongue[Term.Joint]},{tongue[Term.Distance]}\n"
        + string.Join('\n',
            line.Items.Where(item => item.Thing == Thing.Weld).Select(weld => $"{weld.Joint},{weld.DistanceM * 1.01 + 3:0.##}"));
}
