using Integrity.Application.Campaigns;
using Integrity.Application.Inspections;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Campaigns;
using Integrity.Engineering;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Tests.Integration.Support;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Store;

public class StoreTests
{
    private const string Counts = "select (select count(*) from integrity.mt_events) || '/' || (select count(*) from integrity.files)";

    [Fact]
    public async Task Importing_a_file_again_adds_nothing_even_under_another_name()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);
        var before = system.Database.Execute(Counts);

        await system.ImportAsync("line", TestLine.FileName, TestLine.Corroded);
        await system.ImportAsync("line", "copy.csv", TestLine.Corroded);

        Assert.Equal(before, system.Database.Execute(Counts));
        var original = Assert.Single((await system.GetAsync("line")).Inspections).File;
        Assert.Equal(File("", TestLine.Corroded).Content, (await system.Session.Get<FileStore>().GetAsync(original, default)).Content);
    }

    [Fact]
    public async Task One_bad_file_of_two_stores_neither()
    {
        await using var system = await StartAsync();
        await system.SendAsync(new RegisterStructure(Ann, File("structure.json", TestLine.Structure("line")), Attachments.None));
        var before = system.Database.Execute(Counts);
        Upload[] uploads =
        [
            new(File("run-2020-01-01.csv", TestLine.Sound), new ImportOptions()),
            new(File("run-2025-01-01.csv", "id,type,distance [m],depth,length [mm]\nM1,metal-loss,1,2,30\n"), new ImportOptions()),
        ];

        var error = await Assert.ThrowsAsync<BadInputException>(() => system.SendAsync(new ImportInspections("line", Ann, uploads)));

        Assert.Contains("run-2025-01-01.csv", error.Place);
        Assert.Equal(before, system.Database.Execute(Counts));
    }

    [Fact]
    public async Task An_event_is_not_kept_when_its_job_cannot_be_queued()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        var before = system.Database.Execute(Counts);
        system.Database.Execute("alter table integrity_jobs.jobqueue add constraint refuse check (false)");

        await Assert.ThrowsAnyAsync<Exception>(() => system.SendAsync(new StartRun("line", Ann)));

        Assert.Equal(before, system.Database.Execute(Counts));
        Assert.Equal(0L, system.Database.Execute("select count(*) from integrity_jobs.job"));
    }

    [Fact]
    public async Task Correcting_the_wall_reads_depths_in_percent_again()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", "id,type,distance [m],depth [%],length [mm]\nM1,metal-loss,5,50,40\n");

        await system.SendAsync(new CorrectStructure(Ann, File("structure.json", TestLine.Structure("line", wall: "12 mm")), Attachments.None, "Heavy wall."));

        var input = await system.Session.Get<CaseLoader>().OfStateAsync(await system.GetAsync("line"), system.Today, 1, default);
        Assert.Equal(6, Assert.Single(input.Latest.Defects).DepthMm.Value, 9);
    }

    [Fact]
    public async Task A_withdrawn_inspection_can_be_imported_again_with_its_right_date()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);

        await system.SendAsync(new WithdrawInspection("line", Ann, new DateOnly(2026, 2, 10), "Wrong year."));
        await system.ImportAsync("line", "run-2025-02-10.csv", TestLine.Corroded);

        var state = await system.RunAsync("line");
        Assert.Equal((new DateOnly(2025, 2, 10), 4), (Assert.Single(state.Inspections).Date, state.CurrentRun().Screening.Defects));
    }

    [Fact]
    public async Task A_structure_is_shown_as_it_was_known_on_a_past_day()
    {
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        var then = system.Today;
        system.Clock.Advance(TimeSpan.FromDays(10));
        await system.SendAsync(new CorrectStructure(Ann, File("structure.json", TestLine.Structure("line", "5 MPa")), Attachments.None, "Derated."));

        var (past, present) = (await system.Session.Portfolio.AsOfAsync("line", then, default), await system.GetAsync("line"));

        Assert.Equal(("7 MPa", "5 MPa"), (past.Definition.Section("loads")[0].Value, present.Definition.Section("loads")[0].Value));
    }

    [Fact]
    public async Task Read_models_rebuild_to_identical_rows()
    {
        const string rows = """
            select string_agg(id || data::text, '' order by id)
            from (select id, data from integrity.mt_doc_structure union all select id, data from integrity.mt_doc_campaign) as documents
            """;
        await using var system = await StartAsync();
        await system.LoadAsync("line", TestLine.Corroded);
        await system.SendAsync(new DefineCampaign("all", Ann, new Selection([], []), new Schedule("0 6 1 * *", "Europe/Kyiv")));
        await system.SendAsync(new StartRound("all", Ann));
        await system.Session.SettleRoundAsync("all");
        await system.ApproveAsync("line");
        var before = Assert.IsType<string>(system.Database.Execute(rows));

        system.Database.Execute("truncate integrity.mt_doc_structure, integrity.mt_doc_campaign");
        await system.SendAsync(new RebuildReadModels());

        Assert.Equal(before, system.Database.Execute(rows));
    }

    [Fact]
    public async Task A_store_newer_than_the_program_is_refused_untouched()
    {
        await using var system = await StartAsync();
        system.Database.Execute("update integrity.format set version = version + 1, fingerprint = 'newer'; drop table integrity.working_results");

        var ended = await system.Database.RunAsync("status");

        Assert.Equal(2, ended.Status);
        Assert.Contains("Upgrade Integrity", ended.Error);
        Assert.Equal("newer", system.Database.Execute("select fingerprint from integrity.format where to_regclass('integrity.working_results') is null"));
    }
}
