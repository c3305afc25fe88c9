using Microsoft.Extensions.Logging;

namespace Integrity.Application.Keys;

/// <summary>Says in the log, once a day, that the signing certificate is near or past its end.</summary>
internal sealed partial class CertificateWatch(Keyring keyring, TimeProvider clock, ILogger<CertificateWatch> log)
{
    private DateTime lastDay;

    public async Task LookAsync(CancellationToken cancel)
    {
        var today = clock.GetUtcNow().UtcDateTime.Date;
        if (today == lastDay) return;
        if (await keyring.WarningAsync(cancel) is { } warning) Warn(warning);
        lastDay = today;
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void Warn(string warning);
}
