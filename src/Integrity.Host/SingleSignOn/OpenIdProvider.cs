using System.Net.Http.Headers;
using System.Text.Json;
using Integrity.Application.Accounts;
using Integrity.Domain.Accounts;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Integrity.Host.SingleSignOn;

/// <summary>Reads what the provider says of a person, in the same way at a sign-in and at each recheck.</summary>
internal sealed class OpenIdProvider(ProviderSettings settings, IOptionsMonitor<OpenIdConnectOptions> monitor) : IIdentityProvider
{
    public string Issuer => settings.Issuer;

    public TimeSpan Recheck => settings.Recheck;

    private OpenIdConnectOptions Options => monitor.Get(ProviderSignIn.Scheme);

    /// <summary>The provider is out of reach, or its answer cannot be used. Anything else is a fault of ours.</summary>
    public static bool IsItsFault(Exception error) => error is HttpRequestException or IOException or JsonException or TaskCanceledException
        or SecurityTokenException or SecurityTokenArgumentException or OpenIdConnectProtocolException
        || (error is InvalidOperationException && error.Source?.StartsWith("Microsoft.IdentityModel", StringComparison.Ordinal) == true);

    public async Task<ProviderReply> AskAgainAsync(ProviderIdentity identity, string refreshToken)
    {
        try
        {
            using var form = new FormUrlEncodedContent(new Dictionary<string, string>
            {
                ["grant_type"] = "refresh_token",
                ["refresh_token"] = refreshToken,
                ["client_id"] = settings.ClientId,
                ["client_secret"] = settings.ClientSecret,
            });
            using var response = await Options.Backchannel.PostAsync((await ConfigurationAsync()).TokenEndpoint, form);
            var answer = JsonElement.Parse(await response.Content.ReadAsByteArrayAsync());
            if (Text(answer, "error") == "invalid_grant") return new ProviderReply(null, null, "It has ended the sign-in.");
            if (!response.IsSuccessStatusCode)
                return new ProviderReply(null, refreshToken, $"It answered {(int)response.StatusCode} {Text(answer, "error")}.");

            refreshToken = Text(answer, "refresh_token") ?? refreshToken;
            var claims = await ReadAsync(Text(answer, "id_token"), Text(answer, "access_token"));
            return claims.Identity == identity
                ? new ProviderReply(claims, refreshToken)
                : new ProviderReply(null, null, "It answered about another person.");
        }
        catch (Exception error) when (IsItsFault(error))
        {
            return new ProviderReply(null, refreshToken, error.Message);
        }
    }

    /// <summary>From the identity token. Where there is none, or it lacks the roles or a name, the user info fills them in.</summary>
    public async Task<ProviderClaims> ReadAsync(string? idToken, string? accessToken)
    {
        List<JsonElement> sources = idToken is null ? [] : [await ValidateAsync(idToken)];
        var isWhole = sources is [var token] && Find(token, settings.RolesClaim) is not null && Text(token, settings.NameClaim) is not null;
        if (!isWhole && (await ConfigurationAsync()).UserInfoEndpoint is { Length: > 0 } endpoint)
            sources.Add(await UserInfoAsync(endpoint, accessToken));

        if (sources.Select(source => Text(source, "sub")).Distinct().ToList() is not [{ } subject])
            throw new SecurityTokenException("The provider's answers name no one subject.");

        string? First(string claim) => sources.Select(source => Text(source, claim)).FirstOrDefault(text => text is not null);
        var held = sources.Select(source => Find(source, settings.RolesClaim)).FirstOrDefault(claim => claim is not null) switch
        {
            { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select(value => value.ToString())],
            { ValueKind: JsonValueKind.String } one => [one.ToString()],
            _ => new List<string>(),
        };
        return new ProviderClaims(
            new ProviderIdentity(Issuer, subject), First(settings.NameClaim), First("email"),
            [.. settings.Roles.Where(each => held.Contains(each.Value)).Select(each => each.Role)]);
    }

    // The framework's own check, at a sign-in, lets an unsigned token pass. This one does not.
    private async Task<JsonElement> ValidateAsync(string idToken)
    {
        var rules = Options.TokenValidationParameters.Clone();
        rules.ConfigurationManager = (BaseConfigurationManager)Options.ConfigurationManager!;
        var outcome = await new JsonWebTokenHandler().ValidateTokenAsync(idToken, rules);
        return outcome.IsValid
            ? JsonElement.Parse(Base64UrlEncoder.DecodeBytes(((JsonWebToken)outcome.SecurityToken).EncodedPayload))
            : throw outcome.Exception;
    }

    private async Task<JsonElement> UserInfoAsync(string endpoint, string? accessToken)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, endpoint);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", accessToken);
        using var response = await Options.Backchannel.SendAsync(request);
        return JsonElement.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
    }

    private Task<OpenIdConnectConfiguration> ConfigurationAsync() =>
        Options.ConfigurationManager!.GetConfigurationAsync(CancellationToken.None);

    private static string? Text(JsonElement claims, string name) =>
        Find(claims, name) is { ValueKind: JsonValueKind.String } found && found.GetString() is { Length: > 0 } text ? text : null;

    // A claim's own name may hold dots, as a web address does, so the whole name is tried first.
    private static JsonElement? Find(JsonElement claims, string path)
    {
        if (claims.ValueKind != JsonValueKind.Object) return null;
        if (claims.TryGetProperty(path, out var whole)) return whole;
        return path.Split('.', 2) is [var first, var rest] && claims.TryGetProperty(first, out var inner) ? Find(inner, rest) : null;
    }
}
