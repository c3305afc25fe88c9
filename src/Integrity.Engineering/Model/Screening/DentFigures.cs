namespace Integrity.Engineering.Screening;

/// <summary>What the formulas say of a dent. With a gouge, its failure pressure and reserve factor stand on the result itself.</summary>
internal sealed record DentFigures
{
    /// <summary>Null where the row gives no length.</summary>
    public double? StrainPercent { get; init; }

    /// <summary>True where the strain comes from profiles along and round the pipe, and not from the dent's box.</summary>
    public required bool StrainIsMeasured { get; init; }

    public required double StrainLimitPercent { get; init; }

    /// <summary>A measured strain within the limit, in a plain dent no deeper than a tenth of the diameter.</summary>
    public required bool ClearedByStrain { get; init; }

    /// <summary>From new, with no factor. Null where no cycles are given.</summary>
    public double? MeanFatigueLifeYears { get; init; }

    /// <summary>From the inspection: the mean life over its factor, less the years for which the dent has been known.</summary>
    public double? FatigueLifeYears { get; init; }

    public double? KnownForYears { get; init; }

    public FlawInDent? Flaw { get; init; }
}
