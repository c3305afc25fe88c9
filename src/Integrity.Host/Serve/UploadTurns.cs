using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Host.Security;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;

namespace Integrity.Host.Serve;

/// <summary>Lets a request that brings files wait until the node has the memory to read them.</summary>
internal sealed class UploadTurns(RequestDelegate next, ResultAllowance allowance, Uploads uploads)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var limit = http.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize;

        // Left to a page, a form that is too large would be refused for its antiforgery token, which could not be read.
        if (http.Request.ContentLength > limit) throw new BadHttpRequestException("Too large.", StatusCodes.Status413PayloadTooLarge);
        if (limit != Limits.UploadBytes || !http.Request.IsChange())
        {
            await next(http);
            return;
        }

        var bytes = await SizeAsync(http.Request) + await uploads.LargestAsync(http.User.AsCaller(), http.RequestAborted);
        using var room = await allowance.ReserveForFilesAsync(bytes, http.RequestAborted);
        await next(http);
    }

    // A body of unknown size goes to a temporary file first.
    private static async Task<long> SizeAsync(HttpRequest request)
    {
        if (request.ContentLength is { } declared) return declared;

        request.EnableBuffering();
        await request.Body.DrainAsync(request.HttpContext.RequestAborted);
        request.Body.Position = 0;
        return request.Body.Length;
    }
}
