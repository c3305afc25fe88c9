namespace Integrity.Engineering.Screening;

/// <summary>The four zones of the diagram, from harmless to worst.</summary>
public enum Zone
{
    Noise,
    Acceptable,
    Action,
    Unacceptable,
}

public enum FractureMode
{
    Brittle,
    QuasiBrittle,
    Ductile,
}
