using Integrity.Application;
using Integrity.Application.Libraries;
using Integrity.Application.Portal;
using Integrity.Application.Structures;
using Integrity.Application.Withdrawals;
using Integrity.Domain.Structures;
using Integrity.Domain.Withdrawals;
using Integrity.Host.Api;
using Integrity.Host.Security;
using Integrity.Host.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Integrity.Host.Pages.Structures;

[Authorize(Policy = Policies.Reader)]
internal sealed class TimelinePage : StructurePage
{
    public DateOnly? AsOf { get; private set; }

    /// <summary>The structure as it was known on the day; null before it was registered.</summary>
    public StructureRecord? Then { get; private set; }

    public Paged<HistoryLine> Lines { get; private set; } = null!;

    /// <summary>Before the filters.</summary>
    public int Entries { get; private set; }

    public IReadOnlyList<string> People { get; private set; } = [];

    public IReadOnlyList<string> Kinds { get; private set; } = [];

    public IReadOnlyList<Correction> Corrections { get; private set; } = [];

    public async Task OnGetAsync()
    {
        AsOf = Call.Day(Query("asOf"), "asOf");
        try
        {
            Then = AsOf is { } day ? await Portfolio.AsOfAsync(Id, day, Cancel) : State;
        }
        catch (RefusedException)
        {
            return;
        }

        var history = await Portfolio.HistoryAsync(Id, AsOf, Cancel);
        var filter = new HistoryFilter(Query("person"), Query("kind"), Call.Day(Query("from"), "from"), Call.Day(Query("to"), "to"));
        People = [.. history.Select(line => line.By).Append(filter.Person).OfType<string>().Distinct().Order()];
        Kinds = [.. history.Select(line => line.Event).Append(filter.Kind).OfType<string>().Distinct().Order()];
        Entries = history.Count;
        Lines = WindowOf().Of(filter.Choose(history).Reverse());
        if (history.Any(line => line.Event == "structure-corrected" || line.Event.EndsWith("-withdrawn", StringComparison.Ordinal)))
        {
            Corrections = [.. (await Get<Reliances>().OnCorrectionsAsync(Id, Cancel))
                .Where(correction => correction.Entry <= history.Count && correction.ReliedOnBy.Count > 0)];
        }
    }
}

[Authorize(Policy = Policies.Reader)]
internal sealed class InputsPage : StructurePage
{
    public IReadOnlyList<OutdatedUse> Outdated { get; private set; } = [];

    [For(Policies.Engineer)]
    public Task<IActionResult> OnPostAdoptAsync() => ChangeAsync(new AdoptLibrary(Id, Caller, Posted("reason") ?? ""));

    protected override async Task LoadAsync()
    {
        await base.LoadAsync();
        Outdated = [.. Pinning.Outdated(State, await Get<Library>().ShelvesAsync(Cancel))];
    }
}
