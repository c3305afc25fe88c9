namespace Integrity.Domain;

/// <summary>Marks the state of a short stream that is replayed whenever it is needed, and so has no read model.</summary>
internal interface IReplayedOnly;
