using Integrity.Engineering.Inspections;

namespace Integrity.Import.Inspections;

/// <summary>Checks what the headers suggest against the values under them.</summary>
internal static class ValueChecks
{
    private const double NearlyAll = 0.9;

    private const int EnoughSigns = 5;

    // No flaw is this deep, so the column tells how deep the pipe lies.
    private const double ShallowestBurialMm = 200;

    public static void SetAsideMisfits(Layout layout)
    {
        if (layout.Table.UsesNullMarks && layout.HasDepth) layout.Notes.Add("Marks such as NaN and -999 are read as empty cells.");
        foreach (var binding in layout.Bindings.Where(binding => !binding.IsStated))
        {
            if (Misfit(layout, binding) is { } why) binding.SetAside(why);
            else if (binding.Field == Field.Internal && NamesSurfaces(layout, binding)) binding.Field = Field.Surface;
            else if (binding.Field is Field.Depth or Field.DentDepth) SettleDepth(layout, binding);
            // Spanish has one word for a length and a longitude.
            else if (binding is { Field: Field.Longitude, Column.Name: "longitud" } && !layout.Any(Field.Latitude))
                binding.Field = Field.Length;
        }
    }

    /// <summary>An unread column of percentages that only the dents fill, where they have no other depth, is theirs.</summary>
    public static void FindDentDepth(Layout layout)
    {
        if (layout.Any(Field.DentDepth) || layout.Bindings.FindAll(binding => binding.Field == Field.Type) is not [_, ..] types) return;
        var depths = layout.Bindings.FindAll(binding => binding.Field == Field.Depth);
        var found = layout.Bindings.FindAll(binding =>
            binding is { Field: Field.Ignore, IsStated: false, Column.Unit: "%", When.IsSaid: false }
            && Lexicon.Columns.Read(binding.Column.Name).Ideas.All(idea => idea is "height" or "od" or "diameter" or "max")
            && layout.Table.Sample.Where(line => layout.Number(line, binding.Column) > 0).ToList() is [_, ..] filled
            && filled.Exists(IsDent) && filled.TrueForAll(line => !depths.Exists(depth => layout.Number(line, depth.Column) > 0))
            && filled.Select(Name).Distinct().All(name => Lexicon.Features.Read(name).HasAny("dent", "flaw", "geometry")));
        if (found is not [var only]) return;
        only.Field = Field.DentDepth;
        layout.Infer(only, "read as the depth of dents, because only their rows fill it");

        string Name(Tables.Line line) => string.Join(' ', types.Select(type => line[type.Column.Index].Text));
        bool IsDent(Tables.Line line) => Feature.Named(Name(line)).Type.IsDent();
    }

    /// <summary>Two odometers of one line, such as the tool's and the owner's, rise and fall together.</summary>
    public static bool RunTogether(Layout layout, Binding one, Binding other)
    {
        var pairs = layout.Pairs(one.Column, other.Column);
        var steps = pairs.Zip(pairs.Skip(1), (from, to) => (One: to.First - from.First, Other: to.Second - from.Second))
            .Where(step => step.One != 0).ToList();
        return steps.Count > 2 && steps.Count(step => Math.Abs(step.Other / step.One - 1) < 0.1) >= NearlyAll * steps.Count;
    }

    private static void SettleDepth(Layout layout, Binding depth)
    {
        depth.Side = Feature.SurfaceIn(Lexicon.Columns.Read(depth.Column.Name));
        var numbers = ColumnUnits.Numbers(layout, depth.Column).FindAll(value => value != 0);
        if (numbers.Count < EnoughSigns || !numbers.TrueForAll(value => value < 0)) return;
        depth.IsNegated = true;
        layout.Infer(depth, "read without its sign, because every value is below zero");
    }

    private static string? Misfit(Layout layout, Binding binding) => binding.Field switch
    {
        Field.Distance when EqualsDepth(layout, binding) => "its values are those of the depth",
        Field.Depth when IsBurial(layout, binding) => "its values are too great for a flaw's depth",
        Field.Date when DatesSomeRows(layout, binding) => "it dates some rows, not the run",
        Field.Clock when layout.Name.Landmark == "bend" && !layout.HasDepth && Lexicon.Columns.Read(binding.Column.Name).Has("angle") =>
            "it is the bend's angle",
        _ => null,
    };

    private static bool EqualsDepth(Layout layout, Binding distance)
    {
        if (distance.Column.Unit is "m" or "km" or "ft" or "mi") return false;
        var filled = layout.Values(distance.Column).Count;
        return filled > 1 && layout.Bindings.Where(binding => binding.Field == Field.Depth).Any(depth =>
            layout.Pairs(distance.Column, depth.Column).Count(pair => pair.First == pair.Second) >= NearlyAll * filled);
    }

    private static bool IsBurial(Layout layout, Binding depth) =>
        depth.Column.Unit is "m" or "ft" or "cm"
            && ColumnUnits.Numbers(layout, depth.Column).FindAll(value => value != 0) is [_, ..] numbers
        && numbers.Min(Math.Abs) * ColumnUnit.Of(depth.Column.Unit, Measure.Length)!.Factor > ShallowestBurialMm;

    // A bare "Date" on a few rows is that of their digs or repairs.
    private static bool DatesSomeRows(Layout layout, Binding date) => layout.Table.Sample is [var first, ..] rows
        && first[date.Column.Index].IsEmpty && layout.Values(date.Column).Count is > 0 and var dated
        && !Lexicon.Columns.Read(date.Column.Name).Has("inspection")
        && dated * 2 < rows.Count(line => layout.Bindings.Exists(other => other.Field.IsFlawDepth() && !line[other.Column.Index].IsEmpty));

    private static bool NamesSurfaces(Layout layout, Binding binding) =>
        layout.Values(binding.Column).Distinct().Take(20).Any(text => Feature.SurfaceIn(Lexicon.Features.Read(text)) is not null);
}
