using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Campaigns;

internal enum Progress
{
    Queued,
    Running,
    Assessed,
    Failed,
    Cancelled,
}

/// <summary>One structure in a round.</summary>
internal sealed record RoundLine(string Id, string Kind, Progress Progress)
{
    public int? Rank { get; init; }

    public int? Run { get; init; }

    public Stage? Stage { get; init; }

    public Verdict? Verdict { get; init; }

    /// <summary>The worst segment's cell.</summary>
    public string? Cell { get; init; }

    /// <summary>The expected loss a year.</summary>
    public double? Risk { get; init; }

    public string? Currency { get; init; }

    public int? Measures { get; init; }

    public double? Cost { get; init; }

    /// <summary>The part of <see cref="Cost"/> that was not yet on order.</summary>
    public double? NewCost { get; init; }

    public DateOnly? NextInspection { get; init; }

    /// <summary>Why it has no result.</summary>
    public string? Problem { get; init; }

    /// <summary>Since the round before.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];
}

/// <summary>A round's progress and ranking. It is worked out from the structures' own streams, so it cannot disagree with them.</summary>
internal sealed record RoundSummary(string Campaign, int Round, DateTimeOffset StartedAt, IReadOnlyList<RoundLine> Structures, IReadOnlyList<string> Dropped)
{
    private const double NotableRiskChange = 0.1;

    public int Ended => Structures.Count(line => line.Progress is not (Progress.Queued or Progress.Running));

    public bool Finished => Ended == Structures.Count;

    /// <summary>How much of the work is done, from 0 to 1.</summary>
    public double Share => Structures.Average(line => line switch
    {
        { Progress: Progress.Queued } or { Stage: Stage.Screening } => 0,
        { Stage: Stage.Probabilistic } => 0.25,
        { Stage: Stage.RiskRanking } => 0.5,
        { Progress: Progress.Running } => 0.75,
        _ => 1,
    });

    public static RoundSummary Of(Campaign campaign, Round round, IReadOnlyDictionary<string, StructureRecord> structures)
    {
        var previous = round.Number > 1 ? campaign.Rounds[round.Number - 2] : null;
        var lines = round.Attempts.Keys.Select(id =>
        {
            var line = Line(campaign, round, structures[id]);
            var before = previous?.Attempts.ContainsKey(id) == true ? Line(campaign, previous, structures[id]) : null;
            return previous is null || line.Progress != Progress.Assessed ? line : line with { Changes = [.. Changes(before, line)] };
        });

        // Those without a result come last but are never left out.
        var ranked = lines.OrderBy(line => line.Progress != Progress.Assessed).ThenByDescending(line => line.Risk)
            .ThenBy(line => line.Id, StringComparer.Ordinal)
            .Select((line, index) => line.Progress == Progress.Assessed ? line with { Rank = index + 1 } : line);
        return new RoundSummary(campaign.Id, round.Number, round.StartedAt, [.. ranked], [.. previous?.Attempts.Keys.Except(round.Attempts.Keys) ?? []]);
    }

    private static RoundLine Line(Campaign campaign, Round round, StructureRecord structure)
    {
        var enrolment = new Enrolment(campaign.Id, round.Number, round.Attempts[structure.Id]);
        var line = new RoundLine(structure.Id, structure.Definition?.Kind ?? "", round.Cancelled ? Progress.Cancelled : Progress.Queued);
        if (structure.FailedEnrolments.Find(failed => failed.Enrolment == enrolment) is { } failure)
            return line with { Progress = Progress.Failed, Problem = failure.Reason };
        if (Enrolling.RunOf(structure, enrolment) is not { } run) return line;

        line = line with { Run = run.Number, Stage = run.Stage };
        return run switch
        {
            { Result: { } result, Risk: { } risk } => line with
            {
                Progress = Progress.Assessed,
                Verdict = risk.Verdict,
                Cell = risk.Worst?.Cell,
                Risk = risk.Risk,
                Currency = result.Plan.Currency,
                Measures = result.Measures,
                Cost = result.Plan.Cost,
                NewCost = result.NewMoney(),
                NextInspection = run is { Upheld: not null, Approval: null, Checks: { } upheld }
                    ? structure.FindRun(upheld)!.Result!.NextInspection
                    : result.NextInspection,
            },
            { Stage: Stage.Cancelled } => line with { Progress = Progress.Cancelled, Problem = run.EndedBecause },
            { Stage: Stage.Failed } => line with { Progress = Progress.Failed, Problem = run.EndedBecause },
            { Stage: Stage.Superseded } => line with { Progress = Progress.Failed, Problem = $"The run was superseded: {run.EndedBecause}." },
            _ => line with { Progress = Progress.Running },
        };
    }

    private static IEnumerable<string> Changes(RoundLine? before, RoundLine now)
    {
        if (before is not { Progress: Progress.Assessed })
        {
            yield return before is null ? "new in this round" : "no result in the round before";
            yield break;
        }

        if (before.Verdict != now.Verdict) yield return $"{before.Verdict?.Word()} → {now.Verdict?.Word()}";
        if (before.Cell != now.Cell) yield return $"matrix {before.Cell} → {now.Cell}";
        if (Math.Abs(now.Risk - before.Risk ?? 0) > NotableRiskChange * before.Risk) yield return $"risk {before.Risk:#,0.##} → {now.Risk:#,0.##}";
        if (before.Measures != now.Measures) yield return $"measures {before.Measures} → {now.Measures}";
        if (before.NextInspection != now.NextInspection) yield return $"inspection {before.NextInspection:O} → {now.NextInspection:O}";
    }
}
