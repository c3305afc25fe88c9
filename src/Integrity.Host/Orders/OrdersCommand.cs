using System.CommandLine;
using Integrity.Application.Orders;
using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Host.Store;

namespace Integrity.Host.Orders;

internal sealed class OrdersCommand : ICliCommand
{
    public Command Define()
    {
        var structure = new Argument<string?>("STRUCTURE") { Description = "The structure's id. Default: all.", Arity = ArgumentArity.ZeroOrOne };
        var output =
            new Option<string>("--out") { Description = "Write the orders and the inspection schedule here, as CSV, XLSX and iCalendar.", HelpName = "DIR" };
        var units = new UnitsOption();
        var command = new StoreCommand("orders", "List and export repair orders and the inspection schedule.")
        {
            structure, output, units.Option,
        };

        return command.Reads(async (parsed, session) =>
        {
            var (portfolio, today) = (session.Portfolio, session.Portfolio.Today);
            var structures = parsed.GetValue(structure) is { } id ? [await portfolio.GetAsync(id, session.Cancel)] : await portfolio.AllAsync(session.Cancel);
            var orders = structures.SelectMany(state => state.Orders.Select(order => OrderView.Of(order, state.Id, today))).ToList();
            var shown = units.For(parsed, PlanFiles.UnitsOf(structures).Name);
            List<string> files = parsed.GetValue(output) is { } folder
                ? [.. PlanFiles.Of(structures, today, shown).Select(file => new OutputFolder(folder).Write(file.Name, file.Write))]
                : [];

            command.Print(parsed, new { orders, files }, _ =>
            {
                if (orders.Count == 0) Console.WriteLine("There is no repair order. Approving a plan issues them.");
                else Print(orders, shown);
                foreach (var file in files) Console.WriteLine($"Wrote {file}");
            });
        });
    }

    private static void Print(List<OrderView> orders, DisplayUnits units) => Columns.Print(
        ["Structure", ">Order", "Status", "Due", "Measure", ">Cost", "Why"],
        orders.Select(order => new[]
        {
            order.StructureId, $"{order.Number}", order.Status, $"{order.Due:O}", order.Work.Measure.Word(), $"{order.Work.Cost:N0}",
            (order.Work.FromM is { } from ? $"At {units.Distance.Named(from)}. " : "") + units.Say(order.Work.Why)
            + (order.PendingDeferral is { } asked
                ? $" {asked.By} asks to defer it to {asked.Until:O}: {asked.Reason} {units.Say(asked.Risk.Says)}"
                : "")
            + (order.LapsedDeferral is { } lapsed ? $" {lapsed.Describe()}" : ""),
        }));
}
