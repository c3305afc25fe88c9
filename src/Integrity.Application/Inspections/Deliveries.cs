using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Inspections;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import;
using Integrity.Import.Inspections;
using MediatR;

namespace Integrity.Application.Inspections;

/// <summary>
/// One file among many. <c>Path</c> may hold its folder. <c>StructureId</c> is given where a person has said whose it is.
/// </summary>
internal sealed record DeliveredFile(string Path, Upload Upload, string? StructureId);

/// <summary>An inspection as it was read.</summary>
internal sealed record DeliveredRun(DateOnly Date, RowTally Rows, IReadOnlyList<string> Notes, bool IsNew);

/// <summary>What becomes of one file. One with problems stops them all. One without runs is no inspection, and is left out.</summary>
internal sealed record DeliveryLine(string File, string? StructureId, IReadOnlyList<string> Candidates)
{
    public IReadOnlyList<DeliveredRun> Runs { get; init; } = [];

    public IReadOnlyList<Question> Problems { get; init; } = [];

    /// <summary>The certificates and reports that it ends.</summary>
    public IReadOnlyList<string> Supersedes { get; init; } = [];
}

internal sealed record DeliveryPreview(IReadOnlyList<DeliveryLine> Files)
{
    public bool Stored { get; init; }

    public int Problems => Files.Count(line => line.Problems.Count > 0);

    public int NewInspections => Files.Sum(line => line.Runs.Count(run => run.IsNew));

    /// <summary>Those that gain an inspection.</summary>
    public IReadOnlyList<string> Structures =>
        [.. Files.Where(line => line.Runs.Any(run => run.IsNew)).Select(line => line.StructureId!).Distinct()];
}

internal sealed record Delivery(Caller Caller, DeliveryPreview Preview, IReadOnlyList<PreparedChange> Changes);

/// <summary>Imports the inspections of many structures at once: all of them, or none.</summary>
internal sealed class Deliveries(Journal journal, Portfolio portfolio, InspectionHandlers inspections, ISender mediator)
{
    /// <summary>Matches and reads every file, and stores nothing.</summary>
    public async Task<Delivery> ReadAsync(Caller caller, IReadOnlyList<DeliveredFile> files, CancellationToken cancel)
    {
        var ids = (await portfolio.IdsAsync(cancel)).ToHashSet();
        var matcher = new FileMatcher(ids);
        var lines = files.Select(file => Match(file, matcher, ids)).ToArray();
        var states = await portfolio.ByIdAsync(lines.Select(line => line.StructureId).OfType<string>(), cancel);
        var changes = new List<PreparedChange>();

        var matched = Enumerable.Range(0, files.Count).Where(index => lines[index].StructureId is not null);
        foreach (var ofOne in matched.GroupBy(index => lines[index].StructureId!))
        {
            // A structure's folder also holds the tables that its definition names.
            var attached = states[ofOne.Key].Definition!.Attachments.Select(file => file.Sha256).ToHashSet();
            var own = ofOne.Where(index => !attached.Contains(files[index].Upload.File.Sha256)).ToList();
            if (own.Count == 0) continue;
            try
            {
                var request = new ImportInspections(ofOne.Key, caller, own.ConvertAll(index => files[index].Upload));
                var (change, readings) = await inspections.PrepareAsync(request, cancel);
                RefuseUndated(readings);
                var events = await journal.TryAsync(change, cancel);
                foreach (var index in own) lines[index] = Read(lines[index], files[index].Upload.File, readings, events);
                if (events.Count > 0) changes.Add(change);
            }
            catch (Exception error) when (error is BadInputException or RefusedException)
            {
                var blamed =
                    own.FirstOrDefault(index => error.Message.Contains(files[index].Upload.File.Name, StringComparison.Ordinal), own[0]);
                foreach (var index in own)
                {
                    IReadOnlyList<Question> problems =
                        index != blamed ? [new(lines[index].File, $"It waits for {lines[blamed].File}.", "Mend that first.")]
                        : error is BadInputException bad ? Question.In(bad)
                        : [new(lines[index].File, error.Message, "")];
                    lines[index] = lines[index] with { Problems = problems };
                }
            }
        }

        return new Delivery(caller, new DeliveryPreview(lines), changes);
    }

    public async Task<DeliveryPreview> StoreAsync(Delivery delivery, bool thenAssess, CancellationToken cancel)
    {
        if (delivery.Preview.Problems > 0) throw Question.Refusal([.. delivery.Preview.Files.SelectMany(line => line.Problems)]);

        await journal.MakeAllAsync(delivery.Changes, cancel);
        if (thenAssess)
        {
            foreach (var id in delivery.Preview.Structures) await mediator.Send(new StartRun(id, delivery.Caller), cancel);
        }

        return delivery.Preview with { Stored = true };
    }

    private static DeliveryLine Match(DeliveredFile file, FileMatcher matcher, HashSet<string> ids)
    {
        var match = file.StructureId is { } given ? new FileMatch(ids.Contains(given) ? given : null, []) : matcher.Match(file.Path);
        if (match.StructureId is not null) return new DeliveryLine(file.Path, match.StructureId, []);

        var problem = (file.StructureId, match.Candidates) switch
        {
            ({ } unknown, _) => $"No structure is registered as \"{unknown}\".",
            (_, []) => "Its name holds no structure's id.",
            (_, [var only]) => $"Its name may mean {only}, or a structure that is not registered.",
            (_, var several) => $"Its name fits {string.Join(" and ", several)}.",
        };
        return new DeliveryLine(file.Path, null, match.Candidates)
        {
            Problems = [new Question(file.Path, problem, "Say which structure it is for, or leave it out.")],
        };
    }

    // Among many files nobody would see that an old one had been taken as today's.
    private static void RefuseUndated(IReadOnlyList<NewReading> readings)
    {
        if (readings.FirstOrDefault(reading => reading.Event.Undated == true) is { } undated)
        {
            throw new BadInputException(
                undated.Event.File.Name, "The inspection has no date.",
                    "Give its date, or put it in the file's name: line-24-2025-01-31.csv.");
        }
    }

    private static DeliveryLine Read(
        DeliveryLine line, SourceFile file, IReadOnlyList<NewReading> readings, IReadOnlyList<Domain.RecordedEvent> events)
    {
        var (sha256, recorded) = (file.Sha256, InspectionRecorded.AllIn(events).Select(inspection => inspection.InspectionId).ToHashSet());
        List<DeliveredRun> runs =
        [
            .. readings.Where(reading => reading.Event.File.Sha256 == sha256 && reading.Event.File.Name == file.Name).Select(reading =>
                new DeliveredRun(
                    reading.Event.Date, reading.Event.Rows, reading.Inspection.Notes, recorded.Contains(reading.Event.InspectionId))),
        ];
        var ended = events.OfType<DocumentSuperseded>().Select(document => document.Number);
        return line with { Runs = runs, Supersedes = runs.Exists(run => run.IsNew) ? [.. ended] : [] };
    }
}
