using Integrity.Application.LineView;
using Integrity.Application.Storage;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Reports.Exports;
using Npgsql;
using NpgsqlTypes;

namespace Integrity.Application.ResultViews;

/// <summary>Stores a result in the <see cref="Parts"/> from which its pages are served.</summary>
internal sealed class ResultProjection : IResultProjection
{
    /// <summary>Up to this many rows, plots are drawn when someone looks: most structures of a campaign are never opened.</summary>
    public const int SmallRows = 2000;

    private const int PartsAtOnce = 512;

    public async Task ProjectAsync(NpgsqlConnection connection, int run, AssessmentCase input, Assessment result, CancellationToken cancel)
    {
        await connection.ExecuteAsync("delete from integrity.result_parts where structure = $1", [result.StructureId], cancel);
        await using var copy = await connection.BeginBinaryImportAsync("copy integrity.result_parts from stdin (format binary)", cancel);
        var heading = HeadingOf(run, input, result);
        var threads =
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = heading.IsSmall ? 1 : Environment.ProcessorCount };
        foreach (var batch in PartsOf(heading, input, result).Chunk(PartsAtOnce))
        {
            var made = new byte[batch.Length][];
            Parallel.For(0, batch.Length, threads, index => made[index] = batch[index].Make());
            foreach (var (part, content) in batch.Zip(made))
            {
                await copy.StartRowAsync(cancel);
                await copy.WriteAsync(result.StructureId, NpgsqlDbType.Text, cancel);
                await copy.WriteAsync(part.Name, NpgsqlDbType.Text, cancel);
                await copy.WriteAsync(content, NpgsqlDbType.Bytea, cancel);
            }
        }

        await copy.CompleteAsync(cancel);
    }

    private static ResultHeading HeadingOf(int run, AssessmentCase input, Assessment result) => new()
    {
        Run = run,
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
        HasMap = GeoJsonExport.HasCoordinates(Levels.AsItStands(input, result).Latest),
        Deratings = [.. input.Repairs.Where(repair => repair.Work.Measure == Measure.PressureReduction)],
    };

    private static IEnumerable<Part> PartsOf(ResultHeading heading, AssessmentCase input, Assessment result)
    {
        var (defects, segments) = (result.Defects, result.Segments ?? []);
        var classes = heading.Counts.Index().ToDictionary(count => count.Item.Class, count => count.Index);
        IEnumerable<Part> whole =
        [
            new(Parts.Heading, () => Parts.Pack([heading])),
            .. heading.IsSmall ? [] : new Part[] { new(Parts.Plots, () => Parts.Pack([PlotImage.Of(input, result)])) },
            new(Parts.Classes, () => Parts.OfArray([.. defects.Select(defect => classes[DefectClass.Of(defect)])])),
            new(Parts.Distances, () => Parts.OfArray([.. defects.Select(defect => defect.DistanceM ?? double.NaN)])),
            new(Parts.Ids, () => Parts.OfTexts(defects.Select(defect => defect.Id.ToLowerInvariant()))),
            new(Parts.Cells, () => Parts.OfTexts(segments.Select(segment => segment.Cell))),
            .. Enum.GetValues<DefectSort>()
                .Select(sort => new Part(Parts.Order(sort), () => Parts.OfArray(DefectOrders.Of(defects, sort)))),
        ];
        return whole
            .Concat(heading.IsSmall ? [] : LineParts.Of(input, result).Select(part => new Part(part.Name, part.Make)))
            .Concat(Chunks(Parts.Defects, defects))
            .Concat(Chunks(Parts.Reported, input.Asset is Structure ? Levels.AsItStands(input, result).Latest.Defects : []))
            .Concat(Chunks(Parts.Segments, segments))
            .Concat(Chunks(Parts.Repairs, result.Repairs ?? []));
    }

    private static IEnumerable<Part> Chunks<T>(string list, IEnumerable<T> items) =>
        items.Chunk(Parts.ChunkSize).Select((chunk, number) => new Part(Parts.Chunk(list, number), () => Parts.Pack(chunk)));

    private sealed record Part(string Name, Func<byte[]> Make);
}
