using System.CommandLine;
using Integrity.Application.Publishing;
using Integrity.Host.CommandLine;
using Integrity.Host.Security;
using Integrity.Host.Store;

namespace Integrity.Host.Publishing;

internal sealed class PublicAddressCommand : ICliCommand
{
    public Command Define()
    {
        var url = new Argument<string?>("URL")
        {
            Description = "Such as https://integrity.example.com. An empty text removes it.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var check = new Option<string?>("--public-check") { Description = "Whether strangers may see a document's standing. At first: on." }
            .AcceptOnlyFromAmong("on", "off");
        var by = CommandRoles.ByOption();
        var command = new StoreCommand("public-address", "Show or set the address that QR codes and messages link to.")
        {
            CreatesStore = true,
            Arguments = { url },
            Options = { check, by },
        };
        return command.Reads(async (parsed, session) =>
        {
            var address = session.Get<PublicAddress>();
            var given = parsed.GetValue(url);
            bool? isOn = parsed.GetValue(check) is { } word ? word == "on" : null;
            var setting = given is null && isOn is null
                ? await address.GetAsync(session.Cancel)
                : await address.SetAsync(CommandRoles.CallerOf(parsed, by), given, isOn, session.Cancel);
            command.Print(parsed, setting, Print);
        });
    }

    private static void Print(PublicSetting setting)
    {
        Columns.Field("address", setting.FromEnvironment ? $"{setting.Address}, from {PublicAddress.Variable}" : setting.Address ?? "none");
        Columns.Field("public check", setting.CheckedAt() is null
            ? $"off{(setting.PublicCheck ? ", until an address is set" : "")}. The QR codes of new documents hold plain text."
            : "on. The QR codes of new documents are links.");
    }
}
