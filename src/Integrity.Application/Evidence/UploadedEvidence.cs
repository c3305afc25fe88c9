using Integrity.Application.Keys;
using Integrity.Application.Runs;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Import;

namespace Integrity.Application.Evidence;

/// <summary>Runs <c>verify</c> on a server, which has other work to keep memory and time for. Nothing of the file is kept.</summary>
internal sealed class UploadedEvidence(Keyring keyring, ResultAllowance allowance)
{
    public const long LargestBytes = 128L << 20;

    private const string UseTheCommand = "Check it on your own computer, with: integrity verify FILE --key public-key.pem";

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(10);

    /// <summary>Reading and assessing a file takes many times its size.</summary>
    private static readonly long MostUnpackedBytes = Math.Min(512L << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 16);

    /// <param name="content">The file. It is closed here.</param>
    /// <param name="name">For messages.</param>
    /// <param name="key">The auditor's own copy of the public key. Without it, this installation's keys are trusted.</param>
    /// <param name="cancel">Stops the work.</param>
    public async Task<Verification> VerifyAsync(Stream content, string name, SourceFile? key, CancellationToken cancel)
    {
        using var file = new FileVerifier(content, name);
        var pinned = VerifyingKey.ReadAll(key ?? await keyring.PublicKeysAsync(cancel));
        if (file.UnpackedBytes > MostUnpackedBytes)
            throw new BadInputException(
                name, $"It unpacks to more than the {MostUnpackedBytes >> 20} MiB that this server takes.", UseTheCommand);

        using var room = await allowance.ReserveForFilesAsync(file.UnpackedBytes, cancel);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(Longest);
        try
        {
            return await Task.Run(() => file.Verify(pinned, new Work(null, patience.Token)), cancel);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new BadInputException(name, $"Its check takes more than {Longest.TotalMinutes} minutes.", UseTheCommand);
        }
    }
}
