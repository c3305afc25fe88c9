using Integrity.Domain;
using Integrity.Engineering;

namespace Integrity.Application;

/// <summary>Who sends a command. It comes from the sign-in or the command line's user, never from a request's body.</summary>
internal sealed record Caller
{
    private Caller(string name) => Name = name;

    public static Caller Workflow { get; } = new(Actors.Workflow);

    public string Name { get; }

    /// <summary>The version that the caller last saw, where the command must not apply to a later one.</summary>
    public long? ExpectedVersion { get; init; }

    public static Caller Person(string name) => Actors.Normalise(name) is var normal && Actors.IsPersonsName(normal)
        ? new Caller(normal)
        : throw new BadInputException("name", $"\"{name}\" cannot name a person.", "Start with a letter or digit, and use at most 100 characters.");
}
