using System.ComponentModel;
using System.Transactions;
using Hangfire;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Domain.Withdrawals;
using MediatR;

namespace Integrity.Application.Withdrawals;

/// <summary>Bars a method version for good, supersedes what stands on it, and starts the reassessments.</summary>
internal sealed record WithdrawMethod(string Method, string Version, Caller Caller, string Reason) : IRequest<MethodImpact>
{
    /// <summary>Without this, a version that no result has used is taken for a typing mistake.</summary>
    public bool EvenIfUnused { get; init; }
}

internal sealed class WithdrawMethodHandler(Journal journal, Reliances reliances, MethodSweep sweep, IBackgroundJobClient jobs)
    : IRequestHandler<WithdrawMethod, MethodImpact>
{
    public async Task<MethodImpact> Handle(WithdrawMethod request, CancellationToken cancellationToken)
    {
        if (!request.EvenIfUnused) await reliances.RequireKnownAsync(request.Method, request.Version, cancellationToken);

        var withdrawal = new MethodWithdrawn(request.Method, request.Version, request.Reason);
        var limits = new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted };
        using (var scope = new TransactionScope(TransactionScopeOption.Required, limits, TransactionScopeAsyncFlowOption.Enabled))
        {
            // The job finishes the work if this process is killed on the way.
            await journal.ChangeAsync<MethodRegister>(
                MethodRegister.Name, request.Caller, (state, _) => state.Withdraw(withdrawal), cancellationToken);
            jobs.Enqueue<MethodSweep>(job => job.RunAsync(CancellationToken.None));
            scope.Complete();
        }

        await sweep.RunAsync(cancellationToken);
        return await reliances.OnMethodAsync(request.Method, request.Version, cancellationToken);
    }
}

/// <summary>
/// Supersedes whatever still stands on a withdrawn method. Queued jobs name this class, so it is part of the stored format.
/// </summary>
internal sealed class MethodSweep(Journal journal, Portfolio portfolio, WorkflowCatalogue workflows)
{
    [DisplayName("Supersede what rests on a withdrawn method")]
    [AutomaticRetry(Attempts = int.MaxValue, DelaysInSeconds = [1, 2, 5, 15])]
    public async Task RunAsync(CancellationToken cancel)
    {
        var register = await journal.LoadAsync<MethodRegister>(MethodRegister.Name, null, cancel);
        if (register.Withdrawn.IsEmpty) return;

        foreach (var structure in await portfolio.AllAsync(cancel))
        {
            foreach (var method in register.Withdrawn.Where(method => structure.Runs.Exists(method.IsUsedBy)))
            {
                await journal.ChangeStructureAsync(
                    structure.Id, Caller.Workflow, (state, act) => MethodWithdrawal.Lapse(state, method, workflows, act), cancel);
            }
        }
    }
}
