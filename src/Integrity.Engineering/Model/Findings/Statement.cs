using System.Globalization;

namespace Integrity.Engineering;

/// <summary>
/// A finding as data: a lasting code, and the values that go into its wording. Logic tests the code; sentences are made for people only.
/// </summary>
/// <param name="Code">A lasting name, such as "temporary-pressure-limit".</param>
/// <param name="Wording">With {0}, {1} and so on where there are values. It is stored, so that any later version can say it.</param>
/// <param name="Values">Null where the wording is the whole sentence.</param>
internal sealed record Statement(string Code, string Wording, IReadOnlyList<StatedValue>? Values = null)
{
    /// <summary>The code of a sentence that came without one: from a released store, or from a program that uses the library.</summary>
    public const string AsRecorded = "as-recorded";

    /// <summary>Takes an interpolated string, whose holes become the values.</summary>
    public static Statement Of(string code, StatementBuilder sentence) => sentence.Build(code);

    /// <summary>The findings behind a list of sentences, or else the sentences as they were recorded.</summary>
    public static IReadOnlyList<Statement> Behind(IReadOnlyList<string>? sentences, IReadOnlyList<Statement>? findings) =>
        findings ?? [.. (sentences ?? []).Select(sentence => new Statement(AsRecorded, sentence))];

    /// <summary>The finding behind one sentence. A sentence that was replaced after its finding was made stands for itself.</summary>
    public static Statement Behind(string sentence, Statement? finding, string? code = null) =>
        finding is not null && finding.ToString() == sentence ? finding : new(code ?? AsRecorded, sentence);

    public static Statement Join(string separator, IEnumerable<Statement> parts)
    {
        var whole = new StatementBuilder(0, 0);
        foreach (var (index, part) in parts.Index())
        {
            if (index > 0) whole.AppendLiteral(separator);
            whole.AppendFormatted(part);
        }

        return whole.Build("list");
    }

    /// <summary>Null where it reads the same in all units, so that only its sentence needs to be stored.</summary>
    public Statement? IfItHasUnits() => Values?.Any(value => value.Unit is not null) == true ? this : null;

    public static IReadOnlyList<string> Sentences(IEnumerable<Statement> findings) => [.. findings.Select(finding => finding.ToString())];

    /// <summary>The sentence, with each value written by <paramref name="write"/>.</summary>
    public string Say(Func<StatedValue, string> write) =>
        Values is null ? Wording : string.Format(CultureInfo.InvariantCulture, Wording, [.. Values.Select(write)]);

    /// <summary>The sentence in SI.</summary>
    public override string ToString() => Say(value => value.Text);

    public bool Equals(Statement? other) =>
        other is not null && Code == other.Code && Wording == other.Wording && (Values ?? []).SequenceEqual(other.Values ?? []);

    public override int GetHashCode() => HashCode.Combine(Code, Wording, Values is [var first, ..] ? first.Text : null);
}

/// <param name="Text">As it reads in SI.</param>
/// <param name="Value">Of a quantity.</param>
/// <param name="Unit">Of a quantity.</param>
/// <param name="IsUpperLimit">True where it must be rounded down.</param>
/// <param name="HidesUnit">True where the unit follows later in the sentence.</param>
internal sealed record StatedValue(string Text, double? Value = null, string? Unit = null, bool? IsUpperLimit = null, bool? HidesUnit = null);
