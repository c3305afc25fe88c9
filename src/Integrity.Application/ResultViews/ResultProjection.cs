using Integrity.Application.Chunks;
using Integrity.Application.LineView;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Reports.Exports;
using Npgsql;
using NpgsqlTypes;

namespace Integrity.Application.ResultViews;

/// <summary>Stores a result in the <see cref="Parts"/> from which its pages are served.</summary>
internal sealed class ResultProjection : IResultProjection
{
    /// <summary>Up to this many rows, only the heading is stored, and <see cref="SmallResults"/> makes the rest.</summary>
    public const int SmallRows = Chunk.MostAsJson;

    private const int PartsAtOnce = 512;

    private const string HeadingAlone = $"""
        with others as (delete from integrity.result_parts where structure = $1 and name <> '{Parts.Heading}')
        insert into integrity.result_parts values ($1, '{Parts.Heading}', $2)
        on conflict (structure, name) do update set content = excluded.content
        """;

    public async Task ProjectAsync(NpgsqlConnection connection, Run run, AssessmentCase input, Assessment result, Work work)
    {
        var (reported, cancel) = (Reported(input, result), work.Cancellation);
        var heading = HeadingOf(run, input, result, reported);
        await connection.ExecuteAsync(HeadingAlone, [result.StructureId, Parts.Pack([heading])], cancel);
        if (heading.IsSmall) return;

        await using var copy = await connection.BeginBinaryImportAsync("copy integrity.result_parts from stdin (format binary)", cancel);

        // Those of a huge result are made one kind after another, so that their working memory does not add up.
        var kinds = PartsOf(heading, input, result, reported);
        if (!Heap.IsHuge(heading.Defects)) kinds = [kinds.SelectMany(parts => parts)];
        foreach (var (number, parts) in kinds.Index())
        {
            work.Report("Preparing the pages", (double)number / kinds.Count);
            if (number > 0) Heap.TrimAfter(heading.Defects);
            await WriteAsync(copy, result.StructureId, parts, cancel);
        }

        await copy.CompleteAsync(cancel);
    }

    /// <summary>The defects as they were reported, one for each of the result's. Parts, frames, machines and fleets have none.</summary>
    public static IReadOnlyList<Defect> Reported(AssessmentCase input, Assessment result) =>
        input.Asset is Structure ? Levels.AsItStands(input, result).Latest.Defects : [];

    /// <summary>What sorts and filters the lists.</summary>
    public static IEnumerable<Part> ArraysOf(ResultHeading heading, Assessment result)
    {
        var (defects, segments) = (result.Defects, result.Segments ?? []);
        var classes = heading.Counts.Index().ToDictionary(count => count.Item.Class, count => count.Index);
        return
        [
            new(Parts.Classes, () => Parts.OfArray([.. defects.Select(defect => classes[DefectClass.Of(defect)])])),
            new(Parts.Distances, () => Parts.OfArray([.. defects.Select(defect => defect.DistanceM ?? double.NaN)])),
            new(Parts.Ids, () => Parts.OfTexts(defects.Select(defect => defect.Id.ToLowerInvariant()))),
            new(Parts.Cells, () => Parts.OfTexts(segments.Select(segment => segment.Cell))),
            .. Enum.GetValues<DefectSort>()
                .Select(sort => new Part(Parts.Order(sort), () => Parts.OfArray(DefectOrders.Of(defects, sort)))),
        ];
    }

    private static ResultHeading HeadingOf(Run run, AssessmentCase input, Assessment result, IReadOnlyList<Defect> reported) => new()
    {
        Run = run.Number,
        File = run.Result!.File,
        Result = result with
        {
            Defects = [],
            Segments = null,
            Repairs = null,
            Comparisons = result.Comparisons?.Select(runs => runs with { Missing = [.. runs.Missing.Take(ResultHeading.MissingShown)] })
                .ToList(),
        },
        Defects = result.Defects.Count,
        Segments = result.Segments?.Count ?? 0,
        Repairs = result.Repairs?.Count ?? 0,
        Missing = [.. result.Comparisons?.Select(runs => runs.Missing.Count) ?? []],
        Counts = [.. result.Defects.CountBy(DefectClass.Of).Select(count => new DefectCount(count.Key, count.Value))],
        Years = result.Defects.Max(defect => defect.PfByYear?.Count) ?? 0,
        IsSmall = Math.Max(input.Inspections.Sum(inspection => inspection.Rows.Read), result.Segments?.Count ?? 0) <= SmallRows,
        HasMap = GeoJsonExport.HasCoordinates(input.Latest with { Defects = reported }),
        Deratings = [.. input.Repairs.Where(repair => repair.Work.Measure == Measure.PressureReduction)],
    };

    private static async Task WriteAsync(NpgsqlBinaryImporter copy, string structureId, IEnumerable<Part> parts, CancellationToken cancel)
    {
        foreach (var batch in parts.Chunk(PartsAtOnce))
        {
            foreach (var (part, content) in batch.Zip(batch.Map(part => part.Make(), size: 1)))
            {
                await copy.StartRowAsync(cancel);
                await copy.WriteAsync(structureId, NpgsqlDbType.Text, cancel);
                await copy.WriteAsync(part.Name, NpgsqlDbType.Text, cancel);
                await copy.WriteAsync(content, NpgsqlDbType.Bytea, cancel);
            }
        }
    }

    private static List<IEnumerable<Part>> PartsOf(
        ResultHeading heading, AssessmentCase input, Assessment result, IReadOnlyList<Defect> reported)
    {
        Part[] lists =
        [
            .. JsonChunks(Parts.Defects, ResultIndex.Is(heading.File!) ? [] : result.Defects),
            .. Enumerable.Range(0, Chunk.CountFor(reported.Count))
                .Select(number => new Part(Parts.Chunk(Parts.Reported, number), () => Parts.PackColumns(reported, number))),
            .. JsonChunks(Parts.Segments, result.Segments ?? []),
            .. JsonChunks(Parts.Repairs, result.Repairs ?? []),
        ];
        return
        [
            [new(Parts.Plots, () => Parts.Pack([PlotImage.Of(input, result)]))],
            LineParts.Of(input, result).Select(part => new Part(part.Name, part.Make)),
            ArraysOf(heading, result).Concat(lists),
        ];
    }

    private static IEnumerable<Part> JsonChunks<T>(string list, IEnumerable<T> items) =>
        items.Chunk(Parts.ChunkSize).Select((chunk, number) => new Part(Parts.Chunk(list, number), () => Parts.Pack(chunk)));

    internal sealed record Part(string Name, Func<byte[]> Make);
}
