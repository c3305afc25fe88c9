using Integrity.Domain;

namespace Integrity.Application;

/// <summary>Carries a decision's refusal to the edge, which answers with exit status 2 or a 4xx. Nothing was stored.</summary>
internal sealed class RefusedException(Refused refused) : Exception(refused.Message)
{
    public Refusal Refusal => refused.Refusal;

    public static RefusedException NotFound(string message) => new(new Refused(Refusal.NotFound, message));
}
