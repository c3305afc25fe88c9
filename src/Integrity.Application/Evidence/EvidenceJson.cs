using System.Text.Json;
using Integrity.Engineering.Assessments;

namespace Integrity.Application.Evidence;

/// <summary>The JSON of manifests, proofs and checkpoints. These come back from outside, so a missing field is an error.</summary>
internal static class EvidenceJson
{
    private static readonly JsonSerializerOptions Strict = new(AssessmentJson.Indented)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    public static byte[] Write<T>(T value) => [.. JsonSerializer.SerializeToUtf8Bytes(value, Strict), (byte)'\n'];

    public static T Read<T>(byte[] json) =>
        JsonSerializer.Deserialize<T>(json, Strict) ?? throw new JsonException("The document is empty.");
}
