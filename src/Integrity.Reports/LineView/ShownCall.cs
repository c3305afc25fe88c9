using Integrity.Engineering.Inspections;

namespace Integrity.Reports.LineView;

/// <summary>A defect as the API gives it for drawing. A value that is not known is left out.</summary>
internal sealed record ShownCall(string Id, Grade Grade, DefectType Type, double AtM)
{
    /// <summary>Of an earlier run's call: 1 for the run before the latest, and so on.</summary>
    public int? Run { get; init; }

    public float? AngleDeg { get; init; }

    public float? AlongMm { get; init; }

    public float? AroundMm { get; init; }

    /// <summary>On the day that was asked for. Of the wall, or for a dent of the diameter.</summary>
    public float? DepthPercent { get; init; }

    public bool? IsDent => Type.IsDent() ? true : null;

    public float? GrowthMmPerYear { get; init; }

    public float? Reserve { get; init; }

    public float? Pf { get; init; }

    public DateOnly? Due { get; init; }

    public int? Group { get; init; }

    public static ShownCall Of(Line line, int run, int place, double years = 0)
    {
        var call = line.Runs[run].Calls[place];
        return new ShownCall(line.Runs[run].Ids[place], call.Grade, call.Type, Math.Round(call.AtM, 3))
        {
            Run = run == 0 ? null : run,
            AngleDeg = Rounded(call.AngleDeg, 1),
            AlongMm = call.AlongMm > 0 ? Rounded(call.AlongMm, 1) : null,
            AroundMm = call.AroundMm > 0 ? Rounded(call.AroundMm, 1) : null,
            DepthPercent = Rounded(call.DepthAfter(years), 1),
            GrowthMmPerYear = Rounded(call.GrowthMmPerYear, 4),
            // Down, so that 0.9996 never reads as 1.
            Reserve = Rounded(MathF.Floor(call.Reserve * 1000) / 1000, 3),
            Pf = float.IsFinite(call.Pf) ? call.Pf : null,
            Due = call.Due == 0 ? null : DateOnly.FromDayNumber(call.Due),
            Group = call.Group == 0 ? null : call.Group,
        };
    }

    private static float? Rounded(float value, int decimals) => float.IsFinite(value) ? MathF.Round(value, decimals) : null;
}
