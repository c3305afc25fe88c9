using System.Security.Cryptography;
using System.Text;

namespace Integrity.Domain.Notices;

/// <summary>In the order in which a digest lists them. Other programs read these names.</summary>
internal enum NoticeKind
{
    Immediate,
    CampaignFinished,
    Overdue,
    RunFailed,
    AwaitingApproval,
    SentBack,
    Due,
    DeferralLapsed,
    Superseded,
}

/// <summary>Something that people or a maintenance system are told. A webhook's receiver reads these fields.</summary>
/// <param name="Id">The same however often it is sent, and to whomever.</param>
/// <param name="Kind">What happened.</param>
/// <param name="At">When.</param>
/// <param name="Text">For a person.</param>
/// <param name="Path">Of the page on which to act.</param>
internal sealed record Notice(string Id, NoticeKind Kind, DateTimeOffset At, string Text, string Path)
{
    /// <summary>The page's whole address. It is added at sending, where a public address is set.</summary>
    public string? Link { get; init; }

    public string? Structure { get; init; }

    public int? Run { get; init; }

    /// <summary>The digest that an approval must name.</summary>
    public string? Result { get; init; }

    public int? Order { get; init; }

    public string? Document { get; init; }

    public DateOnly? Due { get; init; }

    /// <summary>Of a lapsed deferral.</summary>
    public string? AskedBy { get; init; }

    public string? Campaign { get; init; }

    public int? Round { get; init; }

    /// <summary>The time is part of it, because a store that was restored gives the same numbers to other events.</summary>
    public static string IdOf(string source, DateTimeOffset at) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{source}\n{at.UtcTicks}")))[..32];
}
