using System.CommandLine;
using System.Globalization;
using Integrity.Engineering;
using Integrity.Engineering.Reliability;
using Integrity.Host.CommandLine;
using Integrity.Import;
using Integrity.Import.Reliability;

namespace Integrity.Host.Reliability;

internal sealed class ReliabilityCommand : ICliCommand
{
    private const double MostSamples = 1e12;

    public Command Define()
    {
        var methods = Enum.GetValues<ReliabilityMethod>().ToDictionary(method => method.Word());
        var problem =
            new Argument<string>("PROBLEM.json") { Description = "The variables and the limit state, which is negative on failure." };
        var method = new Option<string>("--method") { Description = "How to solve it.", DefaultValueFactory = _ => "auto" }
            .AcceptOnlyFromAmong([.. methods.Keys]);
        var samples = Number("--samples", "N", "How many samples to draw; with --cov, the most.", "a whole number from 1 to 1e12",
            value => double.IsInteger(value) && value is >= 1 and <= MostSamples);
        var cov = Number(
            "--cov", "X", "Sample until the coefficient of variation is this small. [default: 0.02]", "above 0 and below 1, as in 0.05",
            value => value is > 0 and < 1);
        var (seed, json) = (CommonOptions.Seed(), CommonOptions.Json());

        var command = new Command("reliability", "Find the probability that your own limit state fails.")
        {
            problem, method, samples, cov, seed, json,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var file = SourceFile.Open(parsed.GetRequiredValue(problem));
            var result = ReliabilityEngine.Solve(ProblemReader.Read(file), new ReliabilityOptions
            {
                Method = methods[parsed.GetRequiredValue(method)],
                Samples = (long?)parsed.GetValue(samples),
                TargetCov = parsed.GetValue(cov),
                Seed = parsed.GetValue(seed),
                Cancellation = cancellation,
            });
            if (parsed.GetValue(json)) CommonOptions.PrintJson(result);
            else ReliabilitySummary.Write(result, Console.Out);
            return Task.CompletedTask;
        });
        return command;
    }

    private static Option<double?> Number(string name, string symbol, string help, string allowed, Func<double, bool> holds) => new(name)
    {
        Description = help,
        HelpName = symbol,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && holds(value)) return value;
            result.AddError($"{name}: \"{text}\" cannot be used. It must be {allowed}.");
            return null;
        },
    };
}
