using Integrity.Engineering;
using Integrity.Reports.Plots;

namespace Integrity.Reports.Content;

/// <summary>A piece of a report. It says what is shown, and a renderer (PDF or terminal) decides how.</summary>
internal abstract record Block;

/// <param name="Text">The words.</param>
/// <param name="Level">1 for a numbered section, 2 for a part of one.</param>
internal sealed record Heading(string Text, int Level = 1) : Block;

/// <param name="Text">The words.</param>
/// <param name="IsNote">Set in small type, as under a table.</param>
internal sealed record Paragraph(string Text, bool IsNote = false) : Block
{
    public Paragraph(Statement finding, bool IsNote = false) : this(finding.ToString(), IsNote) => Finding = finding;

    public Statement? Finding { get; }
}

internal sealed record Bullets(IReadOnlyList<string> Items) : Block
{
    public IReadOnlyList<Statement>? Findings { get; private init; }

    public static Bullets Of(IReadOnlyList<Statement> findings) => new(Statement.Sentences(findings)) { Findings = findings };
}

/// <summary>Words that read the same in all units, or a finding with its quantities.</summary>
internal readonly record struct Wording(string? Text, Statement? Finding = null)
{
    public static implicit operator Wording(string? text) => new(text);

    public static Wording Of(Statement? finding) => new(finding?.ToString(), finding);

    /// <summary>Takes an interpolated string, as <see cref="Statement.Of"/> does.</summary>
    public static Wording With(StatementBuilder words) => Of(words.Build("fact"));
}

/// <summary>A key-value list. A pair whose value is null is left out.</summary>
internal sealed record Facts(IReadOnlyList<(string Key, Wording Value)> Items) : Block
{
    public IEnumerable<(string Key, string Value)> Given =>
        Items.Where(item => item.Value.Text is not null).Select(item => (item.Key, item.Value.Text!));
}

/// <summary>Many short settings, each as its file states it, set densely in two columns.</summary>
internal sealed record Listing(IReadOnlyList<(string Key, string Value)> Items) : Block;

internal sealed record Figure(Plot Plot) : Block
{
    /// <summary>A figure for each plot that is not null.</summary>
    public static IEnumerable<Block> Of(params Plot?[] plots) => plots.OfType<Plot>().Select(plot => new Figure(plot));
}

/// <summary>A statement that must not be missed, such as the verdict.</summary>
internal sealed record Banner(Tone Tone, string Title, string Text) : Block;

/// <summary>A row of headline figures.</summary>
internal sealed record Tiles(IReadOnlyList<Tile> Items) : Block;

internal sealed record Tile(string Value, string Label, Tone Tone = Tone.Plain);

/// <summary>Who answers for the document, beside the QR code that identifies it.</summary>
internal sealed record Seal(Facts Facts, string Code) : Block;

/// <summary>Keeps the first page for what stands before it. Where that has already run over, the rest follows on.</summary>
internal sealed record FrontPageEnd : Block;

/// <summary>Starts a page that stands alone, with a bookmark if it has a title.</summary>
internal sealed record PageStart(string? Title = null) : Block;

/// <summary>Labelled boxes to fill in by hand.</summary>
internal sealed record WriteIn(IReadOnlyList<string> Labels, double Height = 32) : Block;

/// <summary>A colour that underlines what the words already say.</summary>
internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}
