using System.CommandLine;
using Integrity.Engineering.Kinds;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Reports.Content;
using Integrity.Reports.Forecast;

namespace Integrity.Host.Forecast;

internal sealed class BacktestCommand : ICliCommand
{
    private readonly CaseArguments arguments = new();
    private readonly ForecastOutput output = new();

    public Command Define()
    {
        var command = new Command("backtest", "Forecast the last inspection from those before it, and score that beside simple rules.");
        output.AddTo(command);
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var inputs = arguments.Open(parsed);
        var backtest = Forecasts.Backtest(arguments.Read(parsed, inputs), progress.Work(cancellation));
        progress.Clear();

        List<Block> blocks =
        [
            .. BacktestBlocks.Of(backtest),
            new Heading("What the forecast rested on", 2),
            ForecastBlocks.Trend(backtest.Trend),
        ];
        output.Give(parsed, inputs, backtest.On, backtest, blocks, ForecastTables.Of(backtest));
    }
}
