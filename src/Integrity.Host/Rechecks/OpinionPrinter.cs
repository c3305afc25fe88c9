using Integrity.Application.Rechecks;
using Integrity.Domain.Withdrawals;
using Integrity.Host.CommandLine;

namespace Integrity.Host.Rechecks;

internal static class OpinionPrinter
{
    public static void Print(SecondOpinion opinion, IReadOnlyList<MethodChange> changes)
    {
        Columns.Field("as issued", opinion.Issued.Describe());
        Columns.Field("today", opinion.Today?.Describe() ?? opinion.Refusal);
        Columns.Field("methods changed", string.Join(", ", changes.Select(change => change.Describe()).DefaultIfEmpty("none")));
    }
}
