using System.CommandLine;
using Integrity.Application.Keys;
using Integrity.Domain.Keys;
using Integrity.Host.CommandLine;
using Integrity.Host.Security;
using Integrity.Host.Store;
using Integrity.Import;

namespace Integrity.Host.Evidence;

internal sealed class KeyCommand : ICliCommand
{
    public Command Define() =>
        new("key", "Show, export or replace the key that signs certificates, evidence and checkpoints.") { Show(), Rotate() };

    private static StoreCommand Show()
    {
        var output = new Option<string>("--out") { Description = $"Write {VerifyingKey.FileName} to this folder.", HelpName = "DIR" };
        var command = new StoreCommand("show", "List the store's keys, and say whether this node can sign.") { output };
        return command.Reads(async (parsed, session) =>
        {
            var keyring = session.Get<Keyring>();
            var pem = await keyring.PublicKeysAsync(session.Cancel);
            var written = parsed.GetValue(output) is { } folder ? new OutputFolder(folder).Write(pem.Name, pem.Content) : null;
            command.Print(parsed, KeysView.Of(await keyring.EnsureAsync(session.Cancel), session.Get<KeyFolder>()), view =>
            {
                Print(view);
                if (written is not null) Console.WriteLine($"Wrote {written}");
            });
        });
    }

    private static StoreCommand Rotate()
    {
        var own = new Option<string[]>("--use")
        {
            Description =
                $"Your own key and certificate, as PEM or PKCS #12 (password in ${SigningKey.PasswordVariable}). Default: a new key.",
            HelpName = "FILE",
            AllowMultipleArgumentsPerToken = true,
        };
        var lost = new Option<bool>("--old-key-lost") { Description = "The old key is lost or stolen, so it does not hand over." };
        var by = CommandRoles.ByOption();
        var reason = StoreCommand.Reason();
        var command = new StoreCommand("rotate", "Sign with a new key from now on. What the old one signed stays valid.")
        {
            own, lost, reason, by,
        };
        return command.Reads(async (parsed, session) =>
        {
            using var next = parsed.GetValue(own) is { Length: > 0 } files
                ? SigningKey.Import([.. files.Select(SourceFile.Open)], Environment.GetEnvironmentVariable(SigningKey.PasswordVariable))
                : SigningKey.Generate();
            var caller = CommandRoles.CallerOf(parsed, by);
            var register = await session.Get<Keyring>()
                .RotateAsync(next, caller, parsed.GetRequiredValue(reason), parsed.GetValue(lost), session.Cancel);

            command.Print(parsed, KeysView.Of(register, session.Get<KeyFolder>()), view =>
            {
                Print(view);
                Columns.Line("Copy the key's file to every node that does not share this data folder, and take a backup.");
                if (parsed.GetValue(lost)) Columns.Line("Auditors must pin the new key: the old one does not vouch for it.");
            });
        });
    }

    private static void Print(KeysView view)
    {
        foreach (var key in view.Keys)
        {
            Console.WriteLine($"{(key.InForce ? "In force" : "Retired"),-9} {key.Fingerprint}");
            Columns.Field("Adopted", $"{key.AdoptedAt.UtcDateTime:yyyy-MM-dd} by {key.By}: {key.Reason}");
        }

        Console.WriteLine(view.Certificate is null
            ? $"\nThis node cannot sign: it lacks {view.File}"
            : $"\nThis node signs with {view.File}\nCertificate: {view.Certificate}, valid until {view.CertificateValidUntil:O}");
        if (view.Warning is { } warning) Columns.Line(warning);
    }

    private sealed record KeyView(string Fingerprint, bool InForce, DateTimeOffset AdoptedAt, string By, string Reason);

    /// <summary><c>Certificate</c> is null where this node lacks the key.</summary>
    private sealed record KeysView(
        IReadOnlyList<KeyView> Keys, string File, string? Certificate, DateOnly? CertificateValidUntil, string? Warning)
    {
        public static KeysView Of(KeyRegister register, KeyFolder folder)
        {
            var current = register.Current()!.Fingerprint;
            using var key = folder.Open(current);
            return new KeysView(
                register.Keys.Reverse().ConvertAll(
                    known => new KeyView(known.Fingerprint, known.Fingerprint == current, known.At, known.By, known.Reason)),
                folder.PathOf(current), key?.Certificate.Subject, key is null ? null : DateOnly.FromDateTime(key.Certificate.NotAfter),
                key?.Warning());
        }
    }
}
