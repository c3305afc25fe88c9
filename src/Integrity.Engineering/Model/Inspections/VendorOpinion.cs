namespace Integrity.Engineering.Inspections;

/// <summary>What a file concludes of a defect, beside its sizes and pressures.</summary>
internal sealed record VendorOpinion
{
    /// <summary>The words or the figure by which it calls for action, as a quotation.</summary>
    public string? Call { get; init; }

    /// <summary>True where the call is for action at once.</summary>
    public bool? IsUrgent { get; init; }

    /// <summary>Years after the inspection by which it wants the defect dealt with. Of a remaining life, half.</summary>
    public double? ActWithinYears { get; init; }

    public DateOnly? ActBy { get; init; }

    /// <summary>The quotation behind the time.</summary>
    public string? Term { get; init; }

    /// <summary>The failure pressure over the one at which sound pipe yields.</summary>
    public double? RuptureRatio { get; init; }

    /// <summary>The remark on the sleeve or wrap over it, where that was not understood.</summary>
    public string? RepairDoubt { get; init; }

    /// <summary>True where the sleeve over it is said to be welded at its ends.</summary>
    public bool? RepairHoldsPressure { get; init; }

    /// <summary>The graver of each part.</summary>
    public static VendorOpinion? Both(VendorOpinion? one, VendorOpinion? other)
    {
        if (one is null || other is null) return one ?? other;
        var caller = one.Call is null || (other.IsUrgent == true && one.IsUrgent != true) ? other : one;
        return new()
        {
            Call = caller.Call,
            IsUrgent = caller.IsUrgent,
            ActWithinYears = new[] { one.ActWithinYears, other.ActWithinYears }.Min(),
            ActBy = new[] { one.ActBy, other.ActBy }.Min(),
            Term = one.Term is null || other.Term is null ? one.Term ?? other.Term : $"{one.Term} and {other.Term}",
            RepairDoubt = one.RepairDoubt ?? other.RepairDoubt,
            RepairHoldsPressure = one.RepairHoldsPressure ?? other.RepairHoldsPressure,
            RuptureRatio = new[] { one.RuptureRatio, other.RuptureRatio }.Min(),
        };
    }
}

/// <summary>The words of a list of defects that stand outside its sizes, and that no rule has judged.</summary>
internal sealed record FileWords
{
    /// <summary>The titles and notes that call for action, or tell of more than the rows do.</summary>
    public IReadOnlyList<FileCall>? Calls { get; init; }

    /// <summary>Those on the fewest rows come first. Only so many are kept.</summary>
    public IReadOnlyList<UnreadRemark>? Remarks { get; init; }

    /// <summary>How many different remarks there are in all.</summary>
    public int RemarkCount { get; init; }

    /// <summary>The headers of the columns that defects fill, and that are not read.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The sheets whose tables are not read.</summary>
    public IReadOnlyList<string>? Sheets { get; init; }
}

/// <param name="Text">As written.</param>
/// <param name="AtM">The distance that it names.</param>
internal sealed record FileCall(string Text, double? AtM = null);

/// <summary>A note that stands on no feature's row has no first row.</summary>
internal sealed record UnreadRemark(string Text, int? FirstRow, int Rows);
