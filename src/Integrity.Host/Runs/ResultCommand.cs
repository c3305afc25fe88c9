using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Libraries;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;
using Integrity.Reports.Terminal;

namespace Integrity.Host.Runs;

internal sealed class ResultCommand : ICliCommand
{
    public Command Define()
    {
        var structure = StoreCommand.Structure();
        var number = new Option<int?>("--run") { Description = "An earlier run. Default: the last.", HelpName = "N" };
        var output = new Option<string>("--out") { Description = "Write the unapproved PDF report and the CSV tables here.", HelpName = "DIR" };
        var units = new UnitsOption();
        var mandatoryOnly = new Option<bool>("--mandatory-only") { Description = "The result with only the mandatory work." };
        var command = new StoreCommand("result", "Show a run's stored result, for review.")
        {
            structure, number, output, units.Option, mandatoryOnly,
        };

        return command.Reads(async (parsed, session) =>
        {
            var cases = session.Get<CaseLoader>();
            var state = await cases.StructureAsync(parsed.GetRequiredValue(structure), session.Cancel);
            if (state.FindRun(parsed.GetValue(number) ?? state.Runs.Count) is not { Result: { } stored } run)
                throw RefusedException.NotFound($"{state.Id} has no result from that run. Its status says what to do next.");
            if (parsed.GetValue(mandatoryOnly) && run.MandatoryOnly is { } limited)
                (run, stored) = (run with { Result = limited }, limited);

            var disclosures = DisclosureWords.Of(state, run, parsed.GetValue(units.Option));
            var (input, result) = (await cases.OfRunAsync(state.Id, run, session.Cancel), await cases.ResultAsync(run, session.Cancel));
            var (shown, issuer) = (units.For(parsed, input.Asset), await session.Get<Library>().IssuerAsync(session.Cancel));
            var written = parsed.GetValue(output) is { } folder
                ? new ResultFolder(folder, state.Id, []) { Disclosures = disclosures, Units = shown, Issuer = issuer }
                    .Write(input, result, Work.Quiet)
                : [];

            command.Print(parsed, result, _ =>
            {
                new TerminalWriter(Console.Out, 100, false).Write(
                    [.. AssessmentSummary.Blocks(input, result.In(shown)).In(shown), .. DisclosureSection.Blocks(disclosures)]);
                Console.WriteLine($"\nThis is result {stored.Digest[..RunResult.ShortDigest]} of run {run.Number}, which is {run.Stage.Word()}.");
                foreach (var file in written) Console.WriteLine($"Wrote {file}");
            });
        });
    }
}
