using System.CommandLine;
using Integrity.Application;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Certificates;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Host.Structures;

namespace Integrity.Host.Certificates;

internal sealed class CertificateCommand : ICliCommand
{
    public Command Define() => DocumentCommand.Define(
        "certificate", "Write a structure's certificate of fitness, as issued, with its evidence.", isCertificate: true);
}

internal sealed class ReportCommand : ICliCommand
{
    public Command Define() => DocumentCommand.Define(
        "report", "Write the approved report of a structure that is not fit, as issued, with its evidence.", isCertificate: false);
}

internal static class DocumentCommand
{
    public static Command Define(string name, string description, bool isCertificate)
    {
        var structure = StoreCommand.Structure();
        var number = new Option<string>("--number")
        {
            Description = $"An earlier {name}. Default: the one that stands.",
            HelpName = "NUMBER",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder to write to.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };
        var command = new StoreCommand(name, description) { structure, number, output };

        return command.Reads(async (parsed, session) =>
        {
            var state = await session.Portfolio.GetAsync(parsed.GetRequiredValue(structure), session.Cancel);
            var document = Choose(state, name, isCertificate, parsed.GetValue(number));
            var folder = new OutputFolder(parsed.GetRequiredValue(output));
            var (pdf, evidence) = await WriteAsync(session, state.Id, document, folder);
            var key = await WritePublicKeyAsync(session, folder);
            string[] files = [pdf, evidence, key];

            command.Print(parsed, new { document = DocumentView.Of(document, state, session.Portfolio.Today), files }, written =>
            {
                Columns.Line($"{StatusPrinter.Describe(written.document)}.");
                foreach (var file in files) Console.WriteLine($"Wrote {file}");
                Console.WriteLine($"\nAnyone can check it with:\n  {VerifyLine(evidence, key)}");
            });
        });
    }

    public static string VerifyLine(string evidence, string key) =>
        $"{Shell.Program} verify {Shell.Quote(evidence)} --key {Shell.Quote(key)}";

    /// <summary>The PDF comes first, because a node without the signing key can still write that.</summary>
    public static async Task<(string Pdf, string Evidence)> WriteAsync(
        StoreSession session, string structureId, IssuedDocument document, OutputFolder folder)
    {
        var pdf = await session.Get<FileStore>().GetAsync(document.File, session.Cancel);
        var pdfPath = folder.Write(pdf.Name, pdf.Content);
        var evidence = await session.Get<EvidenceFiles>().GetAsync(structureId, document.Number, session.Cancel);
        return (pdfPath, folder.Write(evidence.Name, evidence.Content));
    }

    public static async Task<string> WritePublicKeyAsync(StoreSession session, OutputFolder folder)
    {
        var keys = await session.Get<Keyring>().PublicKeysAsync(session.Cancel);
        return folder.Write(keys.Name, keys.Content);
    }

    private static IssuedDocument Choose(StructureRecord state, string name, bool isCertificate, string? number)
    {
        var issued = state.Documents.Where(document => document.IsCertificate() == isCertificate).ToList();
        if (issued.FindLast(document => number is null ? document.SupersededBecause is null : document.Number == number) is { } found)
            return found;

        var standing = state.CurrentRun() is { } run
            ? $"Run {run.Number} is {run.Stage.Word()}{(run.Risk is { } risk ? $", with the verdict {risk.Verdict.Word()}" : "")}."
            : "It has not been assessed.";
        var earlier = issued.Count == 0
            ? ""
            : $" For an earlier one, give --number: {string.Join(", ", issued.TakeLast(5).Select(document => document.Number))}.";
        throw RefusedException.NotFound(
            $"{state.Id} has no {name} {number ?? "that stands"}. {standing} Its status says what to do next.{earlier}");
    }
}
