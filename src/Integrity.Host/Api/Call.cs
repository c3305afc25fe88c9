using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Runs;
using Integrity.Domain.Structures;
using Integrity.Engineering;
using Integrity.Host.Security;
using Integrity.Import;
using MediatR;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.Options;

namespace Integrity.Host.Api;

/// <summary>One request to the API: who sends it, and the ways in which routes read it and answer.</summary>
internal sealed class Call(HttpContext http)
{
    public HttpContext Http => http;

    public CancellationToken Cancel => http.RequestAborted;

    public Portfolio Portfolio => Get<Portfolio>();

    public DateOnly Today => Portfolio.Today;

    /// <summary>The signed-in account, expecting the version that If-Match names.</summary>
    public Caller Caller => http.User.AsCaller() with { ExpectedVersion = ExpectedVersion() };

    public static ValueTask<Call?> BindAsync(HttpContext context) => ValueTask.FromResult<Call?>(new Call(context));

    public static string LinkTo(string collection, string id) => $"{ApiRoutes.Root}/{collection}/{Uri.EscapeDataString(id)}";

    /// <summary>Reads a word of the query, such as "awaiting-approval".</summary>
    public static T? Choice<T>(string? word, string name) where T : struct, Enum
    {
        if (string.IsNullOrEmpty(word)) return null;
        var choices = Enum.GetValues<T>().ToDictionary(choice => choice.Word());
        return choices.TryGetValue(word, out var chosen)
            ? chosen
            : throw new BadInputException(name, $"\"{word}\" is not known.", $"Give one of {string.Join(", ", choices.Keys)}.");
    }

    /// <summary>Takes ISO dates only, because 01/02/2024 means two different days.</summary>
    public static DateOnly? Day(string? text, string name) =>
        string.IsNullOrEmpty(text) ? null
        : DateOnly.TryParseExact(text, "O", out var day) ? day
        : throw new BadInputException(name, $"\"{text}\" is not a date.", "Write it as 2025-01-31.");

    public static IResult Download(SourceFile file, string mediaType) =>
        TypedResults.File(file.Content, mediaType, FileNames.Clean(file.Name));

    public T Get<T>() where T : notnull => http.RequestServices.GetRequiredService<T>();

    public Task<T> SendAsync<T>(IRequest<T> request) => Get<ISender>().Send(request, Cancel);

    public Task<StructureRecord> StructureAsync(string id) => Portfolio.GetAsync(id, Cancel);

    /// <summary>Gives the value, with its stream's version as the ETag.</summary>
    public T At<T>(long version, T value)
    {
        http.Response.Headers.ETag = $"\"{version}\"";
        return value;
    }

    public async Task<IResult> ChangeAsync(IRequest<Changed<StructureRecord>> request) => Answer((await SendAsync(request)).State);

    /// <summary>202 with the run's address while the workflow has steps to do, and otherwise 200.</summary>
    public IResult Answer(StructureRecord state)
    {
        var status = At(state.Version, StructureStatus.Of(state, Today));
        return Get<WorkflowCatalogue>().PendingStep(state.CurrentRun()) is null
            ? TypedResults.Ok(status)
            : TypedResults.Accepted($"{LinkTo("structures", state.Id)}/runs/{state.Runs.Count}", status);
    }

    public async Task<byte[]> BodyAsync()
    {
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body, Cancel);
        return body.ToArray();
    }

    /// <summary>Refuses a field of any other name, which would otherwise be lost in silence.</summary>
    public async Task<IFormCollection> FormAsync(params string[] fields)
    {
        var form = await ReadFormAsync(http.Request);
        return form.Keys.Concat(form.Files.Select(file => file.Name)).Except(fields).FirstOrDefault() is { } unknown
            ? throw new BadInputException(unknown, "The form has no such field.", $"Its fields are {string.Join(", ", fields)}.")
            : form;
    }

    public static async Task<IFormCollection> ReadFormAsync(HttpRequest request)
    {
        if (!request.HasFormContentType)
            throw new BadHttpRequestException("This is not a form.", StatusCodes.Status415UnsupportedMediaType);
        try
        {
            return await request.ReadFormAsync(request.HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The form cannot be read. {error.Message}");
        }
    }

    /// <summary>Reads a form's field as strictly as a JSON body.</summary>
    public T? Parse<T>(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Get<IOptions<JsonOptions>>().Value.SerializerOptions);
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException("The JSON cannot be read.", error);
        }
    }

    // A proxy that compresses answers marks their tags as weak, and the version is the same.
    private long? ExpectedVersion() => http.Request.Headers.IfMatch.ToString().Trim() switch
    {
        "" or "*" => null,
        var tag when long.TryParse(tag.Replace("W/", "").Trim('"'), out var version) => version,
        _ => throw new BadHttpRequestException("If-Match must be one ETag as it was received, such as \"12\"."),
    };
}

internal sealed record ReasonBody(string Reason);
