using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Deadlines;
using MediatR;
using Microsoft.Extensions.Logging;

namespace Integrity.Application.Deadlines;

/// <summary>Announces, in the history and the log, each inspection, order and certificate whose date draws near or has passed.</summary>
internal sealed record NoticeDeadlines : IRequest;

internal sealed partial class NoticeDeadlinesHandler(Portfolio portfolio, Journal journal, ILogger<NoticeDeadlinesHandler> log)
    : IRequestHandler<NoticeDeadlines>
{
    public async Task Handle(NoticeDeadlines request, CancellationToken cancellationToken)
    {
        var all = await portfolio.AllAsync(cancellationToken);
        foreach (var structure in all.Where(structure => Deadline.Notice(structure, portfolio.Today).Events.Count > 0))
        {
            var changed = await journal.ChangeStructureAsync(
                structure.Id, Caller.Workflow, (state, act) => Deadline.Notice(state, act.Today), cancellationToken);
            foreach (var noticed in changed.Events.OfType<DeadlineNoticed>()) Noticed(structure.Id, noticed.Text);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Structure}: {Deadline}")]
    private partial void Noticed(string structure, string deadline);
}
