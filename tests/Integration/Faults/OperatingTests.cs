using System.Runtime.Versioning;
using Integrity.Application;
using Integrity.Application.Accounts;
using Integrity.Application.Certificates;
using Integrity.Application.Embedded;
using Integrity.Application.Storage;
using Integrity.Domain.Accounts;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.Serve;
using Integrity.Tests.Integration.Serve;
using Integrity.Tests.Integration.Support;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Integrity.Tests.Integration.Faults;

[SupportedOSPlatform("linux")]
public class OperatingTests
{
    [Theory]
    [InlineData(typeof(InsufficientMemoryException)), InlineData(typeof(InvalidOperationException))]
    public async Task An_approval_outlives_a_fault_while_its_document_is_made(Type fault)
    {
        var once = new FailsOnce((Exception)Activator.CreateInstance(fault));
        await using var system =
            await TestSystem.StartAsync(services => services.AddSingleton<IPipelineBehavior<IssueDocument, Unit>>(once));
        await system.LoadAsync("line", TestLine.Sound);
        await system.RunAsync("line");

        var state = await system.ApproveAsync("line");

        Assert.Equal((2, Stage.Certified, 1), (once.Tries, state.Runs.Single().Stage, state.Documents.Count));
    }

    [Fact]
    public async Task A_crowd_queues_within_the_pool_and_a_frozen_database_is_reported()
    {
        using var cluster = new OwnCluster();
        var options =
            new ServerOptions { Urls = "http://127.0.0.1:0", Configure = builder => builder.Logging.SetMinimumLevel(LogLevel.Critical) };
        await using var app = await Server.StartAsync(cluster.Settings, options, default);
        var book = app.Services.GetRequiredService<AccountBook>();
        await book.CreateAsync(Caller.Workflow, "ann", TestServer.Password, [Role.Engineer], default);
        var client = Client.Of(app)
            .With("Authorization", $"Bearer {(await book.IssueTokenAsync(Caller.Workflow, "ann", "t", null, 1, default)).Secret}");
        (await client.PostAsync("structures", Client.Json(TestLine.Structure("line")))).Expect(201);
        (await client.PostAsync("structures/line/inspections", Client.Form(("file", TestLine.FileName, TestLine.Sound)))).Expect(200);
        await client.FollowAsync(await client.PostAsync("structures/line/runs"));

        // The freeze holds every request back, so that all 150 want a connection at the same moment.
        List<Task<Answer>> crowd = [];
        await cluster.FreezeWhileAsync(async () =>
        {
            crowd.AddRange(Enumerable.Range(0, 150).Select(_ => client.GetAsync("structures/line/defect?defectId=M1")));
            (await Client.Of(app).GetAsync("/health").WaitAsync(TimeSpan.FromSeconds(30))).ExpectProblem(503, "database-unavailable");
        });

        Assert.All(await Task.WhenAll(crowd), answer => answer.Expect(200));
        var connections =
            TestDatabase.Execute(cluster.Settings.ConnectionString, "select count(*) from pg_stat_activity where usename = 'integrity'");
        Assert.InRange((long)connections, 10, 40);
        await app.StopAsync();
    }

    [Theory]
    [InlineData("Host=db", 600), InlineData("Host=db;CommandTimeout=7", 7), InlineData("Host=db;command timeout=30", 30)]
    public void A_time_limit_in_the_connection_string_is_kept(string connectionString, int seconds)
    {
        using var database = new Database(new StoreSettings(connectionString, ""));

        Assert.Equal(seconds, database.CommandSeconds);
    }

    [Fact]
    public async Task Root_leaves_a_data_folder_to_its_owner()
    {
        using var files = new TempFolder();
        var data = Directory.CreateDirectory(files["data"]).FullName;
        var owner = Environment.IsPrivilegedProcess ? "daemon" : Environment.UserName;
        Tool.Run("chown", [owner, data]).OrThrow("chown");

        (await IntegrityProgram.RunAsync("register", files.Write("s.json", TestLine.Structure("line")), "--data", data)).Succeeded();
        (await IntegrityProgram.RunAsync("key", "rotate", "--reason", "Yearly.", "--data", data)).Succeeded();

        Assert.Equal(2, Directory.GetFiles(Path.Combine(data, "keys")).Length);
        Assert.Equal("", Tool.Run("find", [data, "!", "-user", owner]).Output);
    }

    [Fact]
    public void The_advice_for_a_cluster_of_another_version_names_that_version() =>
        Assert.StartsWith("Install PostgreSQL 8 yourself", Assert.Throws<BadInputException>(() => PostgresBinaries.Find("8")).Remedy);

    private sealed class FailsOnce(Exception fault) : IPipelineBehavior<IssueDocument, Unit>
    {
        public int Tries { get; private set; }

        public Task<Unit> Handle(IssueDocument request, RequestHandlerDelegate<Unit> next, CancellationToken cancellationToken) =>
            ++Tries == 1 ? throw fault : next(cancellationToken);
    }
}
