using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Integrity.Engineering;

/// <summary>Takes an interpolated string apart into a wording and its values.</summary>
[InterpolatedStringHandler]
internal readonly struct StatementBuilder(int literalLength, int formattedCount)
{
    private readonly StringBuilder wording = new(literalLength + 3 * formattedCount);
    private readonly List<StatedValue> values = new(formattedCount);

    public void AppendLiteral(string text) => wording.Append(text.Replace("{", "{{").Replace("}", "}}"));

    public void AppendFormatted<T>(T value, string? format = null) =>
        Add(new(value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value?.ToString() ?? ""));

    public void AppendFormatted(Quantity quantity, string? format = null)
    {
        var number = quantity.Value.ToString(format, CultureInfo.InvariantCulture);
        var text = quantity.HidesUnit ? number : $"{number} {quantity.Unit}";
        Add(new(text, quantity.Value, quantity.Unit, quantity.IsUpperLimit ? true : null, quantity.HidesUnit ? true : null));
    }

    public void AppendFormatted(UnitWord word) => Add(new(word.Unit, Unit: word.Unit));

    /// <summary>A finding inside another keeps its quantities. Null adds nothing.</summary>
    public void AppendFormatted(Statement? inner)
    {
        if (inner?.Values is not { } own)
        {
            AppendLiteral(inner?.Wording ?? "");
            return;
        }

        const char Hole = '\0';
        var pieces = inner.Say(_ => $"{Hole}").Split(Hole);
        for (var index = 0; index < pieces.Length; index++)
        {
            AppendLiteral(pieces[index]);
            if (index < own.Count) Add(own[index]);
        }
    }

    public Statement Build(string code) => values.Count > 0
        ? new(code, wording.ToString(), values)
        : new(code, wording.Replace("{{", "{").Replace("}}", "}").ToString());

    private void Add(StatedValue value)
    {
        wording.Append('{').Append(values.Count).Append('}');
        values.Add(value);
    }
}
