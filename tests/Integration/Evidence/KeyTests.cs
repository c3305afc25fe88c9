using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Integrity.Application;
using Integrity.Application.Evidence;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Domain.Runs;
using Integrity.Engineering;
using Integrity.Host.Store;
using Integrity.Import;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Evidence;

public class KeyTests
{
    [Fact]
    public async Task Of_nodes_that_start_together_one_makes_the_key_and_only_its_owner_can_read_it()
    {
        using var database = new TestDatabase();
        var nodes = await Task.WhenAll(Enumerable.Range(0, 3).Select(node => Task.Run(() =>
            StoreSession.OpenAsync(
                database.Settings with { DataFolder = Path.Combine(database.Settings.DataFolder, $"{node}") }, null, default))));
        foreach (var node in nodes) await node.DisposeAsync();

        var file = Assert.Single(Directory.GetFiles(database.Settings.DataFolder, "*", SearchOption.AllDirectories));
        Assert.Equal(1L, database.Execute("select count(*) from integrity.log"));
        if (OperatingSystem.IsWindows()) return;
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(file));
        Assert.False(File.GetUnixFileMode(Path.GetDirectoryName(file)).HasFlag(UnixFileMode.OtherExecute));
    }

    [Fact]
    public async Task A_node_without_the_key_keeps_the_approval_and_signs_once_the_file_is_copied()
    {
        await using var system = await TestSystem.StartAsync();
        await system.LoadAsync("line", TestLine.Sound);
        var digest = (await system.RunAsync("line")).CurrentRun().Result.Digest;
        await system.RestartAsync();
        await system.SendAsync(new ApproveAssessment("line", TestSystem.Bob, digest));

        using var elsewhere = new TempFolder();
        await using var node = await StoreSession.OpenAsync(system.Database.Settings with { DataFolder = elsewhere.Path }, null, default);
        var issue = new RunStep(new StepKey("line", 1, Stage.Certifying));
        await node.SendAsync(new RunStep(new StepKey("line", 1, Stage.Ordering)));
        await node.SendAsync(issue);
        Assert.Equal(Stage.Certifying, (await system.GetAsync("line")).CurrentRun().Stage);
        Assert.Equal(1L, system.Database.Execute("select count(*) from integrity_jobs.job where statename = 'Scheduled'"));
        Assert.Empty(Directory.GetFileSystemEntries(elsewhere.Path));

        var key = Directory.GetFiles(Path.Combine(system.Database.Settings.DataFolder, "keys")).Single();
        File.Copy(key, Path.Combine(Directory.CreateDirectory(elsewhere["keys"]).FullName, Path.GetFileName(key)));
        await node.SendAsync(issue);
        Assert.Equal(Stage.Certified, (await system.GetAsync("line")).CurrentRun().Stage);
    }

    [Fact]
    public async Task An_organisations_key_signs_and_the_successor_of_a_lost_key_must_be_pinned_anew()
    {
        await using var system = await TestSystem.StartAsync();
        using var folder = new TempFolder();
        var keyring = system.Session.Get<Keyring>();
        var first = VerifyingKey.ReadAll(await keyring.PublicKeysAsync(default));
        using var rsa = RSA.Create(2048);
        using var certificate = CertificateOf(rsa, daysLeft: 100);
        await File.WriteAllBytesAsync(folder["own.p12"], certificate.Export(X509ContentType.Pkcs12, "secret"));

        var environment = new Dictionary<string, string>(system.Database.Environment) { [SigningKey.PasswordVariable] = "secret" };
        (await IntegrityProgram.RunAsync(environment, "key", "rotate", "--use", folder["own.p12"], "--reason", "Our own key.")).Succeeded();
        await system.LoadAsync("line", TestLine.Sound);
        await system.RunAsync("line");
        await system.ApproveAsync("line");
        var evidence = await SampleHistory.WriteEvidenceAsync(system, folder, "line");
        Assert.True(EvidenceVerifier.Verify(evidence, first).Verified);
        Assert.True(
            EvidenceVerifier.Verify(evidence, VerifyingKey.ReadAll(TestSystem.File("c.pem", certificate.ExportCertificatePem()))).Verified);

        using var retired = system.Session.Get<KeyFolder>().Open(first[0].Fingerprint);
        await Assert.ThrowsAsync<RefusedException>(
            () => keyring.RotateAsync(retired, TestSystem.Ann, "Back.", oldKeyIsLost: false, default));

        Directory.Delete(Path.Combine(system.Database.Settings.DataFolder, "keys"), recursive: true);
        using var next = SigningKey.Generate();
        await Assert.ThrowsAsync<BadInputException>(() => keyring.RotateAsync(next, TestSystem.Ann, "Lost.", oldKeyIsLost: false, default));
        await keyring.RotateAsync(next, TestSystem.Ann, "Lost.", oldKeyIsLost: true, default);
        var afterLoss = await SampleHistory.WriteEvidenceAsync(system, folder, "line");
        Assert.False(EvidenceVerifier.Verify(afterLoss, first).Verified);
        Assert.True(EvidenceVerifier.Verify(afterLoss, [next.Public]).Verified);

        var judged = await VerifyTests.PdfsigAsync(new ZipCopy(evidence)["line-C001.pdf"], folder);
        Assert.Contains("Common Name: Example Pipelines", judged);
        Assert.Contains("Signature is Valid.", judged);
    }

    [Fact]
    public void Keys_are_read_in_each_usual_form_and_unfit_ones_are_refused()
    {
        using RSA rsa = RSA.Create(2048), weak = RSA.Create(1024);
        using var curve = ECDsa.Create(ECCurve.NamedCurves.nistP384);
        using X509Certificate2 valid = CertificateOf(rsa, daysLeft: 100), expired = CertificateOf(rsa, daysLeft: -1);
        var encrypted = rsa.ExportEncryptedPkcs8PrivateKeyPem(
            "secret", new(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 1000));

        Reads(rsa, rsa.ExportRSAPrivateKeyPem());
        Reads(rsa, rsa.ExportPkcs8PrivateKeyPem());
        Reads(rsa, encrypted);
        Reads(rsa, valid.ExportCertificatePem(), encrypted);
        Reads(curve, curve.ExportECPrivateKeyPem());

        string[][] unfit =
        [
            [""], ["rubbish"], [weak.ExportPkcs8PrivateKeyPem()], [rsa.ExportSubjectPublicKeyInfoPem()], [valid.ExportCertificatePem()],
            [rsa.ExportPkcs8PrivateKeyPem(), expired.ExportCertificatePem()],
            [curve.ExportPkcs8PrivateKeyPem(), valid.ExportCertificatePem()],
        ];
        Assert.All(unfit, texts => Assert.Throws<BadInputException>(() => SigningKey.Import(Files(texts), "secret")));
        Assert.Throws<BadInputException>(() => SigningKey.Import(Files([encrypted]), null));

        static SourceFile[] Files(string[] texts) => [.. texts.Select(text => TestSystem.File("key.pem", text))];

        static void Reads(AsymmetricAlgorithm expected, params string[] texts)
        {
            using var imported = SigningKey.Import(Files(texts), "secret");
            using var saved = SigningKey.FromPem(imported.ToPem());
            Assert.True(new VerifyingKey(expected.ExportSubjectPublicKeyInfo()).Verifies([1, 2], saved.Sign([1, 2])));
        }
    }

    private static X509Certificate2 CertificateOf(RSA key, int daysLeft) =>
        new CertificateRequest("CN=Example Pipelines", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-10), DateTimeOffset.UtcNow.AddDays(daysLeft));
}
