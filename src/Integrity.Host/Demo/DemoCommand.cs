using System.CommandLine;
using Integrity.Application.Evidence;
using Integrity.Application.Orders;
using Integrity.Domain.Runs;
using Integrity.Host.Campaigns;
using Integrity.Host.Certificates;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Demo;

internal sealed class DemoCommand : ICliCommand
{
    /// <summary>Events are for ever, so the demo keeps out of the folder that real work uses by default.</summary>
    public const string DefaultData = "integrity-demo/data";

    private readonly Option<string> data = new("--data")
    {
        Description = "The data folder.",
        HelpName = "DIR",
        DefaultValueFactory = _ => DefaultData,
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder to write to.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "integrity-demo",
    };

    public Command Define()
    {
        var command = new Command("demo", "Take the samples through the stored workflow, and write their certificates, reports and orders.")
        {
            data, output,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (dataFolder, folder) = (parsed.GetRequiredValue(data), new OutputFolder(parsed.GetRequiredValue(output)));
        Console.Error.WriteLine($"Opening the store in {dataFolder}");
        using var connection = StoreConnection.OpenEmbedded(dataFolder, create: true);
        await using var session = await StoreSession.OpenAsync(connection.Settings, null, cancel);
        var demo = new DemoCampaign(session);

        Console.Error.WriteLine($"Assessing the samples as {DemoCampaign.Engineer.Name}");
        var round = await demo.AssessAsync();
        Console.Error.WriteLine($"Approving as {DemoCampaign.Operator.Name}\n");
        var structures = await demo.ApproveAsync(round);

        CampaignPrinter.PrintRound(round);
        Console.WriteLine();
        var evidenceFiles = new List<string>();
        foreach (var structure in structures)
        {
            if (structure.Documents.Find(issued => issued.Run == structure.Runs.Count) is not { } document) continue;
            var (pdf, evidence) = await DocumentCommand.WriteAsync(session, structure.Id, document, folder);
            Console.WriteLine($"{(document.IsCertificate() ? "Certificate" : "Report"),-12} {pdf}");
            evidenceFiles.Add(evidence);
        }

        var key = await DocumentCommand.WritePublicKeyAsync(session, folder);
        Console.WriteLine($"{"Evidence",-12} beside each, as *{EvidenceFiles.Suffix}\n{"Public key",-12} {key}");
        foreach (var file in PlanFiles.Of(structures, session.Portfolio.Today))
            Console.WriteLine($"{"Plan",-12} {folder.Write(file.Name, file.Write)}");
        Console.WriteLine($"\nLook further with: {Shell.Program} status --data {Shell.Quote(dataFolder)}");
        if (evidenceFiles is [var first, ..]) Console.WriteLine($"Check one with:    {DocumentCommand.VerifyLine(first, key)}");

        var unfinished = structures.Where(structure => structure.CurrentRun()?.Stage is not (Stage.Certified or Stage.AwaitingRepairs))
            .ToList();
        foreach (var structure in unfinished)
            Console.Error.WriteLine($"error: {structure.Id} did not finish. {structure.CurrentRun()?.EndedBecause}");
        return unfinished.Count == 0 ? 0 : Cli.Failed;
    }
}
