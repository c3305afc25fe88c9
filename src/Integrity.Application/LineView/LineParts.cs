using System.Text;
using Integrity.Application.ResultViews;
using Integrity.Engineering.Assessments;
using Integrity.Reports.LineView;

namespace Integrity.Application.LineView;

/// <summary>The line view of a large result, stored beside its other <see cref="Parts"/>.</summary>
internal static class LineParts
{
    // The number is raised whenever a part's form changes. Parts under another name are not found, and the view is made afresh.
    public const string Facts = "line-1/facts";
    public const string Diagram = "line-1/diagram";

    /// <summary>The line is built only as these are enumerated.</summary>
    public static IEnumerable<(string Name, Func<byte[]> Make)> Of(AssessmentCase input, Assessment result)
    {
        yield return (Diagram, () => Parts.Pack([DiagramView.Of(result)]));
        foreach (var part in LineReader.IsLine(result.Kind) ? Of(Line.Of(input, result)) : []) yield return part;
    }

    private static IEnumerable<(string Name, Func<byte[]> Make)> Of(Line line) =>
    [
        (Facts, () => Parts.Pack([line.Facts])),
        .. line.Runs.SelectMany<RunCalls, (string, Func<byte[]>)>((run, number) =>
            [(Calls(number), () => Parts.OfArray(run.Calls)), (Ids(number), () => Parts.OfTexts(run.Ids))]),
    ];

    public static async Task<Line?> FindAsync(PartReader parts)
    {
        if (await parts.FindAsync(Facts) is not { } stored) return null;
        var (facts, runs) = (Parts.Unpack<LineFacts>(stored)(0), new List<RunCalls>());
        for (var number = 0; number <= facts.EarlierRuns.Count; number++)
        {
            var calls = Parts.AsArray<LineCall>(await parts.GetAsync(Calls(number))).ToArray();
            runs.Add(new RunCalls(calls, Texts(await parts.GetAsync(Ids(number)), calls.Length)));
        }

        return new Line(facts, runs);
    }

    private static string Calls(int run) => $"line-1/calls/{run}";

    private static string Ids(int run) => $"line-1/ids/{run}";

    private static string[] Texts(ReadOnlySpan<byte> part, int count)
    {
        var texts = new string[count];
        for (var index = 0; index < count; index++)
        {
            part = part[1..];
            var length = part.IndexOf(Parts.Separator);
            texts[index] = Encoding.UTF8.GetString(part[..length]);
            part = part[length..];
        }

        return texts;
    }
}
