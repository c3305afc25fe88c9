using System.IO.Compression;
using System.Text.Json;
using Integrity.Application.Inspections;
using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Domain.Libraries;
using Integrity.Engineering.Assessments;
using Integrity.Host.Registers;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Integrity.Import.Inspections;
using Integrity.Reports.Content;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Bulk;

/// <summary>A page that shows what many files would do before it stores them. The server holds them in between, as one upload.</summary>
[Authorize(Policy = Policies.Engineer)]
[RequestSizeLimit(Limits.UploadBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = Limits.UploadBytes, ValueCountLimit = 20_000)]
internal abstract class BulkPage : PortalPage
{
    public Guid Upload { get; private set; }

    protected bool Stores => Posted("act") == "store";

    /// <summary>Those sent in these fields, in order, or else those that were sent for the preview.</summary>
    protected async Task<List<SourceFile>> FilesAsync(params string[] fields)
    {
        var files = new List<SourceFile>();
        if (Request.Form.Files.GetFile(fields[0]) is null)
        {
            Upload = Guid.TryParse(Posted("upload"), out var kept) ? kept : throw Missing(fields[0]);
            var bundle = await Get<Uploads>().GetAsync(Caller, Upload, Cancel);
            return bundle.Name == Bundle.Name ? Bundle.Open(bundle) : throw Missing(fields[0]);
        }

        foreach (var sent in fields.SelectMany(Request.Form.Files.GetFiles)) files.Add(await sent.ReadAsync(Cancel, keepFolders: true));
        Upload = await Get<Uploads>().PutAsync(Caller, Bundle.Of(files), Cancel);
        return files;
    }

    private static class Bundle
    {
        /// <summary>No uploaded file can have this name, so only an archive that we made is ever opened.</summary>
        public const string Name = "/bundle";

        public static SourceFile Of(List<SourceFile> files)
        {
            using var bytes = new MemoryStream();
            using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            {
                foreach (var file in files)
                {
                    using var entry = zip.CreateEntry(file.Name, CompressionLevel.NoCompression).Open();
                    entry.Write(file.Content);
                }
            }

            return new SourceFile(Name, bytes.ToArray());
        }

        public static List<SourceFile> Open(SourceFile bundle)
        {
            using var zip = new ZipArchive(new MemoryStream(bundle.Content));
            return [.. zip.Entries.Select(entry =>
            {
                var content = new byte[entry.Length];
                using var stream = entry.Open();
                stream.ReadExactly(content);
                return new SourceFile(entry.FullName, content);
            })];
        }
    }
}

internal sealed class RegisterSheetPage : BulkPage
{
    public RegisterPreview? Preview { get; private set; }

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync()
    {
        var files = await FilesAsync("file", "attachments");
        var request = new RegisterRequest(
            Caller, files[0], name => files.Skip(1).FirstOrDefault(file => file.Name == name)?.Content, Posted("reason"));
        var plan = await RegisterPlan.MakeAsync(request, HttpContext.RequestServices, Cancel);
        Preview = plan.Preview;
        return Stores ? Done(
            $"The register is updated: {(await plan.StoreAsync(Posted("previewed") ?? "", Cancel)).Describe()}.", "/") : Page();
    }
}

internal sealed class UploadManyPage : BulkPage
{
    public IReadOnlyList<string> Profiles { get; private set; } = [];

    public DeliveryPreview? Preview { get; private set; }

    /// <summary>Every file by its number in the form. One that is left out has no line.</summary>
    public List<(int Number, string Name, DeliveryLine? Line)> Files { get; } = [];

    public string Digest => new SourceFile("", JsonSerializer.SerializeToUtf8Bytes(Preview, AssessmentJson.Options)).Sha256;

    /// <summary>Ticked at first, and then as the preview's form left it.</summary>
    public bool ThenAssess => Posted("previewed") is null || Posted("assess") is not null;

    public string? Given(string field) => Posted(field);

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync()
    {
        var files = await FilesAsync("files");
        var profile = Posted("profile") is { } name ? await Get<Library>().ProfileAsync(name, Cancel) : null;
        var taken = files.Index().Where(file => Posted($"skip{file.Index}") is null).ToList();
        var deliveries = Get<Deliveries>();
        var delivery = await deliveries.ReadAsync(Caller, taken.ConvertAll(file => Delivered(file.Index, file.Item, profile)), Cancel);

        Preview = delivery.Preview;
        var lines = taken.Select(file => file.Index).Zip(Preview.Files).ToDictionary();
        Files.AddRange(files.Select((file, number) => (number, file.Name, lines.GetValueOrDefault(number))));
        if (!Stores) return Page();
        if (Posted("previewed") != Digest)
        {
            Error = new FormError("The answers changed after the preview. Check how the files are now read, then import them.");
            return Page();
        }

        var stored = await deliveries.StoreAsync(delivery, ThenAssess, Cancel);
        return Done(
            $"Recorded {Format.Count(stored.NewInspections, "inspection")} of {Format.Count(stored.Structures.Count, "structure")}.", "/");
    }

    protected override async Task LoadAsync() =>
        Profiles = [.. (await Get<Library>().ItemsAsync(Cancel)).Where(item => item.Shelf == Shelf.Profile).Select(item => item.Name)];

    private DeliveredFile Delivered(int number, SourceFile file, string? profile) => new(
        file.Name,
        new Upload(
            file with { Name = FileNames.Clean(file.Name) }, new ImportOptions { Date = PostedDay($"date{number}"), Profile = profile }),
        Posted($"structure{number}"));
}
