using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using Integrity.Domain.People;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Methods;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Risk;

namespace Integrity.Domain.Runs;

/// <summary>One passage of a structure through the workflow, on inputs that are fixed at its start.</summary>
internal sealed record Run
{
    public required int Number { get; init; }

    public required int WorkflowVersion { get; init; }

    public required Stage Stage { get; init; }

    /// <summary>The version of the structure's stream that holds this run's inputs.</summary>
    public required long InputsVersion { get; init; }

    public required string InspectionId { get; init; }

    public required DateOnly AsOf { get; init; }

    public required long Seed { get; init; }

    public required string Author { get; init; }

    /// <summary>The author and those who supplied the inputs. None of them may approve.</summary>
    public required IReadOnlyList<string> Contributors { get; init; }

    /// <summary>What was withdrawn, overruled or changed since the last approval. Null in format 1.</summary>
    public IReadOnlyList<Disclosure>? Disclosures { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    /// <summary>What started it.</summary>
    public required string Because { get; init; }

    /// <summary>The run whose approval this one checks. Null where a person asked for it, or an input changed.</summary>
    public int? Checks { get; init; }

    /// <summary>The document that it found still to hold.</summary>
    public string? Upheld { get; init; }

    public ScreeningSummary? Screening { get; init; }

    public RiskSummary? Risk { get; init; }

    public RunResult? Result { get; init; }

    /// <summary>The same assessment with only the mandatory work, where the plan orders more. An operator may approve it instead.</summary>
    public RunResult? MandatoryOnly { get; init; }

    /// <summary>Why the operator approved only the mandatory work.</summary>
    public Review? SentBack { get; init; }

    public Review? Approval { get; init; }

    public Review? Rejection { get; init; }

    /// <summary>Why it failed, was cancelled or was superseded.</summary>
    public string? EndedBecause { get; init; }

    /// <summary>True where the user, not we, can mend the failure.</summary>
    public bool FailedOnInput { get; init; }

    /// <summary>The campaign attempts that count this run as theirs.</summary>
    public ImmutableList<Enrolment> Enrolments { get; init; } = [];
}

internal sealed record ScreeningSummary(int Defects, int Unacceptable, int Action, int NotAssessable, int Repaired, double? LowestReserveFactor);

/// <param name="Verdict">Whether the structure is fit.</param>
/// <param name="Reasons">Why.</param>
/// <param name="Risk">The whole structure's expected loss a year.</param>
/// <param name="Worst">The segment ranked first.</param>
/// <param name="UnacceptableSegments">How many are above the acceptable risk.</param>
internal sealed record RiskSummary(Verdict Verdict, IReadOnlyList<string> Reasons, double Risk, WorstSegment? Worst, int UnacceptableSegments)
{
    /// <summary>Where the inspection was already late. A plan cannot name a day that has passed, so its own date hides this one.</summary>
    public DateOnly? InspectionWasDue { get; init; }

    /// <summary>Null in an event of format 1.</summary>
    public IReadOnlyList<Statement>? ReasonFindings { get; init; }

    public IReadOnlyList<Statement> Grounds() => Statement.Behind(Reasons, ReasonFindings);
}

internal sealed record WorstSegment(string Name, string Cell, double AnnualPf, double Consequence, double Risk)
{
    /// <summary>Null in an event of format 1.</summary>
    public Statement? NameFinding { get; init; }

    public Statement Called() => Statement.Behind(Name, NameFinding);
}

/// <param name="File">The whole result, as <c>assess --json</c> gives it.</param>
/// <param name="Digest">What an approval must name.</param>
/// <param name="Methods">With their versions.</param>
/// <param name="Measures">How many are proposed.</param>
/// <param name="NextInspection">When.</param>
/// <param name="Plan">Cost, risk before and after, and conditions.</param>
internal sealed record RunResult(
    StoredFile File, string Digest, IReadOnlyList<MethodUsed> Methods, int Measures, DateOnly NextInspection, PlanSummary Plan)
{
    /// <summary>The digits that people read and type.</summary>
    public const int ShortDigest = 12;

    /// <summary>Against the last approval and the open orders. Null in format 1.</summary>
    public ResultChanges? Changes { get; init; }

    /// <summary>What approving it commits beyond the open orders. Where that is unknown, all of the plan.</summary>
    public double NewMoney() => Changes?.New.Cost ?? Plan.Cost;

    /// <summary>Every method that ran, also those that the first release did not list.</summary>
    public IEnumerable<MethodUsed> MethodsRun() => MethodCatalogue.AsRun(Methods);

    /// <summary>The run is part of the digest, so a review cannot carry over to other inputs that happen to give the same figures.</summary>
    public static string DigestOf(string structureId, int run, string resultSha256) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{structureId}\n{run}\n{resultSha256}")));
}

internal sealed record Review(string By, DateTimeOffset At, string? Comment)
{
    public Authentication? Via { get; init; }
}

internal sealed record Enrolment(string Campaign, int Round, int Attempt);

/// <param name="Run">The run's number.</param>
/// <param name="Stage">The stage that the event leads to, kept so that replay needs no workflow definition.</param>
internal abstract record RunEvent(int Run, Stage Stage) : StructureEvent
{
    public override StructureRecord ApplyTo(StructureRecord state) => state.WithRun(Run, run => Change(run) with { Stage = Stage });

    protected virtual Run Change(Run run) => run;
}
