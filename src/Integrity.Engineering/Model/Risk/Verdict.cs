namespace Integrity.Engineering.Risk;

public enum Verdict
{
    NotFit,

    /// <summary>Nothing assessed is unacceptable, but something could not be assessed. It earns no certificate.</summary>
    Incomplete,

    /// <summary>Fit until the next inspection, on the plan's conditions.</summary>
    Fit,
}
