using System.CommandLine;
using Integrity.Application.Accounts;
using Integrity.Application.Publishing;
using Integrity.Host.CommandLine;
using Integrity.Host.Demo;
using Integrity.Host.Security;
using Integrity.Host.Store;

namespace Integrity.Host.Serve;

internal sealed class ServeCommand : ICliCommand
{
    private readonly Option<string> data = StoreCommand.DataOption();
    private readonly Option<bool> demo = new("--demo")
    {
        Description = $"Serve the samples, with demo accounts, from ./{DemoCommand.DefaultData}.",
    };
    private readonly Option<string> urls = new("--urls")
    {
        Description = $"Where to listen; separate several with semicolons. Default: $ASPNETCORE_URLS, or {ServerOptions.DefaultUrls}.",
        HelpName = "URL",
    };

    public Command Define()
    {
        var command = new Command("serve", "Serve the web pages and the API, and run the workflow, until stopped.") { data, urls, demo };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (options, isDemo) = (ServerOptions.FromEnvironment(parsed.GetValue(urls)), parsed.GetValue(demo));
        var named = PublicAddress.OfThisNode();
        using var connection = isDemo
            ? StoreConnection.OpenEmbedded(parsed.GetValue(data) ?? DemoCommand.DefaultData, create: true)
            : StoreConnection.Open(parsed.GetValue(data), create: true);
        if (isDemo) await DemoStore.LoadAsync(connection.Settings, cancel);

        await using var app = await Server.StartAsync(connection.Settings, options, cancel);
        var book = app.Services.GetRequiredService<AccountBook>();

        // Behind a proxy or a container's mapped port, people reach the node at another address than it listens on.
        var address = named ?? Reachable(app.Urls.First());
        if (isDemo)
        {
            Columns.Print(["Demo account", "Password"], await DemoStore.ResetAccountsAsync(book, cancel));
            Console.WriteLine("Each start gives them new passwords.\n");
        }
        else if (await book.NewSetUpCodeAsync(cancel) is { } code)
        {
            Console.WriteLine("Make the first administrator with this link. It works once, within 24 hours:");
            Console.WriteLine($"  {address}{Sessions.SetUpPath}?code={code}\n");
        }

        Console.WriteLine($"Integrity is at {address} (Ctrl+C stops).");
        await app.WaitForShutdownAsync(cancel);
    }

    private static string Reachable(string address) => address.Replace("://[::]", "://localhost").Replace("://0.0.0.0", "://localhost");
}
