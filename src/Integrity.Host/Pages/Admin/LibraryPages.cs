using Integrity.Application.Libraries;
using Integrity.Application.Structures;
using Integrity.Domain.Libraries;
using Integrity.Engineering;
using Integrity.Host.Api;
using Integrity.Host.Forms;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Admin;

[Authorize(Policy = Policies.Administrator)]
internal sealed class LibraryPage : AcrossPage
{
    public IReadOnlyList<LibraryItem> Items { get; private set; } = [];

    public IReadOnlyList<OutdatedUse> Outdated { get; private set; } = [];

    public IReadOnlyList<HistoryLine> History { get; private set; } = [];

    private Shelf PostedShelf => Call.Choice<Shelf>(Posted("shelf"), "shelf") ?? throw Missing("shelf");

    public static string DownloadOf(LibraryItem item) =>
        "/api/v1/library/" + (item.Shelf == Shelf.RiskPolicy ? item.Name : $"{item.Shelf.Word()}s/{Uri.EscapeDataString(item.Name)}");

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostUploadAsync()
    {
        var file = await PostedFileAsync("file") ?? throw Missing("file");
        var name = PostedShelf == Shelf.RiskPolicy ? Library.PolicyName : Posted("name") ?? file.Name.Split('.')[0];
        await Get<Library>().PutAsync(Caller, PostedShelf, name, file.Content, Cancel);
        return Done($"The {Shelves.Title(PostedShelf, name)} is in the library.");
    }

    [For(Policies.Administrator)]
    public async Task<IActionResult> OnPostRemoveAsync()
    {
        var name = Posted(PostFormTagHelper.KeyField) ?? "";
        await Get<Library>().RemoveAsync(Caller, PostedShelf, name, Cancel);
        return Done($"Your {Shelves.Title(PostedShelf, name)} is taken out. A shipped one of that name applies again.");
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        var shelves = await Get<Library>().ShelvesAsync(Cancel);
        Items = Library.ItemsOf(shelves);
        Outdated = [.. Structures.SelectMany(structure => Pinning.Outdated(structure, shelves))];
        History = await Get<Library>().HistoryAsync(Cancel);
    }
}

/// <summary>Edits one file of the library through a form.</summary>
internal abstract class EditionPage : PortalPage
{
    private SourceFile present = null!;

    public FormDraft Draft { get; private set; } = null!;

    public string Basis => present.Sha256;

    protected async Task OpenAsync(Shelf shelf, string name, IReadOnlyList<FormSection> sections)
    {
        present = await Get<Library>().GetAsync(shelf, name, Cancel);
        Draft = new FormDraft(sections, JsonPaths.Parse(present));
    }

    protected async Task<IActionResult> SaveAsync(Shelf shelf, string name)
    {
        DraftPosting.RequireSame(Posted(PostFormTagHelper.KeyField), present);
        if (!await Draft.ReceiveAsync(HttpContext)) return Page();
        await Get<Library>().PutAsync(Caller, shelf, name, Draft.ToFile(present).Content, Cancel);
        return Done($"The {Shelves.Title(shelf, name)} is saved. Registered structures keep theirs until an engineer adopts it.", "/admin/library");
    }

    protected override FormError Explain(Exception error) => Draft.Explain(error) ?? base.Explain(error);
}

[Authorize(Policy = Policies.Administrator)]
[RequestFormLimits(ValueCountLimit = DraftPosting.MostFields)]
internal sealed class RuleSetPage : EditionPage
{
    public string Name => (string)RouteData.Values["name"]!;

    [For(Policies.Administrator)]
    public Task<IActionResult> OnPostAsync() => SaveAsync(Shelf.RuleSet, Posted("name") ?? Name);

    protected override Task LoadAsync() => OpenAsync(Shelf.RuleSet, Name, LibraryForms.RuleSet);
}

[Authorize(Policy = Policies.Administrator)]
internal sealed class PolicyPage : EditionPage
{
    [For(Policies.Administrator)]
    public Task<IActionResult> OnPostAsync() => SaveAsync(Shelf.RiskPolicy, Library.PolicyName);

    protected override async Task LoadAsync() =>
        await OpenAsync(Shelf.RiskPolicy, Library.PolicyName, LibraryForms.Policy(await Get<Library>().MatrixAsync(Cancel), Units));
}
