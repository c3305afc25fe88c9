namespace Integrity.Engineering.Risk;

/// <summary>How a flaw would fail. Whatever level 1 has not shown to leak is taken to rupture.</summary>
internal readonly struct FlawModes
{
    private readonly DefectResult likeliest;

    public FlawModes(RankedFlaw flaw, IReadOnlyList<DefectResult> defects)
    {
        var members = flaw.Count == 1 ? null : flaw.Members.Select(member => defects[member]).ToList();
        likeliest = members?.MaxBy(member => member.PfByYear?.ElementAtOrDefault(^1) ?? 0) ?? defects[flaw.Leader];

        // Flaws that interact burst as one longer flaw, of which no member's own figures tell.
        static bool StaysOpen(DefectResult member) => member is { Limits.Breach: Breach.Leak, Interaction: null };
        Burst = members?.TrueForAll(StaysOpen) ?? StaysOpen(likeliest) ? FailureMode.LargeLeak : FailureMode.Rupture;
    }

    public FailureMode Burst { get; }

    /// <summary>Of the failures by the end of a year. Leaks come late, so this never overstates that year's own share.</summary>
    public double SmallLeakShare(int year)
    {
        if (likeliest.Probability is not { LeakPfByYear: [_, ..] leak, BurstPfByYear: { } burst }) return 0;
        var end = Math.Min(year + 1, leak.Count - 1);
        return leak[end] > Probabilities.Least ? leak[end] / ((double)leak[end] + burst[end]) : 0;
    }

    /// <summary>Turns its annual probabilities, in place, into the curve of ruptures that would cost as much.</summary>
    public void ToRuptures(double[] curve, LeakCosts costs)
    {
        var burst = Burst == FailureMode.Rupture ? 1 : costs.Large;
        for (var year = 0; year < curve.Length; year++)
            curve[year] = Math.Max(year > 0 ? curve[year - 1] : 0, curve[year] * double.Lerp(burst, costs.Small, SmallLeakShare(year)));
    }
}
