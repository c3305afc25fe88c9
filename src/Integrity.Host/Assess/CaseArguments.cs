using System.CommandLine;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.CommandLine;
using Integrity.Host.Inspections;

namespace Integrity.Host.Assess;

/// <summary>The arguments of every command that assesses files without a database.</summary>
internal sealed class CaseArguments
{
    private readonly Argument<string[]> paths = new("STRUCTURE.json INSPECTION")
    {
        Description = "A structure and its inspections, of which the last is assessed; or one folder that holds them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<long> seed = CommonOptions.Seed();
    private readonly Option<DateOnly?> asOf = CommonOptions.Date("--as-of", "The day for which to assess and plan. Default: today.");
    private readonly ImportArguments import = new();

    public void AddTo(Command command)
    {
        command.Add(paths);
        command.Add(seed);
        command.Add(asOf);
        import.AddTo(command);
    }

    public AssessmentCase Read(ParseResult parsed) => Read(parsed, Open(parsed));

    public AssessInputs Open(ParseResult parsed)
    {
        var given = parsed.GetRequiredValue(paths);

        // The parser hands a mistyped option over as one more path.
        return given.FirstOrDefault(path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } unknown
            ? throw new BadInputException(unknown, "There is no such option.", "Add --help to see what the command takes.")
            : AssessInputs.Open(given);
    }

    public AssessmentCase Read(ParseResult parsed, AssessInputs inputs)
    {
        var inspections = import.Read(parsed, inputs.Asset, inputs.InspectionPaths);
        if (inputs.Folder is not null && inspections.Count > 1 && inspections.FirstOrDefault(run => run.Date is null) is { } undated)
        {
            throw new BadInputException(
                undated.Name,
                "This inspection has no date, so the latest one in the folder cannot be told.",
                $"Put the date in the file's name (run-2025-01-31.csv), or give --date {undated.Name}=2025-01-31.");
        }

        var day = parsed.GetValue(asOf) ?? DateOnly.FromDateTime(DateTime.Now);
        return new AssessmentCase(inputs.Asset, inspections, day, parsed.GetValue(seed));
    }
}
