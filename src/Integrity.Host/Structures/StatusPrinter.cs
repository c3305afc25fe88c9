using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Domain.Certificates;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Risk;
using Integrity.Host.CommandLine;
using Integrity.Reports.Content;
using Integrity.Reports.Documents;

namespace Integrity.Host.Structures;

/// <summary>Where a structure stands, and what to do next.</summary>
internal static class StatusPrinter
{
    private const int MostLines = 8;

    public static void PrintEvents(IReadOnlyList<RecordedEvent> events, DisplayUnits? units = null)
    {
        if (events.Count == 0) Columns.Line("That is already recorded; nothing was added.");
        var lines = (units ?? DisplayUnits.Si).Say(events.Select(recorded => recorded.Says()));
        foreach (var line in Shortened([.. lines])) Columns.Line(line);
        Console.WriteLine();
    }

    public static void Print(StructureStatus status, string dataArgument, DisplayUnits? units = null)
    {
        Columns.Line($"{status.Id} ({status.Kind}{(status.Synthetic ? ", synthetic data" : "")}){(status.Name is null ? "" : $": {status.Name}")}");
        foreach (var label in status.Labels?.AsSettings() ?? []) Columns.Field(Format.Capital(label.Key), label.Value);
        Fields("Inspections", [.. status.Inspections.Select(i => $"{i.Date:O} {i.File}, {i.Rows.Defects:N0} defects").DefaultIfEmpty("none")]);
        if (status.Run is { } run) PrintRun(run, units ?? DisplayUnits.Named(status.ShownIn));
        if (status.OpenOrders > 0) Columns.Field("Open orders", $"{status.OpenOrders:N0}");
        if (status.NextInspection is { } next)
            Columns.Field("Next inspection", $"{next:O}{(status.OpenOrders > 0 ? "; it assumes that the orders are carried out" : "")}");
        if (status.Documents is [.., var document]) Columns.Field(document.IsCertificate ? "Certificate" : "Report", Describe(document));
        Fields("Due", [.. status.Due.Select(deadline => deadline.Text)]);
        Fields("Lapsed", [.. (status.Lapses ?? []).Select(order => $"Order {order.Number}: {order.LapsedDeferral!.Describe()}")]);

        Console.WriteLine("\nNext:");
        foreach (var command in NextCommands(status)) Console.WriteLine($"  {Shell.Program} {command}{dataArgument}");
    }

    public static string Describe(DocumentView document) => $"{document.Number}, " + document.Status switch
    {
        DocumentStatus.Valid => $"valid until {document.ValidUntil:O}",
        DocumentStatus.Suspended => "SUSPENDED until the repairs that it relies on are done",
        DocumentStatus.Expired => $"EXPIRED after {document.ValidUntil:O}",
        DocumentStatus.Superseded => $"SUPERSEDED: {document.SupersededBecause}",
        _ => "no certificate of fitness",
    };

