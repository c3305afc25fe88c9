using System.Text.Json;
using System.Text.Json.Nodes;
using Integrity.Application.Chunks;
using Integrity.Application.Storage;
using Integrity.Domain;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Runs;

/// <summary>
/// A result that is ready to be stored. A small one is its JSON. In a large one's JSON a <see cref="ResultIndex"/> takes the place of the
/// defects, so the hash of that file still pins the whole result.
/// </summary>
internal sealed class PackedResult
{
    private static readonly RecordColumn<DefectResult> WithoutStanding = new(leftOut: "standing");

    private readonly Assessment result;
    private readonly Standing[] standings;
    private readonly ChunkedList? figures;

    /// <param name="result">With its plan.</param>
    /// <param name="otherPlan">The same ranking under another plan, whose figures need not be packed again.</param>
    public PackedResult(Assessment result, PackedResult? otherPlan = null)
    {
        this.result = result;
        standings = [.. result.Defects.Select(defect => defect.Stands)];
        if (result.Defects.Count <= Chunk.MostAsJson)
        {
            File = PackedFile.OfJson("result.json", result);
            return;
        }

        var isShared = otherPlan?.result.Defects.SequenceEqual(result.Defects, ReferenceEqualityComparer.Instance) == true;
        figures = isShared ? otherPlan!.figures! : ChunkedList.Of(result.Defects, WithoutStanding);
        Chunks = [figures, ChunkedList.Of(standings)];

        var json = (JsonObject)JsonSerializer.SerializeToNode(result with { Defects = [] }, AssessmentJson.Options)!;
        json.Remove("defects");
        json["defectChunks"] = JsonSerializer.SerializeToNode(new ResultIndex(figures.Hashes, Chunks[1].Hashes), AssessmentJson.Options);
        File = PackedFile.OfJson(ResultIndex.FileName, json);
    }

    public PackedFile File { get; }

    public IReadOnlyList<ChunkedList> Chunks { get; } = [];

    /// <summary>Every plan sets the standings of the same defects in place. This gives them this plan's again.</summary>
    public Assessment Restored()
    {
        foreach (var (defect, standing) in result.Defects.Zip(standings)) defect.Take(standing);
        return result;
    }
}

/// <summary>
/// The hashes of a large result's chunks, in order. Standings are apart, because another plan or day changes little else.
/// </summary>
internal sealed record ResultIndex(IReadOnlyList<string> Figures, IReadOnlyList<string> Standings)
{
    public const string FileName = "result-index.json";

    public static bool Is(StoredFile result) => result.Name == FileName;

    public static DefectResult[] Defects(byte[] figures, Standing[] standings)
    {
        var defects = Chunk.Unpack<DefectResult>(figures);
        if (defects.Length != standings.Length) throw new InvalidDataException("A chunk's standings do not match its defects.");
        for (var place = 0; place < defects.Length; place++) defects[place].Take(standings[place]);
        return defects;
    }

    public IEnumerable<string> Distinct() => Figures.Union(Standings);

    /// <summary>Reads only the index from its file.</summary>
    internal sealed record Holder(ResultIndex DefectChunks);
}
