using Integrity.Engineering;

namespace Integrity.Import.Inspections;

/// <summary>Watches the columns that are not read but may be a depth or a length, such as "Corrected depth" beside "Depth".</summary>
internal sealed class UnreadSizes(Listing listing)
{
    // Less than this is rounding.
    private const double Noticeably = 1.05;

    private readonly (Binding Binding, Field Field, ColumnUnit Unit)[] columns = [.. Find(listing.Layout)];

    public void NoteGreater(RowValues values, Size depth, double? lengthMm, double? wallMm)
    {
        foreach (var (binding, field, unit) in columns)
        {
            var used = field == Field.Length ? lengthMm
                : unit.IsShare ? depth.Share ?? depth.Millimetres / wallMm
                : depth.Millimetres ?? depth.Share * wallMm;
            if (!(values.Lenient(binding) * unit.Factor > Noticeably * used)) continue;
            var header = binding.Column.Header;
            listing.Remarks.Add(
                $"Column \"{header}\" is not read, and gives a greater {field.Word()}. "
                    + $"To assess by it, give {listing.Layout.Setting(binding.Column, field)}",
                values.Row.Number);
        }
    }

    private static IEnumerable<(Binding, Field, ColumnUnit)> Find(Layout layout)
    {
        foreach (var binding in layout.Bindings)
        {
            if (binding is not { Field: Field.Ignore, IsStated: false, Column.Unit: "%" or "mm" or "in" or "mil" }) continue;
            if (binding.When.IsEarlier || binding.When.IsForecast) continue;
            var (words, unit) = (Lexicon.Columns.Read(binding.Column.Name), ColumnUnit.Of(binding.Column.Unit!, Measure.Depth)!);
            if (words.HasAny("tolerance", "joint") || (words.Has("other") && !unit.IsShare)) continue;
            if (words.Has("depth")) yield return (binding, Field.Depth, unit);
            else if (words.Has("length") && !unit.IsShare && !words.Has("pipe")) yield return (binding, Field.Length, unit);
        }
    }
}
