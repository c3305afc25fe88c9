namespace Integrity.Reports.Documents;

/// <summary>The approval of one exact result.</summary>
internal sealed record SignOff
{
    public required string Number { get; init; }

    public required string Author { get; init; }

    public required string Approver { get; init; }

    public required DateTimeOffset ApprovedAt { get; init; }

    public required string ResultDigest { get; init; }

    /// <summary>How the approver's name was proved, as in "a password".</summary>
    public string? Authentication { get; init; }

    /// <summary>Each withdrawal, overruling and changed setting since the approval before.</summary>
    public IReadOnlyList<string> Disclosures { get; init; } = [];

    public Issuer? Issuer { get; init; }

    /// <summary>The public address at which anyone can check the document. Without one, its QR code is plain text.</summary>
    public string? CheckedAt { get; init; }

    public string? Comment { get; init; }

    /// <summary>Of a certificate. Left out, it is the day of the next inspection.</summary>
    public DateOnly? ValidUntil { get; init; }

    /// <summary>The accounts stand for no real people, which every page then says.</summary>
    public bool DemoAccounts { get; init; }

    /// <summary>The orders issued, in the order of the assessment's repairs.</summary>
    public IReadOnlyList<string> OrderNumbers { get; init; } = [];

    /// <summary>The orders' own dates, in the same order. An order that stood before keeps its date, and may be deferred.</summary>
    public IReadOnlyList<(DateOnly Due, bool IsDeferred)> OrderDates { get; init; } = [];
}
