using System.CommandLine;
using Integrity.Engineering.Kinds;
using Integrity.Host.Assess;
using Integrity.Host.CommandLine;
using Integrity.Reports.Content;
using Integrity.Reports.Forecast;

namespace Integrity.Host.Forecast;

internal sealed class ForecastCommand : ICliCommand
{
    private readonly CaseArguments arguments = new();
    private readonly ForecastOutput output = new();
    private readonly Option<DateOnly?> on = CommonOptions.Date("--on", "The day to forecast. Default: the as-of date.");

    public Command Define()
    {
        var command = new Command("forecast", "Forecast the deepest metal loss that an inspection would report in each joint.") { on };
        output.AddTo(command);
        arguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var inputs = arguments.Open(parsed);
        var input = arguments.Read(parsed, inputs);
        var forecast = Forecasts.On(input, parsed.GetValue(on) ?? input.AsOf, progress.Work(cancellation));
        forecast = forecast with { Backtest = forecast.Backtest?.ScoresAlone() };
        progress.Clear();

        List<Block> blocks = [.. ForecastBlocks.Of(forecast)];
        if (forecast.Backtest is { } backtest) blocks.AddRange(BacktestBlocks.Of(backtest));
        output.Give(parsed, inputs, forecast.InspectedOn, forecast, blocks, ForecastTables.Of(forecast));
    }
}
