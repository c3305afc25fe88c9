using Integrity.Engineering;
using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>One row without a size is a defect that cannot be assessed. A whole column missing is a file misunderstood.</summary>
internal static class MissingColumns
{
    private const int MostOffered = 8;

    /// <param name="layout">The sheet.</param>
    /// <param name="defects">Its defects, with what other sheets have added to them.</param>
    /// <param name="isSideSheet">If it has no column to offer, its rows stay as defects that are not assessable.</param>
    public static List<Question> Questions(Layout layout, IEnumerable<Defect> defects, bool isSideSheet)
    {
        var sized = defects.Where(defect => defect.Type is DefectType.MetalLoss or DefectType.SurfaceCrack).ToList();
        if (sized.Count == 0) return [];
        var questions = new List<Question>();
        if (!layout.Any(Field.Depth, Field.CrackDepth, Field.RemainingWall, Field.DepthProfile, Field.FieldDepth)
            && sized.TrueForAll(defect => defect.DepthMm is null && defect.Problem is not null))
            questions.Add(Ask(layout, Field.Depth));
        if (!layout.Any(Field.Length, Field.EndDistance) && sized.TrueForAll(defect => defect.LengthMm is null))
            questions.Add(Ask(layout, Field.Length));
        if (isSideSheet) questions.RemoveAll(question => question.Answers.Count == 0);
        return questions;
    }

    private static Question Ask(Layout layout, Field field)
    {
        var unread = layout.Bindings.Where(binding => binding is { Field: Field.Ignore, IsStated: false } || binding.Field.IsUnused())
            .Select(binding => binding.Column).ToList();
        string[] units = field == Field.Depth ? ["mm", "in", "%"] : ["mm", "in"];
        var answers =
            from column in unread.Where(column => ColumnUnits.Numbers(layout, column).Count > 0).Take(MostOffered)
            let label = $"\"{column.Header}\": {string.Join(" · ", layout.Examples(column))}"
            from unit in column.Unit is null ? units : [column.Unit]
            where ColumnUnit.Of(unit, field.Measure()) is not null
            select column.Unit is null
                ? new Answer($"{label}, in {unit}", layout.Setting(column, field), layout.UnitSetting(column, unit))
                : new Answer(label, layout.Setting(column, field));
        var names = string.Join(", ", unread.Select(column => $"\"{column.Header}\""));
        return new Question(
            layout.HeaderPlace(null),
            $"No column gives the defects' {field.Word()}.{(unread.Count > 0 ? $" Columns not read: {names}." : "")}",
            $"Add it, or name it with --column \"HEADER={field.Word()}\", and with --unit \"HEADER=UNIT\" if its header has no unit."
                + (field == Field.Depth ? $" A column of the wall that is left is \"HEADER={Field.RemainingWall.Word()}\"." : ""))
        {
            Answers = [.. answers],
        };
    }
}
