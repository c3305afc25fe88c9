using System.CommandLine;
using Integrity.Application.Storage;
using Integrity.Host.CommandLine;

namespace Integrity.Host.Store;

internal sealed class WorkerCommand : ICliCommand
{
    public Command Define() => new StoreCommand("worker", "Run steps, campaigns and deadlines until stopped, with no web pages.") { CreatesStore = true }
        .Reads(async (_, session) =>
        {
            await session.StartWorkersAsync(keepsTime: true);
            Console.Error.WriteLine("Working. Ctrl+C stops.");
            await Task.Delay(Timeout.Infinite, session.Cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        });
}

internal sealed class RebuildCommand : ICliCommand
{
    public Command Define()
    {
        var command = new StoreCommand("rebuild", "Make the read models again from the events. It is safe while others work.");
        return command.Reads(async (parsed, session) => command.Print(
            parsed, new { streams = await session.SendAsync(new RebuildReadModels()) }, done => Console.WriteLine($"Rebuilt from {done.streams:N0} streams.")));
    }
}
