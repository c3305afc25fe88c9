using System.CommandLine;
using Integrity.Application;
using Integrity.Engineering;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;
using Integrity.Host.Structures;
using Integrity.Import;
using Integrity.Import.Tables;

namespace Integrity.Host.Registers;

/// <summary>The part of the command <c>register</c> that takes a spreadsheet.</summary>
internal sealed class RegisterSheetOptions
{
    private readonly Option<bool> preview = new("--preview") { Description = "Show what a spreadsheet would change, and store nothing." };

    private readonly Option<string> reason = new("--reason")
    {
        Description = "Why a spreadsheet corrects structures. Needed where that supersedes an approval or a certificate.",
        HelpName = "TEXT",
    };

    private readonly Option<string> sheet = new("--sheet") { Description = "Read only this sheet of a workbook.", HelpName = "SHEET" };
    private readonly Option<string> encoding =
        new("--encoding") { Description = "Of a CSV file, such as windows-1250.", HelpName = "NAME" };

    private Option[] All => [preview, reason, sheet, encoding];

    public void AddTo(Command command)
    {
        foreach (var option in All) command.Add(option);
    }

    public void RefuseAny(ParseResult parsed)
    {
        if (All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new BadInputException(given.Name, "It applies only to a spreadsheet.", "Leave it out.");
    }

    public async Task<int> RunAsync(
        StoreCommand command, ParseResult parsed, StoreSession session, Caller caller, SourceFile file, Attachments beside)
    {
        var request = new RegisterRequest(caller, file, name => beside.Find(name)?.Content, parsed.GetValue(reason))
        {
            Options = new TableOptions { Sheet = parsed.GetValue(sheet), Encoding = parsed.GetValue(encoding) },
        };
        var plan = await RegisterPlan.MakeAsync(request, session.Get<IServiceProvider>(), session.Cancel);
        var stores = !parsed.GetValue(preview) && plan.Preview.Problems.Count == 0;
        var outcome = stores ? await plan.StoreAsync(null, session.Cancel) : plan.Preview;
        if (stores && command.Waits(parsed))
        {
            foreach (var row in outcome.Rows.Where(row => row.Effect == RowEffect.Corrected)) await session.SettleAsync(row.Id);
        }

        command.Print(parsed, outcome, Print);
        foreach (var problem in outcome.Problems)
            Console.Error.WriteLine($"error: {problem.Place}: {problem.Problem} {problem.Remedy}".TrimEnd());
        return outcome.Problems.Count == 0 ? 0 : Cli.BadInput;
    }

    private static void Print(RegisterPreview outcome)
    {
        foreach (var note in outcome.Notes) Columns.Line(note);
        if (outcome.Problems.Count > 0)
        {
            Columns.Line("Nothing was stored. Mend what follows, and give the command again.");
            return;
        }

        var changed = outcome.Rows.Where(row => row.Effect != RowEffect.Unchanged).ToList();
        if (changed.Count > 0) Columns.Print([">Row", "Structure", "Effect", "Values"], changed.SelectMany(LinesOf));
        Columns.Line($"{outcome.Describe()}.{(outcome.Stored ? "" : " This is a preview: nothing was stored.")}");
    }

    private static IEnumerable<string?[]> LinesOf(RowPreview row)
    {
        var texts = row.Effect == RowEffect.New
            ? [string.Join(", ", row.Changes.Select(change => $"{RegisterKeys.HeaderOf(change.Key)} {change.To}"))]
            : row.Changes.Select(change => $"{change.Key}: {change.From ?? "not given"} → {change.To ?? "not given"}")
                .Concat(row.Supersedes.Select(ended => $"Supersedes {ended}"));
        return texts.Select(
            (text, index) => index == 0 ? new string?[] { $"{row.Row}", row.Id, row.Effect.Word(), text } : [null, null, null, text]);
    }
}

internal sealed class ExportRegisterCommand : ICliCommand
{
    public Command Define()
    {
        var path = new Argument<string>("FILE") { Description = "Where to write it: a .csv or .xlsx file." };
        var filters = new FilterOptions();
        var units = new UnitsOption { Option = { Description = "For an empty sheet to fill in. Values stay as they were typed." } };
        var command = new StoreCommand("export-register", "Write the structures as a spreadsheet that register reads.") { path, units.Option };
        filters.AddTo(command);
        return command.Reads(async (parsed, session) =>
        {
            var target = Path.GetFullPath(parsed.GetRequiredValue(path));
            if (Path.GetExtension(target).ToLowerInvariant() is not (".csv" or ".xlsx"))
                throw new BadInputException(target, "The format is not known.", "End the name with .csv or .xlsx.");

            var file = await RegisterExport.FileAsync(
                Path.GetFileName(target), filters.Read(parsed), units.For(parsed, shownIn: null), session.Get<IServiceProvider>(),
                session.Cancel);
            var written = new OutputFolder(Path.GetDirectoryName(target)!).Write(file.Name, file.Content);
            command.Print(parsed, new { file = written }, _ => Columns.Line($"Wrote {written}"));
        });
    }
}
