namespace Integrity.Domain;

internal abstract record Decision;

/// <summary>No events means that what was asked for is already so.</summary>
internal sealed record Accepted(params IReadOnlyList<RecordedEvent> Events) : Decision;

/// <param name="Refusal">The rule that was broken.</param>
/// <param name="Message">What is wrong and what to do, for the user.</param>
internal sealed record Refused(Refusal Refusal, string Message) : Decision;

internal enum Refusal
{
    NotFound,
    AlreadyExists,
    ChangedSinceRead,
    ReasonRequired,
    InvalidValue,
    KindCannotChange,
    NoInspection,
    NothingToDo,
    NotAwaitingApproval,
    AuthorCannotApprove,
    ResultChangedSinceReview,
    OrderNotOpen,
    MeasureDoesNotServe,
    CampaignBusy,
    Forbidden,
    NotRoutine,
}

internal static class Refusals
{
    public static Refused ReasonRequired { get; } = new(Refusal.ReasonRequired, "The record must say why. Give a reason.");

    public static Refused Invalid(string message) => new(Refusal.InvalidValue, message);
}
