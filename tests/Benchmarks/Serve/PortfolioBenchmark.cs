using System.Diagnostics;
using System.Text;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Inspections;
using Integrity.Application.Portfolios;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Benchmarks.Waits;
using Integrity.Domain.Accounts;
using Integrity.Domain.Deadlines;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Import.Inspections;
using Marten;

namespace Integrity.Benchmarks.Serve;

/// <summary>
/// <c>portfolio [STRUCTURES] [FOLDER]</c>: times the portfolio and the inbox over loopback, beside /health. Ten structures go through the
/// workflow. The rest are copies of their states under other ids and labels, without events, which these pages never read.
/// </summary>
internal sealed class PortfolioBenchmark : IBenchmark
{
    private const int Originals = 10;
    private const double TargetMs = 300;

    public string Name => "portfolio";

    public async Task RunAsync(string[] args)
    {
        var count = args.Length > 0 ? int.Parse(args[0]) : 10_000;
        var folder = args.Length > 1 ? args[1] : Directory.CreateTempSubdirectory("integrity-benchmark-").FullName;
        using (var store = StoreConnection.OpenEmbedded(folder, create: true))
        {
            var token = await SeedAsync(store.Settings, count);
            GC.Collect();
            var slowest = await ServeBenchmark.MeasureAsync(store.Settings, token, Routes(new Random(1), count));
            Console.WriteLine(
                $"\nThe slowest 95th percentile is {slowest:0} ms, {(slowest <= TargetMs ? "within" : "OVER")} {TargetMs} ms.");
        }

        if (args.Length < 2) Directory.Delete(folder, recursive: true);
    }

    private static (string Name, Func<string> Path)[] Routes(Random random, int count)
    {
        string Any<T>() where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0].Word();

        return
        [
            ("Health (peer)", () => "/health"),
            ("Portfolio", () => "/"),
            ("Portfolio, any order and page", () => $"/?sort={Any<PortfolioSort>()}&offset={random.Next(count)}"),
            ("Portfolio, one site and tile", () => $"/?site=Site+{random.Next(40)}&show={Any<Concern>()}"),
            ("Portfolio, totals by a label", () => $"/?by={Any<LabelKind>()}"),
            ("Inbox", () => "/inbox"),
            ("Inbox, any page", () => $"/inbox?offset={random.Next(count)}"),
            ("API: structures", () => $"/api/v1/structures?sort={Any<PortfolioSort>()}&offset={random.Next(count)}"),
            ("API: inbox", () => $"/api/v1/inbox?offset={random.Next(count)}"),
        ];
    }

    private static async Task<string> SeedAsync(StoreSettings settings, int count)
    {
        await using var session = await StoreSession.OpenAsync(settings, null, default);
        var (approver, book, clock) = (Caller.Person("operator"), session.Get<AccountBook>(), Stopwatch.StartNew());
        if ((await book.RegisterAsync(default)).Accounts.IsEmpty)
        {
            var originals = new List<StructureRecord>();
            for (var number = 0; number < Originals; number++) originals.Add(await OriginalAsync(session, number, approver));
            var copies =
                Enumerable.Range(Originals, count - Originals).Select(number => Copy(originals, number, session.Portfolio.Today)).ToList();
            await session.Get<IDocumentStore>().BulkInsertAsync(copies);

            await using var connection = await session.Get<Database>().Source.OpenConnectionAsync();
            await using var transaction = await connection.BeginTransactionAsync();
            foreach (var copy in copies) await PortfolioRows.WriteAsync(connection, copy, default);
            await transaction.CommitAsync();
            await connection.ExecuteAsync("analyze", [], default);
            await book.CreateAsync(approver, approver.Name, Secrets.NewPassword(), Enum.GetValues<Role>(), default);
        }

        var totals = (await session.Get<PortfolioReader>().SummaryAsync(new(), null, default)).Totals;
        var waiting = (await session.Get<InboxReader>().CountsAsync(approver.Name, default)).Values.Sum();
        Console.WriteLine($"Ready in {clock.Elapsed.TotalSeconds:0} s: {totals.Structures:N0} structures, {waiting:N0} items in the inbox");
        Console.WriteLine(string.Join("; ", totals.Listed().Select(tile => $"{tile.Label} {tile.Count:N0}")) + "\n");
        return (await book.IssueTokenAsync(approver, approver.Name, "benchmark", null, 1, default)).Secret;
    }

    /// <summary>One is never assessed and three await approval. Every second one has five defects that need repair.</summary>
    private static async Task<StructureRecord> OriginalAsync(StoreSession session, int number, Caller approver)
    {
        var (id, engineer) = ($"line-{number}", Caller.Person("engineer"));
        await session.SendAsync(new RegisterStructure(engineer, File("structure.json", GeneratedLine.Structure(id)), Attachments.None));
        if (number == 0) return await session.SettleAsync(id);

        var rows = Enumerable.Range(1, 5).Select(row => $"M{row},metal-loss,{row * 300},3:00,{(number % 2 == 0 ? 82 : 10)},60");
        var inspection = File("run.csv", string.Join('\n', rows.Prepend("id,type,distance [m],clock,depth [%],length [mm]")));
        var options = new ImportOptions { Date = session.Portfolio.Today.AddYears(number == Originals - 1 ? -12 : -1) };
        await session.SendAsync(new ImportInspections(id, engineer, [new Upload(inspection, options)]));
        await session.SendAsync(new StartRun(id, engineer));
        var result = (await session.SettleAsync(id)).CurrentRun().Result;
        if (number > 3) await session.SendAsync(new ApproveAssessment(id, approver, result.Digest));
        return await session.SettleAsync(id);
    }

    private static StructureRecord Copy(List<StructureRecord> originals, int number, DateOnly today)
    {
        var original = originals[number % Originals];
        var labels = new Labels(
            $"Site {number / 7 % 40}", $"System {number % 199}", $"Owner {number % 7}", [$"tag-{number % 23}", $"class-{number % 3}"]);
        return original with
        {
            Id = $"line-{number}",
            Definition = original.Definition with { Labels = labels },
            Noticed = [.. Deadline.Of(original, today).Select(deadline => deadline.Key())],
        };
    }

    private static SourceFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
}
