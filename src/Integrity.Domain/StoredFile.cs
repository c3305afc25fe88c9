namespace Integrity.Domain;

/// <summary>Names bytes that the store keeps for good, by their SHA-256 in hex.</summary>
internal sealed record StoredFile(string Name, string Sha256);