    private static void PrintRun(RunStatus run, DisplayUnits units)
    {
        Columns.Field($"Run {run.Number}",
            $"{run.Stage.Word()}{(run.EndedBecause is null ? "" : $" ({run.EndedBecause})")}; as of {run.AsOf:O}, by {run.Author}");
        if (run.Approval is { } approval)
            Columns.Field("Approved", $"by {approval.By}, {approval.At:yyyy-MM-dd HH:mm} UTC{Through(approval)}");
        if (run.Rejection is { } rejection) Columns.Field("Rejected", $"by {rejection.By}: {rejection.Comment}");
        if (run.Stage == Stage.Superseded) return;
        if (run.Stage == Stage.Unchanged)
            Columns.Field("Checked", $"Nothing material changed. {run.Upheld}, its approval and its dates stand.");
        if (run.Stage == Stage.AwaitingApproval) Fields("To decide", [.. units.Say(run.Changes ?? [])]);

        // Never shortened: an approver must see every one.
        foreach (var (index, disclosure) in (run.Disclosures ?? []).Index())
            Columns.Field(index == 0 ? "Changed" : "", units.Say(disclosure.Says()));
        if (run.Verdict is { } verdict) Fields("Verdict", [verdict.Word().ToUpperInvariant(), .. units.Say(run.Grounds)]);
        if (run.WorstSegment is { } worst)
        {
            Columns.Field(
                "Worst segment", $"{units.Say(worst.Called())}; {Format.Probability(worst.AnnualPf)} a year; {worst.Cell} in the matrix");
        }

        if (run is not { Plan: { } plan, Result: { } digest }) return;

        Columns.Field("Plan", $"{Phrases.Count(run.Measures ?? 0, "measure")}, {plan.Cost:N0} {plan.Currency}; "
            + $"risk {plan.RiskBefore:N0} → {plan.RiskAfter:N0} {plan.Currency} a year"
            + $"{(run.Stage == Stage.Unchanged ? "" : $"; inspect by {run.NextInspection:O}")}");
        if (run is { Stage: Stage.AwaitingApproval, NewWork: { } added, OrderedWork: { } ordered, Measures: > 0 })
            Columns.Field("Money", $"{added.Cost:N0} {plan.Currency} is new; {ordered.Cost:N0} is already committed");
        if (run is { Stage: Stage.AwaitingApproval, MandatoryOnly: { } limited })
            Columns.Field("Mandatory only", Runs.ChangesPrinter.Describe(limited, plan.Currency));
        if (Headline.PressureLimit(plan, limit => units.Pressure.NamedAtMost(limit)) is { } words) Columns.Field("Pressure limit", words);
        Columns.Field("Result", digest[..RunResult.ShortDigest]);
    }

    private static string Through(Review review) => review.Via is { } via ? $", through {via.Describe()}" : "";

    private static string Commit(WorkTotal? work) => work?.Cost > 0 ? $" --commit {Math.Ceiling(work.Cost):0}" : "";

    private static IEnumerable<string> NextCommands(StructureStatus status) => status.Run switch
    {
        _ when status.Inspections.Count == 0 => [$"import {status.Id} INSPECTION.csv"],
        { Stage: Stage.Unchanged } run =>
            NextCommands(status with { Run = run with { Stage = run.Verdict == Verdict.Fit ? Stage.Certified : Stage.AwaitingRepairs } }),
        { Stage: Stage.AwaitingApproval, Result: { } digest } =>
        [
            $"changes {status.Id}",
            $"result {status.Id} --out review",
            $"approve {status.Id} --result {digest[..RunResult.ShortDigest]}{Commit(status.Run.NewWork)} --by OPERATOR",
            .. status.Run.MandatoryOnly is { } limited
                ? [$"approve {status.Id} --result {limited.Result[..RunResult.ShortDigest]} --mandatory-only{Commit(limited.New)} "
                    + "--by OPERATOR --reason TEXT"]
                : Array.Empty<string>(),
            $"reject {status.Id} --result {digest[..RunResult.ShortDigest]} --by OPERATOR --reason TEXT",
        ],
        { Stage: Stage.AwaitingRepairs } when status.OpenOrders > 0 => [$"orders {status.Id}", $"repair {status.Id} --order NUMBER", $"report {status.Id}"],
        { Stage: Stage.AwaitingRepairs } => [$"report {status.Id}", $"import {status.Id} INSPECTION.csv"],
        { Stage: Stage.Certified } when status.OpenOrders > 0 => [$"certificate {status.Id}", $"orders {status.Id}"],
        { Stage: Stage.Certified } => [$"certificate {status.Id}"],
        { Stage: Stage.Rejected or Stage.Failed } => ["correct STRUCTURE.json --reason TEXT", $"run {status.Id}"],
        _ => [$"run {status.Id}"],
    };

    public static void Fields(string label, List<string> lines)
    {
        foreach (var (index, line) in Shortened(lines).Index()) Columns.Field(index == 0 ? label : "", line);
    }

    private static List<string> Shortened(List<string> lines) =>
        lines.Count <= MostLines + 1 ? lines : [.. lines.Take(MostLines), $"and {lines.Count - MostLines:N0} more"];
}
