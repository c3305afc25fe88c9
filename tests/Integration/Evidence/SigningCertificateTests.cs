using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Application.Storage;
using Integrity.Domain.Runs;
using Integrity.Import;
using Integrity.Tests.Integration.Support;

namespace Integrity.Tests.Integration.Evidence;

public class SigningCertificateTests
{
    [Fact]
    public async Task An_expired_certificate_signs_nothing_and_its_renewal_issues_the_waiting_document_with_the_chain()
    {
        using ECDsa rootKey = ECDsa.Create(), key = ECDsa.Create();
        var rootRequest = new CertificateRequest("CN=Example Root", rootKey, HashAlgorithmName.SHA256);
        rootRequest.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        var now = DateTimeOffset.UtcNow;
        using var root = rootRequest.CreateSelfSigned(now.AddYears(-2), now.AddYears(2));
        X509Certificate2 Issued(int daysLeft) => new CertificateRequest("CN=Example Pipelines", key, HashAlgorithmName.SHA256)
            .Create(root, now.AddYears(-1), now.AddDays(daysLeft), [1]).CopyWithPrivateKey(key);

        await using var system = await TestSystem.StartAsync();
        var keyring = system.Session.Get<Keyring>();
        Assert.Null(await keyring.WarningAsync(default));
        using (var expired = new SigningKey(Issued(daysLeft: -1)))
            await keyring.RotateAsync(expired, TestSystem.Ann, "Ours.", false, default);
        await system.LoadAsync("line", TestLine.Sound);
        var digest = (await system.RunAsync("line")).CurrentRun().Result.Digest;

        var delayed = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        system.Session.Get<StepProgress>().Delayed += (_, why) => delayed.TrySetResult(why);
        await system.SendAsync(new ApproveAssessment("line", TestSystem.Bob, digest));
        Assert.Contains("No document is signed", await delayed.Task.WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.Equal(Stage.Certifying, (await system.GetAsync("line")).CurrentRun().Stage);

        using var renewal = Issued(daysLeft: 20);
        using var publicRoot = X509CertificateLoader.LoadCertificate(root.RawData);
        var bundle = new SourceFile("own.p12", new X509Certificate2Collection { publicRoot, renewal }.Export(X509ContentType.Pkcs12));
        using (var renewed = SigningKey.Import([bundle], null))
            await keyring.RotateAsync(renewed, TestSystem.Ann, "Renewed.", false, default);

        var pdf =
            await system.Session.Get<FileStore>().GetAsync((await system.Session.SettleAsync("line")).Documents.Single().File, default);
        Assert.Contains(Convert.ToHexString(root.RawData), Encoding.Latin1.GetString(pdf.Content), StringComparison.OrdinalIgnoreCase);
        Assert.Contains("expires on", await keyring.WarningAsync(default));
    }
}
