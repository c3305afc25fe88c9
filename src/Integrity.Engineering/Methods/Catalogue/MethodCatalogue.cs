namespace Integrity.Engineering.Methods;

/// <summary>Every method of this version of the program. Rule sets are data, and carry their own ids and versions.</summary>
internal static class MethodCatalogue
{
    private const string FirstVersion = "1";

    public static IReadOnlyList<Method> All { get; } =
    [
        .. ReaderMethods.All,
        .. ScreeningMethods.All,
        .. DiagramMethods.All,
        .. MetalLossFormulas.All.Select(formula => formula.Method),
        .. MetalLossMethods.All,
        .. FractureMethods.All,
        .. DentMethods.All,
        .. MaterialMethods.All,
        .. ThicknessMethods.All,
        .. GrowthMethods.All,
        .. ProbabilityMethods.All,
        .. RecordMethods.All,
        .. DecisionMethods.All,
    ];

    public static Method? Find(string id) => All.FirstOrDefault(method => method.Id == id);

    public static int PlaceOf(Method method) => All.TakeWhile(known => !ReferenceEquals(known, method)).Count() is var place && place < All.Count
        ? place
        : throw new InvalidOperationException($"The method {method.Id} is not in the catalogue.");

    /// <summary>The reader of a stored reading. Format 1 did not record it.</summary>
    public static MethodUsed ReleasedReaderOf(Inspection inspection) =>
        inspection.ReadBy ?? AsFirstReleased(inspection.Records is null ? ReaderMethods.Inspections : ReaderMethods.Records);

    /// <summary>
    /// The methods behind a stored result. Format 1 listed neither readers nor steps, and listed the configured formula in place of
    /// the one that ran. Whatever may have run there is added, so that withdrawing it misses no certificate.
    /// </summary>
    public static IReadOnlyList<MethodUsed> AsRun(IReadOnlyList<MethodUsed> listed)
    {
        bool Lists(Method method) => listed.Any(used => used.Id == method.Id);
        if (Lists(ReaderMethods.Structures)) return listed;

        List<Method> unlisted = [ReaderMethods.Structures, DecisionMethods.RecordedWork];
        if (RecordMethods.All.Any(Lists)) unlisted.Add(ReaderMethods.Records);
        else unlisted.AddRange(ReaderMethods.Inspections, ScreeningMethods.Screening, GrowthMethods.VendorCheck, GrowthMethods.DigCheck);

        if (Lists(MetalLossFormulas.EffectiveArea.Method)) unlisted.Add(MetalLossFormulas.ModifiedB31g.Method);
        if (Lists(MetalLossFormulas.DnvPartA.Method)) unlisted.Add(MetalLossFormulas.Dnv.Method);
        if (MetalLossFormulas.All.Any(formula => Lists(formula.Method))) unlisted.Add(MetalLossMethods.CrossSection);
        if (unlisted.Contains(MetalLossMethods.CrossSection) || Lists(MetalLossMethods.Sphere)) unlisted.Add(MetalLossMethods.LeakOrRupture);
        return [.. listed.UnionBy(unlisted.Select(AsFirstReleased), used => used.Id)];
    }

    private static MethodUsed AsFirstReleased(Method method) => method.Used() with { Version = FirstVersion };
}
