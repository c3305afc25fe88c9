namespace Integrity.Engineering.Materials;

/// <remarks>Verified by: CrackExampleVerification (Rolfe–Barsom).</remarks>
internal sealed partial record Charpy
{
    /// <summary>In MPa√m; 0 where the energy is too low for the upper-shelf correlation.</summary>
    public double Toughness(double yield, Working? working = null)
    {
        working?.Given("Charpy energy", "Cv", Joules, "J");
        return Correlation switch
        {
            CharpyCorrelation.RolfeBarsom => UpperShelf(yield, working),
            CharpyCorrelation.SailorsCorten => Transition(14.6, "Sailors and Corten", working),
            CharpyCorrelation.RobertsNewton => Transition(9.35, "Roberts and Newton", working),
            CharpyCorrelation.Lowest => Math.Min(UpperShelf(yield, working), Transition(9.35, "Roberts and Newton", working)),
        };
    }

    private double UpperShelf(double yield, Working? working)
    {
        var toughness = yield * Math.Sqrt(0.6478 * Math.Max(0, Joules / yield - 0.0098));
        working?.From("Rolfe and Barsom").Step("Upper-shelf toughness", "Kus = σy·√(0.6478·max(0, Cv/σy − 0.0098))", toughness, "MPa√m");
        return toughness;
    }

    private double Transition(double factor, string source, Working? working)
    {
        var toughness = factor * Math.Sqrt(Joules);
        working?.From(source).Step("Transition toughness", $"Ktr = {factor}·√(Cv)", toughness, "MPa√m");
        return toughness;
    }
}
