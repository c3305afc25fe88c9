using Integrity.Application.Inspections;
using Integrity.Application.Keys;
using Integrity.Application.Orders;
using Integrity.Application.Structures;
using Integrity.Domain.Orders;
using Integrity.Engineering.Planning;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using MediatR;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Outsiders;

/// <summary>Seven weeks of three structures. "line" has six deep pits, 1 km apart, each due on the day it is assessed.</summary>
public sealed class ScriptedSpring : IAsyncLifetime
{
    private const string Line = "line";

    internal TestServer Server { get; } = new();

    /// <summary>Pinned before the key was changed.</summary>
    internal SourceFile FirstKey { get; private set; }

    /// <summary>Of the certificate of "sound", packed while it stood.</summary>
    internal byte[] Evidence { get; private set; }

    public async ValueTask InitializeAsync()
    {
        await Server.InitializeAsync();
        FirstKey = await Server.Get<Keyring>().PublicKeysAsync(default);
        await MarchAsync();
        await AprilAsync();
    }

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    internal static DateOnly Day(int month, int day) => new(2026, month, day);

    private async Task MarchAsync()
    {
        var idle = TestLine.Structure("idle").Replace("\"kind\"", "\"site\": \"North\", \"kind\"");
        await SendAsync(new RegisterStructure(Ann, File("structure.json", idle), Attachments.None));
        await Server.ApproveAsync("sound", await Server.AssessAsync("sound", TestLine.Sound));
        Evidence = (await Server.Regulator.GetAsync("structures/sound/certificates/sound-C001.evidence.zip")).Expect(200).Bytes;
        await Server.ApproveAsync(Line, await Server.AssessAsync(Line, Pits(areLastTwoRenamed: false)));

        await DeferAsync(2, Day(3, 20));
        await DeferAsync(3, Day(3, 10));
        await SendAsync(new RequestDeferral(Line, Ann, 5, Day(4, 30), "No crew."));
        await SendAsync(new RejectDeferral(Line, Bob, 5, "Too long."));

        GoTo(Day(3, 5));
        await DeferAsync(4, Day(3, 31));

        GoTo(Day(3, 15));
        await RepairAsync(Day(3, 2), 1);
        await RepairAsync(Day(3, 4), 4);
        await RepairAsync(Day(3, 15), 2, 3, 5);
        await SendAsync(new VerifyRepair(Line, Ann, 1, null));
        await SendAsync(new RecordIncident(Line, Ann, new Incident(Day(3, 12), Threat.ThirdPartyDamage, "=Struck by a digger.", 304.8)));
    }

    private async Task AprilAsync()
    {
        GoTo(Day(4, 10));
        await SendAsync(new WithdrawRepair(Line, Bob, 5, "The wrong joint was sleeved."));
        await SendAsync(new ImportInspections(Line, Ann, [new Upload(File("run-2026-03-30.csv", Pits(true)), new ImportOptions())]));
        await Server.ApproveAsync(Line, await Server.Engineer.FollowAsync(await Server.Engineer.PostAsync($"structures/{Line}/runs")));
        await RepairAsync(Day(4, 10), 7);
        await SendAsync(
            new ImportInspections("sound", Ann, [new Upload(File("run-2026-04-09.csv", TestLine.Corroded), new ImportOptions())]));
        await Server.Engineer.FollowAsync(await Server.Engineer.PostAsync($"structures/{Line}/reassess"));

        using var next = SigningKey.Generate();
        await Server.Get<Keyring>().RotateAsync(next, Ann, "Yearly change.", oldKeyIsLost: false, default);
        GoTo(Day(4, 20));
    }

    // The second vendor gives the last two pits other names, and places them a metre further on.
    private static string Pits(bool areLastTwoRenamed) => TestLine.Header + string.Concat(Enumerable.Range(1, 6)
        .Select(pit => areLastTwoRenamed && pit > 4 ? $"N{pit},metal-loss,{pit}001" : $"D{pit},metal-loss,{pit}000")
        .Select(start => $"{start},5:00,external,,7.4,200,80\n"));

    private void GoTo(DateOnly day) => Server.Clock.SetUtcNow(new DateTimeOffset(day, new TimeOnly(9, 0), TimeSpan.Zero));

    private Task<T> SendAsync<T>(IRequest<T> request) => Server.Get<ISender>().Send(request);

    private async Task DeferAsync(int order, DateOnly until)
    {
        await SendAsync(new RequestDeferral(Line, Ann, order, until, "The ground is flooded."));
        await SendAsync(new ApproveDeferral(Line, Bob, order, until));
    }

    private async Task RepairAsync(DateOnly on, params int[] orders) =>
        await SendAsync(new RecordRepairs(Line, Bob, orders, new RepairReport(on, null, null, null)));
}

/// <summary>The tests that share one <see cref="ScriptedSpring"/>. None of them changes it.</summary>
[CollectionDefinition]
public sealed class OnScriptedSpring : ICollectionFixture<ScriptedSpring>;
