using System.Xml.Linq;
using Integrity.Application.Storage;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Integrity.Host.Security;

internal static class SecurityServices
{
    public const string AntiforgeryHeader = "X-CSRF-Token";
    private const string CookieOrToken = "cookie-or-token";

    public static IServiceCollection AddSecurity(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("Integrity");
        services.AddOptions<KeyManagementOptions>().Configure<Database>((keys, database) => keys.XmlRepository = new StoredKeys(database));
        services.AddAuthentication(CookieOrToken)
            .AddPolicyScheme(CookieOrToken, null, scheme =>
                scheme.ForwardDefaultSelector = http => TokenHandler.SecretIn(http.Request) is null ? Sessions.Scheme : TokenHandler.Name)
            .AddCookie(Sessions.Scheme, Sessions.Configure)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.Name, null);
        return services.AddAuthorization(Policies.Configure).AddAntiforgery(antiforgery =>
        {
            antiforgery.HeaderName = AntiforgeryHeader;
            antiforgery.Cookie.Name = "integrity-antiforgery";
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            antiforgery.SuppressXFrameOptionsHeader = true;
        });
    }

    public static bool IsChange(this HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    /// <summary>
    /// A browser sends its cookie for any site's form, so a change to the API by cookie needs the header too. Pages check their own.
    /// </summary>
    public static async Task RefuseForgeryAsync(HttpContext http, RequestDelegate next)
    {
        var byCookie = http.User.Identity?.AuthenticationType == Sessions.Scheme;
        var antiforgery = http.RequestServices.GetRequiredService<IAntiforgery>();
        if (byCookie && http.Request.IsChange() && http.Request.IsForPrograms()
            && !(http.Request.Headers.ContainsKey(AntiforgeryHeader) && await antiforgery.IsRequestValidAsync(http)))
        {
            throw new BadHttpRequestException(
                $"A change made with a browser's cookie needs the {AntiforgeryHeader} header. Use a token instead.");
        }

        await next(http);
    }

    private sealed class StoredKeys(Database database) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements()
        {
            using var connection = database.Source.OpenConnection();
            using var command = connection.Command("select array_agg(xml) from integrity.cookie_keys");
            return [.. (command.ExecuteScalar() as string[] ?? []).Select(xml => XElement.Parse(xml))];
        }

        public void StoreElement(XElement element, string friendlyName)
        {
            using var connection = database.Source.OpenConnection();
            using var command = connection.Command("insert into integrity.cookie_keys values ($1)", element.ToString());
            command.ExecuteNonQuery();
        }
    }
}
