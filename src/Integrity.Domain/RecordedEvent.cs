using Integrity.Domain.People;
using Integrity.Engineering;

namespace Integrity.Domain;

/// <summary>A permanent fact. The store stamps it with who acted and when.</summary>
internal abstract record RecordedEvent
{
    public string By { get; init; } = "";

    public DateTimeOffset At { get; init; }

    /// <summary>How <see cref="By"/> was authenticated.</summary>
    public Authentication? Via { get; init; }

    public Hand Hand() => People.Hand.Of(By, Via);

    /// <summary>One sentence for the history.</summary>
    public abstract string Describe();

    /// <summary>That sentence as a finding. An event whose sentence holds a quantity overrides this, and describes itself by it.</summary>
    public virtual Statement Says() => new("event", Describe());
}

/// <summary>Follows by rule from what a person did, and is recorded as the workflow's act, not as theirs.</summary>
internal interface ISystemEvent;

/// <summary>An event in the stream from which a <typeparamref name="TState"/> is built.</summary>
internal abstract record RecordedEvent<TState> : RecordedEvent
{
    /// <summary>Copies facts into the state. It never calculates, so replay gives the same state in every version.</summary>
    public abstract TState ApplyTo(TState state);
}

internal interface IStreamState<TSelf> where TSelf : IStreamState<TSelf>
{
    string Id { get; }

    /// <summary>The count of events so far.</summary>
    long Version { get; }

    static abstract string StreamPrefix { get; }

    static abstract TSelf Blank(string id);

    TSelf After(RecordedEvent<TSelf> next);
}
