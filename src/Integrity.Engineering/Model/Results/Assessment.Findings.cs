using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Setting it writes <see cref="Notes"/>. Null in a result of format 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<Statement>? NoteFindings
    {
        get;
        init => (field, Notes) = (value, value is null ? Notes : Statement.Sentences(value));
    }

    internal IReadOnlyList<Statement> Noted => Statement.Behind(Notes, NoteFindings);

    /// <summary>Setting it writes <see cref="VerdictReasons"/>. Null in a result of format 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<Statement>? VerdictFindings
    {
        get;
        init => (field, VerdictReasons) = (value, value is null ? VerdictReasons : Statement.Sentences(value));
    }

    internal IReadOnlyList<Statement> Grounds => Statement.Behind(VerdictReasons, VerdictFindings);

    /// <summary>With those of the notes that it does not have yet.</summary>
    internal Assessment Noting(IEnumerable<Statement> notes) => this with { NoteFindings = [.. Noted, .. notes.Except(Noted)] };

    /// <summary>With the methods that have recorded themselves, after those of the steps before.</summary>
    internal Assessment Using(IEnumerable<MethodUsed> methods) => this with { Methods = [.. Methods.UnionBy(methods, method => method.Id)] };
}
