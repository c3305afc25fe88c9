using System.Text;
using Integrity.Domain.Notices;
using Integrity.Reports.Content;

namespace Integrity.Application.Notices;

/// <summary>The content of one message. As JSON it is a webhook's body, and other programs read these fields.</summary>
internal sealed record Digest(string Id, DateTimeOffset MadeAt, IReadOnlyList<Notice> Notices)
{
    /// <summary>An administrator's test, which holds no notice.</summary>
    public bool Test { get; init; }
}

/// <summary>A digest as plain text. Every notice is listed, the most urgent kind first.</summary>
internal static class DigestText
{
    public static string Subject(Digest digest)
    {
        if (digest.Test) return "Integrity: a test message";

        var parts = ByKind(digest).Select(same => (same.Key, same.ToList()) switch
        {
            (NoticeKind.CampaignFinished, [var only]) => $"campaign {only.Campaign} finished",
            (NoticeKind.CampaignFinished, var all) => $"{all.Count:N0} campaign rounds finished",
            (NoticeKind.Immediate, var all) => all.DistinctBy(notice => notice.Structure).Count() is > 1 and var structures
                ? $"IMMEDIATE conditions on {structures:N0} structures"
                : $"IMMEDIATE condition on {all[0].Structure}",
            (NoticeKind.RunFailed, var all) => Format.Count(all.Count, "failed run"),
            (NoticeKind.DeferralLapsed, var all) => Format.Count(all.Count, "lapsed deferral"),
            var (kind, all) => $"{all.Count:N0} {Heading(kind).ToLowerInvariant()}",
        });
        return PlainText.Clean($"Integrity: {string.Join(", ", parts)}");
    }

    public static string Body(Digest digest, string destination)
    {
        var text = new StringBuilder(digest.Test ? "This is a test. Notices from Integrity will reach this address.\n\n" : "");
        foreach (var same in ByKind(digest))
        {
            text.Append($"{Heading(same.Key).ToUpperInvariant()}\n\n");
            if (same.Key == NoticeKind.Immediate) text.Append("Act now. Do not wait for the approval.\n\n");
            foreach (var notice in same.OrderBy(notice => notice.Due).ThenBy(notice => notice.Structure, StringComparer.Ordinal))
            {
                text.Append($"* {PlainText.Clean(notice.Structure ?? notice.Campaign)}, {notice.At.UtcDateTime:yyyy-MM-dd HH:mm} UTC\n");
                text.Append($"  {PlainText.Clean(notice.Text)}\n");
                text.Append(notice.Link is null ? "\n" : $"  {notice.Link}\n\n");
            }
        }

        return text.Append("-- \nEach notice says what was so at its time. The pages show what is so now.\n")
            .Append($"An administrator of Integrity set this address, as the destination \"{destination}\".\n").ToString();
    }

    private static IEnumerable<IGrouping<NoticeKind, Notice>> ByKind(Digest digest) =>
        digest.Notices.GroupBy(notice => notice.Kind).OrderBy(same => same.Key);

    private static string Heading(NoticeKind kind) => kind switch
    {
        NoticeKind.Immediate => "Immediate conditions",
        NoticeKind.CampaignFinished => "Campaign finished",
        NoticeKind.Overdue => "Overdue",
        NoticeKind.RunFailed => "Runs that failed",
        NoticeKind.AwaitingApproval => "Awaiting approval",
        NoticeKind.SentBack => "Sent back",
        NoticeKind.Due => "Due",
        NoticeKind.DeferralLapsed => "Requests to defer that lapsed",
        NoticeKind.Superseded => "Superseded",
        _ => throw new InvalidOperationException($"{kind} is unknown."),
    };
}
