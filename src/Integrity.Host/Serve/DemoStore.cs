using Integrity.Application.Accounts;
using Integrity.Application.Storage;
using Integrity.Domain.Accounts;
using Integrity.Engineering.Risk;
using Integrity.Host.Demo;
using Integrity.Host.Store;

namespace Integrity.Host.Serve;

/// <summary>Gives every role something to look at in <c>serve --demo</c>.</summary>
internal static class DemoStore
{
    /// <summary>Only until the demo accounts exist: from then on, the store holds what its visitors did.</summary>
    public static async Task LoadAsync(StoreSettings settings, CancellationToken cancel)
    {
        await using var session = await StoreSession.OpenAsync(settings, null, cancel);
        if ((await session.Get<AccountBook>().RegisterAsync(cancel)).Accounts.ContainsKey(Administering.DemoName(Role.Engineer))) return;

        Console.Error.WriteLine("Assessing the samples. This is done once.");
        var demo = new DemoCampaign(session);
        var round = await demo.AssessAsync();

        // The pipeline stays in the operator's inbox, and so does one that is fit, if another is left to certify.
        var waiting = round.Structures.Where(line => line.Kind == "pipeline")
            .Concat(round.Structures.Where(line => line.Verdict == Verdict.Fit).Skip(1).Take(1));
        await demo.ApproveAsync(round with { Structures = [.. round.Structures.Except(waiting)] });
    }

    /// <summary>Each account's name and its new password.</summary>
    public static async Task<List<string?[]>> ResetAccountsAsync(AccountBook book, CancellationToken cancel)
    {
        var accounts = new List<string?[]>();
        foreach (var role in Enum.GetValues<Role>()) accounts.Add([Administering.DemoName(role), await book.ResetDemoAsync(role, cancel)]);
        return accounts;
    }
}
