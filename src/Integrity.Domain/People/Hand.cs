namespace Integrity.Domain.People;

/// <summary>Who did something: the name in the record, and those who could act under it through a token that they issued.</summary>
internal sealed record Hand(string Name, IReadOnlyList<string> Issuers)
{
    public static Hand Of(string name, Authentication? via) =>
        new(name, [.. (via?.Issuers() ?? []).Where(issuer => issuer != name && issuer != Actors.Workflow).Distinct()]);

    /// <summary>
    /// Why this hand is no second person to <paramref name="first"/>; null if it is one. An administrator who issued the tokens of
    /// both, and did neither thing, makes no difference.
    /// </summary>
    /// <param name="first">Who did the thing that needs a second person.</param>
    /// <param name="did">That thing, as in "asked for this deferral".</param>
    public string? WhyNotSecondTo(Hand first, string did)
    {
        if (Name == first.Name) return $"{Name} {did}";
        if (Names.LookAlike(Name, first.Name)) return $"{Name} looks like {first.Name}, who {did}";
        if (Issuers.Any(issuer => Names.LookAlike(issuer, first.Name))) return $"{first.Name} issued this token, and {did}";
        return first.Issuers.Any(issuer => Names.LookAlike(issuer, Name)) ? $"{Name} issued the token with which {first.Name} {did}" : null;
    }

    public bool IsSecondTo(Hand first) => WhyNotSecondTo(first, "") is null;

    /// <summary>Null if this hand is a second person.</summary>
    public Refused? RefusalAfter(Hand first, string did, string verb) => WhyNotSecondTo(first, did) is { } why
        ? new Refused(Refusal.AuthorCannotApprove, $"{why}, and cannot {verb} it. Another person must.")
        : null;
}
