namespace Integrity.Import.Inspections;

/// <summary>Parts the columns of this run from those of earlier runs, of digs and of forecasts.</summary>
internal static class ColumnTimes
{
    // Few defects are dug up, so a column of the field's sizes is mostly empty.
    private const double MostDug = 0.8;

    private const double MostRows = 0.8;

    public static void Sort(Layout layout, Mapping mapping, int? runYear)
    {
        RefuseSharedChoice(layout, mapping);
        var own = layout.Bindings.FindAll(binding => binding is { IsStated: false, Field: not Field.Ignore });
        foreach (var binding in own)
        {
            var when = binding.When;
            if (when.IsForecast) binding.SetAside("it is a forecast");
            else if (when.IsOfField && (when.IsEarlier || when.Year < runYear)) binding.SetAside("it is of an earlier dig");
            else if (when.IsOfField) ToField(binding);
            else if (when.IsEarlier) ToEarlier(binding);
        }

        var dated = own.FindAll(binding => binding.When is { Year: not null, IsOfField: false, IsEarlier: false, IsForecast: false });
        SortByYear(layout, dated, runYear);
        FindDigs(layout, own);
    }

    private static void SortByYear(Layout layout, List<Binding> dated, int? runYear)
    {
        var latest = dated.Max(binding => binding.When.Year);
        var depth = dated.Find(binding => IsDepth(binding) && binding.When.Year == latest);
        var undated = depth is null ? null : Undated(layout, depth);
        if (depth is not null && DoubtfulRival(layout, depth, undated, dated, runYear) is { } rival)
        {
            layout.AskWhich(rival, depth);
            latest = undated is null ? latest : int.MaxValue;
        }
        else if (undated is not null) latest = int.MaxValue;

        var isOnlyYear = dated.TrueForAll(binding => binding.When.Year == latest);
        foreach (var binding in dated)
        {
            if (binding.When.Year > runYear && undated is not null) binding.SetAside("it is a forecast");
            else if (binding.When.Year < latest) ToEarlier(binding);
            else if (isOnlyYear && depth is null && latest != runYear && Undated(layout, binding) is not null) ToEarlier(binding);
        }
    }

    // Taking an earlier depth for today's would make a grown defect look safe, so the dates and the values must both agree.
    private static Binding? DoubtfulRival(Layout layout, Binding latest, Binding? undated, List<Binding> dated, int? runYear)
    {
        if (layout.Bindings.Exists(binding => binding.IsStated && IsDepth(binding))) return null;
        if (undated is null)
            return latest.When.Year > runYear + 1 ? dated.Find(other => IsDepth(other) && other.When.Year <= runYear) : null;
        if (latest.When.Year == runYear) return layout.Values(latest.Column).SequenceEqual(layout.Values(undated.Column)) ? null : undated;
        if (runYear is not null) return null;
        if (latest.Column.Unit != undated.Column.Unit) return undated;
        var pairs = layout.Pairs(latest.Column, undated.Column);
        return pairs.Count > 0 && pairs.Count(pair => pair.First > pair.Second) >= MostRows * pairs.Count ? undated : null;
    }

    private static void FindDigs(Layout layout, List<Binding> own)
    {
        foreach (var measured in own.Where(binding => IsDepth(binding) && binding.When.IsMeasured).ToList())
        {
            var tools = layout.Bindings.Find(other => IsDepth(other) && !other.When.IsMeasured);
            if (tools is null) continue;
            var isSparse = layout.Values(measured.Column).Count < MostDug * layout.Values(tools.Column).Count;
            if (isSparse || layout.Name.IsOfDigs) ToField(measured);
        }

        if (layout.Bindings.Find(binding => binding.Field == Field.FieldDepth) is not { } dug) return;
        foreach (var measured in own.Where(binding => binding is { Field: Field.Length or Field.Width, When.IsMeasured: true }))
        {
            if (layout.Bindings.Exists(other => other.Field == measured.Field && !other.When.IsMeasured)) ToField(measured);
        }

        // A table of nothing but field sizes is itself the inspection.
        if (dug.IsStated || layout.Name.HasCompany || layout.Bindings.Exists(IsDepth)) return;
        dug.Field = Field.Depth;
        if (!layout.Any(Field.Length)) own.Find(binding => binding.Field == Field.FieldLength)?.Field = Field.Length;
    }

    // "2021 Depth" is this run's in one file, and the run before's in the next.
    private static void RefuseSharedChoice(Layout layout, Mapping mapping)
    {
        foreach (var chosen in layout.Bindings.Where(binding => binding.IsStated && IsDepth(binding) && mapping.IsShared(binding.Column)))
        {
            if (chosen.When is { Year: null, IsEarlier: false }) continue;
            var later = layout.Bindings.Find(other => IsDepth(other) && !other.IsStated
                && other.When is { IsEarlier: false, IsOfField: false, IsForecast: false } && !(other.When.Year <= chosen.When.Year));
            if (later is not null) layout.AskWhich(later, chosen);
        }
    }

    private static bool IsDepth(Binding binding) => binding.Field is Field.Depth or Field.CrackDepth;

    private static Binding? Undated(Layout layout, Binding dated) => layout.Bindings.Find(other =>
        other.Field == dated.Field && (other.When.Year is null || other.IsStated) && !other.When.IsMeasured
            && layout.MayBeFilled(other.Column));

    private static void ToEarlier(Binding binding)
    {
        if (IsDepth(binding)) binding.Field = Field.EarlierDepth;
        else if (binding.Field == Field.Id) binding.Field = Field.EarlierId;
        else if (binding.Field != Field.EarlierDepth) binding.SetAside("it is of an earlier run");
    }

    // What the dig found the flaw to be may be graver than what the tool called it.
    private static void ToField(Binding binding)
    {
        if (IsDepth(binding)) binding.Field = Field.FieldDepth;
        else if (binding.Field == Field.Length) binding.Field = Field.FieldLength;
        else if (binding.Field == Field.Date) binding.Field = Field.FieldDate;
        else if (binding.Field is Field.Type or Field.Description or Field.Comment) binding.Field = Field.Comment;
        else if (binding.Field == Field.Wall) binding.Field = Field.LocalWall;
        else binding.SetAside("it was measured in the field");
    }
}
