namespace Integrity.Engineering.Planning;

/// <summary>The flaws that one piece of work would deal with: a dig on a pipeline, one flaw or item elsewhere.</summary>
internal sealed class WorkSite(RankedFlaw first)
{
    public List<RankedFlaw> Flaws { get; } = [first];

    /// <summary>Only a mandatory site, whose risk never stays, may run on into the next reach.</summary>
    public Reach Reach => Flaws[0].Reach;

    public double? FromM { get; } = first.FromM;

    public double? ToM { get; private set; } = first.ToM;

    public Duty Duty { get; private set; } = first.Duty;

    public double LifeYears { get; private set; } = first.LifeYears;

    public bool Mandatory => Duty != Duty.None;

    /// <summary>The expected loss a year if nothing is done.</summary>
    public double[] Risk { get; set; } = [];

    /// <summary>The cheapest measure that cures every flaw.</summary>
    public Remedy Repair { get; set; } = null!;

    /// <summary>Where all its flaws are external corrosion.</summary>
    public Remedy? Recoat { get; set; }

    /// <summary>The id of the defect whose safe life ends first.</summary>
    public string ShortestLived(RiskModel model) =>
        Flaws.MinBy(flaw => flaw.LifeYears)!.Members.Select(member => model.Defects[member]).MinBy(model.LifeOf)!.Id;

    /// <summary>The share of its risk that is left once disputed defects are weighed by the chance that they are there.</summary>
    public double ChanceThere(double years) => Flaws.Exists(flaw => flaw.ChanceThere < 1) && Risk.At(years) is > 0 and var risk
        ? Flaws.Sum(flaw => flaw.ChanceThere * flaw.RiskAt(years)) / risk
        : 1;

    public void Add(RankedFlaw flaw)
    {
        Flaws.Add(flaw);
        if (flaw.ToM > ToM) ToM = flaw.ToM;
        if (flaw.Duty > Duty) Duty = flaw.Duty;
        LifeYears = Math.Min(LifeYears, flaw.LifeYears);
    }
}

/// <param name="Measure">What is done.</param>
/// <param name="Cost">With the dig.</param>
/// <param name="RiskLeft">The site's expected loss a year afterwards.</param>
internal sealed record Remedy(Measure Measure, double Cost, double[] RiskLeft);
