using System.Collections.Immutable;
using Integrity.Domain.Runs;

namespace Integrity.Domain.Withdrawals;

/// <summary>The method versions that no result may rest on any more.</summary>
internal sealed record MethodRegister(string Id, long Version, ImmutableList<MethodWithdrawn> Withdrawn)
    : IStreamState<MethodRegister>, IReplayedOnly
{
    public const string Name = "withdrawn";

    public static string StreamPrefix => "methods/";

    public static MethodRegister Blank(string id) => new(id, 0, []);

    public MethodRegister After(RecordedEvent<MethodRegister> next) => next.ApplyTo(this with { Version = Version + 1 });

    public MethodWithdrawn? Find(string method, string version) =>
        Withdrawn.Find(known => known.Method == method && known.MethodVersion == version);

    public MethodWithdrawn? UsedBy(Run? run) => Withdrawn.Find(withdrawn => withdrawn.IsUsedBy(run));

    public Decision Withdraw(MethodWithdrawn withdrawal)
    {
        if (string.IsNullOrWhiteSpace(withdrawal.Reason)) return Refusals.ReasonRequired;
        return Find(withdrawal.Method, withdrawal.MethodVersion) is null ? new Accepted(withdrawal) : new Accepted();
    }
}

internal sealed record MethodWithdrawn(string Method, string MethodVersion, string Reason) : RecordedEvent<MethodRegister>
{
    public override MethodRegister ApplyTo(MethodRegister state) => state with { Withdrawn = state.Withdrawn.Add(this) };

    public override string Describe() => $"Version {MethodVersion} of the method {Method} is withdrawn. Reason: {Reason}";

    public bool IsUsedBy(Run? run) => run?.Result?.MethodsRun().Any(used => used.Id == Method && used.Version == MethodVersion) == true;

    public string Because() => $"version {MethodVersion} of the method {Method} was withdrawn ({Reason.TrimEnd('.')})";
}
