namespace Integrity.Engineering.Materials;

/// <summary>The impact energy of a full-size specimen at the assessment temperature, and how it becomes a toughness.</summary>
internal sealed partial record Charpy(double Joules, CharpyCorrelation Correlation);

internal enum CharpyCorrelation
{
    /// <summary>The lower of Rolfe–Barsom and Roberts–Newton, for a steel whose place on the transition curve is unknown.</summary>
    Lowest,
    RolfeBarsom,
    SailorsCorten,
    RobertsNewton,
}
