using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Integrity.Engineering;
using Microsoft.AspNetCore.Identity;

namespace Integrity.Application.Accounts;

internal static class Secrets
{
    public const int ShortestPassword = 12;
    public const int LongestPassword = 256;

    // No 0, 1, i, l or o: a generated password is read from a screen and typed.
    private const string Legible = "abcdefghjkmnpqrstuvwxyz23456789";

    private static readonly PasswordHasher<string> Hasher = new();
    private static readonly Lazy<string> NobodysHash = new(() => Hasher.HashPassword("", NewSecret()));

    /// <summary>256 random bits, which a fast hash is enough to protect.</summary>
    public static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string HashOf(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static string NewId() => RandomNumberGenerator.GetString(Legible, 12);

    public static string NewPassword() => string.Join('-', Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString(Legible, 5)));

    /// <summary>Refuses a password that is too weak to keep.</summary>
    public static string HashPassword(string name, string password)
    {
        if (password.Length is < ShortestPassword or > LongestPassword)
        {
            throw new BadInputException(
                "password", $"It has {password.Length} characters.", $"Use {ShortestPassword} to {LongestPassword}; a few words will do.");
        }

        return password.Distinct().Count() < 5 || password.Equals(name, StringComparison.OrdinalIgnoreCase)
            ? throw new BadInputException("password", "It is too easy to guess.", "Use a few words that are not the account's name.")
            : Hasher.HashPassword(name, password);
    }

    /// <summary>It takes as long without a hash, so the time does not tell which accounts exist.</summary>
    public static bool Matches(string? hash, string password) =>
        Hasher.VerifyHashedPassword("", hash ?? NobodysHash.Value, password) != PasswordVerificationResult.Failed && hash is not null;
}
