using Integrity.Application.Accounts;
using Integrity.Application.Libraries;
using Integrity.Application.ResultViews;
using Integrity.Application.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Integrity.Application.Portal;

internal static class PortalServices
{
    /// <summary>Every process has these, so a result made by a command or a worker is ready to be served.</summary>
    public static IServiceCollection AddPortal(this IServiceCollection services) => services
        .AddSingleton<AccountBook>()
        .AddSingleton<Credentials>()
        .AddSingleton<ProviderAccounts>()
        .AddSingleton<IdempotencyKeys>()
        .AddSingleton<Library>()
        .AddSingleton<Portfolios.PortfolioReader>()
        .AddSingleton<Portfolios.InboxReader>()
        .AddSingleton<Structures.RegistrationHandlers>()
        .AddSingleton<Inspections.InspectionHandlers>()
        .AddTransient<Inspections.Deliveries>()
        .AddSingleton<IResultProjection, ResultProjection>()
        .AddSingleton<SmallResults>()
        .AddSingleton<PartReaders>()
        .AddSingleton<ResultReader>()
        .AddSingleton<Forecast.StoredForecasts>()
        .AddSingleton<LineView.LineReader>()
        .AddSingleton<DigSheets.DigSheetReader>().AddSingleton<DigSheets.StoredSites>()
        .AddSingleton<Orders.RepairObjections>()
        .AddSingleton<Uploads>()
        .AddSingleton<WhatIfs>();
}
