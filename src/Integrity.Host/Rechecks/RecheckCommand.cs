using System.CommandLine;
using Integrity.Application.Rechecks;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Host.Withdrawals;
using Integrity.Reports.Content;

namespace Integrity.Host.Rechecks;

internal sealed class RecheckCommand : ICliCommand
{
    public Command Define()
    {
        var reassess = new Option<bool>("--reassess") { Description = "Start a new run for each structure that is listed." };
        var command = new StoreCommand("recheck", "List the standing certificates whose verdict or dates today's methods would change.")
        {
            reassess,
        };
        return command.Acts(async (parsed, session, caller) =>
        {
            var report = await session.Get<Rechecker>().ReportAsync(Timeout.InfiniteTimeSpan, session.Cancel);
            if (!command.WantsJson(parsed)) Print(report);

            List<string> ids = parsed.GetValue(reassess) ? [.. report.Certificates.Select(certificate => certificate.StructureId)] : [];
            foreach (var id in ids) await session.SendAsync(new ReassessStructure(id, caller));
            var structures = await Reassessments.StatusesAsync(session, ids, command.Waits(parsed));

            command.Print(parsed, new { report.Standing, report.Checked, report.Finished, report.Certificates, structures }, _ =>
            {
                Reassessments.Print(structures);
                if (ids.Count > 0 || report.Certificates.Count == 0) return;
                Console.WriteLine("Nothing was changed. To assess them again:");
                Console.WriteLine($"  integrity recheck --reassess{command.DataArgument(parsed)}");
            });
            return 0;
        });
    }

    private static void Print(RecheckReport report)
    {
        var standing = Format.Count(report.Standing, "standing certificate");
        Columns.Line(report switch
        {
            { Standing: 0 } => "No certificate stands today.",
            { Certificates: [] } => $"Checked {standing}. Today's methods give the same verdict and dates.",
            _ => $"Checked {standing}. Today's methods would not issue {report.Certificates.Count:N0}.",
        });
        foreach (var certificate in report.Certificates)
        {
            Console.WriteLine();
            Columns.Line($"{certificate.Number}: {certificate.Comparison.Describe()}");
            OpinionPrinter.Print(certificate.Comparison, certificate.ChangedMethods);
            if (certificate.OpenRun is { } run) Columns.Field("open run", $"{run}");
        }

        if (report.Certificates.Count > 0) Console.WriteLine();
    }
}
