using Integrity.Application.Rechecks;
using Integrity.Domain.People;
using Integrity.Domain.Runs;
using Integrity.Domain.Withdrawals;

namespace Integrity.Application.Evidence;

/// <summary>One thing that was checked. It passed if it found no problem.</summary>
/// <param name="Name">A lasting word for other programs.</param>
/// <param name="Summary">What holds if it passed.</param>
/// <param name="Problems">The first of those found.</param>
internal sealed record Check(string Name, string Summary, IReadOnlyList<string> Problems)
{
    public bool Passed => Problems.Count == 0;
}

/// <summary>Collects problems. It keeps the first few, because one fault may touch a million rows.</summary>
internal sealed class Problems
{
    private const int MostKept = 20;

    private readonly List<string> kept = [];

    public long Count { get; private set; }

    public void Add(string problem)
    {
        if (++Count <= MostKept) kept.Add(problem);
    }

    public Problems AddAll(IEnumerable<string> problems)
    {
        foreach (var problem in problems) Add(problem);
        return this;
    }

    public IReadOnlyList<string> ToList() => Count > MostKept ? [.. kept, $"And {Count - MostKept:N0} more."] : kept;
}

internal enum VerificationOutcome
{
    /// <summary>A signature, a file, a proof or the recomputed result is not as it should be.</summary>
    Failed,

    /// <summary>The evidence is authentic, but other versions of its methods give other figures or none.</summary>
    MethodsChanged,
    Verified,
}

/// <summary>What <c>integrity verify</c> found. The checks run in order, and stop at the first that fails.</summary>
internal sealed record Verification(VerificationOutcome Outcome, IReadOnlyList<Check> Checks, IReadOnlyList<string> Remarks)
{
    /// <summary>Given only once the history has borne it out.</summary>
    public EvidenceSubject? Subject { get; init; }

    /// <summary>How the approver was authenticated. Format 1 did not record it.</summary>
    public Authentication? ApprovedVia { get; init; }

    /// <summary>What was withdrawn, overruled or changed between the approval before and this one.</summary>
    public IReadOnlyList<Disclosure>? Disclosures { get; init; }

    /// <summary>Given only once the recomputation has been tried.</summary>
    public IReadOnlyList<MethodChange>? ChangedMethods { get; init; }

    /// <summary>The verdict and dates as issued, beside today's. Given only once the recomputation has been tried.</summary>
    public SecondOpinion? Comparison { get; init; }

    public bool Verified => Outcome == VerificationOutcome.Verified;
}
