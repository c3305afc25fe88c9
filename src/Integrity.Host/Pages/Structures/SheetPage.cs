using Integrity.Application.DigSheets;
using Integrity.Domain.Orders;
using Integrity.Engineering;
using Integrity.Engineering.Planning;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Integrity.Reports.DigSheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

/// <summary>An order's dig sheet, and the one form in which the crew records what it found and did.</summary>
[Authorize(Policy = Policies.Reader)]
[RequestSizeLimit(Limits.UploadBytes)]
[RequestFormLimits(MultipartBodyLengthLimit = Limits.UploadBytes)]
internal sealed class SheetPage : StructurePage
{
    public const int MostMeasured = 60;

    public RepairOrder Order { get; private set; } = null!;

    public DigSheet Sheet { get; private set; } = null!;

    /// <summary>Those that the form asks for, the worst first. Its fields are numbered by their places here.</summary>
    public IEnumerable<(int Index, SiteDefect Item)> Measurable => Sheet.Site.Defects.Take(MostMeasured).Index();

    /// <summary>A page that changed by itself would lose the photographs that the crew has chosen.</summary>
    public override bool IsLive => false;

    [For(Policies.Operator)]
    public async Task<IActionResult> OnPostRecordAsync()
    {
        var repair = new RepairReport(
            PostedDay("doneOn") ?? throw Missing("doneOn"), Call.Choice<Measure>(Posted("measure"), "measure"),
            Call.Choice<Finding>(Posted("finding"), "finding"), Posted("note"));
        List<FoundSize> sizes = [.. Measurable.Select(defect => SizeOf(defect.Index, defect.Item)).OfType<FoundSize>()];
        return await ChangeAsync(new RecordDig(Id, Caller, Order.Number, repair, sizes, await DigRoutes.FilesAsync(Request.Form, Cancel)));
    }

    [For(Policies.Operator)]
    public async Task<IActionResult> OnPostAttachAsync() =>
        await ChangeAsync(new AttachFieldFiles(Id, Caller, Order.Number, await DigRoutes.FilesAsync(Request.Form, Cancel)));

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        var number = int.Parse((string)RouteData.Values["order"]!);
        Sheet = await Get<DigSheetReader>().SheetAsync(State, number, Units, Cancel);
        Order = State.FindOrder(number)!;
    }

    private FoundSize? SizeOf(int index, SiteDefect defect)
    {
        var (depth, length) =
            (PostedQuantity($"depth-{index}", units => units.Size), PostedQuantity($"length-{index}", units => units.Size));
        if (depth is null) return length is null ? null : new FoundSize(defect.Result.Id, LengthMm: length);

        // A depth in % typed into this box would otherwise pass for a hole.
        return defect.Reported.IsDent || depth <= 1.5 * (defect.Result.WallMm ?? double.PositiveInfinity)
            ? new FoundSize(defect.Result.Id, depth.Value, length)
            : throw new BadInputException($"depth-{index}", "That is much deeper than the wall is thick.",
                "Give the depth as a length, not in %.");
    }
}
