namespace Integrity.Import.Inspections;

/// <summary>What a sheet is to its workbook.</summary>
internal enum SheetRole
{
    /// <summary>Welds, hardware and flaws together. It rules over the other sheets.</summary>
    FullListing,

    /// <summary>Some flaws, which the full listing may have too.</summary>
    Extract,

    /// <summary>Welds, bends, markers, changes of wall or repairs.</summary>
    PipeList,
    Summary,
    WeldMatch,

    /// <summary>An earlier run that cannot be used, for want of a date.</summary>
    UndatedRun,
    NotUnderstood,
}

internal static class SheetRoles
{
    private const int MostNames = 300;
    private const int MostSummaryRows = 100;

    public static bool ListsFlaws(this SheetRole role) => role is SheetRole.FullListing or SheetRole.Extract;

    public static bool IsRead(this SheetRole role) => role.ListsFlaws() || role == SheetRole.PipeList;

    public static SheetRole Of(Layout layout)
    {
        var name = layout.Name;
        if (!layout.IsListing) return name.IsSummary ? SheetRole.Summary : name.IsMatch ? SheetRole.WeldMatch : SheetRole.NotUnderstood;
        if (!name.HasCompany) return SheetRole.FullListing;
        var placesFlaws = layout.HasDepth && (layout.HasOdometer || layout.Any(Field.UpstreamOffset, Field.Joint, Field.Id));
        if (name.IsSummary && !placesFlaws && !name.NamesFlaws && layout.Table.Sample.Count < MostSummaryRows) return SheetRole.Summary;

        var kinds = layout[Field.Type].SelectMany(type => layout.Values(type.Column).Distinct().Take(MostNames)).Select(Feature.Named)
            .ToList();
        var hasDepths = layout.Bindings.Exists(binding => binding.Field.IsFlawDepth() && layout.Values(binding.Column).Count > 0);
        var hasFlaws = hasDepths || kinds.Exists(kind => kind is { IsDefect: true, Kind: not FeatureKind.Unknown })
            || (layout.HasDepth && (name.PipeRows is null || !layout.Table.IsShort));
        if (hasFlaws && kinds.Exists(kind => kind.Kind == FeatureKind.Weld)) return SheetRole.FullListing;
        return hasFlaws || name.NamesFlaws ? SheetRole.Extract : name.IsMatch ? SheetRole.WeldMatch : SheetRole.PipeList;
    }
}
