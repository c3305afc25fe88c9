using Integrity.Domain;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using MediatR;

namespace Integrity.Application.Runs;

/// <summary><c>Result</c> is the digest that the approver saw.</summary>
internal sealed record ReviewedResult(string StructureId, string Result);

/// <summary>Approves routine results. Each is an approval of its own, so one that is refused stops no other.</summary>
internal sealed record ApproveMany(Caller Caller, IReadOnlyList<ReviewedResult> Results, string? Comment = null) : IRequest<ManyApproved>;

internal sealed record ManyApproved(IReadOnlyList<ReviewedResult> Approved, IReadOnlyList<RefusedResult> Refused);

internal sealed record RefusedResult(string StructureId, string Result, Refusal Refusal, string Message);

internal sealed class ApproveManyHandler(ISender mediator) : IRequestHandler<ApproveMany, ManyApproved>
{
    public const int Most = 1000;

    public async Task<ManyApproved> Handle(ApproveMany request, CancellationToken cancellationToken)
    {
        if (request.Results.Count is 0 or > Most)
            throw new BadInputException("results", $"{request.Results.Count:N0} results are chosen.", $"Choose from 1 to {Most:N0}.");
        if (request.Results.Any(reviewed => reviewed is null))
            throw new BadInputException("results", "An entry is empty.", "Give each a structure and the digest of its result.");

        // The document must not pass for one whose result was opened and read.
        var comment = $"Approved as a routine result, from a list. {request.Comment}".TrimEnd();
        var (caller, terms) = (request.Caller with { ExpectedVersion = null }, new ApprovalTerms { OnlyIfRoutine = true });
        var (approved, refused) = (new List<ReviewedResult>(), new List<RefusedResult>());
        foreach (var reviewed in request.Results.Distinct())
        {
            var (id, digest) = reviewed;
            try
            {
                await mediator.Send(new ApproveAssessment(id, caller, digest, comment, terms), cancellationToken);
                approved.Add(reviewed);
            }
            catch (Exception error) when (error is RefusedException or BadInputException)
            {
                refused.Add(new RefusedResult(id, digest, (error as RefusedException)?.Refusal ?? Refusal.InvalidValue, error.Message));
            }
        }

        return new ManyApproved(approved, refused);
    }
}
