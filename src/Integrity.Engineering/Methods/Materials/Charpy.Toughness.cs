namespace Integrity.Engineering.Materials;

/// <remarks>Verified by: CrackExampleVerification (Rolfe–Barsom).</remarks>
internal sealed partial record Charpy
{
    /// <summary>The least toughness of ferritic steel, in MPa√m: the floor of the Master Curve, following ASTM E1921.</summary>
    private const double LowerShelf = 20;

    /// <summary>In MPa√m. The correlations fall to 0 with the energy, where steel does not.</summary>
    public double Toughness(double yield, Working? working = null)
    {
        working?.Given("Charpy energy", "Cv", Joules, "J");
        var correlated = Correlation switch
        {
            CharpyCorrelation.RolfeBarsom => UpperShelf(yield, working),
            CharpyCorrelation.SailorsCorten => Transition(14.6, "Sailors and Corten", working),
            CharpyCorrelation.RobertsNewton => Transition(9.35, "Roberts and Newton", working),
            CharpyCorrelation.Lowest => Math.Min(UpperShelf(yield, working), Transition(9.35, "Roberts and Newton", working)),
        };
        if (correlated < LowerShelf)
            working?.Given("The correlation is below the lower shelf, which counts instead", "Kls", LowerShelf, "MPa√m");
        return Math.Max(correlated, LowerShelf);
    }

    private double UpperShelf(double yield, Working? working)
    {
        var toughness = yield * Math.Sqrt(0.6478 * Math.Max(0, Joules / yield - 0.0098));
        working?.From("Rolfe and Barsom").Step("Upper-shelf toughness", "Kus = σy·√(0.6478·max(0, Cv/σy − 0.0098))", toughness, "MPa√m")
            .InUs("σy·√(5015.21·max(0, Cv/σy − 0.000049836))");
        return toughness;
    }

    private double Transition(double factor, string source, Working? working)
    {
        var toughness = factor * Math.Sqrt(Joules);
        working?.From(source).Step("Transition toughness", $"Ktr = {factor}·√(Cv)", toughness, "MPa√m")
            .InUs($"{Working.Figure(factor * 1059.65)}·√(Cv)");
        return toughness;
    }
}
