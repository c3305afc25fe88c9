using System.Text;
using Integrity.Application.Libraries;
using Integrity.Application.Storage;
using Integrity.Application.Structures;
using Integrity.Domain.Libraries;
using Integrity.Host.Forms;
using Integrity.Host.Pages.Structures;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Integrity.Import.Assets;
using Integrity.Import.Risk;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages;

[Authorize(Policy = Policies.Engineer)]
[RequestSizeLimit(Limits.UploadBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = Limits.UploadBytes, ValueCountLimit = DraftPosting.MostFields)]
internal sealed class RegisterPage : PortalPage
{
    public string? Kind => AssetReader.Kinds.FirstOrDefault(kind => kind == Query("kind"));

    /// <summary>Null until a kind is chosen.</summary>
    public FormDraft? Draft { get; private set; }

    private SourceFile Blank => new("structure.json", Encoding.UTF8.GetBytes($$"""{ "kind": "{{Kind}}" }"""));

    public static async Task<FormChoices> ChoicesAsync(Library library, CancellationToken cancel) => new(
        [.. (await library.ItemsAsync(cancel)).Where(item => item.Shelf == Shelf.RuleSet).Select(item => item.Name)],
        [
            JsonPaths.Parse(await library.GetAsync(Shelf.RiskPolicy, Library.PolicyName, cancel)),
            JsonPaths.Parse(new SourceFile(RiskReader.PolicyName, Attachments.Shipped(RiskReader.PolicyName)!)),
        ]);

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync() => Draft is not null && await Draft.ReceiveAsync(HttpContext)
        ? await RegisterAsync(Draft.ToFile(Blank), Draft.Attachments())
        : Page();

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostFileAsync()
    {
        var attachments = new List<SourceFile>();
        foreach (var file in Request.Form.Files.GetFiles("attachments")) attachments.Add(await file.ReadAsync(Cancel));
        return await RegisterAsync(await PostedFileAsync("file") ?? throw Missing("file"), Attachments.Of(attachments));
    }

    protected override async Task LoadAsync()
    {
        if (Kind is { } kind)
            Draft = new(AssetForms.Of(kind, await ChoicesAsync(Get<Library>(), Cancel), isNew: true, Units), JsonPaths.Parse(Blank));
    }

    protected override FormError Explain(Exception error) => Draft?.Explain(error) ?? base.Explain(error);

    private async Task<IActionResult> RegisterAsync(SourceFile file, Attachments attachments)
    {
        var id = (await SendAsync(new RegisterStructure(Caller, file, attachments))).State.Id;
        return Done($"{id} is registered. Next, upload its inspection.", Links.Structure(id, "upload"));
    }
}

[Authorize(Policy = Policies.Engineer)]
[RequestSizeLimit(Limits.UploadBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = Limits.UploadBytes, ValueCountLimit = DraftPosting.MostFields)]
internal sealed class CorrectPage : StructurePage
{
    private SourceFile present = null!;

    public FormDraft Draft { get; private set; } = null!;

    public string Basis => present.Sha256;

    public override bool IsLive => false;

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync()
    {
        DraftPosting.RequireSame(Posted(PostFormTagHelper.KeyField), present);
        if (!await Draft.ReceiveAsync(HttpContext)) return Page();
        var caller = Caller with { ExpectedVersion = State.Version };
        return await ChangeAsync(new CorrectStructure(caller, Draft.ToFile(present), Draft.Attachments(), Posted("reason") ?? "") { StructureId = Id }, Link());
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        present = await Get<FileStore>().GetAsync(State.Definition!.File, Cancel);
        var choices = await RegisterPage.ChoicesAsync(Get<Library>(), Cancel);
        Draft = new(AssetForms.Of(State.Definition.Kind, choices, isNew: false, Units), JsonPaths.Parse(present));
    }

    protected override FormError Explain(Exception error) => Draft.Explain(error) ?? base.Explain(error);
}
