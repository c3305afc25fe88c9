using System.Text.Json;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Evidence;

/// <summary>Evidence whose signatures and proofs all hold, so that only the recomputation can find a fault.</summary>
public sealed class RecomputationTests(RecomputationTests.Store store) : IClassFixture<RecomputationTests.Store>
{
    [Theory]
    [InlineData("pressure-vessel"), InlineData("bridge-girder"), InlineData("brake-disc")]
    [InlineData("vehicle-frame"), InlineData("tractor"), InlineData("fleet")]
    public async Task Every_kind_of_asset_is_recomputed_exactly(string sample)
    {
        var id = await SampleHistory.LoadSampleAsync(store.System, sample);
        await store.System.RunAsync(id);

        var verification = await store.VerifyAsync(await store.IssueAsync(id));
        Assert.Equal("", VerifyTests.ProblemsOf(verification));
        Assert.Contains("byte for byte", verification.Checks[^1].Summary);
    }

    [Theory]
    [InlineData(1e-8, true), InlineData(1e-5, false)]
    public async Task A_figure_passes_only_within_the_tolerance(double error, bool passes)
    {
        var verification = await store.VerifyAsync(await IssueAlteredAsync(result => Scaled(result, 1 + error)));

        Assert.Equal(passes ? VerificationOutcome.Verified : VerificationOutcome.Failed, verification.Outcome);
        Assert.Equal(
            !passes, VerifyTests.ProblemsOf(verification).Contains("defect M1 (row 2).failurePressureMPa", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.001, true), InlineData(1.01, false)]
    public void A_probability_may_differ_in_its_fourth_digit(double factor, bool passes)
    {
        var day = new DateOnly(2026, 3, 2);
        var result = new Assessment
        {
            StructureId = "s",
            Kind = "plate",
            Level = 2,
            AsOf = day,
            InspectedOn = day,
            Seed = 1,
            Rows = new(1, 1, 0, 0),
        };
        var defect = new DefectResult { Row = 2, Id = "M1", Type = "metal-loss", Status = DefectStatus.Assessed, PfByYear = [1e-4] };
        using var approved = new MemoryStream(
            JsonSerializer.SerializeToUtf8Bytes(result with { Defects = [defect] }, AssessmentJson.Options));

        var comparison = new ResultComparison(isSameProgram: true);
        comparison.Compare(approved, result with { Defects = [defect with { PfByYear = [1e-4 * factor] }] });

        Assert.Equal(passes ? 0 : 1, comparison.Differences.Count);
    }

    [Theory]
    [InlineData(1, true), InlineData(1.02, false)]
    public async Task An_earlier_version_of_a_method_passes_only_if_its_figures_still_come_out(double factor, bool passes)
    {
        var verification = await store.VerifyAsync(await IssueAlteredAsync(result =>
            Scaled(result, factor) with { Methods = [result.Methods[0] with { Version = "0" }, .. result.Methods.Skip(1)] }));

        Assert.Equal(passes ? VerificationOutcome.Verified : VerificationOutcome.MethodsChanged, verification.Outcome);
        Assert.Contains(verification.Remarks, remark => remark.Contains("the evidence used version 0", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Other_wording_and_new_fields_are_allowed_only_in_another_version_of_the_program()
    {
        var path = await IssueAlteredAsync(result => result.Noting([new Statement("older", "An older sentence.")]) with
        {
            Defects = [.. result.Defects.Select(defect => defect with { Erf = null })],
        });

        Assert.Contains("(row 2).erf: none approved", VerifyTests.ProblemsOf(await store.VerifyAsync(path)));
        var later = await store.VerifyAsync(path, "99.0.0");
        Assert.True(later.Verified, VerifyTests.ProblemsOf(later));
        Assert.Contains(later.Remarks, remark => remark.StartsWith("Worded otherwise by this version: notes", StringComparison.Ordinal));
    }

    private static Assessment Scaled(Assessment result, double factor) => result with
    {
        Defects = [.. result.Defects.Select(defect => defect with { FailurePressureMPa = defect.FailurePressureMPa * factor })],
    };

    /// <summary>Changes the result between two steps, as a faulty or dishonest node would.</summary>
    private async Task<string> IssueAlteredAsync(Func<Assessment, Assessment> alter)
    {
        var (system, id) = (store.System, $"line-{Guid.NewGuid():N}");
        await system.LoadAsync(id, TestLine.Sound);
        await system.RestartAsync();
        await system.SendAsync(new StartRun(id, TestSystem.Ann));
        foreach (var stage in new[] { Stage.Screening, Stage.Probabilistic, Stage.RiskRanking })
            await system.Session.SendAsync(new RunStep(new StepKey(id, 1, stage)));

        var run = (await system.Session.Portfolio.GetAsync(id, default)).CurrentRun();
        var carried = new Calculation { Input = await system.Session.Get<CaseLoader>().OfRunAsync(id, run, default) };
        carried.Reached = alter(carried.UpTo(3, Work.Quiet));
        await system.Session.SendAsync(new ProposePlan(new StepKey(id, 1, Stage.Scheduling), run) { Carried = carried });
        return await store.IssueAsync(id);
    }

    public sealed class Store : IAsyncLifetime
    {
        internal TestSystem System { get; private set; }

        private TempFolder Folder { get; } = new();

        public async ValueTask InitializeAsync() => System = await TestSystem.StartAsync();

        public async ValueTask DisposeAsync()
        {
            await System.DisposeAsync();
            Folder.Dispose();
        }

        internal async Task<string> IssueAsync(string id)
        {
            await System.ApproveAsync(id);
            return await SampleHistory.WriteEvidenceAsync(System, Folder, id);
        }

        internal async Task<Verification> VerifyAsync(string path, string program = null) =>
            EvidenceVerifier.Verify(
                path, VerifyingKey.ReadAll(await System.Session.Get<Keyring>().PublicKeysAsync(default)), null, program);
    }
}
