using System.Text.Json;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Reports.Pdf;

namespace Integrity.Reports.Documents;

/// <summary>The organisation in whose name documents are issued, and its people as a document names them.</summary>
internal sealed record Issuer
{
    public const int LargestLogoBytes = 400_000;
    public const int LongestText = 120;

    public required string Name { get; init; }

    public string? Address { get; init; }

    /// <summary>A PNG or JPEG picture.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>By account: a full name with its qualifications.</summary>
    public IReadOnlyDictionary<string, string>? People { get; init; }

    public static Issuer Parse(byte[] json)
    {
        try
        {
            return (JsonSerializer.Deserialize<Issuer>(json, AssessmentJson.Options) ?? throw new JsonException("It is null.")).Checked();
        }
        catch (JsonException error)
        {
            throw new BadInputException("issuer", $"It cannot be read: {error.Message}", "Fill it in under Administration, Issuer.");
        }
    }

    public Issuer Checked()
    {
        if (string.IsNullOrWhiteSpace(Name))
            throw new BadInputException("name", "The issuer has no name.", "Give the organisation's name.");
        if (new[] { Name, Address }.Concat(People?.Values ?? []).FirstOrDefault(text => text?.Length > LongestText) is { } tooLong)
            throw new BadInputException("name", $"\"{tooLong[..30]}…\" is too long.", $"Shorten it to {LongestText} characters.");
        return Logo is null || (Logo.Length <= LargestLogoBytes && Letterhead.CanDraw(Logo)) ? this : throw new BadInputException(
            "logo", "The logo cannot be used.", $"Give a PNG or JPEG picture of up to {LargestLogoBytes / 1000} kB.");
    }

    /// <summary>The account stays beside the name, since the log knows only accounts.</summary>
    public string Naming(string account) => People?.GetValueOrDefault(account) is { } name ? $"{name} (account {account})" : account;
}
