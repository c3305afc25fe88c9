namespace Integrity.Engineering.Methods;

/// <summary>A formula, a step or a reader. A result lists those that ran, so that a fault in one can be traced to its certificates.</summary>
/// <param name="Id">A lasting name, such as "modified-b31g".</param>
/// <param name="Version">Raised whenever any figure that it gives changes.</param>
/// <param name="Title">What it is, in one line.</param>
/// <param name="Source">The publication that it follows, or that it is our own.</param>
/// <param name="Range">Where it holds.</param>
internal sealed record Method(string Id, string Version, string Title, string Source, string Range)
{
    public const string OurOwn = "Our own";

    /// <summary>What follows the title in a result: the settings that it ran with.</summary>
    public Func<Structure, string>? Settings { get; init; }

    /// <summary>Of a method that predicts a failure load or a life.</summary>
    public ModelError? Error { get; init; }

    public MethodUsed Used(Structure? structure = null) => new(Id, Version, Title + (structure is null ? null : Settings?.Invoke(structure)));
}
