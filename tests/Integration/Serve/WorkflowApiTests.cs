using Integrity.Application.Runs;
using Integrity.Application.Structures;
using Integrity.Domain.Accounts;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Serve;

public sealed class WorkflowApiTests(TestServer server) : IClassFixture<TestServer>
{
    private Client Engineer => server.Engineer;

    private Client Operator => server.Operator;

    [Fact]
    public async Task A_corroded_line_goes_from_upload_to_a_certificate_that_the_regulator_verifies()
    {
        var run = await server.AssessAsync("line", TestLine.Corroded);
        var item = (await Operator.ReadAsync("inbox?kind=approval")).At("items").EnumerateArray()
            .Single(item => item.Text("structureId") == "line");
        Assert.Equal(run.Text("result"), item.Text("result"));
        Assert.True(item.At("riskAfter").GetDouble() < item.At("riskBefore").GetDouble());
        Assert.Equal("awaiting-repairs", (await server.ApproveAsync("line", run)).Text("stage"));

        server.Clock.Advance(TimeSpan.FromDays(1));
        var (today, yesterday) = ($"{server.Clock.GetUtcNow():yyyy-MM-dd}", $"{server.Clock.GetUtcNow().AddDays(-1):yyyy-MM-dd}");
        var orders = (await Operator.ReadAsync("structures/line/orders?status=open")).Each("number").ConvertAll(int.Parse);
        run = await Operator.FollowAsync(await Operator.PostAsync("structures/line/repairs", new { orders, doneOn = today }));
        (await Operator.PostAsync($"structures/line/orders/{orders[0]}/verify")).ExpectProblem(403, "author-cannot-approve");
        (await Engineer.PostAsync($"structures/line/orders/{orders[0]}/verify")).Expect(200);
        Assert.Equal("certified", (await server.ApproveAsync("line", run)).Text("stage"));

        var regulator = server.Regulator;
        Assert.Equal(["valid", "superseded"], (await regulator.ReadAsync("certificates?structure=line")).Each("status"));
        Assert.Equal(["report"], (await regulator.ReadAsync($"certificates?structure=line&asOf={yesterday}")).Each("status"));
        Assert.Equal("awaiting-repairs", (await regulator.ReadAsync($"structures/line?asOf={yesterday}")).Text("run.stage"));
        Assert.DoesNotContain("repair-recorded", (await regulator.ReadAsync($"structures/line/timeline?asOf={yesterday}")).Each("event"));
        Assert.Equal(
            ["(workflow)", "engineer", "operator"], (await regulator.ReadAsync("structures/line/timeline")).Each("by").Distinct().Order());
        Assert.StartsWith("%PDF", (await regulator.GetAsync("structures/line/certificates/line-C002.pdf")).Text);
        Assert.Contains("line-001", (await regulator.GetAsync("exports/repair-orders.csv")).Text);
        Assert.Contains("signature", (await regulator.GetAsync("log/checkpoint")).Expect(200).Text);
        Assert.True((await server.Administrator.ReadAsync("log/audit")).At("passed").GetBoolean());

        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder["e.zip"], (await regulator.GetAsync("structures/line/certificates/line-C002.evidence.zip")).Expect(200).Bytes);
        File.WriteAllBytes(folder["key.pem"], (await regulator.GetAsync("public-key.pem")).Expect(200).Bytes);
        (await IntegrityProgram.RunAsync("verify", folder["e.zip"], "--key", folder["key.pem"])).Succeeded();
    }

    [Fact]
    public async Task Decisions_sent_at_once_to_two_nodes_give_one_decision()
    {
        var result = (await server.AssessAsync("race", TestLine.Sound)).Text("result");
        var colleague = server.WithToken(await server.AddAsync("colleague", Role.Operator));
        await using var node = await server.StartNodeAsync();

        var answers = await Task.WhenAll(Enumerable.Range(0, 12).Select(index => index switch
        {
            _ when index % 4 == 3 => colleague.On(node).PostAsync("structures/race/reject", new { result, reason = "No." }),
            _ => (index % 2 == 0 ? Operator : colleague.On(node)).PostAsync("structures/race/approve", new { result }),
        }));

        Assert.Single(answers, answer => answer.Status < 300);
        Assert.All(answers.Where(answer => answer.Status >= 300), answer => answer.ExpectProblem(409, "not-awaiting-approval"));
        var events = (await Operator.ReadAsync("structures/race/timeline")).Each("event");
        Assert.Single(events, name => name is "assessment-approved" or "assessment-rejected");
        await node.StopAsync();
    }

    [Fact]
    public async Task An_approval_is_refused_from_the_author_for_a_changed_result_and_with_an_actor_in_the_body()
    {
        var both = server.WithToken(await server.AddAsync("both", Role.Engineer, Role.Operator));
        var result = (await server.AssessAsync("own", TestLine.Sound, both)).Text("result");
        var seen = (await Operator.GetAsync("structures/own")).Headers["ETag"];

        (await both.PostAsync("structures/own/approve", new { result })).ExpectProblem(403, "author-cannot-approve");
        (await both.PostAsync("structures/own/approve", new { result, by = "operator" })).ExpectProblem(400, "bad-request");

        var corrected = TestLine.Structure("own", pressure: "6 MPa");
        (await both.SendAsync("PUT", "structures/own?reason=Derated", Client.Json(corrected))).ExpectProblem(428, "if-match-required");
        (await both.With("If-Match", "\"1\"").SendAsync("PUT", "structures/own?reason=Derated", Client.Json(corrected))).Expect(412);
        (await both.With("If-Match", seen).SendAsync("PUT", "structures/own?reason=Derated", Client.Json(TestLine.Structure("other"))))
            .Expect(422);
        await both.FollowAsync(await both.With("If-Match", seen).SendAsync("PUT", "structures/own?reason=Derated", Client.Json(corrected)));

        (await Operator.With("If-Match", seen).PostAsync("structures/own/approve", new { result }))
            .ExpectProblem(412, "changed-since-read");
        (await Operator.PostAsync("structures/own/approve", new { result })).ExpectProblem(409, "result-changed-since-review");
    }

    [Fact]
    public async Task A_change_sent_again_under_its_key_is_done_once()
    {
        var keyed = Engineer.With("Idempotency-Key", "register");
        var first = (await keyed.PostAsync("structures", Client.Form(("structure", "s.json", TestLine.Structure("keyed"))))).Expect(201);
        var again = (await keyed.PostAsync("structures", Client.Form(("structure", "s.json", TestLine.Structure("keyed"))))).Expect(201);
        Assert.Equal((first.Text, first.Headers["Location"], "true"),
            (again.Text, again.Headers["Location"], again.Headers["Idempotency-Replayed"]));
        (await keyed.PostAsync("structures", Client.Json(TestLine.Structure("another")))).ExpectProblem(422, "idempotency-key-reused");

        // A refusal does not use the key up.
        keyed = Engineer.With("Idempotency-Key", "trial");
        (await keyed.PostAsync("structures/keyed/what-ifs", new { pressureMPa = 20 })).ExpectProblem(409, "nothing-to-do");
        (await Engineer.PostAsync("structures/keyed/inspections", Client.Form(("file", TestLine.FileName, TestLine.Sound)))).Expect(200);
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/keyed/runs"));
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => keyed.PostAsync("structures/keyed/what-ifs", new { pressureMPa = 20 })));
        Assert.Single((await Engineer.ReadAsync("structures/keyed/what-ifs")).Each("id"));

        // 20 MPa bursts even the sound pipe: 2 · 8.74 · 535 / 610 is 15 MPa.
        var trial = await Engineer.AwaitAsync(answers.First(answer => answer.Status == 202), trial => trial.At("finished").GetBoolean());
        Assert.Equal(("0", "2"), (trial.Text("before.unacceptableDefects"), trial.Text("after.unacceptableDefects")));
    }

    [Fact]
    public async Task A_mapping_is_previewed_corrected_saved_and_used()
    {
        const string file = "id,type,distance [m],Q7,length [mm]\nM1,metal-loss,12.5,1.5,30\n";
        (await Engineer.PostAsync("structures", Client.Json(TestLine.Structure("mapped")))).Expect(201);
        var first = (await Engineer.PostAsync("structures/mapped/previews", Client.Form(("file", "../..\\run.csv", file)))).Expect(200)
            .Json;
        Assert.Equal("run.csv", first.Text("preview.file"));

        var upload = ("upload", (string)null, first.Text("upload"));
        const string options = """{ "columns": { "Q7": "depth" }, "units": { "Q7": "mm" } }""";
        var second = (await Engineer.PostAsync("structures/mapped/previews", Client.Form(upload, ("options", null, options)))).Expect(200)
            .Json;
        (await Engineer.SendAsync("PUT", "library/profiles/vendor-q", Client.Json(second.Text("preview.profile")))).Expect(200);

        var other = server.WithToken(await server.AddAsync("other", Role.Engineer));
        (await other.PostAsync("structures/mapped/inspections", Client.Form(upload))).ExpectProblem(404, "not-found");
        (await Engineer.PostAsync(
            "structures/mapped/inspections", Client.Form(upload, ("profile", null, "vendor-q"), ("date", null, "2026-01-05")))).Expect(200);
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/mapped/runs"));
        Assert.Equal(["1.5"], (await Engineer.ReadAsync("structures/mapped/defects")).Each("depthMm"));
    }

    [Fact]
    public async Task Whole_results_uploads_and_runs_wait_for_room_in_memory()
    {
        await server.ApproveAsync("roomy", await server.AssessAsync("roomy", TestLine.Sound));
        var run = (await server.Get<Portfolio>().GetAsync("roomy", default)).CurrentRun()!;
        var half = run with { Screening = run.Screening! with { Defects = ResultAllowance.Defects / 2 } };
        var browser = server.Stranger.With("Cookie", (await server.SignInAsync("engineer")).Cookie);
        List<Task<Answer>> asked;

        using (await server.Get<ResultAllowance>().ReserveAsync(half, default))
        using (await server.Get<ResultAllowance>().ReserveAsync(half, default))
        {
            string[] paths = ["runs/1/draft.pdf", "runs/1/result.json", "certificates/roomy-C001.evidence.zip", "runs/1/map.geojson"];
            asked = [.. paths.Select(path => Engineer.GetAsync($"structures/roomy/{path}"))];
            asked.Add(Engineer.PostAsync("structures/roomy/previews", Client.Form(("file", TestLine.FileName, TestLine.Sound))));
            asked.Add(browser.PostAsync("/structures/roomy/upload", Client.Form(("file", TestLine.FileName, TestLine.Sound))));
            (await Engineer.PostAsync("structures/roomy/runs")).Expect(202);
            (await Engineer.GetAsync("structures/roomy/defects")).Expect(200);
            await Task.Delay(500);
            Assert.DoesNotContain(asked, answer => answer.IsCompleted);
            Assert.Equal("screening", (await Engineer.ReadAsync("structures/roomy")).Text("run.stage"));
        }

        // The inspection has no coordinates, so there is no map. The page's form lacks its antiforgery token.
        Assert.Equal([200, 200, 200, 404, 200, 400], (await Task.WhenAll(asked)).Select(answer => answer.Status));
    }

    [Fact]
    public async Task An_undated_inspection_does_not_hide_a_dated_one()
    {
        (await Engineer.PostAsync("structures", Client.Json(TestLine.Structure("undated")))).Expect(201);
        (await Engineer.PostAsync("structures/undated/inspections", Client.Form(("file", "old.csv", TestLine.Sound)))).Expect(200);

        var dated = Client.Form(("file", TestLine.FileName, TestLine.Corroded));
        var answer = await Engineer.PostAsync("structures/undated/inspections", dated);

        Assert.Contains("old.csv has no date", answer.ExpectProblem(422, "invalid-value").Text);
    }

    [Fact]
    public async Task A_deferral_needs_a_second_person_and_observations_start_a_reassessment()
    {
        await server.ApproveAsync("late", await server.AssessAsync("late", TestLine.Corroded));
        var until = "2026-09-01";
        (await Operator.PostAsync("structures/late/orders/1/deferral", new { until, reason = "No crew." })).Expect(200);
        Assert.Contains("late", (await Operator.ReadAsync("inbox?kind=deferral")).Each("structureId"));
        (await Operator.PostAsync("structures/late/orders/1/deferral/approve", new { until })).ExpectProblem(403, "author-cannot-approve");
        (await Engineer.PostAsync("structures/late/orders/1/deferral", new { until, reason = "No crew." })).Expect(200);
        (await Operator.PostAsync("structures/late/orders/1/deferral/approve", new { until })).Expect(200);
        Assert.Equal("deferred", (await Operator.ReadAsync("structures/late/orders/1")).Text("status"));

        (await Operator.PostAsync(
            "structures/late/incidents", new { on = "2026-02-20", threat = "third-party-damage", description = "Digger." })).Expect(202);
        var measurements = new[] { new { defectId = "M1", measuredOn = "2026-02-25", depthMm = 2.5 } };
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/late/digs", new { measurements }));
        Assert.Equal("2.5", (await Engineer.ReadAsync("structures/late/defect?defectId=M1")).Text("result.depthMm"));
        var entry = (await Engineer.ReadAsync("structures/late/entries")).Text("digs.0.number");
        await Engineer.FollowAsync(await Engineer.PostAsync($"structures/late/entries/{entry}/withdraw", new { reason = "Wrong pit." }));
        Assert.Equal("1", (await Engineer.ReadAsync("structures/late/defect?defectId=M1")).Text("result.depthMm"));

        (await Engineer.SendAsync("PUT", "campaigns/spring", Client.Json("""{ "structures": ["late"] }"""))).Expect(200);
        var round = await Engineer.AwaitAsync(
            await Engineer.PostAsync("campaigns/spring/rounds"), round => round.At("finished").GetBoolean());
        Assert.Equal(["assessed"], round.At("structures").Each("progress"));
        (await Operator.GetAsync("campaigns/spring/budget?amount=1000000")).Expect(200);
    }

    [Fact]
    public async Task A_structure_keeps_its_policy_until_an_engineer_adopts_the_new_one()
    {
        var administrator = server.Administrator;
        (await administrator.SendAsync("PUT", "library/risk-policy", Client.Json("""{ "acceptable": { "perKmYer": 1 } }""")))
            .ExpectProblem(422, "bad-input");
        (await administrator.SendAsync("PUT", "library/rule-sets/ours", Client.Json("""{ "id": "ours" }""")))
            .ExpectProblem(422, "bad-input");

        const string rules = """
            { "id": "ours", "version": "1", "effective": "2025-01-01", "title": "Ours",
              "rules": [{ "id": "any-pit", "response": "immediate", "says": "Deeper than 5 %.",
                "when": { "depthPercent": { "above": 5 } } }] }
            """;
        (await administrator.SendAsync("PUT", "library/rule-sets/ours", Client.Json(rules))).Expect(200);
        var structure = TestLine.Structure("pinned")
            .Replace("\"loads\"", "\"assessment\": { \"rules\": \"ours\" }, \"risk\": { \"policy\": \"own.json\" }, \"loads\"");
        var form = Client.Form(("structure", "s.json", structure), ("attachment", "own.json", """{ "currency": "CHF" }"""));
        (await Engineer.PostAsync("structures", form)).Expect(201);
        (await Engineer.PostAsync("structures/pinned/inspections", Client.Form(("file", TestLine.FileName, TestLine.Sound)))).Expect(200);

        (await administrator.SendAsync("PUT", "library/rule-sets/ours", Client.Json(rules.Replace("\"above\": 5", "\"above\": 50"))))
            .Expect(200);
        (await administrator.SendAsync("PUT", "library/risk-policy", Client.Json("""{ "acceptable": { "perKmYear": 12345 } }""")))
            .Expect(200);
        await Engineer.FollowAsync(await Engineer.PostAsync("structures/pinned/runs"));
        Assert.Equal("2", (await Engineer.ReadAsync("structures/pinned/defects?response=immediate")).Text("total"));
        Assert.Equal(2, (await Engineer.ReadAsync("library/outdated")).Each("structureId").Count(id => id == "pinned"));

        await Engineer.FollowAsync(await Engineer.PostAsync("structures/pinned/adopt-library", new { reason = "The rules of 2026." }));
        Assert.Equal("0", (await Engineer.ReadAsync("structures/pinned/defects?response=immediate")).Text("total"));
        var criterion = (await Engineer.ReadAsync("structures/pinned/result")).At("result.acceptableRisk");
        Assert.Equal(("12345", "CHF"), (criterion.Text("limit"), criterion.Text("currency")));
        Assert.DoesNotContain("pinned", (await Engineer.ReadAsync("library/outdated")).Each("structureId"));
        Assert.Contains("administrator", (await server.Regulator.ReadAsync("library/history")).Each("by"));
        (await administrator.SendAsync("DELETE", "library/risk-policy")).Expect(200);
    }

    [Theory]
    [InlineData("POST", "structures", "{ \"id\": ", 422)]
    [InlineData("POST", "structures/x/runs", "{ \"asOf\": \"01/02/2026\" }", 400)]
    [InlineData("POST", "structures/x/what-ifs", "{ \"pressureMPa\": \"NaN\" }", 400)]
    [InlineData("POST", "structures/x/what-ifs", "{ \"pressureMPa\": 1e999 }", 422)]
    [InlineData("POST", "structures/x/cancel", "{ \"reason\": null }", 400)]
    [InlineData("POST", "structures/x/matches", "{ \"row\": 2, \"reason\": \"Which?\" }", 400)]
    [InlineData("POST", "structures/x/digs", "{ \"measurements\": [null] }", 422)]
    [InlineData("POST", "structures/x/inspections", "{}", 415)]
    [InlineData("PUT", "campaigns/c", "{ \"structures\": [null] }", 422)]
    [InlineData("PUT", "campaigns/c", "{ \"schedule\": { \"cron\": \"often\", \"timeZone\": \"UTC\" } }", 422)]
    [InlineData("GET", "structures?limit=0", null, 422)]
    [InlineData("GET", "structures?offset=x", null, 400)]
    [InlineData("GET", "structures/x/defects?zone=red", null, 422)]
    [InlineData("GET", "structures/x/defects?fromM=NaN", null, 422)]
    [InlineData("GET", "structures/x/timeline?asOf=1/2/2026", null, 422)]
    [InlineData("GET", "certificates?structure=a%00b", null, 400)]
    public async Task A_bad_request_gets_problem_details(string method, string path, string? body, int status)
    {
        var answer = (await Engineer.SendAsync(method, path, body is null ? null : Client.Json(body))).Expect(status);

        Assert.StartsWith("application/problem+json", answer.Headers["Content-Type"]);
        Assert.NotEmpty(answer.Json.Text("detail"));
        Assert.DoesNotContain("Integrity.Host", answer.Text);
    }
}
