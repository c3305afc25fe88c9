using System.Diagnostics;
using System.Text;
using Integrity.Application;
using Integrity.Application.Campaigns;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Engineering.Assessments;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;

namespace Integrity.Benchmarks.Store;

/// <summary><c>campaign [STRUCTURES]</c>: one round over lines of 100 defects each, beside the same calculations with no store.</summary>
internal sealed class CampaignBenchmark : IBenchmark
{
    public string Name => "campaign";

    public async Task RunAsync(string[] args)
    {
        var (count, folder) = (args is [var given] ? int.Parse(given) : 1000, Directory.CreateTempSubdirectory("integrity-benchmark-"));
        try
        {
            using var connection = StoreConnection.OpenEmbedded(folder.FullName, create: true);
            await using var session = await StoreSession.OpenAsync(connection.Settings, null, default);
            await MeasureAsync(session, count);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task MeasureAsync(StoreSession session, int count)
    {
        var (engineer, clock) = (Caller.Person("benchmark"), Stopwatch.StartNew());
        await Parallel.ForAsync(1, count + 1, async (number, _) =>
        {
            var inspection = new SourceFile("run.csv", Encoding.UTF8.GetBytes(string.Join('\n', GeneratedLine.Rows(100, number))));
            var structure = new SourceFile("structure.json", Encoding.UTF8.GetBytes(GeneratedLine.Structure($"line-{number}")));
            await session.SendAsync(new RegisterStructure(engineer, structure, Attachments.None));
            await session.SendAsync(new ImportInspections($"line-{number}", engineer, [new Upload(inspection, new ImportOptions())]));
        });
        Console.WriteLine($"Register and import {count:N0} structures: {clock.Elapsed.TotalSeconds:F1} s");

        await session.SendAsync(new DefineCampaign("all", engineer, new Selection([], []), null));
        clock.Restart();
        await session.SendAsync(new StartRound("all", engineer));
        var round = await session.SettleRoundAsync("all");
        var stored = clock.Elapsed.TotalSeconds;
        if (round.Structures.FirstOrDefault(line => line.Progress != Progress.Assessed) is { } failed) throw new InvalidOperationException(failed.Problem);

        var cases = new List<AssessmentCase>();
        foreach (var state in await session.Portfolio.AllAsync(default))
            cases.Add(await session.Get<CaseLoader>().OfRunAsync(state.Id, state.CurrentRun(), default));
        clock.Restart();
        Parallel.ForEach(cases, input => Levels.Assess(input));

        Console.WriteLine($"Stored round, up to approval: {stored:F1} s");
        Console.WriteLine($"The same calculations in memory: {clock.Elapsed.TotalSeconds:F1} s; "
            + $"the stored round takes {stored / clock.Elapsed.TotalSeconds:F1} times that");
    }
}
