using System.ComponentModel;
using Integrity.Application.Portal;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Api;

internal sealed record Paging
{
    [FromQuery(Name = "offset"), Description("How many items to skip.")]
    public int? Offset { get; init; }

    [FromQuery(Name = "limit"), Description("From 1 to 1000. Default 50.")]
    public int? Limit { get; init; }

    public Window ToWindow() => new(Offset ?? 0, Limit ?? Window.DefaultLimit);

    public Paged<T> Of<T>(IEnumerable<T> all) => ToWindow().Of(all);
}
