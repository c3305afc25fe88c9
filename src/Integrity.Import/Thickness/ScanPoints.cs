using Integrity.Engineering.Thickness;
using Integrity.Import.Tables;

namespace Integrity.Import.Thickness;

/// <summary>Rows that give a position. Where they fill an even lattice they are one scan; otherwise each is a location.</summary>
internal sealed class ScanPoints(List<SurveyColumn> axes, SurveySheet sheet, SurveyBuilder survey)
{
    private const int FewestPoints = 5;

    /// <summary>Readings further apart than this say too little of the metal between them.</summary>
    private const double WidestSpacingMm = 110;

    private readonly Dictionary<(string?, string?), SurveyBuilder.Entry> pending = [];
    private readonly Dictionary<SurveyBuilder.Entry, List<Point>> points = [];

    public bool AreTaken => axes.Count > 0;

    /// <summary>An entry that is not yet part of the survey, to hold the row's sizes.</summary>
    public SurveyBuilder.Entry Pending(string? component, string? name, Line line)
    {
        if (pending.TryGetValue((component, name), out var known)) return known;
        var entry = survey.Unlisted(component, name ?? "", sheet, line.Number);
        points[entry] = [];
        return pending[(component, name)] = entry;
    }

    public void Add(SurveyBuilder.Entry entry, ThicknessReading reading, Line line)
    {
        double? Mm(int axis) =>
            axis >= axes.Count ? 0 : sheet.Number(line[axes[axis].Index], axes[axis].Index) * SurveySheet.Factor(axes[axis].Unit);
        var label = string.Join(", ", axes.Select(axis => line[axis.Index].Text).Where(text => text.Length > 0));
        points[entry].Add(new(reading, Mm(0), Mm(1), label));
    }

    public void Finish()
    {
        foreach (var (entry, all) in points)
        {
            var days = all.GroupBy(point => point.Reading.On).Select(day => (Points: day.ToList(), Grid: GridOf([.. day]))).ToList();
            var isOneSpot = entry.Location.Name.Length > 0 && days.TrueForAll(day => day.Points.Count == 1);
            if (days.Count == 0 && entry.Location.Name.Length > 0) Listed(entry, entry.Location.Name, []);
            var rows = all.Select(point => point.Reading.Row).ToHashSet();
            sheet.Remarks.AddRange(entry.Remarks.Where(remark => !rows.Contains(remark.Row)).Select(remark => remark.Text));
            foreach (var (ofDay, grid) in days)
            {
                if (grid is not null)
                {
                    var least = ofDay.MinBy(point => point.Reading.Mm)!.Reading with
                    {
                        Grid = grid,
                        Mark = ofDay.Max(point => point.Reading.Mark)
                    };
                    survey.Add(Listed(entry, entry.Location.Name.Length > 0 ? entry.Location.Name : sheet.AreaName, ofDay), least, sheet);
                    continue;
                }

                foreach (var point in ofDay)
                    survey.Add(Listed(entry, isOneSpot ? entry.Location.Name : $"{entry.Location.Name} at {point.Label}".Trim(), [point]),
                        point.Reading, sheet);
            }
        }
    }

    private SurveyBuilder.Entry Listed(SurveyBuilder.Entry unlisted, string name, List<Point> own)
    {
        var entry = survey.At(unlisted.Location.Component, name, sheet, unlisted.Location.Row);
        entry.Location = unlisted.Location with { Name = entry.Location.Name };
        var rows = own.Select(point => point.Reading.Row).ToHashSet();
        entry.Remarks.AddRange(unlisted.Remarks.Where(remark => rows.Contains(remark.Row)));
        return entry;
    }

    private ThicknessGrid? GridOf(List<Point> day)
    {
        if (day.Count < FewestPoints || axes.Count > 2 || day.Exists(point => point.X is null || point.Y is null)) return null;
        if (Lattice(day.Select(point => point.X!.Value)) is not { } across || Lattice(day.Select(point => point.Y!.Value)) is not { } down)
            return null;
        if (across.Count * (double)down.Count is var cells && (cells > 2 * day.Count || cells < FewestPoints)) return null;

        var mm = Enumerable.Range(0, down.Count).Select(_ => new double?[across.Count]).ToArray();
        foreach (var point in day)
        {
            ref var cell = ref mm[down.IndexOf(point.Y!.Value)][across.IndexOf(point.X!.Value)];
            cell = Math.Min(cell ?? double.PositiveInfinity, point.Reading.Mm);
        }

        // A scan along one line is taken as axial only where its header says so.
        var axial = axes.FindIndex(axis =>
            axis.Name.Split(' ').Any(word => word is "axial" or "longitudinal" or "elevation" or "height" or "distance"));
        return new(mm, across.StepMm, down.StepMm, axial < 0 ? sheet.AxisRunsAcross : axial == 0);
    }

    private static Axis? Lattice(IEnumerable<double> positions)
    {
        var stations = positions.Distinct().Order().ToList();
        if (stations is [var only]) return new(only, 1, 1);
        var span = stations[^1] - stations[0];
        var steps = Math.Round(span / stations.Zip(stations.Skip(1), (first, second) => second - first).Order()
            .ElementAt((stations.Count - 1) / 2));
        var axis = new Axis(stations[0], span / steps, (int)Math.Min(steps, 1e6) + 1);
        var isEven = stations.TrueForAll(at => Math.Abs(at - axis.FirstMm - axis.IndexOf(at) * axis.StepMm) <= 0.1 * axis.StepMm);
        return isEven && steps < 1e6 && axis.StepMm <= WidestSpacingMm ? axis : null;
    }

    private sealed record Point(ThicknessReading Reading, double? X, double? Y, string Label);

    private sealed record Axis(double FirstMm, double StepMm, int Count)
    {
        public int IndexOf(double atMm) => (int)Math.Round((atMm - FirstMm) / StepMm);
    }
}
