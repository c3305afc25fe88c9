namespace Integrity.Domain.People;

internal enum Means
{
    /// <summary>The name was given with --by, or is the system's user name. Nothing proved it.</summary>
    CommandLine,
    Password,
    Token,
    SingleSignOn,
}

/// <summary>How an actor's name was proved. Events of format 1, and the workflow's own, have none.</summary>
internal sealed record Authentication(Means Means)
{
    public static Authentication CommandLine { get; } = new(Means.CommandLine);

    public static Authentication Password { get; } = new(Means.Password);

    /// <summary>Of a password: who chose it, unless its owner did so after signing in. Of single sign-on: who linked it.</summary>
    public string? SetBy { get; init; }

    /// <summary>Of single sign-on: the identity provider's issuer.</summary>
    public string? Provider { get; init; }

    /// <summary>Of a token: its id.</summary>
    public string? Token { get; init; }

    public string? IssuedBy { get; init; }

    /// <summary>How the token's issuer was authenticated, which may have been by another token.</summary>
    public Authentication? IssuedVia { get; init; }

    /// <summary>Everyone who has seen the secret of the token, or of a token that led to it.</summary>
    public IEnumerable<string> Issuers() => IssuedBy is null ? [] : [IssuedBy, .. IssuedVia?.Issuers() ?? []];

    public bool RestsOnCommandLine() => Means == Means.CommandLine || IssuedVia?.RestsOnCommandLine() == true;

    public string Describe() => Means switch
    {
        Means.CommandLine => "an unchecked command line",
        Means.Password => SetBy is null ? "a password" : $"a password that {SetBy} set",
        Means.Token => $"token {Token}, which {IssuedBy} issued{(IssuedVia is null ? "" : $" through {IssuedVia.Describe()}")}",
        Means.SingleSignOn => $"single sign-on at {Provider}{(SetBy is null ? "" : $", which {SetBy} linked to the account")}",
        _ => throw new InvalidOperationException($"{Means} is unknown."),
    };
}
