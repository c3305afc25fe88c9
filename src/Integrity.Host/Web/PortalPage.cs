using System.Globalization;
using System.Reflection;
using Integrity.Application;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Domain;
using Integrity.Engineering;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Serve;
using Integrity.Import;
using MediatR;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Integrity.Host.Web;

/// <summary>Who may post to a handler. A handler without it is closed to everyone.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ForAttribute(string policy) : Attribute
{
    public const string Anyone = "anyone";

    public string Policy => policy;
}

/// <summary>Why a form was refused. <c>Remark</c> stands beside the field, and <c>Text</c> at the top of the page.</summary>
internal sealed record FormError(string Text, string? Field = null, string? Remark = null);

/// <summary>Loads what a page shows, runs its handler, and shows a refusal on the same page with what was typed.</summary>
internal abstract class PortalPage : PageModel
{
    public const string NoticeKey = "notice";

    public FormError? Error { get; protected set; }

    public DisplayUnits Units => DisplayUnits.Of(Request);

    public DateOnly Today => Portfolio.Today;

    /// <summary>True while work is under way, so that the page keeps itself up to date.</summary>
    public virtual bool IsLive => false;

    /// <summary>True on a page of one structure, which has its own default.</summary>
    protected virtual bool HasOwnUnits => false;

    protected Portfolio Portfolio => Get<Portfolio>();

    protected Caller Caller => User.AsCaller();

    protected CancellationToken Cancel => HttpContext.RequestAborted;

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var policy = context.HandlerMethod?.MethodInfo.GetCustomAttribute<ForAttribute>()?.Policy;
        if (Request.IsChange() && policy != ForAttribute.Anyone && (policy is null || !User.May(policy)))
        {
            context.Result = Forbid();
            return;
        }

        if (Request.IsChange()) await Call.ReadFormAsync(Request);
        if (!HasOwnUnits && User.Identity?.IsAuthenticated == true && !Request.Cookies.ContainsKey(DisplayUnits.Cookie))
            DisplayUnits.Prefer(HttpContext, await Portfolio.UsualUnitsAsync(Cancel));
        await LoadAsync();
        var executed = await next();
        if (!Request.IsChange() || executed.Exception is not (BadInputException or RefusedException)) return;

        Error = Explain(executed.Exception);
        Response.StatusCode = Problem.Of(executed.Exception, Request)!.Status;
        (executed.ExceptionHandled, executed.Result) = (true, Page());
    }

    public string? Query(string name) => ((string?)Request.Query[name])?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>This page's address with some of its query changed. Null removes a key, and any change returns to the first page.</summary>
    public string With(params (string Key, object? Value)[] changes)
    {
        var query = Request.Query.Where(pair => pair.Key is not ("handler" or "offset"))
            .ToDictionary(pair => pair.Key, pair => (string?)pair.Value);
        foreach (var (key, value) in changes) query[key] = value?.ToString();
        return Request.Path + QueryString.Create(query.Where(pair => !string.IsNullOrEmpty(pair.Value)));
    }

    public Pager PagerOf(int total, int offset, int limit) => new(total, offset, limit, at => With(("offset", at)));

    public Pager PagerOf<T>(Paged<T> list) => PagerOf(list.Total, list.Offset, list.Limit);

    protected virtual Task LoadAsync() => Task.CompletedTask;

    protected virtual FormError Explain(Exception error) => error switch
    {
        BadInputException bad => new(bad.Message, bad.Place.Split(", ")[^1], $"{bad.Problem} {bad.Remedy}"),
        RefusedException { Refusal: Refusal.ReasonRequired } => new(error.Message, "reason", error.Message),
        _ => new(error.Message),
    };

    protected T Get<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    protected Task<T> SendAsync<T>(IRequest<T> request) => Get<ISender>().Send(request, Cancel);

    protected IActionResult Done(string notice, string? address = null)
    {
        // The notice travels in a cookie, which has little room.
        TempData[NoticeKey] = notice.Length > 600 ? notice[..600] + "…" : notice;
        return LocalRedirect(address ?? Request.Path.ToUriComponent());
    }

    protected Window WindowOf(int limit = Window.DefaultLimit) => new(int.TryParse(Query("offset"), out var offset) ? offset : 0, limit);

    protected string? Posted(string name) => ((string?)Request.Form[name])?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>As typed, for a password.</summary>
    protected string PostedExactly(string name) => Request.Form[name].ToString();

    protected List<string> PostedAll(string name) => [.. Request.Form[name].OfType<string>()];

    protected DateOnly? PostedDay(string name) => Call.Day(Posted(name), name);

    protected double? PostedNumber(string name) => NumberOf(Posted(name), name);

    protected int? PostedWhole(string name) => Posted(name) is not { } text ? null
        : int.TryParse(text, out var whole) ? whole
        : throw new BadInputException(name, $"\"{text}\" is not a whole number.", "Use only digits.");

    /// <summary>In SI. The unit is the one that the form showed, even if the choice of units has changed in another tab.</summary>
    protected double? PostedQuantity(string name, Func<DisplayUnits, DisplayUnit> unit) =>
        PostedNumber(name) * unit(DisplayUnits.Named(Posted(PostFormTagHelper.UnitsField))).Factor;

    protected async Task<SourceFile?> PostedFileAsync(string name) =>
        Request.Form.Files.GetFile(name) is { } file ? await file.ReadAsync(Cancel) : null;

    protected static BadInputException Missing(string name) => new(name, "This is required.", "Fill it in.");

    internal static double? NumberOf(string? text, string name) => text is null ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number
        : throw new BadInputException(name, $"\"{text}\" is not a number.", "Write it with a decimal point and no separators.");
}

internal sealed record Pager(int Total, int Offset, int Limit, Func<int, string> LinkTo);
