using System.Text;
using System.Text.Json;
using Integrity.Application;
using Integrity.Application.Inspections;
using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Application.Runs;
using Integrity.Domain.Libraries;
using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Import;
using Integrity.Import.Inspections;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

/// <summary>Shows how a file is read, takes corrections, and imports only what has been shown.</summary>
[Authorize(Policy = Policies.Engineer)]
[RequestSizeLimit(Limits.UploadBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = Limits.UploadBytes, ValueCountLimit = 20_000)]
internal sealed class UploadPage : StructurePage
{
    public IReadOnlyList<string> Profiles { get; private set; } = [];

    public Guid Upload { get; private set; }

    public ImportOptions Options { get; private set; } = new();

    /// <summary>What the form's own fields say, before the answers to questions.</summary>
    public ImportOptions Corrections { get; private set; } = new();

    /// <summary>The answers chosen so far. They travel with the form.</summary>
    public IReadOnlyList<Answer> Answers { get; private set; } = [];

    public ImportPreview? Preview { get; private set; }

    /// <summary>The date and the cover change no size or type, so they may be given on the preview itself.</summary>
    public string OptionsDigest =>
        new SourceFile("", JsonSerializer.SerializeToUtf8Bytes(Options with { Date = null, Cover = null }, AssessmentJson.Options)).Sha256;

    /// <summary>Ticked at first, and then as the preview's form left it.</summary>
    public bool ThenAssess => Posted("previewed") is null || Posted("assess") is not null;

    public override bool IsLive => false;

    /// <summary>By its header where that is enough, so that a correction holds for every sheet that has it.</summary>
    public static string KeyOf(ColumnPreview column, SheetPreview sheet) =>
        column.Header.Any(char.IsLetterOrDigit) && sheet.Columns.All(other => other.Header != column.Header || other.Letter == column.Letter)
            ? column.Header.ReplaceLineEndings(" ")
            : column.Letter;

    public static string Encode(Answer answer) => JsonSerializer.Serialize(answer, AssessmentJson.Options);

    [For(Policies.Engineer)]
    public async Task<IActionResult> OnPostAsync()
    {
        var file = await ReadAsync();
        var act = Posted("act");
        if (act == "import" && Posted("previewed") == OptionsDigest) return await ImportAsync(file);

        await PreviewAsync(file);
        if (act == "import") Error = new FormError("The corrections changed after the preview. Check how the file is now read, then import it.");
        if (act == "save") await SaveProfileAsync();
        return Page();
    }

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Profiles = [.. (await Get<Library>().ItemsAsync(Cancel)).Where(item => item.Shelf == Shelf.Profile).Select(item => item.Name)];
    }

    private async Task<SourceFile> ReadAsync()
    {
        var dates = Pairs("sheetName", "sheetDate");
        Corrections = new ImportOptions
        {
            Date = PostedDay("date"),
            Sheet = Posted("sheet"),
            SkippedSheets = PostedAll("skipSheet").ToList() is [_, ..] skipped ? skipped : null,
            Profile = Posted("profile") is { } name ? await Get<Library>().ProfileAsync(name, Cancel) : null,
            SheetDates = dates?.ToDictionary(pair => pair.Key, pair => Call.Day(pair.Value, "date")!.Value),
            Columns = Pairs("column", "columnField"),
            Units = Pairs("column", "columnUnit"),
            Types = Pairs("type", "typeKind"),
            Cover = new CoverOptions
            {
                Finds = Posted("finds"),
                Covers = Posted("covers"),
                Missing = Posted("missing"),
                DepthTolerance = Posted("depthTolerance"),
                LengthTolerance = Posted("lengthTolerance"),
                LocationTolerance = Posted("locationTolerance"),
                ClockTolerance = Posted("clockTolerance"),
                Threshold = Posted("threshold"),
            }.OrNull(),
            Spacing = Posted("spacing"),
            Encoding = Posted("encoding"),
            DecimalMark = Posted("decimal") switch { "comma" => ',', "point" => '.', _ => null },
        };
        Answers = [.. PostedAll("answer").Where(text => text.Length > 0).Distinct().Select(Decode)];
        Options = Answers.Aggregate(Corrections, (options, answer) => answer.Onto(options));
        if (await PostedFileAsync("file") is { } sent)
        {
            Upload = await Get<Uploads>().PutAsync(Caller, sent, Cancel);
            return sent;
        }

        Upload = Guid.TryParse(Posted("upload"), out var kept) ? kept : throw Missing("file");
        return await Get<Uploads>().GetAsync(Caller, Upload, Cancel);
    }

    private static Answer Decode(string text)
    {
        try
        {
            if (JsonSerializer.Deserialize<Answer>(text, AssessmentJson.Options) is { Settings: { } settings } answer
                && settings.All(setting => setting?.Value is not null)) return answer;
        }
        catch (JsonException)
        {
        }

        throw new BadInputException("answer", "This is not one of the answers offered.", "Preview the file again.");
    }

    private Dictionary<string, string>? Pairs(string keys, string values) =>
        PostedAll(keys).Zip(PostedAll(values)).Where(pair => pair.Second.Length > 0).DistinctBy(pair => pair.First)
            .ToDictionary() is { Count: > 0 } pairs ? pairs : null;

    private async Task PreviewAsync(SourceFile file) => Preview = await Get<Uploads>().PreviewAsync(Id, file, Options, Cancel);

    private async Task<IActionResult> ImportAsync(SourceFile file)
    {
        try
        {
            var imported = await ChangeAsync(new ImportInspections(Id, Caller, [new Upload(file, Options)]), Link());
            if (Posted("assess") is not null) await SendAsync(new StartRun(Id, Caller));
            return imported;
        }
        catch (Exception error) when (error is BadInputException or RefusedException)
        {
            await PreviewAsync(file);
            throw;
        }
    }

    private async Task SaveProfileAsync()
    {
        var name = Posted("name") ?? throw Missing("name");
        await Get<Library>().PutAsync(Caller, Shelf.Profile, name, Encoding.UTF8.GetBytes((Preview!.Profile with { Name = name }).ToJson()), Cancel);
        Profiles = [.. Profiles.Union([name])];
        TempData[NoticeKey] = $"The mapping is saved as \"{name}\". Choose it when you upload this vendor's next file.";
    }
}
