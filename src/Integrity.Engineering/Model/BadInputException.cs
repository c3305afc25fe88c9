namespace Integrity.Engineering;

/// <summary>Input that the user must correct. The command line answers it with exit status 2.</summary>
/// <param name="place">The file, row and field, as far as they are known.</param>
/// <param name="problem">What is wrong, as a sentence.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
public sealed class BadInputException(string place, string problem, string remedy) : Exception($"{place}: {problem} {remedy}")
{
    public string Place { get; } = place;

    public string Problem { get; } = problem;

    public string Remedy { get; } = remedy;
}
