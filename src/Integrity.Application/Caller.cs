using Integrity.Domain;
using Integrity.Domain.Accounts;
using Integrity.Domain.People;
using Integrity.Engineering;

namespace Integrity.Application;

/// <summary>Who sends a command. It comes from the sign-in or the command line's user, never from a request's body.</summary>
internal sealed record Caller
{
    private Caller(string name, Authentication? via) => (Name, Via) = (name, via);

    public static Caller Workflow { get; } = new(Actors.Workflow, null);

    public string Name { get; }

    public Authentication? Via { get; }

    /// <summary>On the command line: the roles that may give this command, where the store holds names to their roles.</summary>
    public IReadOnlyList<Role>? NeedsRole { get; init; }

    /// <summary>The version that the caller last saw, where the command must not apply to a later one.</summary>
    public long? ExpectedVersion { get; init; }

    /// <summary>A name that nothing has proved, as the command line gives it.</summary>
    public static Caller Person(string name)
    {
        var normal = Actors.Normalise(name);
        if (Names.WhyRefused(normal) is { } why)
            throw new BadInputException("name", $"\"{name}\" cannot name a person. {why}", "Type it again in plain letters.");
        return Actors.IsPersonsName(normal)
            ? new Caller(normal, Authentication.CommandLine)
            : throw new BadInputException(
                "name", $"\"{name}\" cannot name a person.", "Start with a letter or digit, and use at most 100 characters.");
    }

    /// <summary>An account that has signed in, or the person whose recorded command is being carried out.</summary>
    public static Caller Known(string name, Authentication? via) => new(Actors.Normalise(name), via);
}
