using System.Collections.Frozen;

namespace Integrity.Engineering.MetalLoss;

/// <summary>The formulas that "assessment.metalLoss" may name.</summary>
internal static class MetalLossFormulas
{
    public static MetalLossFormula B31g { get; } = new OriginalB31g();

    public static MetalLossFormula ModifiedB31g { get; } = new ModifiedB31g();

    public static MetalLossFormula EffectiveArea { get; } = new EffectiveArea();

    public static MetalLossFormula Dnv { get; } = new DnvPartB();

    public static MetalLossFormula DnvPartA { get; } = new DnvPartA();

    public static IReadOnlyList<MetalLossFormula> All { get; } =
    [
        B31g,
        ModifiedB31g,
        EffectiveArea,
        Dnv,
        DnvPartA,
        new Pcorrc(),
        new Shell92(),
    ];

    private static readonly FrozenDictionary<string, MetalLossFormula> ById = All.ToFrozenDictionary(formula => formula.Method.Id);

    public static MetalLossFormula Of(ScreeningSettings settings) => ById[settings.MetalLossId];

    public static MetalLossFormula? Find(string id) => ById.GetValueOrDefault(id);
}
